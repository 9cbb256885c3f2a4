package org.bmatching.host.internal.guest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Host;
import org.jspecify.annotations.Nullable;

/** Has the application's score judge plans, by writing them to the working solution for a moment. */
final class WorkingPlan implements CostModel.Referee {
    /** What a score of the application counts as, for each entity that has changed. */
    static final int WORK_PER_CHANGE = 600;

    /** The changes that were written so far. */
    long changes;

    private final Session session;
    private final Slots slots;
    private final Host host;
    private final IntArrayList touched = new IntArrayList();
    private final boolean[] isTouched;
    private int[] original = {};
    private int[] written = {};

    WorkingPlan(Session session, Slots slots) {
        this.session = session;
        this.slots = slots;
        host = slots.host;
        isTouched = new boolean[slots.entityOf.length];
    }

    /** Runs an action that may write, and puts the working solution back whatever happens. */
    <T extends @Nullable Object> T borrow(Supplier<T> action) {
        original = slots.read();
        written = original.clone();
        Arrays.stream(slots.movable).forEach(this::touched);
        return session.borrow(
                action,
                () -> IntStream.range(0, original.length)
                        .filter(slot -> written[slot] != original[slot])
                        .mapToObj(slot -> slots.change(slot, original[slot]))
                        .toList());
    }

    @Override
    public void touched(int slot) {
        if (!isTouched[slot] && slots.isMovable(slot)) {
            isTouched[slot] = true;
            touched.add(slot);
        }
    }

    @Override
    public double[] score(int[] plan) {
        write(plan, touched);
        touched.forEach(slot -> isTouched[slot] = false);
        touched.clear();
        return host.calculateScore().toDoubles();
    }

    private void write(int[] plan, IntArrayList own) {
        List<Change> all = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            int slot = own.getInt(i);
            if (written[slot] != plan[slot]) {
                written[slot] = plan[slot];
                all.add(slots.change(slot, plan[slot]));
            }
        }
        changes += all.size();
        Change.applyAll(all, host);
        host.triggerListeners();
    }

    /**
     * Writes as much of a plan as the application's selectors could reach from the working solution, and returns that. Call
     * it first thing in {@link #borrow}. A filter may look at the plan, so each change is asked about just before it is made.
     */
    Contender.Offer reach(int[] plan) {
        IntArrayList open =
                IntArrayList.toList(Arrays.stream(slots.movable).filter(slot -> plan[slot] != written[slot]));
        if (!slots.reach.hasFilters()) {
            write(plan, open);
        }
        for (int left = Integer.MAX_VALUE; slots.reach.hasFilters() && open.size() < left; ) {
            left = open.size();
            IntArrayList refused = new IntArrayList();
            open.forEach(slot -> {
                if (slots.reach.allows(
                        slots.variable(slot), slots.entity(slots.entityOf[slot]), slots.value(slot, plan[slot]))) {
                    write(plan, IntArrayList.of(slot));
                } else {
                    refused.add(slot);
                }
            });
            open = refused;
        }
        return new Contender.Offer(
                Arrays.stream(slots.movable)
                        .filter(slot -> written[slot] != original[slot])
                        .mapToObj(slot -> slots.change(slot, written[slot]))
                        .toList(),
                host.calculateScore());
    }

    /** Whether the working solution has exactly this plan now. */
    boolean holds(int[] plan) {
        return Arrays.equals(plan, written);
    }
}
