package org.bmatching.internal.tree;

import java.util.Comparator;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Ever wider beams on a partition of few vertices. They need no pivots, and so try hundreds of parts in the time of one node of a
 * tree. It gives up once they neither gain nor near a proof.
 */
public final class BeamSearch implements TreeSearch {
    private static final int FIRST_WIDTH = 8;

    /** The width grows by this factor after a gain, and else by the second. */
    private static final int GROWTH = 3;

    private static final int IDLE_GROWTH = 6;

    /** A pass nears a proof if it has closed this share of the gap. */
    private static final double NEAR = 0.35;

    /** The work that a pass may take, and what it may take after one that has gained or neared a proof. */
    private static final long TRIAL = 100_000_000;

    private static final long MAX_WORK = 4_000_000_000L;

    /** No pass asks for more memory in all. */
    private static final long MAX_WORDS = 50_000_000;

    private final Tiles tiles;
    private int width = FIRST_WIDTH;
    private Beam beam;
    private long allowed = TRIAL;
    private long bound;
    private boolean[] best;
    private long threshold;

    private BeamSearch(Tiles tiles, boolean[] start) {
        this.tiles = tiles;
        beam = new Beam(tiles, width);
        bound = tiles.graph.positiveWeight();
        best = start.clone();
        threshold = tiles.graph.valueOf(start);
    }

    /** Null if the graph does not suit. The start must be within the capacities. Any prices will do, and those of the relaxation are best. */
    public static @Nullable BeamSearch of(Graph graph, boolean[] start, double[] price) {
        Tiles tiles = Tiles.of(graph, price);
        return tiles == null ? null : new BeamSearch(tiles, start);
    }

    /** Whether it has neither finished nor given up. */
    public boolean isOpen() {
        return !isFinished() && beam.work() < allowed && beam.words < MAX_WORDS;
    }

    @Override
    public long advance(long work) {
        long done = 0;
        long budget = tiles.budget(threshold);
        while (isOpen() && done < work) {
            long before = beam.work();
            beam.step(budget);
            done += 1 + beam.work() - before;
            if (beam.isFinished()) {
                conclude();
                budget = tiles.budget(threshold);
            }
        }
        return done;
    }

    private void conclude() {
        long before = threshold;
        beam.plans()
                .max(Comparator.comparingLong(tiles.graph::weightOf))
                .filter(plan -> tiles.graph.weightOf(plan) > before)
                .ifPresent(plan -> {
                    best = plan;
                    threshold = tiles.graph.weightOf(plan);
                });
        long passedOver = beam.leastDropped == Long.MAX_VALUE ? Graph.NO_PLAN : tiles.weightAfter(beam.leastDropped);
        bound = Math.min(bound, Math.max(threshold, passedOver));
        int growth = threshold > before ? GROWTH : IDLE_GROWTH;
        boolean isNear = (double) beam.leastDropped > NEAR * (double) tiles.budget(threshold);
        long most = threshold > before || isNear ? MAX_WORK : TRIAL;
        allowed = beam.work() * growth < most ? most : 0;
        width *= growth;
        beam = new Beam(tiles, width);
    }

    @Override
    public boolean isFinished() {
        return bound <= threshold;
    }

    @Override
    public void raise(long weight) {
        threshold = Math.max(threshold, weight);
    }

    @Override
    public Outcome outcome() {
        return new Outcome(tiles.graph, best, Math.max(bound, threshold));
    }

    @Override
    public boolean isPromising(long trialWork) {
        return isOpen();
    }
}
