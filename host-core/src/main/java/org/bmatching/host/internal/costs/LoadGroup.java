package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Unreadable;
import org.jspecify.annotations.Nullable;

/** A group with one count, sum or count of distinct things. That is its load, and its cost is a table over the load. */
final class LoadGroup extends Group {
    /** Larger loads are too rarely the same to be worth a table. */
    private static final int MAX_TABLE = 1024;

    private static final int BYTES_PER_THING = 80;
    private static final double[] NO_TABLE = {};

    private final Collector collector;
    private final Ledger ledger;
    private final boolean isLong;
    private long load;
    private double[] table = NO_TABLE;

    /** Pins hold no state of their own, so a count needs only one, and a count of distinct things one for each. */
    private final Member unit = new Demand(1);

    private @Nullable Map<@Nullable Object, Pin> things;

    LoadGroup(Outlet out, @Nullable Object[] tuple, boolean isStable, Collector collector) {
        super(out, tuple, isStable);
        this.collector = collector;
        ledger = out.account().ledger;
        isLong = collector.result(collector.start()) instanceof Long;
    }

    static boolean suits(Collector collector) {
        return collector.kind() != Collector.Kind.OTHER
                && collector.kind() != Collector.Kind.BALANCE
                && collector.kind() != Collector.Kind.EXACT_SUM;
    }

    @Override
    Pin pin(@Nullable Object[] member) {
        Lambda mapper =
                collector.mappers().isEmpty() ? null : collector.mappers().get(0);
        if (mapper == null) {
            return unit;
        } else if (collector.kind() == Collector.Kind.SUM) {
            return new Demand(((Number) requireNonNull(mapper.call(member))).longValue());
        }
        things = things == null ? new HashMap<>() : things;
        return things.computeIfAbsent(mapper.call(member), any -> {
            Unreadable.require(ledger.heap, BYTES_PER_THING);
            return new Thing();
        });
    }

    @Override
    void collect() {
        collect(load);
    }

    private void collect(long any) {
        tuple[tuple.length - 1] = isLong ? (Object) any : (Object) (int) any;
    }

    @Override
    double presentCost() {
        return costAt(load);
    }

    @Override
    public double change(long shift, Screen screen) {
        return out.account().unit * ((load + shift == 0 ? 0 : costAt(load + shift)) - cost);
    }

    @Override
    public void move(int entity, int demand, int sign) {
        (demand == 1 ? unit : new Demand(demand)).move(sign);
    }

    private double costAt(long any) {
        if (any >= 0 && any < table.length && !Double.isNaN(table[(int) any])) {
            return table[(int) any];
        }
        collect(any);
        double found = out.cost(tuple);
        if (any >= 0
                && any < MAX_TABLE
                && isStable
                && (any < table.length || ledger.heap.takeForTable(Double.BYTES * (any + 4 - table.length)))) {
            int known = table.length;
            if (any >= known) {
                table = Arrays.copyOf(table, (int) any + 4);
                Arrays.fill(table, known, table.length, Double.NaN);
            }
            table[(int) any] = found;
        }
        return found;
    }

    /** A pin that changes its group in the same way whenever it is linked. */
    private abstract class Member extends Pin {
        @Override
        final void link(Ledger unused) {
            move(1);
        }

        @Override
        final void unlink(Ledger unused) {
            move(-1);
        }

        final void move(int sign) {
            undo(-sign, null);
            ledger.note(this, sign);
            touch(ledger);
        }
    }

    private final class Demand extends Member {
        private final long demand;

        Demand(long demand) {
            this.demand = demand;
        }

        @Override
        void sketch(Sketches row) {
            if (demand != (int) demand) {
                out.account().makeOpaque();
            } else {
                row.addLoad(LoadGroup.this, (int) demand);
            }
        }

        @Override
        void undo(double times, @Nullable Object object) {
            members -= (int) times;
            load -= ((long) times) * demand;
        }
    }

    /** One of the things that are counted once: a child vertex, which loads its parent while it is in use. */
    private final class Thing extends Member implements Site {
        private int uses;
        private int parent;

        @Override
        void sketch(Sketches row) {
            parent = row.numberOf(LoadGroup.this);
            row.addLoad(this, 1);
        }

        @Override
        public void move(int entity, int demand, int sign) {
            move(sign);
        }

        @Override
        public double change(long shift, Screen screen) {
            if (uses == 0 || uses + shift == 0) {
                screen.shift(parent, Long.signum(shift));
            }
            return 0;
        }

        @Override
        void undo(double times, @Nullable Object object) {
            members -= (int) times;
            load -= uses > 0 ? 1 : 0;
            uses -= (int) times;
            load += uses > 0 ? 1 : 0;
        }
    }
}
