package org.bmatching.host.internal.costs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.record.Collector;
import org.jspecify.annotations.Nullable;

/**
 * A group with any collectors, such as consecutive sequences or a load balance. They run as they are, but only when the cost
 * of these very members is not remembered: a move that is undone never reaches them.
 */
final class CollectorGroup extends Group {
    /** The sets of members whose cost a group remembers, by a random sum over its members. */
    private static final int REMEMBERED = 2048;

    /** A group gets its table after this many questions, since most are never asked that often. */
    private static final int BUSY = 2048;

    private static final int WORK_PER_TUPLE = 15;

    private final List<Collector> collectors;
    private final Likeness likeness;
    private final Object[] containers;

    /** The members that are linked and not in the containers, or the other way round. */
    private final List<Member> late = new ArrayList<>();

    private long hash;

    private long asked;
    private long[] hashes = {};
    private double[] costs = {};

    CollectorGroup(
            Outlet out, @Nullable Object[] tuple, boolean isStable, List<Collector> collectors, Likeness likeness) {
        super(out, tuple, isStable);
        this.likeness = likeness;
        this.collectors = collectors;
        containers = collectors.stream().map(Collector::start).toArray();
    }

    @Override
    Pin pin(@Nullable Object[] member) {
        return new Member(member.clone(), likeness.numberOf(member));
    }

    @Override
    void collect() {
        out.account().ledger.work += (long) WORK_PER_TUPLE * (1 + late.size()) * containers.length;
        for (Member member : late) {
            for (int i = 0; member.removers != null && i < containers.length; i++) {
                member.removers[i].run();
            }
            member.removers = null;
        }
        for (Member member : late) {
            member.isLate = false;
            if (member.linked) {
                Runnable[] removers = new Runnable[containers.length];
                Arrays.setAll(removers, i -> collectors.get(i).add(containers[i], member.tuple));
                member.removers = removers;
            }
        }
        late.clear();
        for (int i = 0; i < containers.length; i++) {
            tuple[tuple.length - containers.length + i] = collectors.get(i).result(containers[i]);
        }
    }

    @Override
    double presentCost() {
        if (hashes.length == 0
                && (!isStable
                        || asked++ != BUSY
                        || !out.account().ledger.heap.takeForTable(2L * Long.BYTES * REMEMBERED))) {
            return super.presentCost();
        } else if (hashes.length == 0) {
            hashes = new long[REMEMBERED];
            costs = new double[REMEMBERED];
        }
        int place = (int) hash & (REMEMBERED - 1);
        if (hashes[place] != hash) {
            costs[place] = super.presentCost();
            hashes[place] = hash;
        }
        return costs[place];
    }

    /** The screen shifts the low half of the sum. Members whose cost is not remembered are given the benefit of the doubt. */
    @Override
    public double change(long shift, Screen screen) {
        int sum = (int) (hash + shift);
        int place = sum & (REMEMBERED - 1);
        double unit = out.account().unit;
        return hashes.length > 0 && (int) hashes[place] == sum
                ? unit * (costs[place] - cost)
                : unit < 0 ? Double.NEGATIVE_INFINITY : -unit * cost;
    }

    @Override
    public void move(int entity, int demand, int sign) {
        // The collectors need the tuples, so its members stay pins of their tier.
    }

    private final class Member extends Pin {
        final @Nullable Object[] tuple;
        final long id;
        boolean linked;
        boolean isLate;

        /** What takes it out of each container; null while it is in none. */
        Runnable @Nullable [] removers;

        Member(@Nullable Object[] tuple, long id) {
            this.tuple = tuple;
            this.id = id;
        }

        @Override
        void sketch(Sketches row) {
            row.addLoad(CollectorGroup.this, (int) id);
        }

        @Override
        void link(Ledger ledger) {
            undo(0, null);
            ledger.note(this, 0);
            touch(ledger);
        }

        @Override
        void unlink(Ledger ledger) {
            link(ledger);
        }

        @Override
        void undo(double amount, @Nullable Object object) {
            linked = !linked;
            members += linked ? 1 : -1;
            hash += linked ? id : -id;
            isLate = !isLate;
            if (isLate) {
                late.add(this);
            } else {
                late.remove(late.lastIndexOf(this));
            }
        }
    }
}
