package org.bmatching.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.junit.jupiter.api.Test;

/** A path whose two halves look hard, and whose optimum a recurrence gives. */
class ClustersTest {
    private static final int EDGES = 400;
    private static final int MIDDLE = EDGES / 2;

    @Test
    void hardHalvesStayApartUnlessTheirLinkIsViolatedAndTheProofEndsAtTheOptimum() {
        int apart = 0;
        for (int seed = 0; seed < 100; seed++) {
            long[] weights = new Random(seed).longs(EDGES, 10, 14).toArray();
            PriceSolver prices = halves(path(weights));
            KeptVertices kept = new KeptVertices(prices, new boolean[EDGES]);
            assertThat(kept.contains(10) && kept.contains(EDGES - 10)).isTrue();
            apart += kept.contains(MIDDLE) ? 0 : 1;

            ComponentSolver solver = new ComponentSolver(null, Limit.none());
            solver.allow(Long.MAX_VALUE);
            PieceProof proof = new PieceProof(prices, new boolean[EDGES], solver, new Workers(1));
            long optimum = optimum(weights);
            while (proof.round()) {
                assertThat(proof.outcome().bound).as("seed %d", seed).isGreaterThanOrEqualTo(optimum);
            }
            assertThat(proof.outcome().weight)
                    .as("seed %d", seed)
                    .isEqualTo(optimum)
                    .isEqualTo(proof.outcome().bound);
        }
        assertThat(apart).isGreaterThan(50);
    }

    private static Graph path(long[] weights) {
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < EDGES; e++) {
            builder.pin(e);
            builder.pin(e + 1);
            builder.edge(weights[e]);
        }
        long[] capacity = new long[EDGES + 1];
        Arrays.fill(capacity, 1);
        return builder.build(capacity);
    }

    private static PriceSolver halves(Graph path) {
        double[] price = new double[EDGES + 1];
        Arrays.fill(price, 5);
        double[] fraction = new double[EDGES];
        Arrays.setAll(fraction, e -> e == MIDDLE - 1 || e == MIDDLE ? 0.1 : 0.5);
        return new PriceSolver(path, new Workers(1), price, fraction);
    }

    private static long optimum(long[] weights) {
        long without = 0;
        long best = 0;
        for (long weight : weights) {
            long with = without + weight;
            without = best;
            best = Math.max(best, with);
        }
        return best;
    }
}
