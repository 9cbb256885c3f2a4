package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/**
 * One round of cuts on an original packing, with prices. Each is a clique or half a sum of original vertices, so a result can
 * state it and anyone can check it.
 */
public final class CheckableCuts {
    /** Checking a clique takes time quadratic in its size. */
    public static final int MAX_CLIQUE = 2000;

    private static final int MAX_ITERATIONS = 200;
    private static final long SLICE = 1_000_000;

    /** The prices are refined to this share of what the bound is above the matching. */
    private static final double GAP_ACCURACY = 0.1;

    public final List<Cut> cuts;

    /** Those of the vertices, and then those of the cuts. */
    public final ExactPrices prices;

    private CheckableCuts(List<Cut> cuts, ExactPrices prices) {
        this.cuts = cuts;
        this.prices = prices;
    }

    /** Cuts the solution of a relaxation, which it leaves unchanged, and prices the cuts until told to stop. */
    public static CheckableCuts separate(PriceSolver plain, long weight, Workers workers, BooleanSupplier stop) {
        List<Cut> cuts = stop.getAsBoolean() ? List.of() : Cuts.basic(plain.graph, plain.fraction, plain.price).found;
        if (cuts.isEmpty()) {
            return new CheckableCuts(cuts, plain.best());
        }
        PriceSolver solver = plain.continueOn(Cuts.append(plain.graph, cuts), plain.price, workers);
        while (isWorthRefining(solver, weight) && !stop.getAsBoolean()) {
            solver.advance(SLICE);
        }
        return new CheckableCuts(cuts, solver.best());
    }

    /** Takes over a kernel's merged cliques with their prices, where they are cliques of the original too. */
    public static CheckableCuts ofCliques(Graph graph, Reduced reduced, PriceSolver merged) {
        int[] original = new int[reduced.kernel.edgeCount];
        Arrays.fill(original, -1);
        IntStream.range(0, graph.edgeCount)
                .filter(e -> reduced.kernelEdge(e) >= 0 && !reduced.opposes(e))
                .forEach(e -> original[reduced.kernelEdge(e)] = e);
        List<Cut> cuts = new ArrayList<>();
        DoubleArrayList price = new DoubleArrayList(new double[graph.vertexCount]);
        Graph cliques = merged.graph;
        for (int v = 0; v < cliques.vertexCount; v++) {
            int[] edges = Arrays.stream(cliques.incident, cliques.incidentStart[v], cliques.incidentStart[v + 1])
                    .map(k -> original[k])
                    .filter(e -> e >= 0)
                    .toArray();
            if (merged.best().scaled[v] > 0 && edges.length <= MAX_CLIQUE && isClique(graph, edges)) {
                cuts.add(Cut.counting(edges, 1));
                price.add(merged.best().price(v).doubleValue());
            }
        }
        return new CheckableCuts(cuts, ExactPrices.round(Cuts.append(graph, cuts), price.toDoubleArray()));
    }

    private static boolean isWorthRefining(PriceSolver solver, long weight) {
        double bound = (double) solver.best().bound;
        return solver.best().bound > weight
                && solver.iterations() < MAX_ITERATIONS
                && solver.relativeGap() * bound > GAP_ACCURACY * (bound - (double) weight);
    }

    private static boolean isClique(Graph graph, int[] edges) {
        return IntStream.range(0, edges.length)
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> CliqueCuts.exclude(graph, edges[i], edges[j])));
    }

    /** The cuts that go with a result's prices, if there are any. */
    public static @Nullable CheckableCuts behind(List<BigDecimal> plainPrices) {
        return plainPrices instanceof Carrier carrier ? carrier.cuts : null;
    }

    /** The same list of prices, from which {@link #behind} gets these cuts. The public records have no place for them. */
    public List<BigDecimal> attachTo(List<BigDecimal> plainPrices) {
        return new Carrier(plainPrices, this);
    }

    private static final class Carrier extends AbstractList<BigDecimal> {
        private final List<BigDecimal> plain;
        private final CheckableCuts cuts;

        Carrier(List<BigDecimal> plain, CheckableCuts cuts) {
            this.plain = plain;
            this.cuts = cuts;
        }

        @Override
        public BigDecimal get(int index) {
            return plain.get(index);
        }

        @Override
        public int size() {
            return plain.size();
        }
    }
}
