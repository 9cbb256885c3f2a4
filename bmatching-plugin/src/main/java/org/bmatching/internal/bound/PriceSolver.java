package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Layout;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Approaches the optimum of the linear relaxation in slices of work: a price for each vertex and a fraction for each
 * edge. At every restart it sets aside the edges whose reduced weight is clearly decided, and brings back those that
 * no longer are. Only {@link #best} is exact; the rest is advice.
 */
public final class PriceSolver {
    /** An edge that is wholly out or in is set aside if its reduced weight agrees by this share of its weight, */
    private static final double MARGIN = 0.05;
    /** plus this many times the last movement of its prices. */
    private static final double DRIFT = 1.5;
    /** Early restarts shed edges soon; later, longer epochs converge better. */
    private static final double EPOCH_GROWTH = 1.4;

    private static final int FIRST_EPOCH = 20;
    private static final int LONGEST_EPOCH = 1000;

    /** With fewer pins for each thread, handing over a part of a pass costs more than it saves. */
    private static final int MIN_PART_PINS = 10_000;

    public final Graph graph;

    /** Read only. */
    public final double[] price;
    /** Read only. */
    public final double[] fraction;

    private final Workers workers;
    private final double[] previousPrice;
    private final double firstPrimalWeight;

    /** The capacities that the edges which are set aside as selected leave. */
    private final long[] slack;

    private double primalWeight;
    private @Nullable ActiveLp active;
    private @Nullable Layout layout;
    private ExactPrices best;
    private double epochLength = FIRST_EPOCH;
    private double relativeGap = 1;
    private boolean sheds;
    private int epochs;
    private int iterations;

    public PriceSolver(Graph graph, Workers workers) {
        this(graph, workers, new double[graph.vertexCount], new double[graph.edgeCount]);
    }

    /** Starts from a guess, and takes over its arrays. */
    public PriceSolver(Graph graph, Workers workers, double[] price, double[] fraction) {
        this.graph = graph;
        this.workers = graph.pins.length < 2 * MIN_PART_PINS ? Workers.ALONE : workers;
        this.price = price;
        this.fraction = fraction;
        previousPrice = price.clone();
        slack = graph.capacity.clone();
        firstPrimalWeight = 0.5 * graph.meanWeight() * (graph.edgeCount + 1.0) / (graph.pins.length + 1.0);
        primalWeight = firstPrimalWeight;
        best = ExactPrices.round(graph, price);
    }

    /**
     * Another solver that goes on from these fractions, on the same edges with further vertices. Those beyond the guess start
     * without a price. The guess must be good, since it sets edges aside from the start.
     */
    public PriceSolver continueOn(Graph stronger, double[] guess, Workers own) {
        PriceSolver next = new PriceSolver(stronger, own, Arrays.copyOf(guess, stronger.vertexCount), fraction.clone());
        next.sheds = sheds;
        next.layout = layout;
        return next;
    }

    /** The prices with the lowest bound so far. */
    public ExactPrices best() {
        return best;
    }

    /** An estimate of how far the bound is above the optimum of the relaxation, as a share of it. */
    public double relativeGap() {
        return relativeGap;
    }

    public int iterations() {
        return iterations;
    }

    /** The number of restarts, at each of which the prices and fractions change. */
    public int epochs() {
        return epochs;
    }

    /** Iterates until the work is used up or an epoch ends, and returns the work done. */
    public long advance(long work) {
        long done = 0;
        ActiveLp lp = active;
        if (lp == null) {
            lp = restart();
            active = lp;
            done += graph.pins.length;
        }
        do {
            done += lp.iterate();
            iterations++;
        } while (done < work && lp.iterations() < epochLength);
        if (lp.iterations() >= epochLength) {
            endEpoch(lp);
            done += graph.pins.length;
        }
        return done;
    }

    /** Takes the optimum of the relaxation from another method. */
    public void finishWith(double[] optimalPrice, double[] optimalFraction) {
        System.arraycopy(optimalPrice, 0, price, 0, price.length);
        System.arraycopy(optimalFraction, 0, fraction, 0, fraction.length);
        keepIfBest(ExactPrices.round(graph, price));
        relativeGap = 0;
        active = null;
        sheds = true;
        epochs++;
    }

    public void keepIfBest(@Nullable ExactPrices found) {
        best = found != null && found.bound <= best.bound ? found : best;
    }

    private ActiveLp restart() {
        byte[] leaning = new byte[graph.edgeCount];
        int stretches = workers.count();
        if (sheds) {
            workers.run(stretches, i -> {
                int end = (int) ((long) leaning.length * (i + 1) / stretches);
                for (int e = (int) ((long) leaning.length * i / stretches); e < end; e++) {
                    leaning[e] = leaningOf(e);
                }
            });
        }
        IntArrayList edges = new IntArrayList();
        int pins = 0;
        System.arraycopy(graph.capacity, 0, slack, 0, slack.length);
        for (int e = 0; e < graph.edgeCount; e++) {
            if ((graph.weight[e] <= 0 && !graph.isNeeded(e, graph.capacity)) || leaning[e] < 0) {
                fraction[e] = 0;
            } else if (leaning[e] > 0 && !graph.hasMinimums && graph.fits(e, slack)) {
                graph.charge(e, slack, 1);
            } else {
                edges.add(e);
                pins += graph.size(e);
            }
        }
        System.arraycopy(price, 0, previousPrice, 0, price.length);
        return new ActiveLp(
                graph,
                split(edges, pins),
                workers,
                rows -> new ActivePart(graph, rows, slack, fraction, price, primalWeight));
    }

    private List<IntArrayList> split(IntArrayList edges, int pins) {
        int parts = Math.min(workers.count(), pins / MIN_PART_PINS);
        return parts < 2 ? List.of(edges) : layout().split(graph, edges, parts, 0);
    }

    /** The layout of the edges, which is made when it is first needed. */
    public Layout layout() {
        if (layout == null) {
            layout = new Layout(graph);
        }
        return layout;
    }

    /** 1 if the edge is clearly in, -1 if it is clearly out, else 0. */
    private byte leaningOf(int edge) {
        double reduced = (double) graph.weight[edge];
        double margin = MARGIN * Math.abs(reduced);
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            reduced -= price[v] * (double) graph.demand(p);
            margin += DRIFT * Math.abs(price[v] - previousPrice[v]) * (double) graph.demand(p);
        }
        return (byte) (fraction[edge] == 0 && reduced < -margin ? -1 : fraction[edge] == 1 && reduced > margin ? 1 : 0);
    }

    private void endEpoch(ActiveLp lp) {
        // A vertex that is filled by edges set aside has no part in the epoch, and needs its price still.
        Arrays.setAll(price, v -> slack[v] == 0 && !graph.hasMinimums ? price[v] : 0);
        double ratio = lp.finish(fraction, price);
        if (ratio > 0 && Double.isFinite(ratio)) {
            primalWeight = Math.sqrt(primalWeight * ratio);
            primalWeight = Math.max(firstPrimalWeight / 1000, Math.min(firstPrimalWeight * 100, primalWeight));
        }
        RelaxationGap gap = new RelaxationGap(graph, price, fraction, firstPrimalWeight);
        workers.run(2, i -> {
            if (i == 0) {
                gap.weighFractions();
            } else {
                gap.weighPrices();
                keepIfBest(ExactPrices.round(graph, price));
            }
        });
        relativeGap = gap.share();
        if (graph.hasMinimums) {
            // Where there is no plan the prices run off, in a direction that proves it.
            keepIfBest(ExactPrices.refutation(
                    graph,
                    IntStream.range(0, price.length)
                            .mapToDouble(v -> price[v] - previousPrice[v])
                            .toArray()));
        }
        active = null;
        sheds = true;
        epochs++;
        epochLength = Math.min(LONGEST_EPOCH, epochLength * EPOCH_GROWTH);
    }
}
