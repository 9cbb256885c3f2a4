package org.bmatching.internal.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;

/** Sets up the walks for a graph with demands or minimums. Their scale is that of the reduced weights, not the raw ones. */
final class PenaltyWalks {
    /** The first temperatures of successive walks, in {@link #unit units}. No one suits all graphs. */
    private static final double[] HEATS = {0.15, 0.08, 0.22, 0.1};

    private static final double COOLED = 0.3;

    /** A walk may flip the edges whose reduced weight is within this many units of zero, or this many temperatures. */
    private static final double LEAST_WIDTH = 1.6;

    private static final double WIDTH_PER_HEAT = 12;
    private static final int FIRST_SWEEPS = 30;
    private static final double GROWTH = 1.4;
    private static final int MAX_SWEEPS = 1_000_000;

    /** Where swaps suit, they take all but one of this many turns, each of so many steps on about so many more edges than vertices. */
    private static final int SWAP_TURNS = 16;

    private static final int SWAP_STEPS = 6000;
    private static final int SWAP_EDGES = 36;

    private final Graph graph;
    private int turns;
    private int annealings;

    PenaltyWalks(Graph graph) {
        this.graph = graph;
    }

    Supplier<Leg.Route> next(boolean[] incumbent, PriceSolver prices, Dice dice) {
        double[] price = prices.price.clone();
        boolean feasible = graph.shortfallOf(incumbent) == 0;
        if (turns++ % SWAP_TURNS > 0 && feasible && SwapWalk.suits(graph)) {
            double[] fraction = prices.fraction.clone();
            return () -> swaps(incumbent, price, fraction, dice);
        }
        int number = annealings++;
        return () -> annealing(incumbent, price, number, feasible, dice);
    }

    private Leg.Route annealing(boolean[] incumbent, double[] price, int number, boolean feasible, Dice dice) {
        double[] reduced = reducedWeights(price);
        double unit = unit(reduced, price);
        // A core may hold no plan at all, so it widens until one is known.
        double heat = HEATS[number % HEATS.length] * unit * (feasible ? 1 : Math.pow(2, number % 16));
        double width = Math.max(LEAST_WIDTH * unit, WIDTH_PER_HEAT * heat);
        Core core = core(e -> incumbent[e] ? (reduced[e] > width ? 1 : 0) : reduced[e] < -width ? -1 : 0);
        Cooling cooling =
                new Cooling(heat, COOLED * heat, (int) Math.min(MAX_SWEEPS, FIRST_SWEEPS * Math.pow(GROWTH, number)));
        Walk walk = new PenaltyAnnealing(core.graph, core.prices(price), core.start(incumbent), cooling, dice);
        return Leg.Route.whole(walk, found -> {
            boolean[] lifted = core.lift(found);
            return graph.isWithinCapacity(lifted) ? lifted : GreedyOrder.repair(graph, e -> lifted[e]);
        });
    }

    /** Swaps on a core of random size, from a random rounding of the relaxation. */
    private Leg.Route swaps(boolean[] incumbent, double[] price, double[] fraction, Dice dice) {
        double[] reduced = reducedWeights(price);
        double[] sizes = Arrays.stream(reduced).map(Math::abs).sorted().toArray();
        double width =
                sizes[Math.min(sizes.length - 1, graph.vertexCount + SWAP_EDGES / 2 + dice.below(SWAP_EDGES))] + 1e-3;
        Core core = core(e -> Math.abs(reduced[e]) > width ? (int) Math.signum(reduced[e]) : 0);
        double[] share = core.ofEdges(fraction);
        double up = dice.uniform();
        long count = Math.round(Arrays.stream(share).sum() + 1.2 * (up - dice.uniform()) - 0.3);
        boolean[] start = new boolean[share.length];
        Arrays.stream(GreedyOrder.descending(share.length, e -> share[e] + 0.3 * dice.exponential()))
                .limit(Math.max(0, count))
                .forEach(e -> start[e] = true);
        Walk walk = new SwapWalk(
                core.graph, core.prices(price), start, graph.weightOf(incumbent) - core.offset, SWAP_STEPS, dice);
        return Leg.Route.whole(walk, core::lift);
    }

    private double[] reducedWeights(double[] price) {
        return IntStream.range(0, graph.edgeCount)
                .mapToDouble(e -> graph.reducedWeight(e, price))
                .toArray();
    }

    private Core core(IntUnaryOperator verdict) {
        return Objects.requireNonNullElseGet(Core.of(graph, verdict), () -> Core.whole(graph));
    }

    /** The size of reduced weight within which there are about as many edges, ties apart, as vertices have a price. */
    private static double unit(double[] reduced, double[] price) {
        double[] sizes = Arrays.stream(reduced)
                .map(Math::abs)
                .filter(size -> size > 1e-3)
                .sorted()
                .toArray();
        int rows = (int) Arrays.stream(price).filter(y -> y != 0).count();
        return sizes.length == 0 ? 1 : Math.max(1, sizes[Math.min(sizes.length / 2, rows + 20)]);
    }
}
