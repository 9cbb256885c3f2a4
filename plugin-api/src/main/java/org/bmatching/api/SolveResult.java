package org.bmatching.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The answer of the one-call solver.
 *
 * @param matching the best matching found
 * @param upperBound no matching is heavier
 * @param boundSource what that bound rests on
 * @param prices the vertex prices, whose own bound may be looser
 * @param kernelEdges the edges that presolve left undecided
 * @param presolve what each enabled rule did
 * @param presolveTime the time in presolve
 * @param totalTime the time of the whole solve
 * @param history the moments at which weight or bound improved, thinned out if there were many
 * @param warnings what went wrong without spoiling the answer, such as OR-Tools failing to load
 * @param <V> the type of vertex ids
 * @param <E> the type of edge ids
 */
public record SolveResult<V, E>(
        Matching<V, E> matching,
        long upperBound,
        BoundSource boundSource,
        Prices prices,
        int kernelEdges,
        Map<Reduction, RuleStatistics> presolve,
        Duration presolveTime,
        Duration totalTime,
        List<Progress> history,
        List<String> warnings) {

    public long weight() {
        return matching.weight();
    }

    /** The ids of the selected edges. */
    public List<E> selected() {
        return matching.edgeIds();
    }

    public Status status() {
        return weight() == upperBound ? Status.OPTIMAL : Status.FEASIBLE;
    }

    /** The distance from the weight to the bound, as a share of the bound. */
    public double gap() {
        return Gaps.between(weight(), upperBound);
    }
}
