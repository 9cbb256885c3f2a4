package org.bmatching.host.internal.search;

import java.util.List;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.Trial;

/** Gives each entity that has no edge the best value that is left, in their order, as a solver's construction heuristic does. */
final class FirstFit {
    private FirstFit() {}

    /** By the graph: least violation first, then the levels of weight.  */
    static boolean[] complete(Binding binding, List<long[]> levels, boolean[] start) {
        Graph graph = binding.graph;
        boolean[] plan = start.clone();
        long[] slack = graph.slackOf(plan);
        int[] choices = binding.choices(plan);
        for (int entity = 0; entity < choices.length; entity++) {
            if (choices[entity] >= 0) {
                continue;
            }
            int best = -1;
            long least = binding.needsEdge(entity) ? Long.MAX_VALUE : 0;
            for (int e = binding.firstEdge(entity); e < binding.firstEdge(entity + 1); e++) {
                long violation = addedViolation(graph, e, slack);
                if (violation < least || (violation == least && isHeavier(levels, e, best))) {
                    best = e;
                    least = violation;
                }
            }
            if (best >= 0) {
                plan[best] = true;
                graph.charge(best, slack, 1);
            }
        }
        return plan;
    }

    /** By the application's score, in the trial. It says whether it got to the end. */
    static boolean complete(TrialMirror mirror, ScoreReferee referee) {
        Binding binding = mirror.binding;
        Trial trial = mirror.trial;
        int[] choices = binding.choices(trial.selection.selected);
        referee.score(Referee.Slot.PARTIAL);
        for (int entity = 0; entity < choices.length && !referee.isExhausted(); entity++) {
            int mark = trial.mark();
            int best = -1;
            for (int e = binding.firstEdge(entity); choices[entity] < 0 && e < binding.firstEdge(entity + 1); e++) {
                if (trial.mayAdd(e) && (trial.selection.fits(e) || binding.needsEdge(entity))) {
                    trial.flip(e);
                    referee.score(Referee.Slot.TRIED);
                    if (referee.points(Referee.Slot.TRIED).beats(referee.points(Referee.Slot.PARTIAL))) {
                        referee.copy(Referee.Slot.TRIED, Referee.Slot.PARTIAL);
                        best = e;
                    }
                    trial.undoTo(mark);
                }
            }
            if (best >= 0) {
                trial.flip(best);
            }
        }
        return !referee.isExhausted();
    }

    /** Overload never pays for a shortfall, so it counts for more than any. */
    private static long addedViolation(Graph graph, int edge, long[] slack) {
        long overload = 0;
        long relief = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            overload += Math.max(0, graph.demand(p) - Math.max(0, slack[graph.pins[p]]));
            relief += graph.hasMinimums ? Math.min(graph.demand(p), graph.shortfall(graph.pins[p], slack)) : 0;
        }
        return overload > 0 ? overload : -relief;
    }

    private static boolean isHeavier(List<long[]> levels, int edge, int other) {
        for (long[] weights : levels) {
            long difference = weights[edge] - (other < 0 ? 0 : weights[other]);
            if (difference != 0) {
                return difference > 0;
            }
        }
        return false;
    }
}
