package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;

/**
 * Holds a selection that is heavier than the best matching, and moves its overload around until none is left. A vertex costs more
 * the longer it has been overloaded. That gives a slope where equal weights leave only plateaus.
 */
final class WeightingWalk implements Walk {
    /** Costs shrink to this share once their mean passes a limit, so that old trouble is forgotten. */
    private static final float KEPT = 0.3f;

    private static final long TAKEN = 1L << 60;

    private final Graph graph;
    private final Dice dice;
    private final long allowed;
    private final long maxTotal;

    private final boolean[] selected;
    private final boolean[] best;
    private final int[] room;
    private final int[] penalty;

    /** The penalties of the edge's full vertices, and TAKEN more if it is selected. */
    private final long[] cost;

    private final int[] flippedAt;
    private final IntArrayList overloaded = new IntArrayList();
    private final int[] place;
    private long total;
    private long weight;
    private long bestWeight;
    private long work;
    private int step;

    /** For a kernel whose weights are all equal. It walks for the work allowed, and forgets at a mean penalty. */
    WeightingWalk(Graph graph, boolean[] start, long allowed, int meanLimit, Dice dice) {
        this.graph = graph;
        this.allowed = allowed;

        this.dice = dice;
        maxTotal = (long) meanLimit * graph.vertexCount;
        selected = new boolean[graph.edgeCount];
        best = start.clone();
        room = IntStream.range(0, graph.vertexCount)
                .map(v -> (int) Math.min(graph.capacity[v], graph.degree(v)))
                .toArray();
        penalty = new int[graph.vertexCount];
        Arrays.fill(penalty, 1);
        total = graph.vertexCount;
        cost = new long[graph.edgeCount];
        flippedAt = IntStream.range(0, graph.edgeCount)
                .map(e -> -1000 - dice.below(1 << 20))
                .toArray();
        place = new int[graph.vertexCount];
        IntStream.range(0, graph.edgeCount).filter(e -> start[e]).forEach(this::add);
        bestWeight = weight;
    }

    @Override
    public long advance(long slice) {
        long before = work;
        while (work - before < slice && !isFinished()) {
            step++;
            if (overloaded.isEmpty() && weight >= bestWeight) {
                bestWeight = weight;
                System.arraycopy(selected, 0, best, 0, best.length);
            }
            int added = cheapest();
            if (added >= 0) {
                add(added);
            }
            if (!overloaded.isEmpty() && weight > bestWeight + graph.weight[0]) {
                remove(dearestAt(overloaded.getInt(dice.below(overloaded.size())), added));
                raisePenalties();
            }
        }
        return work - before;
    }

    private int cheapest() {
        int chosen = -1;
        long lowest = TAKEN - 1;
        int newest = step - 1 - dice.below(2);
        for (int e = 0; e < cost.length; e++) {
            if (cost[e] <= lowest
                    && flippedAt[e] < newest
                    && (cost[e] < lowest || chosen < 0 || flippedAt[e] < flippedAt[chosen])) {
                lowest = cost[e];
                chosen = e;
            }
        }
        work += 10 + cost.length / 12;
        return chosen;
    }

    private int dearestAt(int vertex, int spared) {
        int chosen = -1;
        long highest = -1;
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            if (selected[e] && e != spared) {
                long relief = 0;
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    relief += room[graph.pins[p]] < 0 ? penalty[graph.pins[p]] : 0;
                }
                work += graph.size(e) / 4;
                if (relief > highest || (relief == highest && flippedAt[e] < flippedAt[chosen])) {
                    highest = relief;
                    chosen = e;
                }
            }
        }
        return chosen;
    }

    private void add(int edge) {
        selected[edge] = true;
        cost[edge] += TAKEN;
        weight += graph.weight[edge];
        flippedAt[edge] = step;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (--room[v] == 0) {
                spread(v, penalty[v]);
            } else if (room[v] == -1) {
                place[v] = overloaded.size();
                overloaded.add(v);
            }
        }
    }

    private void remove(int edge) {
        selected[edge] = false;
        cost[edge] -= TAKEN;
        weight -= graph.weight[edge];
        flippedAt[edge] = step;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (++room[v] == 1) {
                spread(v, -penalty[v]);
            } else if (room[v] == 0) {
                int last = overloaded.popInt();
                if (last != v) {
                    overloaded.set(place[v], last);
                    place[last] = place[v];
                }
            }
        }
    }

    private void spread(int vertex, int change) {
        int end = graph.incidentStart[vertex + 1];
        for (int q = graph.incidentStart[vertex]; q < end; q++) {
            cost[graph.incident[q]] += change;
        }
        work += 1 + graph.degree(vertex) / 6;
    }

    private void raisePenalties() {
        for (int i = 0; i < overloaded.size(); i++) {
            penalty[overloaded.getInt(i)]++;
            spread(overloaded.getInt(i), 1);
        }
        total += overloaded.size();
        for (int v = total > maxTotal ? 0 : penalty.length; v < penalty.length; v++) {
            int change = Math.max(1, (int) (KEPT * (float) penalty[v])) - penalty[v];
            penalty[v] += change;
            total += change;
            if (room[v] <= 0) {
                spread(v, change);
            }
        }
    }

    @Override
    public boolean isFinished() {
        return work >= allowed;
    }

    @Override
    public boolean[] result() {
        return best;
    }
}
