package org.bmatching.internal.schedule;

import java.util.Arrays;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.graph.Graph;

/** What the steps on several levels know together: the best plan, and a bound for each level. */
final class LevelBoard {
    final LevelGraph problem;
    final int pins;

    /** No plan has better totals, taken in order. */
    final long[] bounds;

    /** The best plan, which is within the capacities. A better one replaces these arrays, and never changes them. */
    boolean[] best;

    long[] totals;
    long shortfall;

    /** The levels before this one are proven. */
    int open;

    BoundSource source = BoundSource.SEARCH;

    /** The work of all steps, and the parts of it that the walks and the levels' own searches have had. */
    long work;

    long walkWork;
    long levelWork;

    /** Whether the best plan changed in this slice. */
    boolean changed;

    LevelBoard(LevelGraph problem, boolean[] start) {
        this.problem = problem;
        pins = problem.graph().pins.length;
        bounds = problem.greatestTotals();
        best = start.clone();
        totals = problem.totals(best);
        shortfall = problem.graph().shortfallOf(best);
        closeProvenLevels();
    }

    boolean hasPlan() {
        return shortfall == 0;
    }

    boolean isFinished() {
        return open == bounds.length || bounds[0] == Graph.NO_PLAN;
    }

    /** Keeps a plan within the capacities if it is better, and says whether it was. The caller must not change it afterwards. */
    boolean report(boolean[] plan) {
        long lacking = problem.graph().shortfallOf(plan);
        long[] reached = problem.totals(plan);
        if (lacking > shortfall || (lacking == shortfall && Arrays.compare(reached, totals) <= 0)) {
            return false;
        }
        best = plan;
        totals = reached;
        shortfall = lacking;
        changed = true;
        closeProvenLevels();
        return true;
    }

    /** Takes a bound on a level, for the plans that reach the proven totals of all levels before it. */
    void reportBound(int level, long bound, BoundSource from) {
        if (bound < bounds[level]) {
            bounds[level] = bound;
            source = source == BoundSource.ILP ? source : from;
            closeProvenLevels();
        }
    }

    private void closeProvenLevels() {
        while (open < bounds.length && hasPlan() && totals[open] >= bounds[open]) {
            open++;
        }
    }
}
