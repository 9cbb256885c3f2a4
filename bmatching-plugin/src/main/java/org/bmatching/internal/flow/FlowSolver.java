package org.bmatching.internal.flow;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Solves a bipartite graph as a flow from a root over the left vertices and the right ones back to the root. A unit that a
 * minimum lacks pays a fine, which rises until none lacks or no weight can outweigh it. So the result is the best plan or else
 * the closest matching, and the prices stay near the size of the weights.
 */
public final class FlowSolver {
    private static final int AMPLE = Integer.MAX_VALUE;
    private static final int FINE_GROWTH = 32;

    /** A vertex without capacity joins the tree by an arc that is too dear to use: an edge saves at most two fines. */
    private static final int OVERLOAD_FINES = 4;

    private final Bipartition sides;
    private final Graph graph;
    private final NetworkSimplex network;
    private long fine;

    public FlowSolver(Bipartition sides) {
        this.sides = sides;
        graph = sides.graph;
        int root = graph.vertexCount;
        network = new NetworkSimplex(root + 1, graph.edgeCount + 2 * root);
        boolean[] forces = new boolean[root];
        for (int e = 0; e < graph.edgeCount; e++) {
            network.define(e, sides.left[e] < 0 ? root : sides.left[e], sides.right[e] < 0 ? root : sides.right[e], 1);
            if (sides.forcing[e] >= 0) {
                forces[sides.forcing[e]] = true;
            }
        }
        for (int v = 0; v < root; v++) {
            connect(v, forces[v] ? 0 : (int) Math.min(graph.minimum[v], graph.degree(v) + 1L));
        }
        setFine(4 * sides.greatestWeight + 4);
    }

    private void connect(int vertex, int minimum) {
        int root = graph.vertexCount;
        int beyond = graph.edgeCount + vertex;
        int fined = beyond + root;
        int room = (int) Math.min(graph.capacity[vertex], graph.degree(vertex) + 1L) - minimum;
        if (sides.isLeft[vertex]) {
            network.define(beyond, root, vertex, room);
            network.define(fined, vertex, root, AMPLE);
            network.hang(vertex, fined, minimum);
        } else {
            network.define(beyond, vertex, root, room);
            network.define(
                    fined,
                    minimum > 0 ? root : vertex,
                    minimum > 0 ? vertex : root,
                    minimum > 0 || room == 0 ? AMPLE : 0);
            network.hang(vertex, minimum > 0 || room == 0 ? fined : beyond, minimum);
        }
    }

    private void setFine(long amount) {
        fine = amount;
        for (int e = 0; e < graph.edgeCount; e++) {
            network.cost[e] = -graph.weight[e] - (sides.forcing[e] >= 0 ? fine : 0);
        }
        for (int v = 0; v < graph.vertexCount; v++) {
            network.cost[graph.edgeCount + graph.vertexCount + v] =
                    graph.capacity[v] == 0 ? OVERLOAD_FINES * fine : fine;
        }
        network.reprice();
    }

    /** Does about this much more work, and says whether it has finished. */
    public boolean advance(long work) {
        long limit = network.work + work;
        long enough = 4 * sides.greatestChain;
        while (network.solve(limit)) {
            if (fine >= enough || graph.shortfallOf(matching()) == 0) {
                return true;
            }
            setFine(fine > enough / FINE_GROWTH ? enough : fine * FINE_GROWTH);
        }
        return false;
    }

    public long work() {
        return network.work;
    }

    /** Within the capacities, once it has finished. */
    public boolean[] matching() {
        boolean[] selected = new boolean[graph.edgeCount];
        for (int e = 0; e < selected.length; e++) {
            selected[e] = network.flow[e] > 0;
        }
        return selected;
    }

    /** Once it has finished with a plan, prices whose bound is the plan's weight. */
    public double[] prices() {
        double[] price = new double[graph.vertexCount];
        for (int v = 0; v < price.length; v++) {
            long own = sides.isLeft[v] ? network.potential[v] : -network.potential[v];
            price[v] = (double) (graph.minimum[v] > 0 ? own : Math.max(0, own));
        }
        for (int e = 0; e < graph.edgeCount; e++) {
            if (sides.forcing[e] >= 0) {
                price[sides.forcing[e]] = 0;
                price[sides.forcing[e]] = Math.max((double) -fine, Math.min(0, graph.reducedWeight(e, price)));
            }
        }
        return price;
    }

    /** Once it has finished without a plan, the prices in whole fines, which prove that there is none. */
    public double[] ray() {
        return Arrays.stream(prices())
                .map(price -> Math.rint(price / (double) fine))
                .toArray();
    }

    /** The finished solver of a graph, or null if that is no flow, or if the work or the time runs out. */
    public static @Nullable FlowSolver solve(Graph graph, long work, BooleanSupplier stop) {
        Bipartition sides = Bipartition.of(graph);
        FlowSolver solver = sides == null ? null : new FlowSolver(sides);
        while (solver != null && solver.work() < work && !stop.getAsBoolean()) {
            if (solver.advance(2_000_000)) {
                return solver;
            }
        }
        return null;
    }
}
