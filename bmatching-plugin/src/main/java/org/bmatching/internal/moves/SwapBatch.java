package org.bmatching.internal.moves;

import org.bmatching.internal.moves.Referee.Slot;

/** (1,2)-swaps, going round the edges in order. A free edge that it passes is added, as a swap's last step would. */
public final class SwapBatch extends Batch {
    /** The edges that one attempt passes at most, looking for one to work on. */
    private static final int MAX_SKIPS = 64;
    /** The attempts that are made to find a single swap. */
    private static final int SINGLE_TRIES = 256;

    private int cursor;

    public SwapBatch(Trial trial, Referee referee, long seed) {
        super(trial, referee, seed);
        cursor = dice.below(trial.graph.edgeCount);
    }

    @Override
    public void single() {
        boolean found = false;
        for (int i = 0; i < SINGLE_TRIES && !found; i++) {
            found = swapNext();
        }
    }

    @Override
    void attempt() {
        int mark = trial.mark();
        if (swapNext()) {
            referee.score(Slot.TRIED);
            if (referee.loss(Slot.ACCEPTED, Slot.TRIED) <= 0) {
                referee.copy(Slot.TRIED, Slot.ACCEPTED);
            } else {
                trial.undoTo(mark);
            }
        }
    }

    private boolean swapNext() {
        for (int i = 0; i < Math.min(MAX_SKIPS, trial.graph.edgeCount); i++) {
            cursor = cursor + 1 < trial.graph.edgeCount ? cursor + 1 : 0;
            trial.work++;
            if (trial.mayDrop(cursor)) {
                return neighbourhood.swap(cursor);
            }
            if (trial.mayAdd(cursor) && trial.selection.isWanted(cursor) && trial.selection.fits(cursor)) {
                trial.flip(cursor);
                return true;
            }
        }
        return false;
    }
}
