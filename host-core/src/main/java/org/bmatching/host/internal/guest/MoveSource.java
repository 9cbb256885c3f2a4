package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bmatching.api.ScoreBound;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.search.Strategies;
import org.bmatching.host.internal.search.Strategy;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.internal.moves.PerturbationBatch;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.SwapBatch;
import org.jspecify.annotations.Nullable;

/**
 * The moves of one of the plugin's selectors during one phase. In a union with shares, the leading selector gives all moves:
 * the application's own, in their order, and now and then a new best plan between them.
 */
public final class MoveSource {
    /** With a batch size of 1, a step is offered this many single moves before the one that stays put. */
    private static final int SINGLE_MOVES = 32;

    /** In a union without shares, the application's moves count as absent after this many calls between which it has scored none. */
    private static final int SILENT_CALLS = 50;

    /** What a selector says that its size is at least. Timefold gives up on a step after ten times as many moves that cannot be done. */
    private static final int LEAST_SIZE = 100;

    /** A step is stuck once each of the application's moves has had this many chances. */
    private static final int STUCK_ROUNDS = 20;

    /** Under a step limit it is already at this many times the moves of the longest step before the plugin gained. */
    private static final int LONG_STEP = 10;

    /** The simple name of the selector's class. */
    public final String name;

    final Settings settings;

    private final SearchPhase phase;
    private final Workspace workspace;
    private final Guest guest;
    private final Factory factory;
    private @Nullable Long seed;
    private @Nullable TrialMirror mirror;
    private @Nullable Referee referee;
    private List<Strategy> strategies = List.of();
    private @Nullable Boolean free;
    private long calculations;
    private int steps;
    private long longestStep;

    /**
     * The properties of a selector.
     *
     * @param single whether each attempt is a move of its own
     * @param anyChange whether the application's selectors hold no rule
     * @param repeatable whether work is counted even under a time limit
     * @param endOnProof whether the phase ends once its best plan is proven optimal
     * @param window the nanoseconds without a new best plan after which the configuration ends the phase, or infinity
     */
    public record Settings(
            int threads,
            boolean single,
            boolean anyChange,
            boolean repeatable,
            boolean endOnProof,
            double window,
            Consumer<ScoreBound> listener) {
        /** Those of a selector that has no property but its batch size. */
        static Settings plain(boolean single) {
            return new Settings(1, single, false, false, false, Double.POSITIVE_INFINITY, bound -> {});
        }
    }

    private interface Factory {
        List<Strategy> create(Workspace workspace, Referee referee, long seed);
    }

    private MoveSource(SearchPhase phase, String name, Settings settings, Factory factory) {
        this.phase = phase;
        workspace = phase.context.workspace;
        this.name = name;
        this.settings = settings;
        this.factory = factory;
        guest = phase.guest();
        guest.register(this);
        if (workspace.isDescribed()) {
            // A wrong description fails when the phase starts.
            workspace.binding();
        }
    }

    public static MoveSource swaps(SearchPhase phase, int size) {
        return new MoveSource(
                phase,
                "OneTwoSwapMoves",
                Settings.plain(size == 1),
                (workspace, referee, seed) ->
                        Strategies.batch(workspace, new SwapBatch(workspace.mirror().trial, referee, seed), size));
    }

    public static MoveSource perturbations(SearchPhase phase, int size) {
        return new MoveSource(
                phase,
                "PerturbationMoves",
                Settings.plain(size == 1),
                (workspace, referee, seed) -> Strategies.batch(
                        workspace, new PerturbationBatch(workspace.mirror().trial, referee, seed), size));
    }

    public static MoveSource guided(SearchPhase phase, Settings settings) {
        return new MoveSource(
                phase,
                "GuidedMoves",
                settings,
                (workspace, referee, seed) -> Strategies.guided(workspace, referee, settings.threads, seed));
    }

    public static MoveSource paper(SearchPhase phase, long k) {
        return new MoveSource(
                phase,
                "IteratedLocalSearchMoves",
                Settings.plain(false),
                (workspace, referee, seed) -> Strategies.paper(workspace, referee, k, seed));
    }

    public boolean isLeader() {
        return equals(guest.leader());
    }

    boolean isGuided() {
        return name.equals("GuidedMoves");
    }

    public long size() {
        return LEAST_SIZE + (phase.hostMoves == null ? 0 : phase.hostMoves.size());
    }

    long seed() {
        return seed != null ? seed : phase.hostMoves == null ? 0 : phase.hostMoves.seed();
    }

    /** What the application's selectors in this phase allow. */
    Reach reach() {
        HostMoves others = phase.hostMoves;
        return others == null || others.selectors().isEmpty() || requireNonNull(guest.leader()).settings.anyChange
                ? Reach.ANY
                : new SelectorRules(workspace.host, others.selectors());
    }

    /** The strategies for the present binding. */
    List<Strategy> strategies() {
        if (!workspace.mirror().equals(mirror)) {
            referee = Strategies.referee(workspace);
            strategies = factory.create(workspace, referee, seed() + workspace.binder.sample);
            mirror = workspace.mirror();
        }
        return strategies;
    }

    List<Strategy> lastStrategies() {
        return strategies;
    }

    Referee referee() {
        return requireNonNull(referee);
    }

    List<SearchArm> arms() {
        return settings.single
                ? List.of()
                : IntStream.range(0, strategies().size())
                        .<SearchArm>mapToObj(i -> new GraphSearch(workspace, this, i))
                        .toList();
    }

    /**
     * The moves for one step, which are built when asked for. Each is a {@link Proposal} or one of the application's.
     *
     * @param random the solver's, unless the selector is to keep an order
     */
    public Iterator<Object> step(@Nullable Random random) {
        seed = seed == null && random != null ? (Long) random.nextLong() : seed;
        boolean weightOnly = workspace.isWeightOnly();
        if (steps == 0) {
            phase.context.summary.begin();
        }
        if (!weightOnly && isLeader()) {
            guest.stepStarted();
        }
        return new Step(weightOnly, weightOnly ? workspace.isSolved() : guest.endsPhase(), steps++ == 0);
    }

    public void phaseEnded() {
        phase.end();
    }

    /**
     * It is finite wherever the application's selectors are. Without them it ends in a move that is no loss: an endless one would
     * hang a step in which nothing is accepted, and one without such a move would make the solver take a rejected one.
     */
    private final class Step implements Iterator<Object> {
        private final boolean weightOnly;
        private final boolean solved;
        private final boolean first;
        private @Nullable Iterator<?> hostMoves;
        private int calls;
        private boolean over;

        Step(boolean weightOnly, boolean solved, boolean first) {
            this.weightOnly = weightOnly;
            this.solved = solved;
            this.first = first;
        }

        /** Asking the application's selectors here would draw a move that they would not have drawn alone. */
        @Override
        public boolean hasNext() {
            return !over;
        }

        @Override
        public Object next() {
            if (over) {
                throw new NoSuchElementException();
            }
            HostMoves others = phase.hostMoves;
            if (hostMoves == null
                    && !solved
                    && !weightOnly
                    && others != null
                    && !others.selectors().isEmpty()
                    && isLeader()) {
                hostMoves = others.iterator();
            }
            if (hostMoves != null) {
                Proposal offer = guest.poll(false);
                offer = offer == null && isStuck(++calls) ? stay() : offer;
                over = offer != null || !hostMoves.hasNext();
                return offer != null ? offer : over ? Proposal.NOTHING : hostMoves.next();
            }
            over = true;
            if (solved) {
                return others != null && others.endPhase() ? stay() : Proposal.NOTHING;
            }
            return weightOnly || settings.single ? batch() : isLeader() ? turn(others != null) : Proposal.NOTHING;
        }

        /**
         * From a plan of the plugin's the acceptor may take no move for a long time, or ever. Endless selectors would then never end the
         * step, and so a step limit would not hold.
         */
        private boolean isStuck(int moves) {
            boolean isOurPlan = guest.hasGained() || workspace.isDescribed();
            longestStep = isOurPlan ? longestStep : Math.max(longestStep, moves);
            return moves % LEAST_SIZE == 0
                    && moves
                            >= (isOurPlan && guest.countsSteps()
                                    ? LONG_STEP * longestStep
                                    : STUCK_ROUNDS * (double) size())
                    && requireNonNull(phase.hostMoves).isEndless();
        }

        /** A move that the solver alone judges. */
        private Proposal batch() {
            free = free == null ? SelectorRules.isFree(workspace.host, reach()) : free;
            if (!free || strategies().get(0).isIdle()) {
                return Proposal.NOTHING;
            }
            // Move threads clone the working solution in the background until the first step ends, so it must stay
            // untouched.
            if ((first && !weightOnly) || (settings.single && calls++ == SINGLE_MOVES)) {
                return stay();
            }
            over = !settings.single;
            strategies.get(0).run();
            return new Proposal(name, workspace.mirror(), workspace.mirror().takeBack());
        }

        /** Unless the plugin is {@code surely} alone, only the count of scores shows whether other selectors are at work. */
        private Proposal turn(boolean surely) {
            boolean isBeside = calls > 0 && workspace.host.calculations() > calculations;
            calls = isBeside ? 1 : calls + 1;
            calculations = workspace.host.calculations();
            boolean alone = surely || calls >= SILENT_CALLS;
            // Without shares the rules in the other selectors cannot be seen, so it must be sure that there are none.
            boolean waits = !alone && isGuided() && !settings.anyChange && !guest.hasSingleMoves();
            if (waits && isBeside) {
                guest.stepAside(
                        "GuidedMoves is in a union without MoveShares, so it cannot see the filters of the other selectors."
                                + " Maybe set that as the selectorProbabilityWeightFactoryClass.");
            }
            if (waits || guest.isDone()) {
                over = guest.isDone();
                return Proposal.NOTHING;
            }
            Proposal offer = guest.poll(alone);
            calculations = workspace.host.calculations();
            over = alone || offer != null;
            return offer != null ? offer : alone ? stay() : Proposal.NOTHING;
        }
    }

    private Proposal stay() {
        return Proposal.of(name, List.of());
    }
}
