package org.bmatching.internal.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/** Tentative changes to a selection, which can be undone to any earlier point. */
public final class Trial {
    public final Graph graph;
    public final Selection selection;
    /** Pins visited, as a measure of time that does not depend on the machine. */
    public long work;

    private final @Nullable Reduced decided;
    private final IntArrayList journal = new IntArrayList();
    private final IntArrayList unseen = new IntArrayList();
    private final boolean[] isUnseen;
    private final boolean[] odd;

    /** {@code decided} is a binding presolve, whose decisions no change goes against; null leaves every edge open. */
    public Trial(Graph graph, @Nullable Reduced decided) {
        this.graph = graph;
        this.decided = decided;
        selection = new Selection(graph);
        isUnseen = new boolean[graph.edgeCount];
        odd = new boolean[graph.edgeCount];
    }

    public boolean isSelected(int edge) {
        return selection.selected[edge];
    }

    public boolean mayAdd(int edge) {
        return !selection.selected[edge] && (decided == null || !decided.isExcluded(edge));
    }

    public boolean mayDrop(int edge) {
        return selection.selected[edge] && (decided == null || !decided.isIncluded(edge));
    }

    public void flip(int edge) {
        journal.add(edge);
        apply(edge);
    }

    /** Flips whatever differs from the target, removals first. */
    public void moveTo(boolean[] target) {
        for (int pass = 0; pass < 2; pass++) {
            // Backwards, since a vertex finds its latest holders fastest.
            for (int i = 0; i < target.length; i++) {
                int e = pass == 0 ? target.length - 1 - i : i;
                if (target[e] != selection.selected[e] && target[e] == (pass == 1)) {
                    flip(e);
                }
            }
        }
    }

    /** The present point, for {@link #undoTo}. */
    public int mark() {
        return journal.size();
    }

    /** The edge of the flip that followed a mark. */
    int flipAt(int mark) {
        return journal.getInt(mark);
    }

    public void undoTo(int mark) {
        while (journal.size() > mark) {
            apply(journal.popInt());
        }
    }

    /** Makes the flips permanent. */
    public void commit() {
        journal.clear();
    }

    /** Undoes everything, and returns the edges that had ended up flipped, in rising order. */
    public int[] takeBack() {
        for (int i = 0; i < journal.size(); i++) {
            odd[journal.getInt(i)] ^= true;
        }
        IntArrayList net = new IntArrayList();
        for (int i = journal.size() - 1; i >= 0; i--) {
            int edge = journal.getInt(i);
            if (odd[edge]) {
                odd[edge] = false;
                net.add(edge);
                apply(edge);
            }
        }
        journal.clear();
        net.sort(null);
        return net.toIntArray();
    }

    /** Reports each edge that was flipped, or flipped back, since the last call. */
    public void drainChanges(IntConsumer listener) {
        for (int i = 0; i < unseen.size(); i++) {
            isUnseen[unseen.getInt(i)] = false;
            listener.accept(unseen.getInt(i));
        }
        unseen.clear();
    }

    private void apply(int edge) {
        work += 2 + graph.size(edge) + selection.flip(edge) / 8;
        if (!isUnseen[edge]) {
            isUnseen[edge] = true;
            unseen.add(edge);
        }
    }
}
