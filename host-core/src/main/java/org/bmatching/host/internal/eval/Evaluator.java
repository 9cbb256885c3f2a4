package org.bmatching.host.internal.eval;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the total of some terms while entities are taken out and put back with other values. All its terms pull the score in one
 * direction, and a greater total is worse.
 *
 * <p>A move first removes all entities that have changed, and only then adds any. Otherwise a lambda could meet a tuple that is gone:
 * a lesson that has just lost its room would still be asked for that room's size, as the partner of one that is added before it.
 * Every change is noted in the trail.
 */
public abstract class Evaluator extends Trail.Entry {
    /** The bits of all variables. */
    public static final int ALL = -1;

    private static final double ROUNDING = 1e-6;

    public final List<? extends Term> terms;

    /** What a total of 1 adds to each level of the score. */
    public final double[] direction;

    public final boolean isHard;

    /** Whether any match can raise a level. */
    public final boolean mayRaise;

    /** Whether its matches are conflicts: it is hard, or lowers a score that has no hard level on its first. */
    public final boolean isConflict;

    /** What it takes for granted. */
    public final List<Guess> guesses = new ArrayList<>();

    /** The energy of a total of 1. */
    public double unit;

    /** The energy that its {@link #delta} gave for the move that is being made; 0 without one. */
    public double expected;

    protected final PlanState state;

    /** The bits of the variables that its terms depend on. */
    protected int reads = ALL;

    private final Trail.Entry account = new Trail.Entry() {
        @Override
        protected void undo(double amount, @Nullable Object object) {
            book(-amount);
        }
    };
    private double total;

    /** The terms must have the same {@link #directionOf}. */
    protected Evaluator(PlanState state, List<? extends Term> terms) {
        this.state = state;
        this.terms = terms;
        direction = directionOf(terms.get(0).rule()).toDoubleArray();
        isHard = terms.get(0).rule().isHard();
        mayRaise = terms.stream()
                .anyMatch(term -> IntStream.range(0, direction.length).anyMatch(term.rule()::mayRaise));
        isConflict = (isHard || direction[0] != 0) && terms.stream().allMatch(term -> factorOf(term.rule()) > 0);
    }

    /** What a match weight of 1 adds to the total. With a weight on one level, totals are in that level's units. */
    public static double factorOf(Rule rule) {
        double[] levels = Arrays.stream(rule.weighted.weight().toDoubles())
                .filter(level -> level != 0)
                .toArray();
        return levels.length == 1 ? -levels[0] : -Math.signum(levels[0]);
    }

    public static DoubleArrayList directionOf(Rule rule) {
        double factor = factorOf(rule);
        return DoubleArrayList.toList(
                Arrays.stream(rule.weighted.weight().toDoubles()).map(level -> level / factor + 0.0));
    }

    /** Takes an entity out, if it is in. Its working object may already have other values. */
    public abstract void remove(int entity);

    /** Puts an entity in with the values of the plan, if it is out and some term has it. */
    public abstract void add(int entity);

    /** Brings the total up to date after those. */
    public void settle() {}

    /** Whether it has a {@link #delta}. */
    public boolean weighsAhead() {
        return false;
    }

    /** What a move would add to the total, while all entities are in. It may be too low for something that has not been seen yet. */
    public double delta(Move move) {
        return 0;
    }

    /** Whether it knows which entities are in conflict with each other. */
    public boolean hasRivals() {
        return false;
    }

    /** Adds those that one is in conflict with. If it weighs ahead, that is for these values by slot, and else for the plan's. */
    public void addRivals(int entity, int[] values, IntArrayList rivals) {}

    /** Whether adding an entity can take a match away, as in a group or an ifNotExists. */
    public boolean mayRetract() {
        return false;
    }

    /** What it does with its terms, in a user's words. */
    public abstract String description();

    /** Whether the total is what the terms give from scratch. Call it while all entities are in. */
    public final boolean check() {
        double right = terms.stream()
                .mapToDouble(term -> factorOf(term.rule()) * state.totalOf(term))
                .sum();
        return Math.abs(total - right) <= ROUNDING + 1e-12 * Math.abs(right);
    }

    /** Learns from a failed {@link #check}, and says whether it could. That cannot be undone. */
    public boolean repair() {
        return false;
    }

    /** Whether another value for one slot makes a difference to it. It leaves all as it was. */
    public boolean isChangedBy(int slot, int value) {
        int mark = state.trail.mark();
        int before = state.plan[slot];
        double old = total;
        state.isHasty = false;
        state.plan[slot] = value;
        state.show(slot, value);
        Arrays.stream(state.inputs.affected(slot)).forEach(this::remove);
        Arrays.stream(state.inputs.affected(slot)).forEach(this::add);
        settle();
        boolean isChanged = total != old;
        state.trail.undoTo(mark);
        state.plan[slot] = before;
        state.show(slot, before);
        return isChanged;
    }

    public final double total() {
        return total;
    }

    public final int reads() {
        return reads;
    }

    /** Adds to the total. */
    public final void charge(double amount) {
        if (amount != 0) {
            book(amount);
            state.trail.note(account, amount);
        }
    }

    private void book(double amount) {
        total += amount;
        for (int level = 0; level < direction.length; level++) {
            state.totals[level] += amount * direction[level];
        }
    }
}
