package org.bmatching.internal.moves;

import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Explorer;

/** Turns what an explorer finds on the kernel into changes to a trial of the whole graph. */
public final class Proposer {
    /** The work of one batch, about a thirtieth of a second; on huge graphs more, to outweigh the passes over them. */
    public static final long BATCH_WORK = 4_000_000;

    private final Explorer explorer;
    private final Reduced reduced;
    private final Trial trial;
    private final Adoption adoption;
    private final Dice dice;
    private long explorerWeight = Graph.NO_PLAN;
    /** Whether the explorer may hold something that the working solution lacks. The host may discard any move. */
    private boolean pending = true;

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

    /** The work of one batch on a graph. */
    public static long batchWork(Graph graph) {
        return Math.max(BATCH_WORK, 2L * graph.pins.length);
    }

    /** Explores for one batch, leaves the gains in the trial, and returns the work. */
    public long propose() {
        long work = batchWork(trial.graph);
        if (trial.selection.weight() > explorerWeight && trial.selection.isFeasible()) {
            explorer.learn(reduced.project(trial.selection.selected));
            explorerWeight = trial.selection.weight();
            pending = true;
        }
        pending |= explorer.advance(work);
        if (pending) {
            explorerWeight =
                    Math.max(explorerWeight, Graph.plus(reduced.offset, reduced.kernel.valueOf(explorer.best())));
            adoption.towards(reduced.lift(explorer.best()), dice);
            pending = trial.mark() > 0;
        }
        return explorer.isFinished() ? trial.graph.edgeCount : work;
    }
}
