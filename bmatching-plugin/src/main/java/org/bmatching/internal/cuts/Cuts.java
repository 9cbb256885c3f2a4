package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bmatching.internal.graph.Graph;

/**
 * Inequalities that every matching meets but a fractional solution breaks. Each limits the demands of some edges, so
 * it is simply one more vertex, and everything that works on graphs works with cuts.
 */
public final class Cuts {
    /** A fraction this close to 0 or 1 counts as whole. */
    static final double TOLERANCE = 0.01;

    private static final double MIN_VIOLATION = 0.05;

    final List<Cut> found = new ArrayList<>();

    /** The work of finding them, beyond a few passes over the graph. */
    long work;

    private final double[] fraction;
    private final Set<IntList> seen = new HashSet<>();

    Cuts(double[] fraction) {
        this.fraction = fraction;
    }

    /** The clique and zero-half cuts, to which others may be added. */
    static Cuts basic(Graph graph, double[] fraction, double[] price) {
        Cuts cuts = new Cuts(fraction);
        new CliqueCuts(graph, fraction, price).separate(cuts);
        new ParityCuts(graph, fraction).separate(cuts);
        return cuts;
    }

    /** The same with the cover cuts. */
    static Cuts violated(Graph graph, double[] fraction, double[] price) {
        Cuts cuts = basic(graph, fraction, price);
        new CoverCuts(graph, fraction).separate(cuts);
        return cuts;
    }

    public static boolean isFractional(double fraction) {
        return fraction > TOLERANCE && fraction < 1 - TOLERANCE;
    }

    /** How far a fraction is from whole. */
    public static double doubt(double fraction) {
        return Math.min(fraction, 1 - fraction);
    }

    /** Keeps a valid limit on the number of these edges if it is violated and new. */
    void offer(IntArrayList edges, int capacity) {
        offer(Cut.counting(edges.toIntArray(), capacity));
    }

    /** The same for any cut. Says whether it was kept. */
    boolean offer(Cut cut) {
        IntArrayList support = new IntArrayList();
        for (int edge : cut.edges()) {
            if (fraction[edge] > TOLERANCE) {
                support.add(edge);
            }
        }
        return cut.load(fraction) > (double) cut.capacity() + MIN_VIOLATION && seen.add(support) && found.add(cut);
    }

    /** The graph with a further vertex for each cut. */
    static Graph append(Graph graph, List<Cut> cuts) {
        if (cuts.isEmpty()) {
            return graph;
        }
        int[] start = new int[graph.edgeCount + 1];
        boolean unit = !graph.hasDemands();
        for (Cut cut : cuts) {
            for (int i = 0; i < cut.edges().length; i++) {
                start[cut.edges()[i] + 1]++;
                unit &= cut.demands()[i] == 1;
            }
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            start[e + 1] += start[e] + graph.size(e);
        }
        int[] pins = new int[start[graph.edgeCount]];
        long[] demands = unit ? null : new long[pins.length];
        int[] next = new int[graph.edgeCount];
        for (int e = 0; e < graph.edgeCount; e++) {
            System.arraycopy(graph.pins, graph.pinStart[e], pins, start[e], graph.size(e));
            for (int i = 0; demands != null && i < graph.size(e); i++) {
                demands[start[e] + i] = graph.demand(graph.pinStart[e] + i);
            }
            next[e] = start[e] + graph.size(e);
        }
        long[] capacity = Arrays.copyOf(graph.capacity, graph.vertexCount + cuts.size());
        for (int c = 0; c < cuts.size(); c++) {
            Cut cut = cuts.get(c);
            capacity[graph.vertexCount + c] = cut.capacity();
            for (int i = 0; i < cut.edges().length; i++) {
                int pin = next[cut.edges()[i]]++;
                pins[pin] = graph.vertexCount + c;
                if (demands != null) {
                    demands[pin] = cut.demands()[i];
                }
            }
        }
        return new Graph(graph.weight, Arrays.copyOf(graph.minimum, capacity.length), capacity, start, pins, demands);
    }
}
