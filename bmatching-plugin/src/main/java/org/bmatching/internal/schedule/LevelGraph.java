package org.bmatching.internal.schedule;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;

/**
 * A graph with several levels of weight, whose edges come in groups of which a plan has at most one.
 *
 * @param levels the weights from the hardest level down; none is negative but in the last
 * @param firstEdge the edges of group g run from {@code firstEdge[g]} up to {@code firstEdge[g + 1]}; the first vertex of
 *     a group with several edges is its own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record LevelGraph(Graph graph, List<long[]> levels, int[] firstEdge) {

    public long[] totals(boolean[] plan) {
        long[] totals = new long[levels.size()];
        for (int e = 0; e < plan.length; e++) {
            for (int level = 0; plan[e] && level < totals.length; level++) {
                totals[level] += levels.get(level)[e];
            }
        }
        return totals;
    }

    /** What each level would come to if every group had its best edge for it. */
    long[] greatestTotals() {
        return levels.stream()
                .mapToLong(weights -> IntStream.range(0, firstEdge.length - 1)
                        .mapToLong(group -> greatest(weights, group))
                        .sum())
                .toArray();
    }

    /** Whether a vertex has just the edges of one group. */
    boolean isOwnVertex(int vertex) {
        int first = graph.incident[graph.incidentStart[vertex]];
        int next = Arrays.binarySearch(firstEdge, first + graph.degree(vertex));
        return next > 0
                && firstEdge[next - 1] == first
                && graph.incident[graph.incidentStart[vertex + 1] - 1] == first + graph.degree(vertex) - 1;
    }

    /** The graph with the first two levels as one weight, in which the least step of the first is this many of the second. */
    Graph blended(double steps) {
        long[] first = levels.get(0);
        long[] second = levels.get(1);
        double least = Math.max(
                (double) Arrays.stream(first).filter(w -> w > 0).min().orElse(1),
                Arrays.stream(first).average().orElse(0) / 20);
        double room = 0x1p60 / Math.max(1, Arrays.stream(first).asDoubleStream().sum());
        long factor = (long) Math.max(1, Math.min(room, steps * softStep() / least));
        return graph.withWeights(IntStream.range(0, first.length)
                .mapToLong(e -> factor * first[e] + second[e])
                .toArray());
    }

    /** A typical difference in the second level. */
    double softStep() {
        double step = typicalStep(levels.get(1));
        return step > 0
                ? step
                : Math.max(
                        1,
                        Arrays.stream(levels.get(1))
                                        .mapToDouble(w -> Math.abs((double) w))
                                        .average()
                                        .orElse(0)
                                / 4);
    }

    /** What a group typically loses by taking its second best weight, or 0 if most have only one. */
    double typicalStep(long[] weights) {
        long[] steps = IntStream.range(0, firstEdge.length - 1)
                .mapToLong(group -> {
                    long best = Arrays.stream(weights, firstEdge[group], firstEdge[group + 1])
                            .max()
                            .orElse(0);
                    return best
                            - Arrays.stream(weights, firstEdge[group], firstEdge[group + 1])
                                    .filter(w -> w < best)
                                    .max()
                                    .orElse(best);
                })
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : (double) steps[steps.length / 2];
    }

    private long greatest(long[] weights, int group) {
        return Math.max(
                0,
                Arrays.stream(weights, firstEdge[group], firstEdge[group + 1])
                        .max()
                        .orElse(0));
    }

    /**
     * The graph of one level, whose plans are those that reach the totals of the levels before it. A total that needs the
     * best of every group just removes the other edges; any other becomes a vertex with that minimum.
     */
    LevelPart keeping(long[] totals, int level) {
        long[] greatest = greatestTotals();
        LongArrayList minimum = new LongArrayList(graph.minimum);
        LongArrayList capacity = new LongArrayList(graph.capacity);
        int[] rows = IntStream.range(0, level)
                .filter(earlier -> totals[earlier] < greatest[earlier] && totals[earlier] > 0)
                .toArray();
        for (int row : rows) {
            minimum.add(totals[row]);
            capacity.add(Hypergraph.UNLIMITED);
        }
        GraphBuilder builder = new GraphBuilder();
        IntArrayList starts = new IntArrayList();
        IntArrayList edges = new IntArrayList();
        for (int group = 0; group + 1 < firstEdge.length; group++) {
            starts.add(edges.size());
            long[] needed = new long[level];
            int own = group;
            Arrays.setAll(
                    needed, earlier -> totals[earlier] == greatest[earlier] ? greatest(levels.get(earlier), own) : 0);
            int added = Arrays.stream(needed).anyMatch(weight -> weight > 0) ? require(group, minimum, capacity) : -1;
            for (int e = firstEdge[group]; e < firstEdge[group + 1]; e++) {
                if (reaches(e, needed)) {
                    builder.pinsOf(graph, e);
                    for (int i = 0; i < rows.length; i++) {
                        if (levels.get(rows[i])[e] > 0) {
                            builder.pin(graph.vertexCount + i, levels.get(rows[i])[e]);
                        }
                    }
                    if (added >= 0) {
                        builder.pin(added);
                    }
                    builder.edge(levels.get(level)[e]);
                    edges.add(e);
                }
            }
        }
        starts.add(edges.size());
        return new LevelPart(
                builder.build(minimum.toLongArray(), capacity.toLongArray()), edges.toIntArray(), starts.toIntArray());
    }

    private boolean reaches(int edge, long[] needed) {
        for (int level = 0; level < needed.length; level++) {
            if (levels.get(level)[edge] < needed[level]) {
                return false;
            }
        }
        return true;
    }

    /** Makes a group take an edge, and returns the vertex that was added for that, or -1. */
    private int require(int group, LongArrayList minimum, LongArrayList capacity) {
        if (firstEdge[group + 1] - firstEdge[group] > 1) {
            minimum.set(graph.pins[graph.pinStart[firstEdge[group]]], 1);
            return -1;
        }
        minimum.add(1);
        capacity.add(1);
        return capacity.size() - 1;
    }
}
