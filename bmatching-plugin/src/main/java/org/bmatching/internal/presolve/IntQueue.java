package org.bmatching.internal.presolve;

/** A first-in, first-out set of the numbers below a limit. */
final class IntQueue {
    private final int[] ring;
    private final boolean[] queued;
    private int head;
    private int size;

    IntQueue(int limit) {
        ring = new int[limit];
        queued = new boolean[limit];
    }

    void add(int item) {
        if (!queued[item]) {
            queued[item] = true;
            int tail = head + size++;
            ring[tail < ring.length ? tail : tail - ring.length] = item;
        }
    }

    int remove() {
        int item = ring[head];
        head = head + 1 == ring.length ? 0 : head + 1;
        size--;
        queued[item] = false;
        return item;
    }

    boolean isEmpty() {
        return size == 0;
    }
}
