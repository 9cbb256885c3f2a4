package org.bmatching.host.internal.eval;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Objects;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.jspecify.annotations.Nullable;

/** A map from the keys that some lambdas give a tuple. It makes no object for a key that it knows. */
public final class KeyTable<V> {
    /** An entry with the group or the sides of a join that it holds. */
    private static final int BYTES_PER_KEY = 250;

    private final HeapBudget.Lease heap;
    private final int width;
    private final @Nullable Object[] key;
    private int hash;
    private int place;
    private int size;

    /** Each entry is a value followed by its keys. Its hash code is beside it, so that others are passed over unseen. */
    private @Nullable Object[] entries;

    private int[] hashes = new int[8];

    public KeyTable(int width, HeapBudget.Lease heap) {
        this.heap = heap;
        this.width = width;
        key = new Object[width];
        entries = new Object[hashes.length * (width + 1)];
    }

    /** The value for a tuple's keys. If there is none, {@link #key} and {@link #put} speak of these keys. */
    @SuppressWarnings("unchecked") // Only values are put at the start of an entry.
    public @Nullable V find(Lambda[] functions, @Nullable Object[] tuple) {
        int sum = 0;
        for (int i = 0; i < width; i++) {
            key[i] = functions[i].call(tuple);
            sum = HashCommon.mix(sum + Objects.hashCode(key[i]) + 1);
        }
        hash = sum | 1 << 31;
        for (place = hash & (hashes.length - 1); hashes[place] != 0; place = (place + 1) & (hashes.length - 1)) {
            if (hashes[place] == hash && hasKey(place * (width + 1) + 1)) {
                return (V) entries[place * (width + 1)];
            }
        }
        return null;
    }

    private boolean hasKey(int start) {
        for (int i = 0; i < width; i++) {
            if (!Objects.equals(entries[start + i], key[i])) {
                return false;
            }
        }
        return true;
    }

    public @Nullable Object[] key() {
        return key;
    }

    public V put(V value) {
        Unreadable.require(heap, BYTES_PER_KEY);
        hashes[place] = hash;
        entries[place * (width + 1)] = value;
        System.arraycopy(key, 0, entries, place * (width + 1) + 1, width);
        if (2 * ++size > hashes.length) {
            grow();
        }
        return value;
    }

    private void grow() {
        int[] oldHashes = hashes;
        @Nullable Object[] oldEntries = entries;
        hashes = new int[2 * oldHashes.length];
        entries = new Object[2 * oldEntries.length];
        for (int old = 0; old < oldHashes.length; old++) {
            if (oldHashes[old] != 0) {
                int next = oldHashes[old] & (hashes.length - 1);
                while (hashes[next] != 0) {
                    next = (next + 1) & (hashes.length - 1);
                }
                hashes[next] = oldHashes[old];
                System.arraycopy(oldEntries, old * (width + 1), entries, next * (width + 1), width + 1);
            }
        }
    }
}
