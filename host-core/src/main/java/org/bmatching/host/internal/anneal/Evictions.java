package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.internal.search.Dice;

/** Moves that make entities leave, each for a value that it must find for itself. One that fails is left for the caller to undo. */
final class Evictions {
    private static final int MAX_CLEARED = 32;
    private static final int CLEARANCE_TRIES = 128;

    /** An entity that is cleared away first looks for a value that costs nothing, and then for ones that cost these parts of the saving. */
    private static final double[] SPENDING = {0, 0.1, 0.3, 1};

    /** Making room is given up after this many entities that found no other value. */
    private static final int MAX_FAILURES = 3;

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
        model.place(Double.POSITIVE_INFINITY, attempt.cutoff);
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
}
