package org.bmatching.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Distinct ids in their order. Unlike a linked set it makes no object for each, which counts with millions of them. */
final class IdList<E> {
    private static final int SPREAD = 0x9E3779B9;

    private final List<E> ids = new ArrayList<>();

    /** The hash of an id in the high half and its place from 1 in the low half, or 0. At most half are in use. */
    private long[] slots = new long[16];

    /** The ids that found no slot near their own, as when many have the same hash. */
    private final Set<E> crowded = new HashSet<>();

    boolean contains(E id) {
        int hash = id.hashCode();
        for (int step = 0; step < Long.SIZE; step++) {
            long slot = slots[place(hash, step)];
            if (slot == 0) {
                break;
            } else if ((int) (slot >>> 32) == hash && ids.get((int) slot - 1).equals(id)) {
                return true;
            }
        }
        return crowded.contains(id);
    }

    /** The id must be new. */
    void add(E id) {
        ids.add(id);
        if (2L * ids.size() > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(slot -> slot != 0).forEach(this::store);
        }
        store((long) id.hashCode() << 32 | ids.size());
    }

    List<E> copy() {
        return List.copyOf(ids);
    }

    private void store(long slot) {
        for (int step = 0; step < Long.SIZE; step++) {
            int place = place((int) (slot >>> 32), step);
            if (slots[place] == 0) {
                slots[place] = slot;
                return;
            }
        }
        crowded.add(ids.get((int) slot - 1));
    }

    private int place(int hash, int step) {
        return (((hash * SPREAD) >>> Integer.numberOfLeadingZeros(slots.length - 1)) + step) & (slots.length - 1);
    }
}
