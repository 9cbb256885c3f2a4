package org.bmatching.host.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.bmatching.host.internal.spi.Borrowing;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/**
 * Writes plans to the solver's own working objects, and puts those back before the solver looks again. A setter or a listener may
 * write to any object that it can reach, so no clone would keep it from the solver. But each must undo a change when it is given
 * the old value, which is all that the solver relies on too.
 *
 * <p>The score director is told of a change only where it must be: for its listeners, and before it scores.
 */
public final class WorkingPlan {
    /** What a score of the application counts as, for each entity that has changed. */
    public static final int WORK_PER_CHANGE = 600;

    /** The changes that the application has scored so far. */
    public long scored;

    public final Slots slots;

    private final Host host;
    private final boolean hasShadows;

    /** The solver's values, by number and as the very objects. */
    private final int[] original;

    private final @Nullable Object[] found;

    /** What the objects have, and what the score director takes them to have. */
    private final int[] shown;

    private final int[] told;

    /** The slots that were written in this loan, and those of them that the score director may not know of. */
    private final SlotSet touched;

    private final SlotSet untold;

    /** Whether the score director has changes to pass on, and whether an exception may have cut it short. */
    private boolean isPending;

    private boolean isInDoubt;

    public WorkingPlan(Slots slots) {
        this.slots = slots;
        host = slots.host;
        hasShadows = host.domain().hasShadows();
        original = slots.read();
        found = new Object[original.length];
        Arrays.setAll(found, this::present);
        shown = original.clone();
        told = original.clone();
        touched = new SlotSet(original.length);
        untold = new SlotSet(original.length);
    }

    /** The solver's plan, which the caller may change. Call it between loans. */
    public int[] read() {
        reread(0, original.length);
        return original.clone();
    }

    /** The solver's value of a slot, as it was last read. */
    public int original(int slot) {
        return original[slot];
    }

    /** Runs an action that may write, and puts the working solution back whatever happens. */
    public <T extends @Nullable Object> T borrow(Supplier<T> action) {
        reread(0, original.length);
        T result = resume(action);
        if (isPending) {
            // Left pending, these changes would meet the solver's next move in a joiner's filter.
            score();
        }
        return result;
    }

    /** The same where the solver has changed nothing but what was {@linkplain #reread read again}. */
    public <T extends @Nullable Object> T resume(Supplier<T> action) {
        try {
            return action.get();
        } finally {
            restore();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public void reread(int from, int to) {
        for (int slot = from; slot < to; slot++) {
            Object value = present(slot);
            if (value != found[slot]) {
                found[slot] = value;
                original[slot] = slots.indexOf(slot, value);
                shown[slot] = original[slot];
                told[slot] = original[slot];
            }
        }
    }

    private @Nullable Object present(int slot) {
        return slots.variables[slot].get(slots.entities[slots.entityOf[slot]]);
    }

    private void restore() {
        for (int i = 0; i < touched.size(); i++) {
            int slot = touched.get(i);
            show(slot, original[slot]);
        }
        touched.clear();
        if (isInDoubt) {
            Borrowing.recover(host, takeUntold());
            isInDoubt = false;
        } else {
            tell();
        }
    }

    /** Writes a value unseen by any listener. */
    public void show(int slot, int value) {
        if (shown[slot] != value) {
            touched.add(slot);
            untold.add(slot);
            shown[slot] = value;
            set(slot, value);
        }
    }

    /** Writes a value, and has the shadow variables follow. */
    public void write(int slot, int value) {
        if (!hasShadows) {
            show(slot, value);
        } else if (shown[slot] != value) {
            touched.add(slot);
            shown[slot] = value;
            told[slot] = value;
            isPending = true;
            isInDoubt = true;
            host.write(slots.variables[slot], slots.entities[slots.entityOf[slot]], valueOf(slot, value));
            host.triggerListeners();
            isInDoubt = false;
        }
    }

    /** The same, and tells of each entity whose shadow variables change. The follower must not throw. */
    public void write(int slot, int value, IntConsumer follower) {
        if (!hasShadows) {
            show(slot, value);
            return;
        }
        host.shadows().tell(entity -> {
            int number = slots.numberOf(entity);
            if (number >= 0) {
                follower.accept(number);
            }
        });
        try {
            write(slot, value);
        } finally {
            host.shadows().tell(null);
        }
    }

    /** The same for a whole plan. */
    public void write(int[] plan) {
        for (int slot = 0; slot < plan.length; slot++) {
            show(slot, plan[slot]);
        }
        if (hasShadows) {
            tell();
        }
    }

    /** The application's score of what was written. */
    public Points score() {
        tell();
        isInDoubt = true;
        Points score = host.calculateScore();
        isInDoubt = false;
        isPending = false;
        return score;
    }

    private void tell() {
        List<Change> changes = takeUntold();
        if (!changes.isEmpty()) {
            scored += changes.size();
            isPending = true;
            isInDoubt = true;
            Change.writeAll(changes, host);
            host.triggerListeners();
            isInDoubt = false;
        }
    }

    /** A score director must see each change being made, so this takes the objects back to what it knows. */
    private List<Change> takeUntold() {
        List<Change> changes = new ArrayList<>(0);
        for (int i = 0; i < untold.size(); i++) {
            int slot = untold.get(i);
            if (told[slot] != shown[slot]) {
                set(slot, told[slot]);
                told[slot] = shown[slot];
                changes.add(change(slot, shown[slot]));
            }
        }
        untold.clear();
        return changes;
    }

    private void set(int slot, int value) {
        slots.variables[slot].set(slots.entities[slots.entityOf[slot]], valueOf(slot, value));
    }

    private @Nullable Object valueOf(int slot, int value) {
        return value == original[slot] ? found[slot] : slots.value(slot, value);
    }

    /** The change that gives a slot a value. */
    public Change change(int slot, int value) {
        return new Change(slots.variables[slot], slots.entities[slots.entityOf[slot]], -1, valueOf(slot, value));
    }

    /**
     * Writes as much of a plan as the application's selectors could reach from the working solution, and returns those changes. A
     * filter may look at the plan, so each change is asked about just before it is made.
     */
    public List<Change> reach(int[] plan) {
        IntArrayList open = IntArrayList.toList(Arrays.stream(slots.movable).filter(slot -> plan[slot] != shown[slot]));
        for (int left = Integer.MAX_VALUE; open.size() < left; ) {
            left = open.size();
            IntArrayList refused = new IntArrayList();
            open.forEach(slot -> {
                if (!slots.reach.hasFilters() || slots.isSwapOnly(slot)) {
                    show(slot, plan[slot]);
                } else if (slots.reach.allows(
                        slots.variable(slot), slots.entity(slots.entityOf[slot]), slots.value(slot, plan[slot]))) {
                    show(slot, plan[slot]);
                    tell();
                } else {
                    refused.add(slot);
                }
            });
            open = refused;
        }
        return Arrays.stream(slots.movable)
                .filter(slot -> shown[slot] != original[slot])
                .mapToObj(slot -> change(slot, shown[slot]))
                .toList();
    }

    /** Whether the working objects have exactly this plan now. */
    public boolean holds(int[] plan) {
        return Arrays.equals(plan, shown);
    }
}
