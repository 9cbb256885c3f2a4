package org.bmatching.host.internal.costs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.spi.HeapBudget;
import org.jspecify.annotations.Nullable;

/** The score by level, with a journal of all that was changed since the last commit, so that any of it can be undone. */
final class Ledger {
    final double[] totals;
    final HeapBudget.Lease heap;

    /** The pins visited and the lambdas called, as a measure of time that does not depend on the machine. */
    long work;

    /** The entity whose pins are being made, or -1 if they belong to none or to several. */
    int owner = -1;

    /** Whether those pins will be kept, so that more work on them pays. */
    boolean isKeeping;

    /** Whether a constraint has turned out not to fit the rows that link it, so that the totals may be wrong. */
    boolean isStale;

    /** Counts down, for members that are like no other. */
    long lastNumber;

    /** Whether a join may pass over the pairs that never match, until {@link #skipping} pins are completed. */
    boolean hasty;

    final List<JoinNode.Member> skipping = new ArrayList<>();

    /** Takes the pins that a stream gives. */
    final List<Pin> made = new ArrayList<>();

    private Entry[] entries = new Entry[256];
    private double[] amounts = new double[entries.length];
    private @Nullable Object[] objects = new Object[entries.length];
    private int size;

    /** The vertices whose load has changed: those that feed another node, and those that only cost. */
    private final ArrayDeque<Vertex> feeding = new ArrayDeque<>();

    private final ArrayDeque<Vertex> costing = new ArrayDeque<>();

    /** Something that can take back a change, given what it noted. It calls no lambda for that. */
    abstract static class Entry {
        abstract void undo(double amount, @Nullable Object object);
    }

    /** An entry with a load, which is weighed only once all of a move's pins have reached it. */
    abstract static class Vertex extends Pin {
        private boolean dirty;

        abstract void weigh(Ledger ledger);
    }

    Ledger(int levels, HeapBudget.Lease heap) {
        this.heap = heap;
        totals = new double[levels];
    }

    void note(Entry entry, double amount) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
            objects = Arrays.copyOf(objects, 2 * size);
        }
        entries[size] = entry;
        amounts[size++] = amount;
    }

    void note(Entry entry, double amount, @Nullable Object object) {
        note(entry, amount);
        objects[size - 1] = object;
    }

    void touch(Vertex vertex, boolean feeds) {
        if (!vertex.dirty) {
            vertex.dirty = true;
            (feeds ? feeding : costing).add(vertex);
        }
    }

    /** Passes changes on to the nodes that follow, so that none holds a tuple that is gone. */
    void propagate() {
        weigh(feeding);
    }

    /** Brings the totals up to date. */
    void flush() {
        weigh(feeding);
        weigh(costing);
    }

    private void weigh(ArrayDeque<Vertex> queue) {
        for (Vertex vertex = queue.poll(); vertex != null; vertex = queue.poll()) {
            vertex.dirty = false;
            vertex.weigh(this);
        }
    }

    /** The present point, for {@link #undoTo}. */
    int mark() {
        flush();
        return size;
    }

    void undoTo(int mark) {
        work += 2L * (size - mark);
        while (size > mark) {
            size--;
            entries[size].undo(amounts[size], objects[size]);
        }
    }

    void commit() {
        work += 2L * size;
        size = 0;
        skipping.clear();
    }
}
