package org.bmatching.internal.schedule;

import java.util.Arrays;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Batch;
import org.bmatching.internal.moves.PerturbationBatch;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.SwapBatch;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.moves.WeightReferee;
import org.bmatching.internal.search.Portfolio;
import org.jspecify.annotations.Nullable;

/**
 * The paper's two moves, for a large packing with few different weights. Its prices tie everywhere and guide no chain, while these
 * moves drift across the plateau until something more fits.
 */
final class SwapStep implements Step {
    private static final int MAX_WEIGHTS = 8;
    private static final int ATTEMPTS = 1 << 20;

    /** The work that prices and walks get first, in which they often finish a pool of a hundred thousand edges. */
    private static final long WAIT = 40_000_000;

    private final Board board;
    private final long seed;
    private final boolean suits;
    private @Nullable Moves moves;
    private long done;
    private int turns;

    private record Moves(Trial trial, Batch swaps, Batch perturbations) {}

    SwapStep(Board board, long seed) {
        this.board = board;
        this.seed = seed;
        Graph graph = board.graph;
        suits = graph.isPacking()
                && graph.edgeCount > Portfolio.MAX_SCANNED_EDGES
                && Arrays.stream(graph.weight)
                                .distinct()
                                .limit(MAX_WEIGHTS + 1L)
                                .count()
                        <= MAX_WEIGHTS;
    }

    @Override
    public boolean isDue() {
        return suits && done + WAIT <= board.walkWork + board.priceWork / 2;
    }

    @Override
    public long advance(long work) {
        if (moves == null) {
            Trial trial = new Trial(board.graph, null);
            Referee referee = new WeightReferee(trial.selection);
            moves = new Moves(trial, new SwapBatch(trial, referee, seed), new PerturbationBatch(trial, referee, seed));
        }
        Trial trial = moves.trial;
        if (trial.selection.weight() < board.weight()) {
            trial.moveTo(board.best);
        }
        (turns++ % 4 == 0 ? moves.swaps : moves.perturbations).run(ATTEMPTS);
        trial.commit();
        if (trial.selection.weight() > board.weight()) {
            board.report(trial.selection.selected);
        }
        done += 1 + trial.work;
        return 1 + trial.work;
    }
}
