package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.internal.search.Dice;

/** Moves that make entities leave, each for a value that it must find for itself. One that fails is left for the caller to undo. */
final class Evictions {
    private static final int MAX_CLEARED = 32;
    private static final int CLEARANCE_TRIES = 128;

    /** An entity that is cleared away first looks for a value that costs nothing, and then for ones that cost these parts of the saving. */
    private static final double[] SPENDING = {0, 0.1, 0.3, 1};

    /** Making room is given up after this many entities that found no other value. */
    private static final int MAX_FAILURES = 3;

    private static final int MAX_EJECTED = 4;
    private static final int EJECTION_TRIES = 64;

    private final Attempt attempt;
    private final CostModel model;
    private final Slots slots;
    private final int[] plan;
    private final Dice dice;
    private final IntArrayList members;
    private final IntArrayList rivals = new IntArrayList();

    Evictions(CostModel model, Dice dice, Attempt attempt) {
        this.model = model;
        this.dice = dice;
        this.attempt = attempt;
        slots = model.slots;
        plan = model.plan;
        members = attempt.members;
    }

    /** What the value costs is saved only when the last has left, and until then serves to pay for the others' new values. */
    boolean clear(int slot) {
        int from = plan[slot];
        if (!attempt.gather(slot, 0, plan.length, from, from) || members.size() > MAX_CLEARED) {
            return false;
        }
        rivals.clear();
        members.forEach(member -> rivals.add(slots.entityOf[member]));
        double saved = Math.max(0, model.burden(rivals.toIntArray()));
        int last = from;
        for (int left = members.size(); left > 0; left--) {
            int next = members.set(dice.below(left), members.getInt(left - 1));
            double energy = model.energy();
            int tries = Math.min(CLEARANCE_TRIES, slots.size(next));
            boolean moved = false;
            for (int i = 0; i < SPENDING.length && !moved; i++) {
                double most = energy + SPENDING[i] * (attempt.limit + saved - energy);
                moved = attempt.relocate(next, last, tries, left == 1 ? most - saved : most + Annealing.EPSILON);
            }
            if (!moved) {
                return false;
            }
            last = plan[next];
        }
        return attempt.stands();
    }

    boolean squeeze(int slot) {
        int from = plan[slot];
        int to = attempt.anyValue(slot);
        if (from == to || !attempt.gather(slot, 0, plan.length, to, to)) {
            return false;
        }
        model.set(slot, to);
        model.place(Double.POSITIVE_INFINITY, attempt.cutoff, false);
        int failures = 0;
        for (int left = members.size(); left > 0 && model.energy() > attempt.limit && failures < MAX_FAILURES; left--) {
            int next = members.set(dice.below(left), members.getInt(left - 1));
            boolean helps = model.burden(slots.entityOf[next]) > Annealing.EPSILON;
            failures += helps
                            && !attempt.relocate(
                                    next, from, Attempt.CANDIDATES, Math.nextDown(model.energy() - Annealing.EPSILON))
                    ? 1
                    : 0;
        }
        return attempt.stands();
    }

    /** Each rival may spend what would be left of the tolerance if it and the later ones cost nothing. */
    boolean eject(int slot) {
        int entity = slots.entityOf[slot];
        boolean all = dice.below(2) == 0;
        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            if (own == slot || (all && slots.isMovable(own))) {
                model.set(own, attempt.anyValue(own));
            }
        }
        rivals.clear();
        model.probe(rivals);
        int[] ejected = new IntOpenHashSet(rivals).toIntArray();
        if (ejected.length == 0 || ejected.length > MAX_EJECTED) {
            return false;
        }
        model.place();
        for (int i = 0; i < ejected.length; i++) {
            double spare =
                    attempt.limit - model.energy() + model.burden(Arrays.copyOfRange(ejected, i, ejected.length));
            if (spare < 0 || !resettle(ejected[i], model.energy() - model.burden(ejected[i]) + spare)) {
                return false;
            }
        }
        return attempt.stands();
    }

    /** Draws values for all of an entity's variables, until they keep the energy within a limit. */
    private boolean resettle(int entity, double most) {
        double energy = model.energy();
        if (!attempt.filter.isOn()) {
            model.lift(entity);
        }
        for (long left = Math.min(EJECTION_TRIES, slots.options(entity)); left > 0; left--) {
            model.charge(8);
            attempt.changeAll(entity);
            if (attempt.filter.hasProposal()) {
                attempt.evaluated++;
                if (attempt.filter.make(energy, most, attempt.cutoff)) {
                    return true;
                }
            }
        }
        return false;
    }
}
