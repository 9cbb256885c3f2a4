package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vertex over options. Its load may be zero if {@code mayBeEmpty}, and otherwise lies between {@code low} and
 * {@code high}. The two are kept apart since groups and conditions each say only one of these things.
 */
public final class LoadLimit {
    /** Rising, without repeats. */
    public final int[] options;

    /** Null if all are 1. */
    private final long @Nullable [] demands;

    /** The keys of its group, and what a unit of its load is in the user's own sum. */
    public List<@Nullable Object> key = List.of();

    public BigDecimal unit = BigDecimal.ONE;

    /** In that sum, the room beyond its capacity, which is too little for any further option. It is known only to a search for causes. */
    public BigDecimal spare = BigDecimal.ZERO;

    /** Whether that sum is of durations, in nanoseconds. */
    public boolean isTime;

    boolean mayBeEmpty = true;
    long low = 1;
    long high = Long.MAX_VALUE;

    LoadLimit(int[] options, long @Nullable [] demands) {
        this.options = options;
        this.demands = demands == null || Arrays.stream(demands).allMatch(demand -> demand == 1) ? null : demands;
    }

    /** At most one of these options, which may come in any order and repeat. */
    static LoadLimit clique(IntArrayList members) {
        int[] sorted = members.toIntArray();
        Arrays.sort(sorted);
        int size = 0;
        for (int option : sorted) {
            if (size == 0 || sorted[size - 1] != option) {
                sorted[size++] = option;
            }
        }
        LoadLimit limit = new LoadLimit(size == sorted.length ? sorted : Arrays.copyOf(sorted, size), null);
        limit.high = 1;
        return limit;
    }

    public long demand(int position) {
        return demands == null ? 1 : demands[position];
    }

    boolean hasDemands() {
        return demands != null;
    }

    boolean isClique() {
        return high == 1 && demands == null;
    }

    /** Takes on the bounds of a limit on the same load. */
    void narrow(LoadLimit other) {
        mayBeEmpty &= other.mayBeEmpty;
        low = Math.max(low, other.low);
        high = Math.min(high, other.high);
    }

    /** The load of the options from this number up, which are always taken. */
    private long fixedLoad(int fixedFrom) {
        long load = 0;
        for (int i = options.length - 1; i >= 0 && options[i] >= fixedFrom; i--) {
            load += demand(i);
        }
        return load;
    }

    /** The least load of the options below {@code fixedFrom}. */
    public long minimum(int fixedFrom) {
        long fixed = fixedLoad(fixedFrom);
        return mayBeEmpty && fixed == 0 ? 0 : Math.max(0, low - fixed);
    }

    /** The same with the load of the others; 0 if those meet it alone. */
    public long leastLoad(int fixedFrom) {
        return minimum(fixedFrom) == 0 ? 0 : low;
    }

    /** Their greatest load, which is negative if the others exceed the limit. */
    public long capacity(int fixedFrom) {
        return high == Long.MAX_VALUE ? high : high - fixedLoad(fixedFrom);
    }

    /** Limits are equal if they are on the same load. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LoadLimit that
                && Arrays.equals(options, that.options)
                && Arrays.equals(demands, that.demands);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(options);
    }
}
