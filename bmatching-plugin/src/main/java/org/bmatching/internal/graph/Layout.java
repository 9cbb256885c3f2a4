package org.bmatching.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The edges of a graph along a line, neighbours close together, so that stretches of it share few vertices and can go to different
 * threads. Edges start in breadth-first order, and then move a few times to the mean place of their neighbours.
 */
public final class Layout {
    private static final int ZONES = 4096;
    private static final int SWEEPS = 5;

    /** Above this many pins the sweeps, which cannot be paused, would take too long. */
    private static final int MAX_SWEPT_PINS = 4_000_000;

    /** The work of an edge, beside one for each pin. */
    private static final int EDGE_WORK = 2;

    private final short[] zone;

    public Layout(Graph graph) {
        double[] place = new double[graph.edgeCount];
        int next = 0;
        for (int[] component : Components.of(graph, e -> true, v -> true)) {
            for (int e : component) {
                place[e] = next++;
            }
        }
        double[] vertexPlace = new double[graph.vertexCount];
        for (int sweep = 0; sweep < SWEEPS && graph.pins.length <= MAX_SWEPT_PINS; sweep++) {
            average(place, graph.incidentStart, graph.incident, vertexPlace);
            average(vertexPlace, graph.pinStart, graph.pins, place);
        }
        DoubleSummaryStatistics range = Arrays.stream(place).summaryStatistics();
        double scale = ZONES / (range.getMax() - range.getMin() + 1);
        zone = new short[place.length];
        for (int e = 0; e < zone.length; e++) {
            zone[e] = (short) ((place[e] - range.getMin()) * scale);
        }
    }

    private static void average(double[] from, int[] start, int[] members, double[] to) {
        for (int i = 0; i < to.length; i++) {
            double sum = 0;
            for (int p = start[i]; p < start[i + 1]; p++) {
                sum += from[members[p]];
            }
            to[i] = sum / Math.max(1, start[i + 1] - start[i]);
        }
    }

    /**
     * Splits some edges into stretches of about equal work, and keeps their order within each. The first begins at the given share
     * of the work, and the last wraps round. The graph must have the edges of this layout, and may have further vertices.
     */
    public List<IntArrayList> split(Graph graph, IntList edges, int parts, double from) {
        long[] before = new long[ZONES + 1];
        for (int i = 0; i < edges.size(); i++) {
            before[zone[edges.getInt(i)] + 1] += EDGE_WORK + graph.size(edges.getInt(i));
        }
        for (int z = 0; z < ZONES; z++) {
            before[z + 1] += before[z];
        }
        long total = before[ZONES];
        long shift = (long) (from * (double) total);
        List<IntArrayList> stretches = Stream.generate(() -> new IntArrayList(edges.size() / parts))
                .limit(parts)
                .toList();
        for (int i = 0; i < edges.size(); i++) {
            int e = edges.getInt(i);
            long position = before[zone[e]] - shift;
            stretches
                    .get((int) ((position < 0 ? position + total : position) * parts / total))
                    .add(e);
            before[zone[e]] += EDGE_WORK + graph.size(e);
        }
        return stretches;
    }
}
