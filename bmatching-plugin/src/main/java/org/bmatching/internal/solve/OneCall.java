package org.bmatching.internal.solve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Prices;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.jspecify.annotations.Nullable;

/** The part of a one-call solve that needs no solver: its clock, when its search ends, and its result. */
public final class OneCall<V, E> {
    /** Prices and cuts for the original graph follow the search. They get this long for each pin, up to a share of the time. */
    private static final double PRICE_SECONDS_PER_PIN = 1e-6;

    private static final double MAX_PRICE_SHARE = 0.05;

    public final Timeline timeline;
    final long totalWeight;

    private final Hypergraph<V, E> hypergraph;
    private final SolveOptions options;
    private final Limit searchLimit;
    private final int sign;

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

    public void noteStart(@Nullable Matching<V, E> warmStart) {
        boolean hasPlan = warmStart != null && warmStart.meetsMinimums();
        timeline.note(
                "presolve",
                Math.max(
                        emptyWeight(),
                        hasPlan ? sign * requireNonNull(warmStart).weight() : Graph.NO_PLAN),
                totalWeight);
    }

    /** Safe to ask from any thread. */
    public boolean isOutOfTime() {
        return searchLimit.getAsBoolean();
    }

    /** Whether the search should end after this many steps. */
    public boolean isDone(@Nullable Analysis analysis, int steps) {
        boolean stalled =
                options.certify() && analysis != null && analysis.search != null && analysis.search.hasStalled();
        return stalled
                || steps >= options.stepLimit().orElse(Integer.MAX_VALUE)
                || timeline.isCloseEnough()
                || isOutOfTime();
    }

    /** Adds the bound and, on request, the proof to a matching. */
    public SolveResult<V, E> conclude(Analysis analysis, boolean[] matching) {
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

    /** Notes the weight of the best selection so far, if that is a plan. */
    public void note(@Nullable Analysis analysis, String phase, boolean isPlan, long weight) {
        timeline.note(phase, isPlan ? weight : emptyWeight(), analysis == null ? totalWeight : analysis.bound());
    }

    private long emptyWeight() {
        return hypergraph.hasMinimums() ? Graph.NO_PLAN : 0;
    }
}
