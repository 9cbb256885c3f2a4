package org.bmatching.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.GroupWalk;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of annealing on a large graph of cliques, whose prices would take long. Each round cools one level, and values
 * the earlier ones so highly that it seldom gives any up. Where groups must have an edge, having one is the first level.
 */
final class LevelWalks implements GroupWalk.Listener {
    /** The temperatures of a round, in steps between a group's best weights. */
    private static final double HOT = 0.4;

    private static final double COLD = 0.05;

    /** The same in mean weights, for a level that only asks whether a group has an edge. */
    private static final double FLAT_HOT = 0.08;

    private static final double FLAT_COLD = 0.02;

    /** A step of one level is worth this many of the next. */
    private static final double LEVEL_STEP = 32;

    private static final double FIRST_WORK = 20_000_000;
    private static final double GROWTH = 1.6;
    private static final int MIN_PINS = 10_000;
    private static final int MIN_MEAN_SIZE = 4;
    private static final long SLICE = 100_000;

    private final LevelGraph problem;
    private final List<long[]> levels = new ArrayList<>();
    private final long[] greatest;
    private final int[] rounds;
    private final int[] failures;
    private final long[] spent;
    private final Dice dice;
    private final long[] totals;
    private final long[] bestTotals;
    private int[] bestChoice;
    private @Nullable GroupWalk walk;
    private int focus;
    private long done;
    private double hot;
    private double cold;
    private boolean gained;
    private boolean changed;

    LevelWalks(LevelGraph problem, long seed) {
        this.problem = problem;
        Graph graph = problem.graph();
        if (graph.hasMinimums) {
            levels.add(IntStream.range(0, graph.edgeCount)
                    .mapToLong(e -> graph.size(e) == 0 ? 0 : graph.minimum[graph.pins[graph.pinStart[e]]])
                    .toArray());
        }
        levels.addAll(problem.levels());
        greatest = new LevelGraph(graph, levels, problem.firstEdge()).greatestTotals();
        rounds = new int[greatest.length];
        failures = new int[greatest.length];
        spent = new long[greatest.length];
        totals = new long[greatest.length];
        bestTotals = new long[greatest.length];
        Arrays.fill(bestTotals, Long.MIN_VALUE);
        bestChoice = new int[0];
        dice = new Dice(seed);
    }

    /** Whether the graph is large, has unit demands and many vertices in an edge, and no minimum but those of its groups. */
    static boolean suits(LevelGraph problem) {
        Graph graph = problem.graph();
        long ofGroups = Arrays.stream(problem.firstEdge())
                .filter(e -> e < graph.edgeCount && graph.size(e) > 0)
                .map(e -> graph.pins[graph.pinStart[e]])
                .distinct()
                .filter(v -> graph.capacity[v] == 1 && graph.minimum[v] == 1 && problem.isOwnVertex(v))
                .count();
        return !graph.hasDemands()
                && graph.pins.length >= Math.max(MIN_PINS, MIN_MEAN_SIZE * graph.edgeCount)
                && Arrays.stream(graph.minimum).sum() == ofGroups;
    }

    /** Whether it is past its first round. */
    boolean hasCooled() {
        return Arrays.stream(rounds).sum() > 0;
    }

    /** Walks on from the best plan so far, and returns a better one if it finds any. */
    boolean @Nullable [] advance(long work, boolean[] best) {
        changed = false;
        for (long left = work; left > 0 && !Arrays.equals(bestTotals, greatest); left -= SLICE) {
            left -= walk == null ? 30L * best.length : 0;
            GroupWalk running = walk == null ? begin(changed ? plan() : best) : walk;
            running.walk(SLICE, (float) (hot * Math.pow(cold / hot, (double) done / length())), this);
            done += SLICE;
            spent[focus] += SLICE;
            walk = running;
            if ((double) done >= length() || bestTotals[focus] >= greatest[focus]) {

                failures[focus] = gained ? 0 : failures[focus] + 1;
                rounds[focus]++;
                walk = null;
            }
        }
        return changed ? plan() : null;
    }

    private double length() {
        return Math.min(FIRST_WORK, 100.0 * problem.graph().pins.length) * Math.pow(GROWTH, rounds[focus]);
    }

    private GroupWalk begin(boolean[] start) {
        System.arraycopy(
                new LevelGraph(problem.graph(), levels, problem.firstEdge()).totals(start),
                0,
                totals,
                0,
                totals.length);
        if (Arrays.compare(totals, bestTotals) > 0) {
            System.arraycopy(totals, 0, bestTotals, 0, totals.length);
            changed = false;
        }
        focus = chooseFocus();
        done = 0;
        gained = false;
        double[] worth = new double[start.length];
        double step = 0;
        for (int level = focus; level >= 0; level--) {
            long[] weights = levels.get(level);
            double spread = problem.typicalStep(weights);
            double size = Math.max(
                    1,
                    IntStream.range(0, start.length)
                            .filter(e -> start[e])
                            .mapToDouble(e -> Math.abs((double) weights[e]))
                            .average()
                            .orElse(1));
            if (level == focus) {
                hot = spread > 0 ? HOT * spread : FLAT_HOT * size;
                cold = spread > 0 ? COLD * spread : FLAT_COLD * size;
                step = spread > 0 ? spread : size;
                Arrays.setAll(worth, e -> (double) weights[e]);
            } else {
                double factor = LEVEL_STEP * step / (spread > 0 ? spread : size);
                Arrays.setAll(worth, e -> worth[e] + factor * (double) weights[e]);
                step *= LEVEL_STEP;
            }
        }
        float[] rounded = new float[worth.length];
        IntStream.range(0, worth.length).forEach(e -> rounded[e] = (float) worth[e]);
        return new GroupWalk(problem.graph(), problem.firstEdge(), rounded, start, dice);
    }

    /** The first level that can gain has the turn, but a later one gets twice the work for each round that it has failed. */
    private int chooseFocus() {
        int chosen = -1;
        for (int level = 0; level < greatest.length; level++) {
            if (bestTotals[level] < greatest[level]
                    && (chosen < 0
                            || (failures[chosen] > 0
                                    && (double) spent[level]
                                            < (double) spent[chosen] * (Math.pow(4, failures[chosen] - 1.0) - 1)))) {
                chosen = level;
            }
        }
        return chosen < 0 ? greatest.length - 1 : chosen;
    }

    @Override
    public void moved(int from, int to) {
        for (int level = 0; level < totals.length; level++) {
            totals[level] += (to < 0 ? 0 : levels.get(level)[to]) - (from < 0 ? 0 : levels.get(level)[from]);
        }
    }

    @Override
    public void settled(int[] choice) {
        int level = Arrays.mismatch(totals, bestTotals);
        if (level >= 0 && totals[level] > bestTotals[level]) {
            System.arraycopy(totals, 0, bestTotals, 0, totals.length);
            bestChoice = choice.clone();
            gained |= level <= focus;
            changed = true;
        }
    }

    private boolean[] plan() {
        boolean[] plan = new boolean[problem.graph().edgeCount];
        Arrays.stream(bestChoice).filter(e -> e >= 0).forEach(e -> plan[e] = true);
        return plan;
    }
}
