package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.bound.GroupPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.search.BlendWalks;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the best plan by several levels of weight, of which an earlier one always decides. The levels take turns:
 * each has a search of its own, on the plans that keep what the earlier ones have reached. Two kinds of walk run beside them, which bound nothing but start sooner.
 */
public final class LevelSearch {
    /** A level has the work to itself until it has gained nothing for this long, or for as long as it took before. */
    private static final long PATIENCE = 150_000_000;

    private static final long PATIENCE_PER_PIN = 600;

    private static final int WALKS = 0;
    private static final int BLEND = 1;
    private static final int STAGES = 2;
    private static final int PRICES = 3;
    private static final double STALLED_SHARE = 0.2;
    /** The walks have this much work for each pin before rough prices get any. */
    private static final long HEAD_START_PER_PIN = 100;

    private static final int SMALL_PINS = 50_000;
    private static final int LARGE_PINS = 300_000;
    private static final double BLEND_STEPS = 1000;

    /** Presolve asks whether to stop after each few thousand visits, and may ask this often. */
    private static final int PRESOLVE_SLICES = 300;

    private final LevelGraph problem;
    private final SolveOptions options;
    private final Workers workers;
    private final @Nullable Stage[] stages;
    private final long[] bounds;
    private final long greatestFirst;
    private final @Nullable LevelWalks walks;
    private final boolean blends;
    private @Nullable BlendWalks blend;
    private final Player[] players = {new Player(), new Player(), new Player(), new Player()};

    /** Rough prices for the first open level, while its own search is far from any. */
    private @Nullable GroupPrices prices;

    private boolean[] best;
    private long[] totals;
    private long shortfall;

    /** The levels before this one are proven. */
    private int open;

    private int turns;

    private BoundSource source = BoundSource.SEARCH;

    /** The work that a method has had. */
    private class Player {
        long work;
        long workAtGain;

        /** Its work divided by its share at the time. */
        double usage;

        void charge(long done, boolean gained) {
            work += done;
            workAtGain = gained ? work : workAtGain;
        }

        boolean isStalled() {
            return work - workAtGain
                    > Math.max(Math.max(PATIENCE, PATIENCE_PER_PIN * problem.graph().pins.length), workAtGain);
        }
    }

    private final class Stage extends Player {
        final LevelPart part;
        final Reduced reduced;
        final GuidedSearch search;

        Stage(int level) {
            part = problem.keeping(totals, level);
            AtomicInteger slices = new AtomicInteger();
            reduced =
                    Reducer.forSearch(part.graph, options.presolve(), () -> slices.incrementAndGet() > PRESOLVE_SLICES);
            search = new GuidedSearch(reduced.kernel, reduced.project(part.restrict(best)), options.seed(), workers);
        }

        @Override
        boolean isStalled() {
            return search.isFinished() || super.isStalled();
        }
    }

    /** The start must be within the capacities. Of the options, presolve, seed and threads apply. */
    public LevelSearch(LevelGraph problem, boolean[] start, SolveOptions options) {
        this.problem = problem;
        this.options = options;
        workers = new Workers(options.threads());
        bounds = problem.greatestTotals();
        greatestFirst = bounds[0];
        stages = new Stage[bounds.length];
        blends = bounds.length > 1 && problem.graph().isPacking();
        walks = LevelWalks.suits(problem) ? new LevelWalks(problem, options.seed()) : null;
        best = start.clone();
        totals = problem.totals(best);
        shortfall = problem.graph().shortfallOf(best);
        closeProvenLevels();
    }

    /** Searches for about this much work, and says whether {@link #best} changed. */
    public boolean advance(long work) {
        if (isFinished()) {
            return false;
        }
        double[] shares = shares();
        int next = IntStream.range(0, shares.length)
                .filter(i -> shares[i] > 0)
                .boxed()
                .min(Comparator.comparingDouble(i -> players[i].usage))
                .orElseThrow();
        boolean[] found = next == WALKS
                ? requireNonNull(walks).advance(work, best)
                : next == BLEND ? blend().advance(work, best) : null;
        if (next == PRICES) {
            advancePrices(work);
        }
        boolean gained = next == STAGES ? advanceStage(work) : found != null && learn(found);
        players[next].charge(work, gained);
        IntStream.range(0, shares.length)
                .filter(i -> shares[i] == 0)
                .forEach(i -> players[i].usage = players[next].usage);
        players[next].usage += (double) work / shares[next];
        return gained;
    }

    /** Walks need no prices and go first. The larger the graph, the longer the levels' own searches take to say anything. */
    private double[] shares() {
        int pins = problem.graph().pins.length;
        boolean blending = blends && totals[0] < greatestFirst && (walks == null || walks.hasCooled());
        double[] shares = new double[players.length];
        shares[WALKS] = walks == null || blending ? 0 : players[WALKS].isStalled() ? STALLED_SHARE : 1;
        shares[BLEND] = !blending ? 0 : players[BLEND].isStalled() ? STALLED_SHARE : 1;
        shares[STAGES] =
                shares[WALKS] + shares[BLEND] < 1 || pins < SMALL_PINS ? 1 : pins < LARGE_PINS ? STALLED_SHARE : 0;
        boolean isPricing = pins >= LARGE_PINS
                && hasPlan()
                && players[WALKS].work + players[BLEND].work > HEAD_START_PER_PIN * pins
                && (prices == null || !prices.isFinished());
        shares[PRICES] = isPricing ? STALLED_SHARE : 0;
        return shares;
    }

    private void advancePrices(long work) {
        if (prices == null) {
            LevelPart part = problem.keeping(totals, open);
            prices = new GroupPrices(part.plain, part.firstEdge);
        }
        for (long done = 0; done < work && !prices.isFinished(); done += problem.graph().pins.length / 8) {
            prices.advance(totals[open]);
        }
        if (prices.bound() < bounds[open]) {
            bounds[open] = prices.bound();
            closeProvenLevels();
        }
    }

    private BlendWalks blend() {
        if (blend == null) {
            blend = new BlendWalks(problem.blended(BLEND_STEPS), problem.softStep(), options.seed(), workers);
        }
        return blend;
    }

    private boolean advanceStage(long work) {
        int level = open;
        // Once a level has stalled, it shares the work evenly with all later ones.
        for (int turn = turns++;
                level + 1 < stages.length
                        && hasPlan()
                        && stages[level] != null
                        && stage(level).isStalled()
                        && (turn % 2 == 0 || stage(level).search.isFinished());
                turn /= 2) {
            level++;
        }
        boolean isNew = stages[level] == null;
        Stage stage = stage(level);

        boolean changed = (isNew || stage.search.advance(work))
                && take(stage.part.expand(stage.reduced.lift(stage.search.best()), best.length), level);
        stage.charge(work, changed);
        if (level == open && Graph.plus(stage.reduced.offset, stage.search.bound()) < bounds[level]) {
            bounds[level] = Graph.plus(stage.reduced.offset, stage.search.bound());
            source = source == BoundSource.ILP ? source : stage.search.boundSource();
        }
        closeProvenLevels();
        return changed;
    }

    /** Lets an ILP solver take over the first open level if its search has stalled, and returns what went wrong so far. */
    public List<String> proveIfStalled(Limit limit) {
        Stage stage = isFinished() ? null : stages[open];
        return stage == null ? List.of() : stage.search.proveIfStalled(Ilp.of(options.ilp()), workers, limit);
    }

    /** Stops any such proof. */
    public void endProof() {
        Arrays.stream(stages).filter(Objects::nonNull).forEach(stage -> stage.search.endProof());
    }

    /** Takes a matching from elsewhere if it is better, and says whether it was. */
    public boolean learn(boolean[] plan) {
        boolean better = take(plan.clone(), -1);
        closeProvenLevels();
        return better;
    }

    /** Within the capacities. The caller must not change it. */
    public boolean[] best() {
        return best;
    }

    public boolean hasPlan() {
        return shortfall == 0;
    }

    public long[] totals() {
        return totals.clone();
    }

    /** No plan has better totals, taken in order; null if there is no plan at all. */
    public long @Nullable [] bound() {
        return bounds[0] == Graph.NO_PLAN ? null : bounds.clone();
    }

    public BoundSource boundSource() {
        return source;
    }

    public boolean isFinished() {
        return open == bounds.length || bounds[0] == Graph.NO_PLAN;
    }

    private Stage stage(int level) {
        Stage stage = stages[level] == null ? new Stage(level) : stages[level];
        stages[level] = stage;
        return stage;
    }

    private void closeProvenLevels() {
        while (open < bounds.length && hasPlan() && totals[open] >= bounds[open]) {
            Stream.ofNullable(stages[open]).forEach(stage -> stage.search.endProof());
            stages[open++] = null;
            prices = null;
        }
    }

    private boolean take(boolean[] plan, int from) {
        long lacking = problem.graph().shortfallOf(plan);
        long[] reached = problem.totals(plan);
        if (lacking > shortfall || (lacking == shortfall && Arrays.compare(reached, totals) <= 0)) {
            return false;
        }
        int decided = lacking < shortfall ? 0 : Arrays.mismatch(reached, totals);
        best = plan;
        totals = reached;
        shortfall = lacking;
        Arrays.fill(stages, decided + 1, stages.length, null);
        Stage stage = stages[decided];
        if (stage != null && decided != from) {
            stage.search.learn(stage.reduced.project(stage.part.restrict(plan)));
        }
        return true;
    }
}
