package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;

/**
 * The linear relaxation over the edges that are still in doubt, between two restarts of {@link PriceSolver}. Each thread has a part
 * of the edges, and they meet once in each iteration.
 */
final class ActiveLp {
    private final Workers workers;
    private final ActivePart[] parts;
    private final Seam seam;
    private final long work;
    private int iterations;

    ActiveLp(Graph graph, List<IntArrayList> edges, Workers workers, Function<ActiveRows, ActivePart> start) {
        this.workers = workers;
        int count = edges.size();
        ActiveRows[] rows = new ActiveRows[count];
        workers.run(count, i -> rows[i] = new ActiveRows(graph, edges.get(i)));
        work = 1
                + Stream.of(rows)
                                .mapToLong(own -> own.pins.length + 2L * own.edges.length)
                                .sum()
                        / 6;
        seam = new Seam(rows, graph.vertexCount);
        workers.run(count, i -> {
            seam.post(i, 0, rows[i].degree);
            seam.post(i, 1, rows[i].fullLoad);
        });
        parts = new ActivePart[count];
        workers.run(count, i -> {
            seam.collect(i, 0, rows[i].degree);
            seam.collect(i, 1, rows[i].fullLoad);
            parts[i] = start.apply(rows[i]);
        });
    }

    int iterations() {
        return iterations;
    }

    /** Runs one iteration and returns the work that it took. Its vertex pass waits for all parts, so it begins the next. */
    long iterate() {
        workers.run(parts.length, i -> {
            if (iterations > 0) {
                vertexPass(i);
            }
            parts[i].edgePass(1.0 / (iterations + 2));
            seam.post(i, iterations + 1, parts[i].load);
        });
        iterations++;
        return work;
    }

    private void vertexPass(int part) {
        seam.collect(part, iterations, parts[part].load);
        parts[part].vertexPass(1.0 / (iterations + 1));
    }

    /**
     * Ends the last iteration, and writes its point into the parent's arrays. Returns how far the prices moved for each unit that
     * the fractions moved.
     */
    double finish(double[] fraction, double[] price) {
        double[] primal = new double[parts.length];
        double[] dual = new double[parts.length];
        workers.run(parts.length, i -> {
            vertexPass(i);
            IntPredicate owns = v -> seam.holders(v, i) == 0;
            parts[i].export(fraction, price, owns);
            primal[i] = parts[i].edgeMovement();
            dual[i] = parts[i].vertexMovement(owns);
        });
        return Math.sqrt(Arrays.stream(dual).sum() / Arrays.stream(primal).sum());
    }
}
