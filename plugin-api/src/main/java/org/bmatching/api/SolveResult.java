package org.bmatching.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The answer of the one-call solver.
 *
 * @param matching the best matching found or, if none meets all minimums, the one that comes closest
 * @param upperBound see {@link #bound}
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

    /**
     * No plan is better than this: an upper bound, or a lower one when minimising. It is the smallest long if it is proven
     * that there is no plan.
     */
    public long bound() {
        return upperBound;
    }

    /** The best plan weighs at most this. When minimising, that is the weight of the plan found. */
    @Override
    public long upperBound() {
        return !matching.hypergraph().isMinimizing()
                ? upperBound
                : matching.meetsMinimums() ? weight() : Long.MAX_VALUE;
    }

    /** The best plan weighs at least this. When maximising, that is the weight of the plan found. */
    public long lowerBound() {
        return matching.hypergraph().isMinimizing() ? upperBound : matching.meetsMinimums() ? weight() : Long.MIN_VALUE;
    }

    public Status status() {
        if (!matching.meetsMinimums()) {
            return upperBound == Long.MIN_VALUE ? Status.INFEASIBLE : Status.UNKNOWN;
        }
        return weight() == upperBound ? Status.OPTIMAL : Status.FEASIBLE;
    }

    /**
     * If there is no plan, a small set of vertices that cannot all be satisfied; else empty. They are those with a price.
     * If the bound rests on the prices, these prove it: their sum with all weights zero is negative. Otherwise only their
     * signs have a meaning.
     */
    public List<V> conflict() {
        return status() != Status.INFEASIBLE
                ? List.of()
                : IntStream.range(0, prices.byVertex().size())
                        .filter(v -> prices.byVertex().get(v).signum() != 0)
                        .mapToObj(matching.hypergraph().vertexIds()::get)
                        .toList();
    }

    /** The distance from the weight to the bound, as a share of the bound; infinite without a plan. */
    public double gap() {
        return matching.meetsMinimums() ? Gaps.around(weight(), upperBound) : Double.POSITIVE_INFINITY;
    }
}
