package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.bmatching.internal.flow.FlowSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/** Prices for the original graph, where anyone can check them, from those of its kernel. */
public final class LiftedPrices {
    private static final double ACCURACY = 2e-5;
    private static final long SLICE = 1_000_000;
    private static final long FLOW_WORK = 50_000_000;

    /** A graph with more pins is not refined at all unless there is this much time for each. */
    private static final int LARGE_PINS = 5_000_000;

    private static final double SECONDS_PER_PIN = 3e-7;

    public final ExactPrices exact;

    /** The relaxation that gave them, unless they came another way. */
    public final @Nullable PriceSolver relaxation;

    private LiftedPrices(ExactPrices exact, @Nullable PriceSolver relaxation) {
        this.exact = exact;
        this.relaxation = relaxation;
    }

    /**
     * Refines the kernel's prices, if there are any, on the original graph, until they are accurate, prove the
     * matching optimal, or time is up.
     */
    public static LiftedPrices of(
            Graph graph,
            Reduced reduced,
            @Nullable PriceSolver kernel,
            boolean[] matching,
            int maxIterations,
            Workers workers,
            Limit stop) {
        double[] price = new double[graph.vertexCount];
        for (int v = 0; kernel != null && v < reduced.vertices.length; v++) {
            price[reduced.vertices[v]] = kernel.price[v] * (graph.hasDemands() ? unitOf(graph, reduced, v) : 1);
        }
        if (graph.pins.length > LARGE_PINS && stop.secondsLeft() < SECONDS_PER_PIN * graph.pins.length) {
            return new LiftedPrices(ExactPrices.round(graph, price), null);
        }
        double[] fraction = new double[graph.edgeCount];
        for (int e = 0; e < fraction.length; e++) {
            int k = reduced.kernelEdge(e);
            if (kernel == null || k < 0) {
                fraction[e] = matching[e] ? 1 : 0;
            } else {
                fraction[e] = reduced.opposes(e) ? 1 - kernel.fraction[k] : kernel.fraction[k];
            }
        }
        if (graph.isPacking()) {
            centre(graph, price, 1);
        }
        PriceSolver solver = new PriceSolver(graph, workers, price, fraction);
        long weight = graph.valueOf(matching);
        FlowSolver flow = solver.best().bound > weight
                ? FlowSolver.solve(graph, FLOW_WORK + 100L * graph.pins.length, stop)
                : null;
        if (flow != null && graph.isFeasible(flow.matching())) {
            return new LiftedPrices(ExactPrices.round(graph, flow.prices()), null);
        }
        while (solver.best().bound > weight
                && solver.relativeGap() > ACCURACY
                && solver.iterations() < maxIterations
                && !stop.getAsBoolean()) {
            solver.advance(SLICE);
        }
        return new LiftedPrices(solver.best(), solver);
    }

    /** What one unit of the original is in units of a kernel vertex, which presolve may have restated. */
    private static double unitOf(Graph graph, Reduced reduced, int kernelVertex) {
        int v = reduced.vertices[kernelVertex];
        double load = 0;
        for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
            load += reduced.kernelEdge(graph.incident[q]) >= 0 ? (double) graph.incidentDemand(q) : 0;
        }
        return load == 0 ? 0 : (double) reduced.kernel.fullLoad(kernelVertex) / load;
    }

    /**
     * Without minimums: moves the price of each vertex with unit demands in turn to the middle of the range in which the bound is least. The bound never rises, and
     * reduced weights move away from zero wherever the relaxation leaves a choice.
     */
    public static void centre(Graph graph, double[] price, int sweeps) {
        double[] reduced = new double[graph.edgeCount];
        Arrays.setAll(reduced, e -> graph.reducedWeight(e, price));
        double[] offers = new double[0];
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int v = 0; v < graph.vertexCount; v++) {
                if (graph.largestDemand(v) > 1) {
                    continue;
                }
                int degree = graph.degree(v);
                offers = DoubleArrays.grow(offers, degree, 0);
                for (int i = 0; i < degree; i++) {
                    offers[i] = Math.max(0, reduced[graph.incident[graph.incidentStart[v] + i]] + price[v]);
                }
                DoubleArrays.quickSort(offers, 0, degree);
                int firstIn = (int) Math.max(0, degree - graph.capacity[v]);
                double centre = firstIn <= 0 ? 0 : (offers[Math.min(firstIn, degree - 1)] + offers[firstIn - 1]) / 2;
                for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                    reduced[graph.incident[q]] += price[v] - centre;
                }
                price[v] = centre;
            }
        }
    }
}
