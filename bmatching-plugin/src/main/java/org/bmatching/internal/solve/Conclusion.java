package org.bmatching.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.bmatching.api.BoundSource;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.blossom.Network;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.bound.LiftedPrices;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.schedule.GuidedSearch;
import org.jspecify.annotations.Nullable;

/** Turns a matching into a certified one: it adds prices and, on request, a proof that may improve the matching. */
public final class Conclusion {
    /** With a proof to follow, the search gets at most this share of the time. It usually stalls much sooner. */
    public static final double SEARCH_SHARE = 0.3;

    /** The search for a small conflict ends at this share of the time, and leaves the rest for the closest plan. */
    private static final double CONFLICT_SHARE = 0.6;

    /** Cuts get this share of the time that the search has left, on graphs of up to this many pins. */
    private static final double CUT_SHARE = 0.6;

    private static final int MAX_CUT_PINS = 1_000_000;
    private static final int ITERATIONS = 800;
    private static final int ITERATIONS_BEFORE_CUTS = 200;
    private static final long SLICE = 2_000_000;

    /** The best matching of the original graph. */
    public final boolean[] selected;

    public final List<String> warnings = new ArrayList<>();
    private final Graph graph;
    private final Reduced reduced;
    private final SolveOptions options;
    private final Timeline timeline;
    private final Workers workers;
    private ExactPrices prices;
    private boolean wantsCuts;
    private @Nullable CheckableCuts cuts;
    private long bound;
    private BoundSource source = BoundSource.SEARCH;

    /** Takes over a matching within the capacities. */
    public Conclusion(Graph graph, Reduced reduced, boolean[] matching, SolveOptions options, Timeline timeline) {
        this.graph = graph;
        this.reduced = reduced;
        this.options = options;
        this.timeline = timeline;
        selected = matching;
        workers = new Workers(options.threads());
        prices = ExactPrices.zero(graph);
        bound = graph.hasMinimums && !new Decided(reduced.kernel).settleAll()
                ? Graph.NO_PLAN
                : reduced.offset + reduced.kernel.positiveWeight();
    }

    /** Lets {@link #reach} also look for cuts that a result can state. */
    public void wantCuts() {
        wantsCuts = true;
    }

    /** Continues from the search that found the matching, if there was one of that kind. */
    public void reach(@Nullable GuidedSearch earlier) {
        GuidedSearch search = earlier;
        if (options.certify()) {
            boolean[] start = reduced.project(selected);
            search = earlier == null ? new GuidedSearch(reduced.kernel, start, options.seed(), workers) : earlier;
            search.learn(start);
            searchUntilStalled(search);
        }
        if (search != null) {
            tighten(search);
        }
        Limit limit = timeline.limit(1);
        if (bound != Graph.NO_PLAN) {
            price(search, limit);
        }
        note("bound");
        if (options.certify() && search != null && !timeline.isCloseEnough()) {
            search.proveWith(Ilp.of(options.ilp()), workers, limit);

            search(search, "fallback", limit);
            warnings.addAll(search.endProof());
            takeFrom(search);
            note("proof");
        }
    }

    private void price(@Nullable GuidedSearch search, Limit limit) {
        PriceSolver kernel = search == null ? null : search.prices();
        PriceSolver cliques = search == null ? null : search.cliquePrices();
        boolean beyondPrices =
                cliques != null || (kernel != null && bound < Graph.plus(reduced.offset, kernel.best().bound));
        boolean cutting = wantsCuts && beyondPrices && graph.isPacking() && graph.pins.length <= MAX_CUT_PINS;
        double later = cutting ? CUT_SHARE * limit.secondsLeft() : 0;
        // A flow's or the blossoms' prices are close already, and refining them would take longer than the proof.
        boolean settled =
                search != null && search.isFinished() && graph.pins.length > MAX_CUT_PINS && Network.isGraph(graph);
        LiftedPrices lifted = LiftedPrices.of(
                graph,
                reduced,
                kernel,
                selected,
                settled ? 0 : cutting ? ITERATIONS_BEFORE_CUTS : ITERATIONS,
                workers,
                limit.or(() -> limit.secondsLeft() < later));
        prices = lifted.exact;
        if (cutting && lifted.relaxation != null && bound < prices.bound) {
            CheckableCuts found = cliques != null
                    ? CheckableCuts.ofCliques(graph, reduced, cliques)
                    : CheckableCuts.separate(lifted.relaxation, graph.weightOf(selected), workers, limit);
            cuts = found.prices.bound < prices.bound ? found : null;
            bound = Math.min(bound, found.prices.bound);
        }
    }

    /** If there is no plan, names vertices that conflict, and replaces the matching by one that comes closer. */
    public void explainFailure() {
        if (bound() == Graph.NO_PLAN) {
            Conflict conflict = new Conflict(graph, prices, timeline.limit(CONFLICT_SHARE));
            prices = conflict.prices();
            bound = Graph.NO_PLAN;
            boolean[] closest = Closest.from(graph, selected, options.seed(), timeline.limit(1));
            System.arraycopy(closest, 0, selected, 0, closest.length);
        }
    }

    public ExactPrices prices() {
        return prices;
    }

    public @Nullable CheckableCuts cuts() {
        return cuts;
    }

    public long bound() {
        return Math.min(bound, prices.bound);
    }

    public BoundSource source() {
        return prices.bound <= bound ? BoundSource.PRICES : source;
    }

    private void search(GuidedSearch search, String phase, BooleanSupplier stop) {
        while (!search.isFinished() && !timeline.isCloseEnough() && !stop.getAsBoolean()) {
            String running = search.isProving() ? "proof" : phase;
            search.advance(SLICE);
            timeline.note(
                    running, Graph.plus(reduced.offset, search.weight()), Graph.plus(reduced.offset, search.bound()));
        }
        takeFrom(search);
    }

    private void takeFrom(GuidedSearch search) {
        Difference.adoptGains(graph, selected, reduced.lift(search.best()));
        tighten(search);
    }

    private void searchUntilStalled(GuidedSearch search) {
        Limit limit = timeline.limit(SEARCH_SHARE);
        Limit end = timeline.limit(1);
        search(search, "search", () -> search.hasStalled() || (search.isNearProof() ? end : limit).getAsBoolean());
    }

    private void tighten(GuidedSearch search) {
        if (Graph.plus(reduced.offset, search.bound()) < bound) {
            bound = Graph.plus(reduced.offset, search.bound());
            source = search.boundSource();
        }
    }

    private void note(String phase) {
        long weight = graph.valueOf(selected);
        if (weight > bound()) {
            throw new IllegalStateException(
                    "The bound (" + bound() + ") is below a matching's weight (" + weight + ").");
        }
        timeline.note(phase, weight, bound());
    }
}
