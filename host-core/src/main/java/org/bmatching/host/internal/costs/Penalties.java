package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/** Energy that a search puts on single values of slots, to drive them away. It is no part of the score. */
public final class Penalties {
    private final Long2DoubleOpenHashMap byValue = new Long2DoubleOpenHashMap();
    private final boolean[] hasAny;

    /** Those on the values of the present plan, since the last commit. */
    double change;

    Penalties(int slots) {
        hasAny = new boolean[slots];
    }

    public double of(int slot, int value) {
        return hasAny[slot] ? byValue.get((long) slot << Integer.SIZE | value) : 0;
    }

    /** Call it between moves. */
    public void put(int slot, int value, double energy) {
        hasAny[slot] = true;
        byValue.put((long) slot << Integer.SIZE | value, energy);
    }

    /** Multiplies them all, and drops those that fall below a least amount. */
    public void fade(double factor, double least) {
        if (!byValue.isEmpty()) {
            byValue.replaceAll((key, energy) -> energy * factor);
            byValue.values().removeIf(energy -> energy <= least);
            Arrays.fill(hasAny, false);
            byValue.keySet().forEach(key -> hasAny[(int) (key >> Integer.SIZE)] = true);
        }
    }
}
