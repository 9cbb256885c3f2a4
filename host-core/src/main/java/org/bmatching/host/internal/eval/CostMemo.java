package org.bmatching.host.internal.eval;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.bmatching.host.internal.spi.HeapBudget;

/** Remembers a group's cost by a hash of its state. A new entry replaces the one in its place. */
public final class CostMemo {
    private static final int ENTRIES = 2048;

    /** It gets its table after this many costs, since most groups are never asked that often. */
    private static final int BUSY = 512;

    private final HeapBudget.Lease heap;
    private long[] keys = {};
    private double[] costs = {};
    private int offered;

    public CostMemo(HeapBudget.Lease heap) {
        this.heap = heap;
    }

    /** Not a number if it is not known. */
    public double get(long key) {
        int place = placeOf(key);
        return keys.length > 0 && keys[place] == key ? costs[place] : Double.NaN;
    }

    public void put(long key, double cost) {
        if (keys.length == 0 && ++offered == BUSY && heap.takeForTable(2L * Long.BYTES * ENTRIES)) {
            keys = new long[ENTRIES];
            costs = new double[ENTRIES];
            Arrays.fill(costs, Double.NaN);
        }
        if (keys.length > 0) {
            keys[placeOf(key)] = key;
            costs[placeOf(key)] = cost;
        }
    }

    private static int placeOf(long key) {
        return (int) HashCommon.mix(key) & (ENTRIES - 1);
    }
}
