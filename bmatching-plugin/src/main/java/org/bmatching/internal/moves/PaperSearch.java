package org.bmatching.internal.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Explorer;

/**
 * The paper's iterated local search: perturb, swap until no (1,2)-swap is left near the change, and go on from a worse
 * matching with probability 1 / (1 + d d*), where d and d* are its losses against the current and the best one. It ends
 * after k rounds in a row without a new best.
 */
public final class PaperSearch implements Explorer {
    /** The holders of a vertex that are tried for swaps after a change, which keeps huge capacities cheap. */
    private static final int MAX_HOLDERS = 8;

    private static final int MAX_SCAN = 64;

    private final Graph graph;
    private final Trial trial;
    private final Selection selection;
    private final Neighbourhood neighbourhood;
    private final Dice dice;
    private final long maxFruitless;
    private final boolean[] best;
    private final IntConsumer copyToBest;
    private final IntArrayList pending = new IntArrayList();
    private final boolean[] isPending;
    private long bestWeight;
    private long bestShortfall;
    private long fruitless;

    public PaperSearch(Graph graph, boolean[] start, long k, long seed) {
        this.graph = graph;
        maxFruitless = k;
        dice = new Dice(seed);
        trial = new Trial(graph, null);
        selection = trial.selection;
        neighbourhood = new Neighbourhood(trial, dice);
        best = new boolean[graph.edgeCount];
        copyToBest = e -> best[e] = selection.selected[e];
        isPending = new boolean[graph.edgeCount];
        bestShortfall = selection.shortfall();
        learn(start);
    }

    @Override
    public void learn(boolean[] matching) {
        if (beatsBest(graph.shortfallOf(matching), graph.weightOf(matching))) {
            trial.moveTo(matching);
            trial.commit();
            keepIfBest();
            for (int e = 0; e < graph.edgeCount; e++) {
                if (matching[e]) {
                    enqueue(e);
                }
            }
        }
    }

    @Override
    public boolean advance(long work) {
        trial.work = 0;
        boolean changed = false;
        while (trial.work < work && !isFinished()) {
            if (pending.isEmpty()) {
                round();
                fruitless++;
            } else {
                swapNext();
            }
            trial.commit();
            trial.work += 4;
            changed |= keepIfBest();
        }
        return changed;
    }

    @Override
    public boolean[] best() {
        return best;
    }

    @Override
    public boolean isFinished() {
        return pending.isEmpty() && fruitless >= maxFruitless;
    }

    private void round() {
        long before = selection.weight();
        long lacked = selection.shortfall();
        neighbourhood.perturb();
        neighbourhood.refill(0, 0);
        enqueueAround(0);
        while (!pending.isEmpty()) {
            swapNext();
        }
        double loss = (double) (before - selection.weight());
        if (selection.shortfall() > lacked
                || (selection.shortfall() == lacked
                        && loss > 0
                        && dice.uniform() >= 1 / (1 + loss * (double) (bestWeight - selection.weight())))) {
            trial.undoTo(0);
        }
    }

    private void swapNext() {
        int edge = pending.popInt();
        isPending[edge] = false;
        int mark = trial.mark();
        long lacked = selection.shortfall();
        if (neighbourhood.swap(edge) && selection.shortfall() <= lacked) {
            enqueueAround(mark);
        } else {
            trial.undoTo(mark);
        }
    }

    /** A change can only enable swaps of the edges that it added, and of those that alone block an edge that it freed. */
    private void enqueueAround(int mark) {
        for (int i = mark; i < trial.mark(); i++) {
            int edge = trial.flipAt(i);
            if (trial.isSelected(edge)) {
                enqueue(edge);
                continue;
            }
            for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
                int v = graph.pins[p];
                int scanned = selection.isFull(v) ? 0 : Math.min(MAX_SCAN, graph.degree(v));
                for (int q = graph.incidentStart[v]; q < graph.incidentStart[v] + scanned; q++) {
                    enqueueFirstBlockers(graph.incident[q]);
                }
            }
        }
    }

    private void enqueueFirstBlockers(int edge) {
        for (int p = graph.pinStart[edge]; !trial.isSelected(edge) && p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            trial.work++;
            if (selection.isFull(v)) {
                for (int i = 0; i < Math.min(MAX_HOLDERS, selection.holders(v)); i++) {
                    if (isOnlyBlocker(selection.holder(v, i), edge, p + 1)) {
                        enqueue(selection.holder(v, i));
                    }
                }
                return;
            }
        }
    }

    private boolean isOnlyBlocker(int holder, int edge, int fromPin) {
        for (int p = fromPin; p < graph.pinStart[edge + 1]; p++) {
            if (selection.isFull(graph.pins[p]) && !graph.contains(holder, graph.pins[p])) {
                return false;
            }
        }
        return true;
    }

    private void enqueue(int edge) {
        if (!isPending[edge]) {
            isPending[edge] = true;
            pending.add(edge);
        }
    }

    private boolean beatsBest(long shortfall, long weight) {
        return shortfall < bestShortfall || (shortfall == bestShortfall && weight > bestWeight);
    }

    private boolean keepIfBest() {
        if (!beatsBest(selection.shortfall(), selection.weight())) {
            return false;
        }
        bestShortfall = selection.shortfall();
        bestWeight = selection.weight();
        trial.drainChanges(copyToBest);
        fruitless = 0;
        return true;
    }
}
