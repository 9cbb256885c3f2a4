package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Trail;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Change;
import org.jspecify.annotations.Nullable;

/**
 * A plan with its score. A move sets slots and places their entities again, and is then committed or undone. The energy is the score's
 * levels in one number, with the sign turned: lower is better.
 */
public final class CostModel {
    /** What a write through the listeners counts as, and each entity that they change. These count the undoing too. */
    private static final int WORK_PER_WRITE = 40;

    private static final int WORK_PER_SHADOW = 10;

    /** What a change in the trail counts as, from its making to its end. */
    private static final long WORK_PER_ENTRY = 6;

    public final Slots slots;
    public final WorkingPlan working;

    /** Only {@link #set} changes it. */
    public final int[] plan;

    /** What each level counts in the energy. Call {@link #reprice} after a change. */
    public final double[] worth;

    /** The slots that were set since the last commit. */
    public final IntArrayList changed = new IntArrayList();

    /** Whether the application's score adds the constraints that were not read. */
    public boolean isRefereed;

    public final Penalties penalties;

    final PlanState state;
    final Move move;
    final Lifted lifted;

    /** First those that weigh ahead, then the others that {@linkplain Evaluators#comesEarly come early}, and then the rest. */
    final Evaluator[] evaluators;

    final int firstLate;
    private final int firstLateSoft;
    private final Evaluator[] conflicts;
    private final List<Rule> rules;
    private final boolean hasShadows;
    private final IntArrayList shadowed = new IntArrayList();

    /** The part of the totals that the referee has added. */
    private double[] unread;

    /** The totals at which the energy is 0. Near that, a large worth does not drown a small one. */
    private final double[] origin;

    private final Trail.Entry setting = new Trail.Entry() {
        @Override
        protected void undo(double before, @Nullable Object object) {
            int slot = changed.popInt();
            penalties.change += penalties.of(slot, (int) before) - penalties.of(slot, plan[slot]);
            plan[slot] = (int) before;
            move.values[slot] = plan[slot];
            working.write(slot, plan[slot]);
        }
    };

    private final Trail.Entry verdict = new Trail.Entry() {
        @Override
        protected void undo(double amount, @Nullable Object before) {
            replaceUnread((double[]) requireNonNull(before));
        }
    };

    CostModel(PlanState state, List<Evaluator> evaluators, List<Rule> rules) {
        this.state = state;
        this.evaluators = evaluators.toArray(Evaluator[]::new);
        this.rules = rules;
        slots = state.slots;
        working = state.working;
        plan = state.plan;
        penalties = new Penalties(plan.length);
        move = new Move(state);
        lifted = new Lifted(state.trail, slots.entityCount());
        firstLate = (int) evaluators.stream().filter(Evaluator::weighsAhead).count();
        firstLateSoft = (int) evaluators.stream()
                .filter(own -> own.weighsAhead() || Evaluators.comesEarly(own))
                .count();
        conflicts = evaluators.stream().filter(Evaluator::hasRivals).toArray(Evaluator[]::new);
        hasShadows = slots.host.domain().hasShadows();
        worth = new double[state.totals.length];
        unread = new double[worth.length];
        origin = new double[worth.length];
    }

    /** Gives the working objects the model's plan for the time of an action. Nothing may move or weigh outside of one. */
    public <T extends @Nullable Object> T borrow(Supplier<T> action) {
        return working.borrow(() -> {
            working.write(plan);
            return action.get();
        });
    }

    /** The changes that give the working solution the model's plan, one for each movable slot. */
    public List<Change> changes() {
        return Arrays.stream(slots.movable)
                .mapToObj(slot -> working.change(slot, plan[slot]))
                .toList();
    }

    void enter(int entity) {
        lifted.add(entity, Evaluator.ALL);
        place();
        commit();
    }

    /** Whether every constraint was read. */
    public boolean isWhole() {
        return terms().count() == rules.size();
    }

    Stream<Term> terms() {
        return Arrays.stream(evaluators).flatMap(evaluator -> evaluator.terms.stream());
    }

    /** How each constraint that was read is weighed, by its name. */
    public Map<String, String> descriptions() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        Arrays.stream(evaluators)
                .forEach(own -> own.terms.forEach(term -> descriptions.put(
                        term.rule().name(),
                        "A " + (term.rule().isHard() ? "hard" : "soft") + " rule on " + term.subject() + ". "
                                + own.description())));
        return descriptions;
    }

    /** Whether the options' own weights make up most of the plan's soft score. */
    public boolean isNearlyLinear() {
        return Arrays.stream(evaluators)
                        .filter(own -> !own.isHard)
                        .mapToDouble(own -> (own.terms.get(0) instanceof Term.Unary ? 1 : -1)
                                * Math.abs(own.total()
                                        * Arrays.stream(own.direction).sum()))
                        .sum()
                > 0;
    }

    /** The best that a level can be by the signs of the weights alone: zero, unless something can raise it. */
    public double ceiling(int level) {
        return rules.stream().anyMatch(rule -> rule.mayRaise(level)) ? Double.POSITIVE_INFINITY : 0;
    }

    public long work() {
        return state.work;
    }

    public void charge(long work) {
        state.work += work;
    }

    /** The score by level. The caller must not change it. */
    public double[] totals() {
        return state.totals;
    }

    public double energy() {
        double energy = penalties.change;
        for (int level = 0; level < worth.length; level++) {
            energy -= worth[level] * (state.totals[level] - origin[level]);
        }
        return energy;
    }

    public void reprice() {
        for (Evaluator evaluator : evaluators) {
            evaluator.unit = 0;
            for (int level = 0; level < worth.length; level++) {
                evaluator.unit -= worth[level] * evaluator.direction[level];
            }
        }
    }

    public Cutoff newCutoff() {
        return new Cutoff(evaluators.length);
    }

    /** Takes an entity out of the score now, which pays if several values are then tried for it. */
    public void lift(int entity) {
        lifted.add(entity, Evaluator.ALL);
        remove(0, evaluators.length, true);
    }

    /** Takes the entities that have changed out of some evaluators. */
    void remove(int from, int to, boolean settles) {
        for (int i = from; i < to; i++) {
            lifted.removeFrom(evaluators[i]);
            if (settles) {
                evaluators[i].settle();
            }
        }
    }

    /** Gives a slot a value. The score follows once the entities are placed. */
    public void set(int slot, int value) {
        int before = plan[slot];
        if (before == value) {
            return;
        }
        penalties.change += penalties.of(slot, value) - penalties.of(slot, before);
        plan[slot] = value;
        move.values[slot] = value;
        changed.add(slot);
        state.trail.note(setting, before);
        int[] affected = state.inputs.affected(slot);
        lifted.add(slots.entityOf[slot], slots.bit(slot));
        for (int entity : affected) {
            lifted.add(entity, slots.bit(slot));
        }
        shadowed.clear();
        working.write(slot, value, shadowed::add);
        state.work += hasShadows ? WORK_PER_WRITE + (long) WORK_PER_SHADOW * shadowed.size() : 4;
        for (int i = 0; i < shadowed.size(); i++) {
            int entity = shadowed.getInt(i);
            if (state.inputs.isLoose(entity)) {
                lifted.add(entity, Evaluator.ALL);
            } else if (Arrays.binarySearch(affected, entity) < 0) {
                throw new Misfit(slots.entity(entity).getClass(), Guess.Kind.INPUTS);
            }
        }
    }

    /** Places the entities that have changed, whatever that costs, and without the referee. */
    public void place() {
        state.isHasty = false;
        for (int i = 0; i < evaluators.length; i++) {
            update(i);
        }
        lifted.placeAll();
    }

    private void update(int index) {
        lifted.removeFrom(evaluators[index]);
        lifted.addTo(evaluators[index]);
    }

    /**
     * Places them, and says whether the energy stays within a limit. If not, the move can only be undone. One that {@code wasFiltered}
     * can end at the first table that has underrated it.
     */
    public boolean place(double limit, Cutoff cutoff, boolean wasFiltered) {
        double expected = 0;
        for (int i = 0; i < firstLate && wasFiltered; i++) {
            expected += evaluators[i].expected;
        }
        boolean thorough = cutoff.begin();
        state.isHasty = true;
        for (int i = 0; i < evaluators.length; i++) {
            // With all that a move gains taken first, each later evaluator mostly loses, and the move can end early.
            if (i == firstLate || i == firstLateSoft) {
                remove(i, i < firstLateSoft ? firstLateSoft : evaluators.length, true);
            }
            update(i);
            expected = wasFiltered && i + 1 < firstLate ? expected - evaluators[i].expected : 0;
            if ((wasFiltered || i + 1 >= firstLate) && cutoff.isHopeless(i, energy() + expected, limit) && !thorough) {
                return false;
            }
        }
        lifted.placeAll();
        if (isRefereed || energy() <= limit) {
            for (int i = 0; i < state.passedOver.size(); i++) {
                state.passedOver.get(i).run();
            }
            judge();
        }
        cutoff.learn(evaluators.length, energy());
        return energy() <= limit;
    }

    /** Asks the referee, if there is one, about the placed plan. */
    public void judge() {
        if (isRefereed) {
            double[] score = working.score().toDoubles();
            double[] next = new double[score.length];
            Arrays.setAll(next, level -> score[level] - state.totals[level] + unread[level]);
            state.trail.note(verdict, 0, unread);
            replaceUnread(next);
        }
    }

    private void replaceUnread(double[] next) {
        for (int level = 0; level < next.length; level++) {
            state.totals[level] += next[level] - unread[level];
        }
        unread = next;
    }

    /** How much the energy would fall if these entities were taken out. Call it while all are placed. */
    public double burden(int... entities) {
        double before = energy();
        int mark = takeOut(entities);
        double burden = before - energy();
        undoTo(mark);
        return burden;
    }

    /** How much one level would rise. */
    public double burdenOn(int level, int entity) {
        double before = state.totals[level];
        int mark = takeOut(entity);
        double burden = state.totals[level] - before;
        undoTo(mark);
        return burden;
    }

    /** Whether a slot may take any value, and that changes no other entity. */
    public boolean isOwn(int slot) {
        int[] affected = state.inputs.affected(slot);
        return slots.isFree(slot) && affected.length == 1 && affected[0] == slots.entityOf[slot];
    }

    /** The energy if one of the entities that were taken out is put in alone. Above a limit it may be too low. This can then only be undone. */
    public double energyWith(int entity, double limit) {
        for (int i = 0; i < evaluators.length && (i == 0 || !evaluators[i - 1].isHard || energy() <= limit); i++) {
            evaluators[i].add(entity);
            evaluators[i].settle();
        }
        return energy();
    }

    /** The score if an entity were taken out. Call it while all are placed. */
    public double[] totalsWithout(int entity) {
        int mark = takeOut(entity);
        double[] totals = state.totals.clone();
        undoTo(mark);
        return totals;
    }

    /** Takes entities out of the score, and returns the mark before that. */
    public int takeOut(int... entities) {
        int mark = mark();
        state.isHasty = true;
        for (int entity : entities) {
            lifted.add(entity, Evaluator.ALL);
        }
        remove(0, evaluators.length, true);
        return mark;
    }

    /** Adds the entities with which a placed one is in conflict. */
    public void addRivals(int entity, IntArrayList rivals) {
        for (Evaluator evaluator : conflicts) {
            if (evaluator.total() != 0) {
                evaluator.addRivals(entity, plan, rivals);
            }
        }
    }

    /** Whether any hard constraint can tell which entities break it together. */
    public boolean hasHardRivals() {
        return Arrays.stream(conflicts).anyMatch(own -> own.isHard);
    }

    /** Adds the entities with which those that have changed would break a hard constraint. */
    public void probe(IntArrayList rivals) {
        int mark = mark();
        state.isHasty = true;
        for (Evaluator evaluator : conflicts) {
            if (evaluator.isHard) {
                lifted.removeFrom(evaluator);
                lifted.addTo(evaluator);
                lifted.forEach(entity -> evaluator.addRivals(entity, plan, rivals));
            }
        }
        undoTo(mark);
    }

    /** The present point, for {@link #undoTo}. That of the last commit is 0. */
    public int mark() {
        return state.trail.mark();
    }

    public void undoTo(int mark) {
        state.work += WORK_PER_ENTRY * (mark() - mark);
        state.trail.undoTo(mark);
    }

    public void commit() {
        System.arraycopy(state.totals, 0, origin, 0, origin.length);
        state.work += WORK_PER_ENTRY * mark();
        penalties.change = 0;
        state.trail.commit();
        state.passedOver.clear();
        lifted.commit();
        changed.clear();
    }

    /** Takes on the values that another plan has for one entity. */
    public void copy(int entity, IntUnaryOperator valueOfSlot) {
        for (int slot = slots.first[entity]; slot < slots.first[entity + 1]; slot++) {
            set(slot, valueOfSlot.applyAsInt(slot));
        }
        if (!changed.isEmpty()) {
            place();
            commit();
        }
    }

    /** Takes on another plan. */
    public void copy(int[] other) {
        IntStream.range(0, slots.entityCount()).forEach(entity -> copy(entity, slot -> other[slot]));
    }

    /** Takes on the values that the solver has given an entity, which must be all that it has changed. Call it between loans. */
    public void follow(int entity) {
        working.reread(slots.first[entity], slots.first[entity + 1]);
        working.resume(() -> {
            IntStream.range(slots.first[entity], slots.first[entity + 1])
                    .forEach(slot -> working.write(slot, plan[slot]));
            copy(entity, working::original);
            return true;
        });
    }
}
