package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.simplex.Simplex;

/**
 * Rounds of cuts on the exact relaxation, in slices of work. Each goes on from the last basis, so it costs a small share of
 * the first solve.
 */
public final class SimplexCuts {
    /** Cutting stops when this many rounds together close less than this share of the gap. */
    private static final int ROUNDS = 4;

    private static final double MIN_PROGRESS = 0.1;

    /** A small graph's tree is cheap, so it gets few rounds: one more for each so many edges. */
    private static final int FEWEST_ROUNDS = 3;

    private static final int EDGES_PER_ROUND = 100;

    private final Graph base;
    private final DoubleArrayList gaps = new DoubleArrayList();
    private List<Cut> cuts = List.of();
    private Graph graph;
    private Simplex simplex;
    private boolean finished;

    /** Goes on from a simplex in which no edge is fixed. */
    public SimplexCuts(Graph graph, Simplex simplex) {
        base = graph;
        this.graph = graph;
        this.simplex = simplex;
    }

    /** The original vertices followed by the cuts. */
    public Graph graph() {
        return graph;
    }

    /** For {@link #graph}. The caller may take it over once the rounds have finished. */
    public Simplex simplex() {
        return simplex;
    }

    public boolean isFinished() {
        return finished;
    }

    /** Does about this much work and returns its size. Nothing is left to do once the relaxation is below the cutoff. */
    public long advance(long work, double cutoff) {
        long before = simplex.work();
        Simplex.End end = simplex.solve(cutoff, work);
        long done = 1 + simplex.work() - before;
        if (end == Simplex.End.OUT_OF_WORK) {
            return done;
        }
        gaps.add(simplex.weight() - cutoff);
        int round = gaps.size() - 1;
        finished = end != Simplex.End.OPTIMAL
                || round == FEWEST_ROUNDS + graph.edgeCount / EDGES_PER_ROUND
                || (round >= ROUNDS && gaps.getDouble(round) >= (1 - MIN_PROGRESS) * gaps.getDouble(round - ROUNDS));
        return finished ? done : done + cut();
    }

    private long cut() {
        double[] fraction = new double[graph.edgeCount];
        Arrays.setAll(fraction, simplex::fraction);
        Cuts fresh = Cuts.violated(graph, fraction, simplex.prices());
        finished = fresh.found.isEmpty();
        if (!finished) {
            int[] kept = IntStream.range(0, graph.vertexCount)
                    .filter(v -> v < base.vertexCount || simplex.isTight(v))
                    .toArray();
            List<Cut> next = new ArrayList<>();
            Arrays.stream(kept, base.vertexCount, kept.length).forEach(v -> next.add(cuts.get(v - base.vertexCount)));
            next.addAll(fresh.found);
            cuts = next;
            graph = Cuts.append(base, cuts);
            simplex = simplex.on(graph, e -> e, v -> v < kept.length ? kept[v] : -1);
        }
        return fresh.work + 50L * graph.pins.length;
    }
}
