package org.bmatching.host.internal.relax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The least that some groups cost together, by the sum of their loads. Each group's costs are lowered to a rising convex function. The cheapest
 * way to share a load then takes the flattest stretches of all first.
 */
final class CostCurve {
    /** Beyond this load, pieces grow in proportion to it. */
    private static final int FINE = 200;

    private record Stretch(long load, long cost) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private long free;

    /** The load and the cost at the end of each stretch, once they are sorted. */
    private long[] loads = {};

    private long[] costs = {};

    /** A stretch of the sum of the loads, with the least that it costs. */
    record Piece(long end, long cost) {}

    /** Adds a group that costs nothing up to this load. */
    void addFree(long load) {
        free = Math.addExact(free, load);
    }

    /** Adds a group by its cost at each load from 0, where that is 0. The array is overwritten. */
    void add(long[] cost) {
        for (int load = cost.length - 2; load >= 0; load--) {
            cost[load] = Math.min(cost[load], cost[load + 1]);
        }
        Deque<Stretch> hull = new ArrayDeque<>();
        for (int load = 1; load < cost.length; load++) {
            Stretch next = new Stretch(1, cost[load] - cost[load - 1]);
            while (!hull.isEmpty() && compareSlopes(hull.getLast(), next) >= 0) {
                Stretch last = hull.removeLast();
                next = new Stretch(last.load + next.load, last.cost + next.cost);
            }
            hull.add(next);
        }
        stretches.addAll(hull);
    }

    private static int compareSlopes(Stretch one, Stretch other) {
        return Long.compare(Math.multiplyExact(one.cost, other.load), Math.multiplyExact(other.cost, one.load));
    }

    /** Call it once all groups are in. */
    void finish() {
        stretches.add(new Stretch(free + 1, 0));
        stretches.sort(CostCurve::compareSlopes);
        loads = stretches.stream().mapToLong(Stretch::load).toArray();
        costs = stretches.stream().mapToLong(Stretch::cost).toArray();
        Arrays.parallelPrefix(loads, Math::addExact);
        Arrays.parallelPrefix(costs, Math::addExact);
    }

    /** Rounded down. */
    long at(long load) {
        // The free stretch is one longer than it should be, so that it has a slope.
        int found = Arrays.binarySearch(loads, load + 1);
        int place = Math.min(loads.length - 1, found >= 0 ? found : -found - 1);
        Stretch own = stretches.get(place);
        return costs[place]
                - own.cost
                + Math.multiplyExact(own.cost, Math.min(own.load, load + 1 - (loads[place] - own.load))) / own.load;
    }

    /** Pieces that cover the loads up to {@code most}. */
    List<Piece> pieces(long most) {
        List<Piece> pieces = new ArrayList<>();
        for (long start = 0; start <= most; ) {
            long end = Math.min(most, start + start / FINE);
            long cost = at(start);
            pieces.removeIf(last -> last.cost == cost);
            pieces.add(new Piece(end, cost));
            start = end + 1;
        }
        return pieces;
    }
}
