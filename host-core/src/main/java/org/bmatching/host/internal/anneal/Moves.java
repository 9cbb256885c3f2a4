package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.DeltaFilter;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.internal.search.Dice;

/** Random moves on a cost model. */
final class Moves {
    /** Picking an entity costs as much as several moves that the filter refuses. */
    private static final int FILTERED_CANDIDATES = 24;

    private static final int MAX_CHAIN = 12;
    private static final int WORK_PER_ATTEMPT = 40;

    /** This many moves in eight start from an entity in a broken limit, if there is one. */
    private static final int SUSPECT_EIGHTHS = 4;

    /** Of the others, this many in eight start from an entity that costs much. With ample moves it is one, since that undoes losses too soon. */
    private static final int BURDENED_EIGHTHS = 3;

    boolean areAmple;

    final Mix mix;

    private final Attempt attempt;
    private final Evictions evictions;
    private final CostModel model;
    private final DeltaFilter filter;
    private final Slots slots;
    private final int[] plan;
    private final Dice dice;
    private final Suspects suspects;
    final Burdens burdens;
    private final Occupants occupants;
    private final Fragments fragments;
    private final int[] wanted;
    private final Kind[] kinds;
    private final Cutoff[] cutoffs;

    private final IntArrayList members;
    private final IntArrayList rivals = new IntArrayList();
    private Kind kind = Kind.CHANGE;

    private enum Kind {
        /** Another value for one variable of an entity, or for all. */
        CHANGE,
        SWAP,
        /** An entity takes other values, and one that had just those gets its old ones. */
        DISPLACEMENT,
        /** A value that lies near the present one in its range, as a start a little earlier does. */
        NUDGE,
        /** A few entities are given each other's values in the best of all ways. */
        FRAGMENT,
        /** The entities of two values change places, or those of one move to the other. */
        EXCHANGE,
        /** The same for a stretch of the list. */
        STRETCH,
        /** All entities leave a value, each for the cheapest that it finds. */
        CLEARANCE,
        /** An entity takes a value at any cost, and those that have it make room: for its old value, or any other. */
        SQUEEZE,
        /** The same for those that it then breaks a hard rule with, whatever their values, as where times overlap. */
        EJECTION,
        /** Two values change places along a chain of conflicts. */
        KEMPE;

        boolean needsRivals() {
            return this == EJECTION || this == KEMPE;
        }
    }

    Moves(CostModel model, Dice dice, Attempt.Judge judge) {
        this.model = model;
        this.dice = dice;
        attempt = new Attempt(model, dice, judge);
        evictions = new Evictions(model, dice, attempt);
        members = attempt.members;
        kinds = Arrays.stream(Kind.values())
                .filter(own -> model.hasHardRivals() || !own.needsRivals())
                .toArray(Kind[]::new);
        mix = new Mix(kinds.length, dice);
        filter = attempt.filter;
        slots = model.slots;
        plan = model.plan;
        cutoffs = Stream.generate(model::newCutoff).limit(kinds.length).toArray(Cutoff[]::new);
        suspects = new Suspects(model, dice);
        burdens = new Burdens(model, dice);
        occupants = new Occupants(model);
        fragments = new Fragments(model, dice, attempt);
        wanted = new int[plan.length];
        reset();
    }

    /** The moves that were weighed. */
    long evaluated() {
        return attempt.evaluated;
    }

    /** Forgets what it has learnt, since the energy has another meaning now. */
    void reset() {
        model.reprice();
        Arrays.stream(cutoffs).forEach(Cutoff::reset);
        suspects.noteAll();
        burdens.forget();
        occupants.noteAll();
        mix.reset();
    }

    /** Tries a move, and says whether it stands in the model, to be committed. */
    boolean attempt(boolean simple) {
        int picked = simple ? dice.below(Mix.SIMPLE) : mix.pick();
        kind = kinds[picked];
        long start = model.work();
        model.charge(WORK_PER_ATTEMPT);
        attempt.begin(cutoffs[picked]);
        int suspect = dice.below(8) < SUSPECT_EIGHTHS ? suspects.pick() : -1;
        int slot = suspect >= 0
                ? suspect
                : !simple && dice.below(8) < (areAmple ? 1 : BURDENED_EIGHTHS) ? burdens.pick() : attempt.anySlot();
        boolean kept =
                switch (kind) {
                    case CHANGE, SWAP, DISPLACEMENT -> tryAround(slot);
                    case NUDGE -> nudge(slot);
                    case FRAGMENT -> fragments.reassign(slot);
                    case KEMPE -> kempe(slot);
                    case EXCHANGE -> exchange(slot, 0, plan.length);
                    case STRETCH ->
                        exchange(
                                slot,
                                dice.below(5) == 0 ? 0 : slot,
                                Math.min(plan.length, slot + 1 + (dice.below(plan.length) >> dice.below(4))));
                    case CLEARANCE -> evictions.clear(slot);
                    case SQUEEZE -> evictions.squeeze(slot);
                    case EJECTION -> evictions.eject(slot);
                };
        double gain = kept ? Math.max(0, attempt.before - model.energy()) : 0;
        if (!kept) {
            model.undoTo(0);
        }
        mix.note(picked, gain, model.work() - start);
        return kept;
    }

    /** Call before a move is committed. */
    void noteChanges() {
        suspects.noteChanges();
        occupants.noteChanges();
    }

    private boolean tryAround(int slot) {
        boolean all = dice.below(kind == Kind.SWAP ? 2 : 4) == 0;
        int tries = filter.isOn() ? FILTERED_CANDIDATES : kind == Kind.CHANGE ? Attempt.CANDIDATES : 1;
        int entity = slots.entityOf[slot];
        if (kind == Kind.CHANGE && (!all || slots.first[entity + 1] == slots.first[entity] + 1)) {
            return attempt.relocate(slot, plan[slot], Math.min(tries, slots.size(slot)), attempt.limit)
                    && attempt.stands();
        } else if (kind == Kind.CHANGE && !filter.isOn()) {
            model.lift(entity);
        }
        for (int i = kind == Kind.SWAP ? tries : Math.min(tries, slots.size(slot)); i > 0; i--) {
            model.charge(8);
            switch (kind) {
                case CHANGE -> attempt.changeAll(entity);
                case SWAP -> swap(slot, all);
                default -> displace(slot, all);
            }
            if (filter.hasProposal() && attempt.weighProposal()) {
                return true;
            }
        }
        return false;
    }

    /** Short steps are as likely as long ones, by their logarithm. One that would leave the range ends at its edge. */
    private boolean nudge(int slot) {
        int size = slots.size(slot);
        int step = (int) Math.pow(size, dice.uniform());
        int value = Math.max(0, Math.min(size - 1, plan[slot] + (dice.below(2) == 0 ? step : -step)));
        if (value == plan[slot] || plan[slot] >= size || !slots.allows(slot, value)) {
            return false;
        }
        filter.propose(slot, value);
        return attempt.weighProposal();
    }

    private void swap(int slot, boolean all) {
        int other = attempt.anySlot();
        int entity = slots.entityOf[slot];
        int partner = slots.entityOf[other];

        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            boolean isWanted = own == slot || all || slots.swapTogether(own, slot);
            int theirs = isWanted ? slotOf(partner, own) : -1;
            int taken = theirs < 0 ? -1 : slots.translate(plan[theirs], theirs, own);
            int given = taken < 0 ? -1 : slots.translate(plan[own], own, theirs);
            if (given >= 0) {
                filter.propose(own, taken);
                filter.propose(theirs, given);
            } else if (isWanted && slots.isSwapOnly(own)) {
                filter.forget();
                return;
            }
        }
    }

    /** The slot of an entity for the same variable as another slot, or -1. */
    private int slotOf(int entity, int like) {
        for (int slot = slots.first[entity]; slot < slots.first[entity + 1]; slot++) {
            if (slots.isSameVariable(slot, like)) {
                return slot;
            }
        }
        return -1;
    }

    private boolean kempe(int slot) {
        int from = plan[slot];
        int to = attempt.anyValue(slot);
        if (from == to || from >= slots.size(slot)) {
            return false;
        }
        members.clear();
        members.add(slot);
        for (int done = 0; done < members.size(); ) {
            int known = filter.movers();

            for (; done < members.size(); done++) {
                int next = members.getInt(done);
                int value = plan[next] == from ? to : from;
                if (members.size() > MAX_CHAIN || !slots.allows(next, value)) {
                    return giveUp();
                }
                filter.propose(next, value);
                model.charge(10);
            }
            if (filter.isBarred(attempt.limit - attempt.before)) {
                return giveUp();
            }
            rivals.clear();
            filter.addRivals(known, rivals);
            for (int r = 0; r < rivals.size(); r++) {
                int rival = slotOf(rivals.getInt(r), slot);
                if (rival >= 0
                        && slots.isAlike(rival, slot)
                        && (plan[rival] == from || plan[rival] == to)
                        && !members.contains(rival)) {
                    members.add(rival);
                }
            }
        }
        return attempt.weighProposal();
    }

    private boolean giveUp() {
        filter.forget();
        return false;
    }

    private void displace(int slot, boolean all) {
        int entity = slots.entityOf[slot];
        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            wanted[own] = own == slot || (all && slots.isMovable(own)) ? attempt.anyValue(own) : plan[own];
        }
        int other = occupants.find(entity, wanted);
        for (int own = slots.first[entity]; own < slots.first[entity + 1] && other != entity; own++) {
            int theirs = other < 0 || wanted[own] == plan[own] ? -1 : slotOf(other, own);
            int given = theirs < 0 ? -1 : slots.translate(plan[own], own, theirs);
            if (given >= 0) {
                filter.propose(theirs, given);
            }
            filter.propose(own, wanted[own]);
        }
    }

    private boolean exchange(int slot, int start, int end) {
        int from = plan[slot];
        int to = attempt.anyValue(slot);
        boolean bothWays = dice.below(3) > 0;
        if (from == to || from >= slots.size(slot) || !attempt.gather(slot, start, end, from, bothWays ? to : from)) {
            return false;
        }
        for (int i = 0; i < members.size(); i++) {
            int value = plan[members.getInt(i)] == from ? to : from;
            if (!slots.allows(members.getInt(i), value)) {
                filter.forget();
                return false;
            }
            filter.propose(members.getInt(i), value);
        }
        return attempt.weighProposal();
    }
}
