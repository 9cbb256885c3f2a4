package org.bmatching.internal.blossom;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** Numbered events, the earliest first. */
final class EventHeap {
    private long[] times = new long[64];
    private int[] events = new int[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** The greatest long if there is none. */
    long nextTime() {
        return size == 0 ? Long.MAX_VALUE : times[0];
    }

    void add(long time, int event) {
        times = LongArrays.grow(times, size + 1);
        events = IntArrays.grow(events, size + 1);
        int place = size++;
        for (; place > 0 && times[(place - 1) / 2] > time; place = (place - 1) / 2) {
            put(place, (place - 1) / 2);
        }
        times[place] = time;
        events[place] = event;
    }

    int remove() {
        int earliest = events[0];
        int place = 0;
        size--;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
            if (times[child] >= times[size]) {
                break;
            }
            put(place, child);
            place = child;
        }
        put(place, size);
        return earliest;
    }

    private void put(int place, int from) {
        times[place] = times[from];
        events[place] = events[from];
    }
}
