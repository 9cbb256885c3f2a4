package org.bmatching.host.internal.eval;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.bmatching.host.internal.spi.HeapBudget;

/** Remembers a group's cost by a hash of its state. A new entry replaces the one in its place. */
public final class CostMemo {
    /** The table grows with the costs that it is given, since most groups are rarely asked. */
    private static final int LEAST_ENTRIES = 16;

    private static final int MOST_ENTRIES = 16_384;

    private final HeapBudget.Lease heap;
    private long[] keys = {};
    private double[] costs = {};
    private long offered;

    public CostMemo(HeapBudget.Lease heap) {
        this.heap = heap;
    }

    /** Not a number if it is not known. */
    public double get(long key) {
        int place = placeOf(key);
        return keys.length > 0 && keys[place] == key ? costs[place] : Double.NaN;
    }

    public void put(long key, double cost) {
        int size = Math.max(LEAST_ENTRIES, 4 * keys.length);
        if (++offered == size / 4
                && size <= MOST_ENTRIES
                && heap.takeForTable(2L * Long.BYTES * (size - keys.length))) {
            grow(size);
        }
        if (keys.length > 0) {
            keys[placeOf(key)] = key;
            costs[placeOf(key)] = cost;
        }
    }

    private void grow(int size) {
        long[] oldKeys = keys;
        double[] oldCosts = costs;
        keys = new long[size];
        costs = new double[size];
        Arrays.fill(costs, Double.NaN);
        for (int old = 0; old < oldKeys.length; old++) {
            if (!Double.isNaN(oldCosts[old])) {
                keys[placeOf(oldKeys[old])] = oldKeys[old];
                costs[placeOf(oldKeys[old])] = oldCosts[old];
            }
        }
    }

    private int placeOf(long key) {
        return (int) HashCommon.mix(key) & (keys.length - 1);
    }
}
