package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.DeltaFilter;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.internal.search.Dice;

/** The move that is being tried: what it may cost, and the steps that its kinds have in common. */
final class Attempt {
    /** Lifting an entity costs as much as several tries, so it is tried with up to this many values. */
    static final int CANDIDATES = 8;

    private static final int MAX_GATHERED = 64;

    final DeltaFilter filter;

    /** The slots that take part. */
    final IntArrayList members = new IntArrayList();

    /** The moves that were weighed. */
    long evaluated;

    /** The energy before the move, and the most that it may be after. */
    double before;

    double limit;

    /** That of the move's kind. */
    Cutoff cutoff;

    private final Judge judge;
    private final CostModel model;
    private final Slots slots;
    private final int[] plan;
    private final Dice dice;

    /** The first plan. Where a plan is changed and not made, scores often favour its values. */
    private final int[] home;

    /** Decides on moves. */
    interface Judge {
        /** The most energy that the next move may add. */
        double tolerance();

        /** Whether to keep a move that is within the tolerance. */
        boolean keeps(double loss);
    }

    Attempt(CostModel model, Dice dice, Judge judge) {
        this.model = model;
        this.dice = dice;
        this.judge = judge;
        filter = new DeltaFilter(model);
        cutoff = model.newCutoff();
        slots = model.slots;
        plan = model.plan;
        home = plan.clone();
    }

    void begin(Cutoff cutoff) {
        this.cutoff = cutoff;
        before = model.energy();
        limit = before + judge.tolerance();
    }

    /** Whether to keep what is in the model. */
    boolean stands() {
        return model.energy() <= limit && judge.keeps(model.energy() - before);
    }

    int anySlot() {
        return slots.movable[dice.below(slots.movable.length)];
    }

    /** Weighs the move that was proposed, and leaves it in the model only if it is kept. */
    boolean weighProposal() {
        evaluated++;
        if (!filter.make(before, limit, cutoff)) {
            return false;
        } else if (judge.keeps(model.energy() - before)) {
            return true;
        }
        model.undoTo(0);
        return false;
    }

    /** A random value, or one that is in use: by any entity, or by a neighbour in the list, which is often of a kind. */
    int anyValue(int slot) {
        long draw = dice.nextLong();
        int value = (int) (((draw >>> Integer.SIZE) * slots.size(slot)) >>> Integer.SIZE);
        int source = (int) draw & 7;
        if (source < 4) {
            int width = slots.first[slots.entityOf[slot] + 1] - slots.first[slots.entityOf[slot]];
            int other = source < 3 ? anySlot() : Math.floorMod(slot + width * (dice.below(7) - 3), plan.length);
            value = slots.isAlike(slot, other) && plan[other] < slots.size(slot) ? plan[other] : value;
        }
        value = source == 4 && home[slot] < slots.size(slot) && home[slot] != plan[slot] ? home[slot] : value;
        return slots.allows(slot, value) ? value : plan[slot];
    }

    void changeAll(int entity) {
        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            if (slots.isMovable(own)) {
                filter.propose(own, anyValue(own));
            }
        }
    }

    /** Collects the slots like one in a stretch that have one of two values, and says whether they are few enough. */
    boolean gather(int like, int start, int end, int one, int other) {
        members.clear();
        model.charge((end - start) / 8);
        for (int slot = start; slot < end && members.size() <= MAX_GATHERED; slot++) {
            if ((plan[slot] == one || plan[slot] == other) && slots.isAlike(slot, like)) {
                members.add(slot);
            }
        }
        return members.size() <= MAX_GATHERED;
    }

    /** Moves a slot to the first value that keeps the energy within a limit, or leaves it. It tries a given one first. */
    boolean relocate(int slot, int first, int candidates, double most) {
        double energy = model.energy();
        int start = model.mark();
        if (!filter.isOn()) {
            model.lift(slots.entityOf[slot]);
        }
        for (int tried = 0; tried < candidates; tried++) {
            int value = tried == 0 && first < slots.size(slot) && first != plan[slot] && slots.allows(slot, first)
                    ? first
                    : anyValue(slot);
            model.charge(4);
            if (value != plan[slot]) {
                evaluated++;
                filter.propose(slot, value);
                if (filter.make(energy, most, cutoff)) {
                    return true;
                }
            }
        }
        model.undoTo(start);
        return false;
    }
}
