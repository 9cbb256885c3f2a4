package org.bmatching.host.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Slots in the order in which they were first added. Clearing costs only as much as there are. */
public final class SlotSet {
    private final IntArrayList slots = new IntArrayList();
    private final boolean[] isIn;

    public SlotSet(int capacity) {
        isIn = new boolean[capacity];
    }

    public void add(int slot) {
        if (!isIn[slot]) {
            isIn[slot] = true;
            slots.add(slot);
        }
    }

    public int size() {
        return slots.size();
    }

    public int get(int index) {
        return slots.getInt(index);
    }

    public void clear() {
        for (int i = 0; i < slots.size(); i++) {
            isIn[slots.getInt(i)] = false;
        }
        slots.clear();
    }
}
