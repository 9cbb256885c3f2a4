package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.eval.Containers;
import org.bmatching.host.internal.eval.CostMemo;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A group with any collectors, such as consecutive sequences. Its load is the sum of its members' {@link ZobristKeys}, by which its cost is
 * remembered. The collectors run only for members that it has not seen together, so a move that is undone never reaches them.
 */
final class CollectedSite extends Site {
    private final Tail tail;
    private final @Nullable Object[] tuple;
    private final Containers containers;
    private final @Nullable CostMemo memo;
    private final Members source;
    private final double least;

    /** The entities that are in the containers, and those that have come or gone since the containers were up to date. */
    private final Int2ObjectOpenHashMap<Collected> collected = new Int2ObjectOpenHashMap<>(4);

    private final IntOpenHashSet late = new IntOpenHashSet(4);

    /** The row that an entity had, and what takes its tuples out again. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Collected(long[] row, List<Runnable> removers) {}

    /** Knows what an entity has in a group. */
    interface Members {
        /** Its row, or null unless it is in the group. */
        long @Nullable [] rowAt(int entity, Site site);

        /** Finds its tuples again. */
        void replay(int entity, Site site, Stage.Sink sink);
    }

    /** The tuple has the keys and places for the results. {@code least} bounds the cost from below. */
    CollectedSite(
            Tail tail,
            @Nullable Object[] tuple,
            Containers containers,
            @Nullable CostMemo memo,
            Members source,
            double least) {
        this.tail = tail;
        this.tuple = tuple;
        this.containers = containers;
        this.memo = memo;
        this.source = source;
        this.least = least;
    }

    private double remembered(long any, int count) {
        return count == 0 ? 0 : memo == null ? Double.NaN : memo.get(any);
    }

    @Override
    double costAt(long any, int count) {
        double known = remembered(any, count);
        return Double.isNaN(known) ? least : known;
    }

    @Override
    double presentCost() {
        double found = remembered(load, members);
        if (Double.isNaN(found)) {
            catchUp();
            containers.finish(tuple);
            found = tail.cost(tuple);
            if (memo != null) {
                memo.put(load, found);
            }
        }
        return found;
    }

    /** An entity whose move was undone is where the containers have it. */
    private void catchUp() {
        late.forEach(entity -> {
            Collected old = collected.get(entity);
            if (old != null && !Arrays.equals(old.row, source.rowAt(entity, this))) {
                collected.remove(entity).removers.forEach(Runnable::run);
            }
        });
        late.forEach(entity -> {
            long[] row = collected.containsKey(entity) ? null : source.rowAt(entity, this);
            if (row != null) {
                Collected own = new Collected(row, new ArrayList<>(1));
                source.replay(entity, this, member -> containers.add(member, own.removers));
                collected.put(entity, own);
            }
        });
        late.clear();
    }

    @Override
    void moved(int entity) {
        late.add(entity);
    }
}
