package org.bmatching.host.internal.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Prices;
import org.bmatching.api.Search;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.solve.Conclusion;
import org.bmatching.internal.solve.Timeline;
import org.jspecify.annotations.Nullable;

/** The part of a one-call solve that needs no solver: its clock, when its search ends, and its result. */
public final class OneCall<V, E> {
    /** Prices and cuts for the original graph follow the search. They get this long for each pin, up to a share of the time. */
    private static final double PRICE_SECONDS_PER_PIN = 1e-6;

    private static final double MAX_PRICE_SHARE = 0.05;

    private static final int MIN_EDGES_ALONE = 1000;

    /** A packing of this size gets its first answer before presolve, which starts only with time for three more such greedies. */
    private static final int HUGE_EDGES = 2_000_000;

    private static final int GREEDIES_FOR_PRESOLVE = 3;

    /** Building the kernel, the greedy and the conclusion take about this many times as long as building the graph. */
    private static final int PASSES_AFTER_PRESOLVE = 6;

    private final Hypergraph<V, E> hypergraph;
    private final SolveOptions options;
    private final Timeline timeline;
    private final Limit searchLimit;
    private final int sign;
    private final long totalWeight;

    public OneCall(Hypergraph<V, E> hypergraph, SolveOptions options) {
        this.hypergraph = hypergraph;
        this.options = options;
        timeline = new Timeline(options, hypergraph.isMinimizing());
        sign = hypergraph.isMinimizing() ? -1 : 1;
        double priceShare = PRICE_SECONDS_PER_PIN
                * hypergraph.pinCount()
                / Math.max(1e-9, timeline.limit(1).secondsLeft());
        searchLimit =
                timeline.limit(options.certify() ? Conclusion.SEARCH_SHARE : 1 - Math.min(MAX_PRICE_SHARE, priceShare));
        totalWeight = IntStream.range(0, hypergraph.edgeCount())
                .mapToLong(e -> Math.max(0, sign * hypergraph.weight(e)))
                .sum();
    }

    /** The entities of the session's solution must be the edges, in their order. */
    public void start(Session session, @Nullable Matching<V, E> warmStart) {
        session.declareImmutable(Graph.of(hypergraph), timeline.limit(1));
        noteStart(warmStart);
    }

    private void noteStart(@Nullable Matching<V, E> warmStart) {
        boolean hasPlan = warmStart != null && warmStart.meetsMinimums();
        timeline.note(
                "presolve",
                Math.max(
                        emptyWeight(),
                        hasPlan ? sign * requireNonNull(warmStart).weight() : Graph.NO_PLAN),
                totalWeight);
    }

    /** Whether the hypergraph is so large that an entity for each edge, and a clone for each gain, would cost more than they give. */
    public static boolean isBetterAlone(Hypergraph<?, ?> hypergraph, SolveOptions options) {
        return hypergraph.edgeCount() >= MIN_EDGES_ALONE && options.search() == Search.DEFAULT;
    }

    /** Runs presolve, greedy and the guided search without a solver. A step is one batch. */
    public SolveResult<V, E> solveAlone(@Nullable Matching<V, E> warmStart) {
        noteStart(warmStart);
        Limit end = timeline.limit(1);
        double before = seconds();
        Graph graph = Graph.of(hypergraph);
        double pass = seconds() - before;
        boolean[] plan =
                warmStart == null ? new boolean[graph.edgeCount] : GreedyOrder.repair(graph, warmStart::isSelected);
        boolean huge = graph.edgeCount >= HUGE_EDGES && graph.isPacking();
        before = seconds();
        if (huge) {
            boolean[] first = GreedyOrder.matching(graph, options.greedy());
            plan = graph.weightOf(first) > graph.weightOf(plan) ? first : plan;
            timeline.note("greedy", graph.weightOf(plan), totalWeight);
        }
        double early = seconds() - before;
        if (huge && !options.certify() && (end.getAsBoolean() || end.secondsLeft() < GREEDIES_FOR_PRESOLVE * early)) {
            return conclude(new Analysis(graph, options.presolve(), () -> Reduced.untouched(graph)), plan);
        }
        double reserve = Math.max(2 * early, PASSES_AFTER_PRESOLVE * pass);
        Analysis analysis = new Analysis(graph, options.presolve(), end.or(() -> end.secondsLeft() < reserve));
        Reduced reduced = analysis.advice;
        before = seconds();
        boolean[] start = huge ? reduced.project(plan) : GreedyOrder.matching(reduced.kernel, options.greedy());
        double greedy = huge ? early : seconds() - before;
        if (warmStart != null && !huge) {
            Difference.adoptGains(reduced.kernel, start, reduced.project(plan));
        }
        timeline.note("greedy", Graph.plus(reduced.offset, reduced.kernel.valueOf(start)), analysis.bound());
        // On millions of edges a step takes seconds, and the conclusion as long as the greedy.
        double longest = greedy;
        for (int steps = 0; !isDone(analysis, steps) && end.secondsLeft() > longest + greedy; steps++) {
            before = seconds();
            GuidedSearch search = analysis.search != null
                    ? analysis.search
                    : new GuidedSearch(reduced.kernel, start, options.seed(), new Workers(options.threads()));
            analysis.search = search;
            search.advance(Proposer.BATCH_WORK);
            timeline.note("search", Graph.plus(reduced.offset, search.weight()), analysis.bound());
            longest = Math.max(0.9 * longest, seconds() - before);
        }
        boolean[] found = reduced.lift(analysis.search == null ? start : analysis.search.best());
        if (huge) {
            return conclude(analysis, graph.weightOf(found) > graph.weightOf(plan) ? found : plan);
        }
        Difference.adoptGains(graph, plan, found);
        return conclude(analysis, plan);
    }

    /** Notes the best score so far, whose soft level is the weight with costs negated. */
    public void note(Session session, String phase, long hard, long soft) {
        Analysis analysis = session.analysisSoFar();
        timeline.note(phase, hard == 0 ? soft : emptyWeight(), analysis == null ? totalWeight : analysis.bound());
    }

    /** Safe to ask from any thread. */
    public boolean isOutOfTime() {
        return searchLimit.getAsBoolean();
    }

    /** Whether the search should end after this many steps. */
    public boolean isDone(Session session, int steps) {
        return isDone(session.analysisSoFar(), steps);
    }

    private boolean isDone(@Nullable Analysis analysis, int steps) {
        boolean stalled =
                options.certify() && analysis != null && analysis.search != null && analysis.search.hasStalled();
        return stalled
                || steps >= options.stepLimit().orElse(Integer.MAX_VALUE)
                || timeline.isCloseEnough()
                || isOutOfTime();
    }

    /** Adds the bound and, on request, the proof to the solver's answer. */
    public SolveResult<V, E> conclude(Session session, IntPredicate isSelected) {
        Analysis analysis = session.analysis();
        // A custom pipeline may stop at a solution that is over capacity or holds edges of no weight.
        return conclude(analysis, GreedyOrder.repair(analysis.graph, isSelected));
    }

    private SolveResult<V, E> conclude(Analysis analysis, boolean[] matching) {
        Conclusion conclusion = new Conclusion(analysis.graph, analysis.advice, matching, options, timeline);
        conclusion.wantCuts();
        conclusion.reach(analysis.search);
        conclusion.explainFailure();
        ExactPrices prices = conclusion.prices();
        CheckableCuts cuts = conclusion.cuts();
        return new SolveResult<>(
                Matching.ofIndices(hypergraph, e -> conclusion.selected[e]),
                sign * conclusion.bound(),
                conclusion.source(),
                new Prices(cuts == null ? prices.asList() : cuts.attachTo(prices.asList()), sign * prices.bound),
                analysis.advice.kernel.edgeCount,
                analysis.advice.statistics(hypergraph.isMinimizing()),
                analysis.presolveTime,
                timeline.elapsed(),
                timeline.history(),
                List.copyOf(conclusion.warnings));
    }

    private double seconds() {
        return (double) timeline.elapsed().toNanos() / 1e9;
    }

    private long emptyWeight() {
        return hypergraph.hasMinimums() ? Graph.NO_PLAN : 0;
    }
}
