package org.bmatching.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.flow.FlowSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.simplex.Sifting;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/**
 * For a graph without a plan, finds a small set of vertices whose limits alone allow none. It drops vertices, in runs
 * that halve, as long as the rest can still be refuted: by prices if the whole can, else by branch and bound.
 */
public final class Conflict {
    /** The work for one refutation, and for all together, besides a few passes over the graph. */
    private static final long TRY_WORK = 20_000_000;

    private static final long TOTAL_WORK = 300_000_000;

    private final Graph graph;
    private final BooleanSupplier stop;
    private @Nullable ExactPrices proof;
    private int[] vertices;
    private long work;

    /** {@code known} may refute the graph already. */
    Conflict(Graph graph, ExactPrices known, BooleanSupplier stop) {
        this(graph, stop);
        keep(known.bound == Graph.NO_PLAN ? known : null);
        refuteByPrices();
        shrink();
    }

    private Conflict(Graph graph, BooleanSupplier stop) {
        this.graph = graph;
        this.stop = stop;
        vertices = IntStream.range(0, graph.vertexCount).toArray();
    }

    /** Such a set for a graph that may have a plan; empty unless one is proven in time. */
    public static int[] find(Graph graph, BooleanSupplier stop) {
        Conflict conflict = new Conflict(graph, stop);
        conflict.refuteByPrices();
        if (conflict.proof == null && (stop.getAsBoolean() || !conflict.tryWithout(0, 0))) {
            return new int[0];
        }
        conflict.shrink();
        return conflict.vertices;
    }

    private void refuteByPrices() {
        Arrays.stream(vertices)
                .filter(v -> graph.minimum[v] > graph.fullLoad(v))
                .findFirst()
                .ifPresent(v -> keep(refutation(new int[] {v})));
        if (proof == null) {
            keep(refutation(vertices));
        }
    }

    private void shrink() {
        for (int run = Math.max(1, vertices.length / 2); run > 0; run /= 2) {
            for (int from = 0; from < vertices.length && vertices.length > 1 && !isOver(); ) {
                from += tryWithout(from, Math.min(vertices.length, from + run)) ? 0 : run;
            }
        }
    }

    /** Prices on just the vertices of the conflict: a proof, or else only signs, negative where a minimum takes part. */
    ExactPrices prices() {
        if (proof != null) {
            return proof;
        }
        int[] signs = new int[graph.vertexCount];
        Arrays.stream(vertices).forEach(v -> signs[v] = graph.minimum[v] > 0 ? -1 : 1);
        return ExactPrices.marks(signs);
    }

    private boolean isOver() {
        return work > TOTAL_WORK + 50L * graph.pins.length || stop.getAsBoolean();
    }

    private boolean tryWithout(int from, int to) {
        int[] rest = IntStream.range(0, vertices.length)
                .filter(i -> i < from || i >= to)
                .map(i -> vertices[i])
                .toArray();
        if (proof != null) {
            return keep(refutation(rest));
        }
        Graph part = restricted(rest);
        BranchAndBound tree = new BranchAndBound(part, new boolean[part.edgeCount]);
        work += tree.advance(TRY_WORK);
        boolean refuted = tree.outcome().bound == Graph.NO_PLAN;
        vertices = refuted ? rest : vertices;
        return refuted;
    }

    private boolean keep(@Nullable ExactPrices found) {
        if (found != null) {
            proof = found;
            vertices = IntStream.range(0, graph.vertexCount)
                    .filter(v -> found.scaled[v] != 0)
                    .toArray();
        }
        return found != null;
    }

    private @Nullable ExactPrices refutation(int[] chosen) {
        Graph part = restricted(chosen);
        FlowSolver flow = FlowSolver.solve(part, TOTAL_WORK, stop);
        if (flow != null) {
            work += flow.work() + 4L * part.pins.length;
            return part.isFeasible(flow.matching()) ? null : refutation(chosen, flow.ray());
        }
        Sifting relaxation = new Sifting(part);
        Simplex.End end = Simplex.End.OUT_OF_WORK;
        while (end == Simplex.End.OUT_OF_WORK && relaxation.work() < TOTAL_WORK) {
            end = relaxation.solve(TRY_WORK);
            if (stop.getAsBoolean()) {
                break;
            }
        }
        work += relaxation.work();
        if (end != Simplex.End.INFEASIBLE) {
            return null;
        }
        double[] own = new double[chosen.length];
        relaxation.simplex.ray(own);
        return refutation(chosen, own);
    }

    private @Nullable ExactPrices refutation(int[] chosen, double[] own) {
        double[] ray = new double[graph.vertexCount];
        IntStream.range(0, own.length).forEach(i -> ray[chosen[i]] = own[i]);
        return ExactPrices.refutation(graph, ray);
    }

    /** The weightless graph of these vertices, and of the edges that can help one of them to its minimum. */
    private Graph restricted(int[] chosen) {
        int[] index = new int[graph.vertexCount];
        Arrays.fill(index, -1);
        BitSet useful = new BitSet();
        for (int i = 0; i < chosen.length; i++) {
            int v = chosen[i];
            index[v] = i;
            for (int q = graph.incidentStart[v]; graph.minimum[v] > 0 && q < graph.incidentStart[v + 1]; q++) {
                useful.set(graph.incident[q]);
            }
        }
        GraphBuilder builder = new GraphBuilder();
        useful.stream().forEach(e -> {
            for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                if (index[graph.pins[p]] >= 0) {
                    builder.pin(index[graph.pins[p]], graph.demand(p));
                }
            }
            builder.edge(0);
        });
        work += 1000L + graph.pins.length;
        return builder.build(
                Arrays.stream(chosen).mapToLong(v -> graph.minimum[v]).toArray(),
                Arrays.stream(chosen).mapToLong(v -> graph.capacity[v]).toArray());
    }
}
