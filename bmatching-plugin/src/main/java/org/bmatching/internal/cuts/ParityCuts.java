package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import org.bmatching.internal.graph.Components;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Zero-half cuts, of which odd cycles and blossoms are examples. Add up the constraints of some vertices, and "at most
 * once" for some edges, halve, and round both sides down. It pays for full vertices that hold each fractional edge an
 * even number of times while the capacity left for those edges is odd; elimination modulo 2 finds such sets.
 */
final class ParityCuts {
    /** Elimination is cubic, so a large group of fractional edges is looked at in windows of this many. */
    private static final int WINDOW = 2000;
    /** Longer cuts are weak and slow every later pass. */
    private static final int MAX_VERTICES = 60;

    private final Graph graph;
    private final double[] fraction;
    private final double[] load;
    private final int[] column;
    private final int[] count;

    ParityCuts(Graph graph, double[] fraction) {
        this.graph = graph;
        this.fraction = fraction;
        load = new double[graph.vertexCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                load[graph.pins[p]] += fraction[e];
            }
        }
        column = new int[graph.edgeCount];
        Arrays.fill(column, -1);
        count = new int[graph.edgeCount];
    }

    void separate(Cuts cuts) {
        for (int[] group : Components.of(graph, e -> Cuts.isFractional(fraction[e]), this::isFull)) {
            for (int from = 0; from < group.length; from += WINDOW) {
                eliminate(Arrays.copyOfRange(group, from, Math.min(group.length, from + WINDOW)), cuts);
            }
        }
    }

    /** The load counts edges, so a vertex with demands is never full. A cut from its count would be valid but weak. */
    private boolean isFull(int vertex) {
        return load[vertex] > (double) graph.capacity[vertex] - 2 * Cuts.TOLERANCE;
    }

    private void eliminate(int[] edges, Cuts cuts) {
        IntArrayList vertices = new IntArrayList();
        IntOpenHashSet seen = new IntOpenHashSet();
        for (int c = 0; c < edges.length; c++) {
            column[edges[c]] = c;
            for (int p = graph.pinStart[edges[c]]; p < graph.pinStart[edges[c] + 1]; p++) {
                if (isFull(graph.pins[p]) && seen.add(graph.pins[p])) {
                    vertices.add(graph.pins[p]);
                }
            }
        }
        // A row has a bit for each edge, then one for the parity of the capacity left, then one for each vertex summed.
        int parity = edges.length;
        @Nullable BitSet[] pivots = new BitSet[edges.length];
        for (int i = 0; i < vertices.size(); i++) {
            BitSet row = rowOf(vertices.getInt(i), parity);
            if (row == null) {
                continue;
            }
            row.set(parity + 1 + i);
            int lead = row.nextSetBit(0);
            while (lead < parity && pivots[lead] != null) {
                row.xor(pivots[lead]);
                lead = row.nextSetBit(lead);
            }
            if (lead < parity) {
                pivots[lead] = row;
            } else if (lead == parity && row.cardinality() <= MAX_VERTICES) {
                offer(
                        row.stream()
                                .skip(1)
                                .map(bit -> vertices.getInt(bit - parity - 1))
                                .toArray(),
                        cuts);
            }
        }
        for (int e : edges) {
            column[e] = -1;
        }
    }

    /** The row of a vertex, or null if it has a fractional edge outside the window. */
    private @Nullable BitSet rowOf(int vertex, int parity) {
        BitSet row = new BitSet();
        long left = graph.capacity[vertex];
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            if (column[e] >= 0) {
                row.set(column[e]);
            } else if (Cuts.isFractional(fraction[e])) {
                return null;
            } else if (fraction[e] > 0.5) {
                left--;
            }
        }
        row.set(parity, left % 2 != 0);
        return row;
    }

    /** Derives the cut from the vertices alone, so it is valid whatever set was chosen. */
    private void offer(int[] vertices, Cuts cuts) {
        long total = 0;
        IntArrayList touched = new IntArrayList();
        for (int v : vertices) {
            total += graph.capacity[v];
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                if (count[graph.incident[q]]++ == 0) {
                    touched.add(graph.incident[q]);
                }
            }
        }
        IntArrayList members = new IntArrayList();
        for (int i = 0; i < touched.size(); i++) {
            int e = touched.getInt(i);
            if (count[e] % 2 == 1 && fraction[e] >= 1 - Cuts.TOLERANCE) {
                count[e]++;
                total++;
            }
            // A coefficient above 1 is lowered to 1, which only weakens the cut.
            if (count[e] >= 2) {
                members.add(e);
            }
            count[e] = 0;
        }
        if (total / 2 < members.size()) {
            cuts.offer(members, (int) (total / 2));
        }
    }
}
