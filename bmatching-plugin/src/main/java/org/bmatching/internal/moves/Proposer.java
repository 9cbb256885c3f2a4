package org.bmatching.internal.moves;

import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Explorer;

/** Turns what an explorer finds on the kernel into changes to a trial of the whole graph. */
public final class Proposer {
    /** The work of one batch, about a thirtieth of a second; on huge graphs more, to outweigh the passes over them. */
    private static final long BATCH_WORK = 4_000_000;
    /** While the score rejects its finds, the explorer gets this much work a turn, and a share of the other moves'. */
    private static final long REST_WORK = 20_000;

    private static final int REST_SHARE = 4;

    private final Explorer explorer;
    private final Reduced reduced;
    private final Trial trial;
    private final Adoption adoption;
    private final Dice dice;
    private long explorerWeight = Graph.NO_PLAN;
    /** Whether the explorer may hold something that the working solution lacks. The host may discard any move. */
    private boolean pending = true;

    private boolean rejected;
    private long credit;

    public Proposer(Explorer explorer, Reduced reduced, Trial trial, Referee referee, long seed) {
        this.explorer = explorer;
        this.reduced = reduced;
        this.trial = trial;
        adoption = new Adoption(trial, referee);
        dice = new Dice(seed);
    }

    /** Whether nothing more will come. */
    public boolean isFinished() {
        return explorer.isFinished() && !pending;
    }

    /** Explores for one batch and leaves the gains in the trial. {@code otherWork} is what other moves did since. */
    public void propose(long otherWork) {
        long work = Math.max(BATCH_WORK, 2L * trial.graph.pins.length);
        credit += REST_WORK + otherWork / REST_SHARE;
        if (rejected && credit < work) {
            return;
        }
        credit = 0;
        if (trial.selection.weight() > explorerWeight && trial.selection.isFeasible()) {
            explorer.learn(reduced.project(trial.selection.selected));
            explorerWeight = trial.selection.weight();
            pending = true;
        }
        pending |= explorer.advance(work);
        if (pending) {
            explorerWeight =
                    Math.max(explorerWeight, Graph.plus(reduced.offset, reduced.kernel.valueOf(explorer.best())));
            rejected = !adoption.towards(reduced.lift(explorer.best()), dice);
            pending = trial.mark() > 0;
        }
    }
}
