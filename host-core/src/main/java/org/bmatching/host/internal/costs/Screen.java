package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.host.internal.model.Slots;

/**
 * Estimates a move from the rows of {@link Sketches}, without changing the model or calling a setter, and makes it only if that
 * leaves hope. A mistake only loses a move. While the model has no rows, it makes every move.
 */
public final class Screen {
    /** The most values for one call of {@link #sift}. */
    public static final int MAX_SIFTED = 24;

    /** What is weighed in turn: the entities alone, hard constraints, soft ones. */
    static final int STAGES = 3;

    /** The rank of an entity that does not move. */
    static final int STAYS = Integer.MAX_VALUE;

    private static final double ROUNDING = 1e-9;
    private static final int RELABELLINGS_PER_PASS = 16;
    private static final int WORK_PER_MOVER = 4;

    private final CostModel model;
    private final Slots slots;
    private final double[] worth;
    private final int hardLevels;

    /** The move: the plan that it would give, as far as its entities go, and those with their ranks. */
    private final int[] next;

    private final int[] movers;
    private final int[] ranks;
    private int moverCount;

    /** Where the next row of each mover starts, which is known for the first so many. */
    private final int[] starts;

    private int found;

    /** By site: the load that the move adds, and whether it is among those touched. */
    private long[] shifts = {};

    private boolean[] isTouched = {};
    private int[] touched = {};
    private int touchedCount;
    private int relabellings;
    private final double[] rooms = new double[MAX_SIFTED];

    public Screen(CostModel model) {
        this.model = model;
        slots = model.slots;
        worth = model.worth;
        hardLevels = slots.host.hardLevels();
        next = new int[model.plan.length];
        movers = new int[slots.entityCount()];
        starts = new int[movers.length];
        ranks = new int[movers.length];
        Arrays.fill(ranks, STAYS);
    }

    public boolean isOn() {
        return model.sketches != null;
    }

    /** Adds a change to the next move, unless it is none. */
    public void propose(int slot, int value) {
        if (value == model.plan[slot]) {
            return;
        }
        int entity = slots.entityOf[slot];
        if (ranks[entity] == STAYS) {
            ranks[entity] = moverCount;
            movers[moverCount++] = entity;
            for (int own = slots.first[entity]; own < slots.first[entity + 1]; own++) {
                next[own] = model.plan[own];
            }
        }
        found = Math.min(found, ranks[entity]);
        next[slot] = value;
    }

    /**
     * Drops the values for a slot whose first look leaves no hope within an allowance, and returns how many are left. That is far cheaper
     * than a proposal for each, since the memory can fetch their rows all at once. No move may be proposed.
     */
    public int sift(int slot, int[] values, int count, double allowance, Cutoff cutoff) {
        Sketches sketches = model.sketches;
        Cutoff early = cutoff.early();
        int entity = slots.entityOf[slot];
        int option = sketches == null ? -1 : model.footprints.option(entity, model.plan);
        if (sketches == null || option < 0 || sketches.widths[entity] == 0 || early.hasLessonWithin(count)) {
            return count;
        }
        int[] rows = sketches.rows[entity];
        int stride = sketches.widths[entity];
        for (int later = slot + 1; later < slots.first[entity + 1]; later++) {
            stride *= slots.size(later);
        }
        int first = option * sketches.widths[entity] - model.plan[slot] * stride;
        int[] held = sketches.held[entity];
        for (int i = 0; i < count; i++) {
            rooms[i] = early.room(0, ownChange(held, rows, first + values[i] * stride, worth.length), allowance);
        }
        boolean isFeasible = isFeasible();
        int left = 0;
        ranks[entity] = 0;
        for (int i = 0; i < count; i++) {
            int start = first + values[i] * stride;
            if (rows[start] == 0 || (rooms[i] >= 0 && !(isFeasible && isBlocked(sketches, entity, start, rooms[i])))) {
                values[left++] = values[i];
            }
        }
        ranks[entity] = STAYS;
        early.skip(count - left);
        model.charge(count);
        return left;
    }

    public boolean hasProposal() {
        return moverCount > 0;
    }

    /** Makes the proposed move if it takes the energy from {@code before} to at most a limit, and else leaves the model as it was. */
    public boolean make(double before, double limit, Cutoff cutoff) {
        Sketches sketches = model.sketches;
        Cutoff early = cutoff.early();
        boolean screened = sketches != null && moverCount > 0 && findRows(sketches);
        boolean thorough = screened && early.begin();
        if (sketches != null && screened && isHopeless(sketches, limit - before, early, thorough)) {
            forget();
            return false;
        }
        int mark = model.mark();
        write();
        boolean isPlaced = model.place(thorough ? Double.POSITIVE_INFINITY : limit, cutoff);
        if (isPlaced && screened) {
            early.learn(STAGES, model.energy() - before);
        }
        if (isPlaced && model.energy() <= limit) {

            return true;
        }
        model.undoTo(mark);
        return false;
    }

    /**
     * Adds the entities with which the latest movers would break a hard constraint, for which it may have to lift and set those.
     * Says whether the move is worth going on with.
     */
    public boolean addRivals(double allowance, Cutoff cutoff, IntArrayList rivals) {
        Sketches sketches = model.sketches;
        int known = found;
        if (sketches == null || !model.footprints.showsHardPairs || !findRows(sketches)) {
            write();
            model.probe(rivals);
            return true;
        }
        if (cutoff.early().isHopeless(0, ownChange(sketches, hardLevels), allowance)) {
            return false;
        }
        for (int i = known; i < moverCount; i++) {
            sketches.addRivals(movers[i], sketches.rows[movers[i]], starts[i], true, rivals);
            model.charge(WORK_PER_MOVER);
        }
        return true;
    }

    private void write() {
        for (int i = 0; i < moverCount; i++) {
            for (int slot = slots.first[movers[i]]; slot < slots.first[movers[i] + 1]; slot++) {
                model.set(slot, next[slot]);
            }
        }
        forget();
    }

    /** Drops the proposed move. */
    public void forget() {
        while (moverCount > 0) {
            ranks[movers[--moverCount]] = STAYS;
        }
        found = 0;
    }

    private boolean findRows(Sketches sketches) {
        for (; found < moverCount; found++) {
            int entity = movers[found];
            int option = model.footprints.option(entity, next);
            starts[found] = option < 0 ? -1 : sketches.find(entity, option);
            if (starts[found] < 0 && (option < 0 || !sketch(sketches, entity, option))) {
                return false;
            }
        }
        if (shifts.length < sketches.sites.length) {
            shifts = new long[sketches.sites.length];
            isTouched = new boolean[shifts.length];
            touched = new int[shifts.length];
        }
        return true;
    }

    private boolean sketch(Sketches sketches, int entity, int option) {
        if (model.footprints.room <= 0) {
            return false;
        }
        model.working.showEntity(entity, next);
        starts[found] = sketches.make(entity, option, next);
        model.working.showEntity(entity, model.plan);
        return starts[found] >= 0;
    }

    /** What the movers' own costs change on the first so many levels. */
    private double ownChange(Sketches sketches, int levels) {
        double change = 0;
        for (int i = 0; i < moverCount; i++) {
            change += ownChange(sketches.held[movers[i]], sketches.rows[movers[i]], starts[i], levels);
        }
        return change;
    }

    private double ownChange(int[] held, int[] rows, int start, int levels) {
        double change = 0;
        for (int level = 1; level <= Math.min(held.length - 1, levels); level++) {
            change += worth[level - 1]
                    * ((double) Float.intBitsToFloat(held[level]) - Float.intBitsToFloat(rows[start + level]));
        }
        return change;
    }

    /** What the proposed move would add to the energy, by all stages. */
    double estimate() {
        Sketches sketches = requireNonNull(model.sketches);
        return findRows(sketches)
                ? ownChange(sketches, worth.length) + weigh(sketches, true) + weigh(sketches, false)
                : Double.NaN;
    }

    private boolean isHopeless(Sketches sketches, double allowance, Cutoff cutoff, boolean thorough) {
        double change = ownChange(sketches, worth.length);
        model.charge((long) WORK_PER_MOVER * moverCount);
        boolean isLost = cutoff.isHopeless(0, change, allowance);
        if (!thorough && (isLost || (isFeasible() && isBlocked(sketches, cutoff.room(0, change, allowance))))) {
            return true;
        }
        for (int stage = 1; stage < STAGES; stage++) {
            model.charge((long) WORK_PER_MOVER * moverCount);
            change += weigh(sketches, stage == 1);
            if (cutoff.isHopeless(stage, change, allowance) && !thorough) {
                return true;
            }
        }
        return Math.abs(change) < ROUNDING && isRelabelling(sketches);
    }

    /** Only then is a new conflict sure to be no trade for an old one. */
    private boolean isFeasible() {
        for (int level = 0; level < hardLevels; level++) {
            if (model.totals()[level] < -ROUNDING) {
                return false;
            }
        }
        return true;
    }

    /** Whether one conflict with an entity that stays takes more than there is room for. That ends most moves, and needs no sums. */
    private boolean isBlocked(Sketches sketches, double room) {
        for (int mover = 0; mover < moverCount; mover++) {
            if (isBlocked(sketches, movers[mover], starts[mover], room)) {
                return true;
            }
        }
        return false;
    }

    private boolean isBlocked(Sketches sketches, int entity, int start, double room) {
        int[] row = sketches.rows[entity];
        int end = start + (row[start] >>> Sketches.END_BITS);
        for (int i = start + sketches.firstPin; i < end; i += 1 + (row[i] & Sketches.DEMAND)) {
            if (sketches.sites[row[i] >>> Sketches.KIND_BITS] instanceof PairTable.Seats seats
                    && seats.blocks(entity, ranks, room)) {
                return true;
            }
        }
        return false;
    }

    /** Whether two entities seem to be twins that change places, which changes nothing. In case they are not, a few such moves pass. */
    private boolean isRelabelling(Sketches sketches) {
        return moverCount == 2
                && model.showsAll
                && sketches.holds(movers[0], movers[1], starts[1])
                && sketches.holds(movers[1], movers[0], starts[0])
                && ++relabellings % RELABELLINGS_PER_PASS != 0;
    }

    private double weigh(Sketches sketches, boolean hard) {
        double change = 0;
        for (int i = 0; i < moverCount; i++) {
            change += visit(sketches, movers[i], sketches.held[movers[i]], 0, hard, -1);
            change += visit(sketches, movers[i], sketches.rows[movers[i]], starts[i], hard, 1);
        }
        for (int i = 0; i < touchedCount; i++) {
            int site = touched[i];
            if (shifts[site] != 0) {
                change += sketches.sites[site].change(shifts[site], this);
                shifts[site] = 0;
            }
            isTouched[site] = false;
        }
        model.charge(touchedCount / 2);
        touchedCount = 0;
        return change;
    }

    /** Shifts the loads of one part of a row, and returns what its pairs change. */
    private double visit(Sketches sketches, int entity, int[] row, int start, boolean hard, int sign) {
        int hardEnd = start + (row[start] >>> Sketches.END_BITS);
        int end = hard ? hardEnd : start + (char) row[start];
        double change = 0;
        for (int i = hard ? start + sketches.firstPin : hardEnd; i < end; i++) {
            int site = row[i] >>> Sketches.KIND_BITS;
            if ((row[i] & Sketches.PAIR) == 0) {
                shift(site, (row[i] & Sketches.DEMAND) == 0 ? sign : (long) sign * row[++i]);
            } else if (sign < 0) {
                change -= ((PairTable.Seats) sketches.sites[site]).leave(entity, ranks);
            } else {
                change += ((PairTable.Seats) sketches.sites[site]).arrive(entity, ranks);
                shift(site, 1);
            }
        }
        return change;
    }

    /** Adds load to a site that has not been weighed for this move yet. */
    void shift(int site, long load) {
        shifts[site] += load;
        if (!isTouched[site]) {
            isTouched[site] = true;
            touched[touchedCount++] = site;
        }
    }
}
