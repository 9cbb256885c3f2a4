package org.bmatching.host.internal.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A journal of all that was changed since the last commit, so that any of it can be undone. */
public final class Trail {
    private Entry[] entries = new Entry[256];
    private double[] amounts = new double[entries.length];
    private @Nullable Object[] objects = new Object[entries.length];
    private int size;

    /** Something that can take back a change, given what it noted. It calls no lambda for that. */
    public abstract static class Entry {
        protected abstract void undo(double amount, @Nullable Object object);
    }

    public void note(Entry entry, double amount) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
            objects = Arrays.copyOf(objects, 2 * size);
        }
        entries[size] = entry;
        amounts[size++] = amount;
    }

    public void note(Entry entry, double amount, @Nullable Object object) {
        note(entry, amount);
        objects[size - 1] = object;
    }

    /** The present point, for {@link #undoTo}. That of the last commit is 0. */
    public int mark() {
        return size;
    }

    public void undoTo(int mark) {
        while (size > mark) {
            size--;
            entries[size].undo(amounts[size], objects[size]);
        }
    }

    public void commit() {
        size = 0;
    }
}
