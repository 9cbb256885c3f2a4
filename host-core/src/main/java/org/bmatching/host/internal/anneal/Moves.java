package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Cutoff;
import org.bmatching.host.internal.costs.Screen;
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.internal.search.Dice;

/** Random moves on a cost model. */
final class Moves {
    /** Lifting an entity costs as much as several tries, so it is tried with up to this many values. */
    private static final int CANDIDATES = 8;

    /** Picking an entity costs as much as several moves that the screen refuses. */
    private static final int SCREENED_CANDIDATES = 24;

    private static final int MAX_CHAIN = 12;
    private static final int MAX_CLEARED = 32;
    private static final int CLEARANCE_TRIES = 128;

    /** An entity that is cleared away first looks for a value that costs nothing, and then for ones that cost these parts of the saving. */
    private static final double[] SPENDING = {0, 0.1, 0.3, 1};

    /** Making room is given up after this many entities that found no other value. */
    private static final int MAX_FAILURES = 3;

    private static final int MAX_EXCHANGE = 64;

    /** This many moves in eight start from an entity in a broken limit, if there is one. */
    private static final int SUSPECT_EIGHTHS = 4;

    /** Of the others, this many in eight start from an entity that costs much. With ample moves it is one, since that undoes losses too soon. */
    private static final int BURDENED_EIGHTHS = 3;

    /** The moves that were weighed. */
    long evaluated;

    boolean areAmple;

    final Mix mix;

    private final Judge judge;

    private final CostModel model;
    private final Screen screen;
    private final Slots slots;
    private final int[] plan;
    private final Dice dice;
    private final Suspects suspects;
    private final Burdens burdens;
    private final Occupants occupants;
    private final int[] wanted;
    private final int[] drawn = new int[Screen.MAX_SIFTED];
    /** The first plan. Where a plan is changed and not made, scores often favour its values. */
    private final int[] home;

    private final Kind[] kinds = Kind.values();
    private final Cutoff[] cutoffs;

    private final IntArrayList members = new IntArrayList();
    private final IntArrayList rivals = new IntArrayList();
    private Kind kind = Kind.CHANGE;

    /** The energy before the move, and the most that it may be after. */
    private double before;

    private double limit;

    /** Decides on moves. */
    interface Judge {
        /** The most energy that the next move may add. */
        double tolerance();

        /** Whether to keep a move that is within the tolerance. */
        boolean keeps(double loss);
    }

    private enum Kind {
        /** Another value for one variable of an entity, or for all. */
        CHANGE,
        SWAP,
        /** An entity takes other values, and one that had just those gets its old ones. */
        DISPLACEMENT,
        /** Two values change places along a chain of conflicts. */
        KEMPE,
        /** The entities of two values change places, or those of one move to the other. */
        EXCHANGE,
        /** The same for a stretch of the list. */
        STRETCH,
        /** All entities leave a value, each for the cheapest that it finds. */
        CLEARANCE,
        /** An entity takes a value at any cost, and those that have it make room: for its old value, or any other. */
        SQUEEZE
    }

    Moves(CostModel model, Dice dice, Judge judge) {
        this.model = model;
        this.dice = dice;
        this.judge = judge;
        mix = new Mix(kinds.length, dice);
        screen = new Screen(model);
        slots = model.slots;
        plan = model.plan;
        cutoffs = Stream.generate(() -> model.newCutoff(false))
                .limit(kinds.length)
                .toArray(Cutoff[]::new);
        suspects = new Suspects(model, dice);
        burdens = new Burdens(model, dice);
        occupants = new Occupants(model);
        wanted = new int[plan.length];
        home = plan.clone();
        reset();
    }

    /** Forgets what it has learnt, since the energy has another meaning now. */
    void reset() {
        model.accounts.reprice(model.worth);
        Arrays.stream(cutoffs).forEach(Cutoff::reset);
        suspects.noteAll();
        burdens.forget();
        occupants.noteAll();
        mix.reset();
    }

    /** Tries a move, and says whether it stands in the model, to be committed. */
    boolean attempt(boolean simple) {
        kind = kinds[simple ? dice.below(Mix.SIMPLE) : mix.pick()];
        long start = model.work();
        model.charge(10);
        before = model.energy();
        limit = before + judge.tolerance();
        int suspect = dice.below(8) < SUSPECT_EIGHTHS ? suspects.pick() : -1;
        int slot = suspect >= 0
                ? suspect
                : !simple && dice.below(8) < (areAmple ? 1 : BURDENED_EIGHTHS) ? burdens.pick() : anySlot();
        boolean kept =
                switch (kind) {
                    case CHANGE, SWAP, DISPLACEMENT -> tryAround(slot);
                    case KEMPE -> kempe(slot);
                    case EXCHANGE -> exchange(slot, 0, plan.length);
                    case STRETCH ->
                        exchange(
                                slot,
                                dice.below(5) == 0 ? 0 : slot,
                                Math.min(plan.length, slot + 1 + (dice.below(plan.length) >> dice.below(4))));
                    case CLEARANCE -> clear(slot);
                    case SQUEEZE -> squeeze(slot);
                };
        double gain = kept ? Math.max(0, before - model.energy()) : 0;
        if (kept) {
            noteChanges();
        } else {
            model.undoTo(0);
        }
        mix.note(kind.ordinal(), gain, model.work() - start);
        return kept;
    }

    /** Call before a move is committed. */
    void noteChanges() {
        suspects.noteChanges();
        occupants.noteChanges();
    }

    private int anySlot() {
        return slots.movable[dice.below(slots.movable.length)];
    }

    /** Weighs the move that was proposed, and leaves it in the model only if it is kept. */
    private boolean weighProposal() {
        evaluated++;
        if (!screen.make(before, limit, cutoffs[kind.ordinal()])) {
            return false;
        } else if (judge.keeps(model.energy() - before)) {
            return true;
        }
        model.undoTo(0);
        return false;
    }

    /** A random value, or one that is in use: by any entity, or by a neighbour in the list, which is often of a kind. */
    private int anyValue(int slot) {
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

    private boolean tryAround(int slot) {
        boolean all = dice.below(kind == Kind.SWAP ? 2 : 4) == 0;
        int tries = screen.isOn() ? SCREENED_CANDIDATES : kind == Kind.CHANGE ? CANDIDATES : 1;
        int entity = slots.entityOf[slot];
        if (kind == Kind.CHANGE && (!all || slots.first[entity + 1] == slots.first[entity] + 1)) {
            return relocate(slot, plan[slot], Math.min(tries, slots.size(slot)), limit)
                    && judge.keeps(model.energy() - before);
        } else if (kind == Kind.CHANGE && !screen.isOn()) {
            model.lift(entity);
        }
        for (int i = kind == Kind.SWAP ? tries : Math.min(tries, slots.size(slot)); i > 0; i--) {
            model.charge(2);
            switch (kind) {
                case CHANGE -> changeAll(entity);
                case SWAP -> swap(slot, all);
                default -> displace(slot, all);
            }
            if (screen.hasProposal() && weighProposal()) {
                return true;
            }
        }
        return false;
    }

    private void changeAll(int entity) {
        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            if (slots.isMovable(own)) {
                screen.propose(own, anyValue(own));
            }
        }
    }

    private void swap(int slot, boolean all) {
        int other = anySlot();
        int entity = slots.entityOf[slot];
        int partner = slots.entityOf[other];

        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            int theirs = own == slot || all ? slotOf(partner, own) : -1;
            int taken = theirs < 0 ? -1 : slots.translate(plan[theirs], theirs, own);
            int given = taken < 0 ? -1 : slots.translate(plan[own], own, theirs);
            if (given >= 0) {
                screen.propose(own, taken);
                screen.propose(theirs, given);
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
        int to = anyValue(slot);
        if (from == to || from >= slots.size(slot)) {
            return false;
        }
        members.clear();
        members.add(slot);
        for (int done = 0; done < members.size(); ) {

            for (; done < members.size(); done++) {
                int next = members.getInt(done);
                int value = plan[next] == from ? to : from;
                if (members.size() > MAX_CHAIN || !slots.allows(next, value)) {
                    return giveUp();
                }
                screen.propose(next, value);
                model.charge(10);
            }
            rivals.clear();
            if (!screen.addRivals(limit - before, cutoffs[kind.ordinal()], rivals)) {
                return giveUp();
            }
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
        return weighProposal();
    }

    /** Drops a chain that has been weighed in part. */
    private boolean giveUp() {
        evaluated++;
        screen.forget();
        return false;
    }

    private void displace(int slot, boolean all) {
        int entity = slots.entityOf[slot];
        for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
            wanted[own] = own == slot || (all && slots.isMovable(own)) ? anyValue(own) : plan[own];
        }
        int other = occupants.find(entity, wanted);
        for (int own = slots.first[entity]; own < slots.first[entity + 1] && other != entity; own++) {
            int theirs = other < 0 || wanted[own] == plan[own] ? -1 : slotOf(other, own);
            int given = theirs < 0 ? -1 : slots.translate(plan[own], own, theirs);
            if (given >= 0) {
                screen.propose(theirs, given);
            }
            screen.propose(own, wanted[own]);
        }
    }

    private boolean exchange(int slot, int start, int end) {
        int from = plan[slot];
        int to = anyValue(slot);
        boolean bothWays = dice.below(3) > 0;
        if (from == to || from >= slots.size(slot) || !gather(slot, start, end, from, bothWays ? to : from)) {
            return false;
        }
        for (int i = 0; i < members.size(); i++) {
            int value = plan[members.getInt(i)] == from ? to : from;
            if (!slots.allows(members.getInt(i), value)) {
                screen.forget();
                return false;
            }
            screen.propose(members.getInt(i), value);
        }
        return weighProposal();
    }

    /** Collects the slots like one in a stretch that have one of two values, and says whether they are few enough. */
    private boolean gather(int like, int start, int end, int one, int other) {
        members.clear();
        model.charge((end - start) / 8);
        for (int slot = start; slot < end && members.size() <= MAX_EXCHANGE; slot++) {
            if ((plan[slot] == one || plan[slot] == other) && slots.isAlike(slot, like)) {
                members.add(slot);
            }
        }
        return members.size() <= MAX_EXCHANGE;
    }

    /** What the value costs is saved only when the last has left, and until then serves to pay for the others' new values. */
    private boolean clear(int slot) {
        int from = plan[slot];
        if (!gather(slot, 0, plan.length, from, from) || members.size() > MAX_CLEARED) {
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
                double most = energy + SPENDING[i] * (limit + saved - energy);
                moved = relocate(next, last, tries, left == 1 ? most - saved : most + Annealing.EPSILON);
            }
            if (!moved) {
                return false;
            }
            last = plan[next];
        }
        return model.energy() <= limit && judge.keeps(model.energy() - before);
    }

    private boolean squeeze(int slot) {
        int from = plan[slot];
        int to = anyValue(slot);
        if (from == to || !gather(slot, 0, plan.length, to, to)) {
            return false;
        }
        model.set(slot, to);
        model.place(Double.POSITIVE_INFINITY, cutoffs[kind.ordinal()]);
        int failures = 0;
        for (int left = members.size(); left > 0 && model.energy() > limit && failures < MAX_FAILURES; left--) {
            int next = members.set(dice.below(left), members.getInt(left - 1));
            boolean helps = model.burden(slots.entityOf[next]) > Annealing.EPSILON;
            failures += helps && !relocate(next, from, CANDIDATES, Math.nextDown(model.energy() - Annealing.EPSILON))
                    ? 1
                    : 0;
        }
        return model.energy() <= limit && judge.keeps(model.energy() - before);
    }

    /** Moves a slot to the first value that keeps the energy within a limit, or leaves it. It tries a given one first. */
    private boolean relocate(int slot, int first, int candidates, double most) {
        double energy = model.energy();
        int start = model.mark();
        if (!screen.isOn()) {
            model.lift(slots.entityOf[slot]);
        }
        for (int tried = 0; tried < candidates; ) {
            int count = 0;
            for (; tried < candidates && count < drawn.length; tried++) {
                drawn[count] =
                        tried == 0 && first < slots.size(slot) && first != plan[slot] && slots.allows(slot, first)
                                ? first
                                : anyValue(slot);
                count += drawn[count] == plan[slot] ? 0 : 1;
            }
            model.charge(count);
            int left = screen.sift(slot, drawn, count, most - energy, cutoffs[kind.ordinal()]);
            evaluated += count - left;
            for (int i = 0; i < left; i++) {
                evaluated++;
                screen.propose(slot, drawn[i]);
                if (screen.make(energy, most, cutoffs[kind.ordinal()])) {
                    return true;
                }
            }
        }
        model.undoTo(start);
        return false;
    }
}
