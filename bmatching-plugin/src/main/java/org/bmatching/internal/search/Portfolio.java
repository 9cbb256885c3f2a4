package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.search.Leg.Route;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the next walk. Which kinds take part follows from measured properties: the gap to the bound says whether
 * prices can be trusted, and size and capacities say which data structures are affordable. Each kind gets a share of
 * the work, which grows while it finds improvements.
 */
public final class Portfolio {
    /** Above this gap the relaxation says little about good matchings. */
    private static final double DENSE_GAP = 0.03;
    /** Above this gap it says next to nothing, and walks that ignore prices get most of the work. */
    private static final double VERY_DENSE_GAP = 0.15;
    /** Above this gap, warmer walks and, on a small graph, tabu search are worth a share too. */
    private static final double ROUGH_GAP = 0.005;

    private static final int MAX_TABU_EDGES = 8000;

    /** With equal weights, walks that scan all edges in each step pay up to this size. */
    public static final int MAX_SCANNED_EDGES = 30_000;

    private static final double WEIGHTING_WORK = 20_000_000;
    /** Walks grow by this factor from one to the next of their kind, so that long runs anneal slowly; thrice as fast after a failure. */
    private static final double GROWTH = 1.04;

    private static final int MAX_SWEEPS = 1_000_000;

    /** The kinds of walk. */
    public enum Kind {
        CHAINS,
        SINGLE_EDGES,
        TABU,
        WEIGHTING,
        PENALTIES
    }

    private final Graph graph;
    private final PriceSolver prices;
    private final Dice dice;
    private final Regions regions;
    private final boolean conflictsSuit;
    private final boolean level;
    private final PenaltyWalks penaltyWalks;
    private final int[] runs = new int[Kind.values().length];
    private final int[] failures = new int[runs.length];
    private final double[] success = new double[runs.length];
    /** The work that each kind has had, divided by its share at the time. */
    private final double[] usage = new double[runs.length];

    private final double[] share = new double[runs.length];
    private @Nullable Conflicts conflicts;

    public Portfolio(Graph graph, PriceSolver prices, int threads, Dice dice) {
        regions = new Regions(graph, threads, prices::layout, dice);
        this.prices = prices;
        this.graph = graph;
        this.dice = dice;
        conflictsSuit = Conflicts.suit(graph);
        level = graph.edgeCount <= MAX_SCANNED_EDGES
                && Arrays.stream(graph.weight).allMatch(weight -> weight == graph.weight[0]);
        penaltyWalks = new PenaltyWalks(graph);
        Arrays.fill(share, 1);
    }

    /** The next walk, from copies of the best matching and the prices. */
    public Outing next(boolean[] best, double gap) {
        Kind kind = graph.isPacking() ? leastUsed(gap) : Kind.PENALTIES;
        boolean[] incumbent = best.clone();
        return new Outing(kind, incumbent, routes(kind, incumbent, gap));
    }

    private List<Supplier<Route>> routes(Kind kind, boolean[] incumbent, double gap) {
        int number = runs[kind.ordinal()]++;
        double length = Math.pow(GROWTH, number + 2.0 * failures[kind.ordinal()]);
        // Core widths and temperatures are in this unit.
        double unit = meanSelectedWeight(incumbent);
        Dice own = new Dice(dice.nextLong());
        return switch (kind) {
            case CHAINS -> {
                // The first walks are short and cool, for a good answer early; then cool and warm ones take turns.
                int sweeps = number < 4 ? 1 << number : sweeps(12 * length);
                double heat = number < 2
                        ? 0.03
                        : number % 2 == 0 ? 0.06 : gap > ROUGH_GAP && number > 4 ? between(0.08, 0.4, own) : 0.11;
                Cooling cooling = new Cooling(heat * unit, 0.01 * unit, sweeps);
                double width = (number % 2 == 0 ? 0.25 : 0.45) * unit;
                yield chains(incumbent, width, cooling, own);
            }
            case SINGLE_EDGES -> {
                double heat = graph.edgeCount <= MAX_TABU_EDGES ? 0.23 : 0.16;
                Cooling cooling =
                        new Cooling(heat * unit, 0.5 * heat * unit, sweeps(number == 0 ? 300 : 2500 * length));
                yield singleEdges(incumbent, cooling, own);
            }
            case PENALTIES -> List.of(penaltyWalks.next(incumbent, prices, own));
            case WEIGHTING -> {
                int memory = (int) between(100, 10_000, own);
                yield whole(() -> new WeightingWalk(graph, incumbent, (long) (WEIGHTING_WORK * length), memory, own));
            }
            case TABU -> {
                // No one tenure or length suits all graphs, so both vary.
                int steps = (level ? 8000 : 2000) << own.below(6);
                int tenure = level ? 1 + own.below(6) : 2 + own.below(12);
                Conflicts lists = conflicts();
                yield whole(() -> new TabuWalk(graph, lists, steps, tenure, own));
            }
        };
    }

    public void charge(Kind kind, long work) {
        usage[kind.ordinal()] += (double) work / (share[kind.ordinal()] * (1 + 2 * success[kind.ordinal()]));
    }

    public void finished(Kind kind, boolean improved) {
        failures[kind.ordinal()] += improved ? 0 : 1;
        success[kind.ordinal()] = 0.7 * success[kind.ordinal()] + (improved ? 0.3 : 0);
    }

    private Kind leastUsed(double gap) {
        // A poor rounding can make a sparse graph look dense, until one walk of chains has mended it.
        boolean dense = gap > DENSE_GAP * (runs[Kind.CHAINS.ordinal()] > 0 ? 1 : 4);
        boolean tabu = conflictsSuit && (level || graph.edgeCount <= MAX_TABU_EDGES) && gap > ROUGH_GAP;
        boolean veryDense = gap > VERY_DENSE_GAP;
        double[] wanted = new double[runs.length];
        wanted[Kind.CHAINS.ordinal()] = !dense ? 1 : veryDense ? 0.15 : 0.6;
        wanted[Kind.SINGLE_EDGES.ordinal()] = dense && conflictsSuit ? 1 : 0;
        wanted[Kind.TABU.ordinal()] = !tabu ? 0 : level && dense ? 5 : veryDense ? 2 : 0.3;
        wanted[Kind.WEIGHTING.ordinal()] = level && gap > ROUGH_GAP ? (dense ? 2 : 0.5) : 0;
        // On a tie, the kind with the largest share goes first.
        Kind least = Kind.CHAINS;
        for (Kind kind : Kind.values()) {
            int k = kind.ordinal();
            if (wanted[k] > 0) {
                share[k] = wanted[k];
                int l = least.ordinal();
                least = usage[k] < usage[l] || (usage[k] == usage[l] && wanted[k] > wanted[l]) ? kind : least;
            } else {
                usage[k] = usage[Kind.CHAINS.ordinal()];
            }
        }
        return least;
    }

    /** Chains on the core: the edges whose reduced weight is within the width of zero, or against the incumbent. */
    private List<Supplier<Route>> chains(boolean[] incumbent, double width, Cooling cooling, Dice own) {
        double[] price = prices.price.clone();
        long[] capacity = graph.capacity.clone();
        IntArrayList edges = new IntArrayList();
        for (int e = 0; e < graph.edgeCount; e++) {
            double reduced = graph.reducedWeight(e, price);
            if (incumbent[e] && reduced > width) {
                graph.charge(e, capacity, 1);
            } else if (incumbent[e] || reduced > -width) {
                edges.add(e);
            }
        }
        return on(regions.deal(edges, incumbent, capacity), own, (core, legDice) -> {
            double[] corePrice = new double[core.vertices.length];
            Arrays.setAll(corePrice, v -> price[core.vertices[v]]);
            return new ChainAnnealing(
                    core.graph, corePrice, core.restrict(incumbent), ChainAnnealing.Shape.LONG, cooling, legDice);
        });
    }

    private List<Supplier<Route>> singleEdges(boolean[] incumbent, Cooling cooling, Dice own) {
        if (!regions.areSeveral()) {
            Conflicts lists = conflicts();
            return whole(() -> new ConflictAnnealing(graph, lists, incumbent, cooling, own));
        }
        return on(
                regions.deal(regions.allEdges(), incumbent, graph.capacity),
                own,
                (part, legDice) -> new ConflictAnnealing(
                        part.graph, new Conflicts(part.graph), part.restrict(incumbent), cooling, legDice));
    }

    private static List<Supplier<Route>> whole(Supplier<Walk> walk) {
        return List.of(() -> Route.whole(walk.get(), UnaryOperator.identity()));
    }

    private static List<Supplier<Route>> on(
            List<Supplier<Subgraph>> parts, Dice own, BiFunction<Subgraph, Dice, Walk> walk) {
        List<Supplier<Route>> routes = new ArrayList<>();
        for (Supplier<Subgraph> cut : parts) {
            Dice legDice = routes.isEmpty() ? own : new Dice(own.nextLong());
            routes.add(() -> {
                Subgraph part = cut.get();
                return new Route(walk.apply(part, legDice), part::expand);
            });
        }
        return routes;
    }

    private Conflicts conflicts() {
        if (conflicts == null) {
            conflicts = new Conflicts(graph);
        }
        return conflicts;
    }

    private double meanSelectedWeight(boolean[] incumbent) {
        int count = 0;
        for (boolean selected : incumbent) {
            count += selected ? 1 : 0;
        }
        return count == 0 ? graph.meanWeight() : (double) graph.weightOf(incumbent) / count;
    }

    /** The best temperature differs from graph to graph, so walks draw theirs, evenly on a logarithmic scale. */
    private static double between(double low, double high, Dice dice) {
        return low * Math.pow(high / low, dice.uniform());
    }

    private static int sweeps(double wanted) {
        return (int) Math.min(MAX_SWEEPS, wanted);
    }
}
