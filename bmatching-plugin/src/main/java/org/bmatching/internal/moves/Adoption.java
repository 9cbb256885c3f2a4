package org.bmatching.internal.moves;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Referee.Slot;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.GreedyOrder;

/**
 * Takes a trial towards a matching that was found without regard to side constraints, as far as the referee agrees.
 * Changes are tried in groups that double while they pass and shrink when they fail, so that a score which likes
 * everything is asked only a few times.
 */
public final class Adoption {
    private final Trial trial;
    private final Referee referee;
    private final Graph graph;

    public Adoption(Trial trial, Referee referee) {
        this.trial = trial;
        this.referee = referee;
        graph = trial.graph;
    }

    /** Adopts the pieces in which the target is better, and says whether the referee liked them all. */
    public boolean towards(boolean[] target, Dice dice) {
        List<int[]> pieces = Difference.pieces(graph, trial.selection.selected, target, 1);
        if (pieces.isEmpty()) {
            return true;
        }
        int mark = trial.mark();
        referee.score(Slot.ACCEPTED);
        pieces.forEach(this::flipAll);
        if (keepUnlessWorse(Slot.ACCEPTED, mark)) {
            return true;
        }
        // The referee may be exhausted before the end, so no piece should always come last.
        Collections.shuffle(pieces, new Random(dice.nextLong()));
        int group = 1;
        for (int next = 0; next < pieces.size() && !referee.isExhausted(); ) {
            int end = Math.min(pieces.size(), next + group);
            mark = trial.mark();
            pieces.subList(next, end).forEach(this::flipAll);
            if (keepUnlessWorse(Slot.ACCEPTED, mark)) {
                next = end;
                group *= 2;
            } else if (end - next > 1) {
                group = Math.max(1, (end - next) / 4);
            } else {
                salvage(pieces.get(next++));
            }
        }
        return false;
    }

    /**
     * Builds the starting solution from a greedy matching and the order that gave it. The trial ends no worse than it
     * began, so a feasible start stays feasible and a better warm start stays.
     */
    public void construct(boolean[] greedy, int[] order) {
        boolean[] warm = trial.selection.selected.clone();
        int[] warmFirst = trial.selection.size() == 0 ? new int[0] : only(warm, order);
        boolean[] target = greedy;
        if (warmFirst.length > 0) {
            target = GreedyOrder.fill(graph, order, GreedyOrder.fill(graph, warmFirst, new boolean[graph.edgeCount]));
            Difference.adopt(graph, target, greedy);
        }
        referee.score(Slot.BEST);
        boolean feasibleStart = referee.isFeasible(Slot.BEST);
        trial.moveTo(target);
        boolean kept = keepUnlessWorse(Slot.BEST, 0);
        if (referee.isWeightOnly() || (kept && referee.isFeasible(Slot.BEST))) {
            return;
        }
        int mark = trial.mark();
        trial.moveTo(feasibleStart ? warm : new boolean[graph.edgeCount]);
        referee.score(Slot.PARTIAL);
        insert(warmFirst);
        insert(only(target, order));
        insert(order);
        keepUnlessWorse(Slot.BEST, mark);
    }

    /** Makes the removals of a rejected piece, then those of its additions that the referee likes, then mends. */
    private void salvage(int[] piece) {
        int[] additions = Arrays.stream(piece).filter(e -> !trial.isSelected(e)).toArray();
        if (additions.length < 2) {
            return;
        }
        int mark = trial.mark();
        int[] removals = Arrays.stream(piece).filter(trial::isSelected).toArray();
        flipAll(removals);
        referee.score(Slot.PARTIAL);
        IntArrays.stableSort(additions, (a, b) -> Long.compare(graph.weight[b], graph.weight[a]));
        insert(additions);
        insert(removals);
        keepUnlessWorse(Slot.ACCEPTED, mark);
    }

    /** Adds the edges that fit and that the referee likes, in order. The slot PARTIAL holds the trial's score. */
    private void insert(int[] edges) {
        int group = 1;
        for (int next = 0; next < edges.length && !referee.isExhausted(); ) {
            int mark = trial.mark();
            int end = next;
            for (; end < edges.length && trial.mark() - mark < group; end++) {
                int e = edges[end];
                if (trial.mayAdd(e) && trial.selection.isWanted(e) && trial.selection.fits(e)) {
                    trial.flip(e);
                }
            }
            int added = trial.mark() - mark;
            boolean kept = added == 0 || keepUnlessWorse(Slot.PARTIAL, mark);
            next = kept || added == 1 ? end : next;
            group = kept ? Math.max(1, 2 * added) : Math.max(1, added / 4);
        }
    }

    private boolean keepUnlessWorse(Slot standard, int mark) {
        referee.score(Slot.TRIED);
        boolean keep = referee.loss(standard, Slot.TRIED) <= 0;
        if (keep) {
            referee.copy(Slot.TRIED, standard);
        } else {
            trial.undoTo(mark);
        }
        return keep;
    }

    private void flipAll(int[] edges) {
        for (int e : edges) {
            trial.flip(e);
        }
    }

    private static int[] only(boolean[] members, int[] order) {
        return Arrays.stream(order).filter(e -> members[e]).toArray();
    }
}
