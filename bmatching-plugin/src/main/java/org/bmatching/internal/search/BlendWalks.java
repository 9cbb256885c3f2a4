package org.bmatching.internal.search;

import java.util.Objects;
import java.util.stream.IntStream;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Ejection chains on a packing whose weights blend two levels. The weights themselves are then all of the harder level's
 * size, so temperatures follow what is left to gain, down to the steps of the softer one.
 */
public final class BlendWalks {
    /** Rough prices will do for the first round. They then get this share of each round's work, up to an accuracy. */
    private static final int FIRST_ITERATIONS = 250;

    private static final double PRICE_SHARE = 0.2;
    private static final double ACCURACY = 5e-5;

    /** The first temperature is this share of the gap for each selected edge, or of the softer level's step. */
    private static final double GAP_HEAT = 0.15;

    private static final double STEP_HEAT = 0.5;
    private static final double COOLED = 0.25;
    private static final double WIDTH_PER_HEAT = 3;
    private static final double GROWTH = 1.7;

    private final Graph graph;
    private final double step;
    private final PriceSolver prices;
    private final Dice dice;
    private @Nullable Core core;
    private @Nullable ChainAnnealing walk;
    private double priceCredit;
    private long weightAtStart;
    private int rounds;

    /** {@code step} is a typical difference in the softer level. */
    public BlendWalks(Graph blended, double step, long seed, Workers workers) {
        graph = blended;
        this.step = step;
        prices = new PriceSolver(graph, workers);
        dice = new Dice(seed);
    }

    /** Works on from the best plan so far, and returns a plan that may be better, if it has one. */
    public boolean @Nullable [] advance(long work, boolean[] best) {
        if (walk == null
                && prices.relativeGap() > ACCURACY
                && (prices.iterations() < FIRST_ITERATIONS || priceCredit > 0)) {
            for (long left = work; left > 0; ) {
                left -= prices.advance(left);
            }
            priceCredit = Math.max(0, priceCredit - (double) work);
            return null;
        }
        if (walk == null || core == null) {
            weightAtStart = graph.weightOf(best);
            long selected = IntStream.range(0, best.length).filter(e -> best[e]).count();
            double heat = Math.max(
                    STEP_HEAT * step,
                    GAP_HEAT * (double) (prices.best().bound - weightAtStart) / (double) Math.max(1, selected));
            core = Objects.requireNonNullElseGet(
                    Core.of(
                            graph,
                            e -> !best[e] && graph.reducedWeight(e, prices.price) < -WIDTH_PER_HEAT * heat ? -1 : 0),
                    () -> Core.whole(graph));
            walk = new ChainAnnealing(
                    core.graph,
                    core.prices(prices.price),
                    core.start(best),
                    ChainAnnealing.Shape.CALM,
                    new Cooling(heat, COOLED * heat, (int) Math.min(1e6, Math.pow(GROWTH, rounds))),
                    dice);
        }
        boolean wasWarm = !walk.isSettling();
        priceCredit += PRICE_SHARE * (double) walk.advance(work);
        // A sweep of a large graph takes seconds, so its gains count before it ends.
        boolean[] found = core.lift(walk.isFinished() ? walk.result() : walk.present());
        if (walk.isFinished() || core.graph.edgeCount == 0) {
            walk = null;
            rounds++;
        } else if (wasWarm && walk.isSettling() && graph.weightOf(found) > weightAtStart) {
            // Settling polishes the softer level, which is in vain while a warm walk still gains.
            walk = null;
        }
        return found;
    }
}
