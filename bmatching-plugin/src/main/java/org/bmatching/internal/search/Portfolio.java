package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Subgraph;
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
    /** Core widths and temperatures are in units of the mean weight of a selected edge. */
    private static final double WHOLE_GRAPH = Double.POSITIVE_INFINITY;

    /** The kinds of walk. */
    public enum Kind {
        LONG_CHAINS,
        SHORT_CHAINS,
        SINGLE_EDGES,
        TABU,
        WEIGHTING,
        PENALTIES
    }

    /** A walk, on the part of the graph that it may change. */
    public static final class Run {
        public final Kind kind;
        private final Walk walk;
        private final UnaryOperator<boolean[]> toWholeGraph;

        Run(Kind kind, Walk walk, UnaryOperator<boolean[]> toWholeGraph) {
            this.kind = kind;
            this.walk = walk;
            this.toWholeGraph = toWholeGraph;
        }

        public long advance(long work) {
            return walk.advance(work);
        }

        public boolean isFinished() {
            return walk.isFinished();
        }

        /** The walk's result as a matching of the whole graph. */
        public boolean[] matching() {
            return toWholeGraph.apply(walk.result());
        }
    }

    private final Graph graph;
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

    public Portfolio(Graph graph, int threads, Dice dice) {
        regions = new Regions(graph, threads, dice);
        this.graph = graph;
        this.dice = dice;
        conflictsSuit = Conflicts.suit(graph);
        level = graph.edgeCount <= MAX_SCANNED_EDGES
                && Arrays.stream(graph.weight).allMatch(weight -> weight == graph.weight[0]);
        penaltyWalks = new PenaltyWalks(graph);
        Arrays.fill(share, 1);
    }

    /** The next run, to be built by the supplier on any thread. The prices must not change until then. */
    public Supplier<Run> next(boolean[] incumbent, PriceSolver prices, double gap) {
        double[] price = prices.price;
        Kind kind = graph.isPacking() ? leastUsed(gap) : Kind.PENALTIES;
        boolean chained = kind == Kind.LONG_CHAINS || kind == Kind.SHORT_CHAINS;
        int parts = chained ? regions.count() : 1;
        IntPredicate region = chained ? regions.next() : e -> true;
        int number = runs[kind.ordinal()]++ / parts;
        double length = Math.pow(GROWTH, number + 2.0 * failures[kind.ordinal()] / parts);
        double unit = meanSelectedWeight(incumbent);
        Dice own = new Dice(dice.nextLong());
        return switch (kind) {
            case LONG_CHAINS -> {
                // The first walks are short and cool, for a good answer early; then cool and warm ones take turns.
                int sweeps = number < 4 ? 1 << number : sweeps(12 * length);
                double heat = number < 2
                        ? 0.03
                        : number % 2 == 0 ? 0.06 : gap > ROUGH_GAP && number > 4 ? between(0.08, 0.4, own) : 0.11;
                Cooling cooling = new Cooling(heat * unit, 0.01 * unit, sweeps);
                double width = (number % 2 == 0 ? 0.25 : 0.45) * unit;
                yield () -> chains(kind, region, incumbent, price, width, ChainAnnealing.Shape.LONG, cooling, own);
            }
            case SHORT_CHAINS -> {
                double heat = between(0.12, number % 4 == 3 && graph.edgeCount <= MAX_TABU_EDGES ? 0.5 : 0.22, own);
                Cooling cooling = new Cooling(heat * unit, heat / 3 * unit, sweeps(number == 0 ? 8 : 50 * length));
                yield () ->
                        chains(kind, region, incumbent, price, WHOLE_GRAPH, ChainAnnealing.Shape.SHORT, cooling, own);
            }
            case SINGLE_EDGES -> {
                double heat = graph.edgeCount <= MAX_TABU_EDGES ? 0.23 : 0.16;
                Cooling cooling =
                        new Cooling(heat * unit, 0.5 * heat * unit, sweeps(number == 0 ? 300 : 2500 * length));
                Conflicts lists = conflicts();
                yield () -> new Run(
                        kind, new ConflictAnnealing(graph, lists, incumbent, cooling, own), UnaryOperator.identity());
            }
            case PENALTIES -> penaltyWalks.next(incumbent, prices, own);
            case WEIGHTING -> {
                int memory = (int) between(100, 10_000, own);
                yield () -> new Run(
                        kind,
                        new WeightingWalk(graph, incumbent, (long) (WEIGHTING_WORK * length), memory, own),
                        UnaryOperator.identity());
            }
            case TABU -> {
                // No one tenure or length suits all graphs, so both vary.
                int steps = (level ? 8000 : 2000) << own.below(6);
                int tenure = level ? 1 + own.below(6) : 2 + own.below(12);
                Conflicts lists = conflicts();
                yield () -> new Run(kind, new TabuWalk(graph, lists, steps, tenure, own), UnaryOperator.identity());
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
        // A poor rounding can make a sparse graph look dense, until one walk of long chains has mended it.
        boolean dense = gap > DENSE_GAP * (runs[Kind.LONG_CHAINS.ordinal()] > 0 ? 1 : 4);
        boolean tabu = conflictsSuit && (level || graph.edgeCount <= MAX_TABU_EDGES) && gap > ROUGH_GAP;
        boolean veryDense = gap > VERY_DENSE_GAP;
        double[] wanted = new double[runs.length];
        wanted[Kind.LONG_CHAINS.ordinal()] = !dense ? 1 : veryDense ? 0.15 : 0.6;
        wanted[Kind.SHORT_CHAINS.ordinal()] = !dense
                ? (gap > 2 * ROUGH_GAP && runs[Kind.LONG_CHAINS.ordinal()] > 4 ? 0.5 : 0)
                : conflictsSuit && veryDense ? 0.2 : 1;
        wanted[Kind.SINGLE_EDGES.ordinal()] = dense && conflictsSuit ? 1 : 0;
        wanted[Kind.TABU.ordinal()] = !tabu ? 0 : level && dense ? 5 : veryDense ? 2 : 0.3;
        wanted[Kind.WEIGHTING.ordinal()] = level && gap > ROUGH_GAP ? (dense ? 2 : 0.5) : 0;
        // On a tie, the kind with the largest share goes first.
        Kind least = Kind.LONG_CHAINS;
        for (Kind kind : Kind.values()) {
            int k = kind.ordinal();
            if (wanted[k] > 0) {
                share[k] = wanted[k];
                int l = least.ordinal();
                least = usage[k] < usage[l] || (usage[k] == usage[l] && wanted[k] > wanted[l]) ? kind : least;
            } else {
                usage[k] = usage[Kind.LONG_CHAINS.ordinal()];
            }
        }
        return least;
    }

    /** Chains on the core of a region: the edges whose reduced weight is within the width of zero, or against the incumbent. */
    private Run chains(
            Kind kind,
            IntPredicate region,
            boolean[] incumbent,
            double[] price,
            double width,
            ChainAnnealing.Shape shape,
            Cooling cooling,
            Dice own) {
        long[] capacity = graph.capacity.clone();
        IntArrayList edges = new IntArrayList();
        for (int e = 0; e < graph.edgeCount; e++) {
            double reduced = graph.reducedWeight(e, price);
            if (incumbent[e] && (reduced > width || !region.test(e))) {
                graph.charge(e, capacity, 1);
            } else if (incumbent[e] || (reduced > -width && region.test(e))) {
                edges.add(e);
            }
        }
        edges.removeIf(e -> !graph.fits(e, capacity));
        Subgraph core = new Subgraph.Cutter(graph).cut(edges.toIntArray(), capacity);
        double[] corePrice = new double[core.vertices.length];
        Arrays.setAll(corePrice, v -> price[core.vertices[v]]);
        boolean[] whole = incumbent.clone();
        return new Run(
                kind, new ChainAnnealing(core.graph, corePrice, core.restrict(whole), shape, cooling, own), found -> {
                    core.expand(found, whole);
                    return whole;
                });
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
