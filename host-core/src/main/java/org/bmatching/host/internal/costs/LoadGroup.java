package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Lambda;
import org.jspecify.annotations.Nullable;

/** A group with one count, sum or count of distinct things. That is its load, and its cost is a table over the load. */
final class LoadGroup extends Group {
    /** Larger loads are too rarely the same to be worth a table. */
    private static final int MAX_TABLE = 1024;

    private static final double[] NO_TABLE = {};

    private final Call.Collector collector;
    private final boolean isLong;
    private long load;
    private double[] table = NO_TABLE;

    /** Pins hold no state of their own, so a count needs only one, and a count of distinct things one for each. */
    private final Pin unit = new Demand(1);

    private @Nullable Map<@Nullable Object, Pin> things;

    LoadGroup(Outlet out, @Nullable Object[] tuple, boolean isStable, Call.Collector collector) {
        super(out, tuple, isStable);
        this.collector = collector;
        isLong = collector.result(collector.start()) instanceof Long;
    }

    static boolean suits(Call.Collector collector) {
        return collector.kind() != Call.Kind.OTHER && collector.kind() != Call.Kind.EXACT_SUM;
    }

    @Override
    Pin pin(@Nullable Object[] member) {
        Lambda mapper = collector.mapper();
        if (mapper == null) {
            return unit;
        } else if (collector.kind() == Call.Kind.SUM) {
            return new Demand(((Number) requireNonNull(mapper.call(member))).longValue());
        }
        things = things == null ? new HashMap<>() : things;
        return things.computeIfAbsent(mapper.call(member), any -> new Thing());
    }

    @Override
    void collect() {
        tuple[tuple.length - 1] = isLong ? (Object) load : (Object) (int) load;
    }

    @Override
    double presentCost() {
        if (load < 0 || load >= MAX_TABLE || !isStable) {
            return super.presentCost();
        }
        int index = (int) load;
        if (index >= table.length) {
            int known = table.length;
            table = Arrays.copyOf(table, index + 4);
            Arrays.fill(table, known, table.length, Double.NaN);
        }
        if (Double.isNaN(table[index])) {
            table[index] = super.presentCost();
        }
        return table[index];
    }

    /** A pin that changes its group in the same way whenever it is linked. */
    private abstract class Member extends Pin {
        @Override
        final void link(Ledger ledger) {
            undo(-1, null);
            ledger.note(this, 1);
            touch(ledger);
        }

        @Override
        final void unlink(Ledger ledger) {
            undo(1, null);
            ledger.note(this, -1);
            touch(ledger);
        }
    }

    private final class Demand extends Member {
        private final long demand;

        Demand(long demand) {
            this.demand = demand;
        }

        @Override
        void undo(double times, @Nullable Object object) {
            members -= (int) times;
            load -= ((long) times) * demand;
        }
    }

    /** One of the things that are counted once: a child vertex, which loads its parent while it is in use. */
    private final class Thing extends Member {
        private int uses;

        @Override
        void undo(double times, @Nullable Object object) {
            members -= (int) times;
            load -= uses > 0 ? 1 : 0;
            uses -= (int) times;
            load += uses > 0 ? 1 : 0;
        }
    }
}
