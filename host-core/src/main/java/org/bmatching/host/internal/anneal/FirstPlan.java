package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Incumbent;
import org.bmatching.host.internal.model.Slots;

/** Gives each open entity in turn the first of the best options that it tries, as a construction heuristic does. */
public final class FirstPlan {
    public static final int MAX_TRIES = 1 << 14;

    /** While all its tries lower the first level, an entity goes on: to the end as long as that mostly helps, and else this many times as long. */
    private static final int PERSISTENCE = 4;

    private static final int MAX_CREDIT = 64;

    /** It looks whether to stop after this many tries. */
    private static final int TRIES_PER_LOOK = 64;

    /** So many entities at the start, and one in so many later, take all their tries whatever they find. */
    private static final int FULL_SCANS = 16;

    /** One entity in so many tries all its options, to tell how many tries are enough. */
    private static final int SAMPLE_INTERVAL = 32;

    private final CostModel model;
    private final Slots slots;
    private final Incumbent incumbent;
    private final Regrets regrets;
    private final int[] order;

    private int done;

    /** How many more entities may go on to the end in vain. Each that it helps earns two. */
    private int credit = 1;

    /** The present entity's best option so far, with its score. */
    private long best;

    private final double[] totals;

    /** Whether placing an entity has ever raised the score. Until then, the first option that costs nothing is taken for a best one. */
    private boolean mayGain;

    public FirstPlan(CostModel model, int[] order) {
        this.model = model;
        this.order = order;

        slots = model.slots;
        regrets = new Regrets(model.worth.length, slots.host.hardLevels());
        totals = new double[model.worth.length];
        incumbent = new Incumbent(model);
        mayGain = IntStream.range(0, model.worth.length).anyMatch(level -> model.ceiling(level) > 0);
    }

    /** The entities that have an open slot, in their order. */
    public static IntStream open(Slots slots, int[] plan) {
        return Arrays.stream(slots.movable)
                .filter(slot -> slots.value(slot, plan[slot]) == null)
                .map(slot -> slots.entityOf[slot])
                .distinct();
    }

    public int placed() {
        return done;
    }

    /** The tries with which entities have lately come close to their best options. */
    public int enoughTries() {
        return regrets.enough();
    }

    public IntStream placedEntities() {
        return Arrays.stream(order, 0, done);
    }

    /**
     * Places one more entity, or says that all are placed. With more options than {@code tries}, it tries a spread of them. Told to
     * stop, it takes the best so far.
     */
    public boolean advance(int tries, BooleanSupplier stop) {
        if (done == order.length) {
            return false;
        }
        int entity = order[done++];
        double[] without = model.totalsWithout(entity);
        model.lift(entity);
        choose(entity, tries, without, stop);
        slots.forEachValue(entity, best, model::set);
        model.place();
        model.commit();
        return true;
    }

    /** Places all entities with all tries, and says whether it got to the end before it was told to stop. */
    public boolean placeAll(BooleanSupplier stop) {
        while (advance(MAX_TRIES, stop)) {
            if (stop.getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    private void choose(int entity, int given, double[] without, BooleanSupplier stop) {
        OptionOrder options = new OptionOrder(slots, entity, given);
        boolean isSample = options.isSpread && done % SAMPLE_INTERVAL == 1;
        int tries = isSample ? MAX_TRIES : Math.min(MAX_TRIES, Math.max(given, options.varied));
        int longer = Math.min(MAX_TRIES, Math.max(options.varied, PERSISTENCE * given));
        int most = credit > 0 || isSample ? MAX_TRIES : longer;
        boolean stopsEarly = !mayGain && done > FULL_SCANS && done % FULL_SCANS != 1;
        best = Long.MAX_VALUE;
        incumbent.clear();
        Arrays.fill(totals, Double.NEGATIVE_INFINITY);
        boolean isFree = false;
        // The tries after which the first level was still lowered.
        int broken = 0;
        for (int turn = 0; options.hasNext() && turn < (broken == turn ? most : tries); ) {
            long option = options.next(best);
            if (option < best || (option > best && !isFree)) {
                weigh(entity, option);
                int sign = Annealing.compare(totals, without);
                mayGain |= sign > 0;
                isFree = sign == 0 && stopsEarly;
            }
            turn++;
            broken = totals[0] < without[0] ? turn : broken;
            if (isSample && (broken < turn || slots.host.hardLevels() == 0)) {
                regrets.note(turn, totals);
            }
            if ((isFree && !options.isSpread) || (turn % TRIES_PER_LOOK == 0 && stop.getAsBoolean())) {
                break;
            }
        }
        if (isSample) {
            regrets.learn(without, totals);
        }
        if (broken >= longer) {
            credit = Math.max(0, Math.min(MAX_CREDIT, credit + (totals[0] < without[0] ? -1 : 2)));
        }
    }

    /** Of equal options the first wins, whenever it is tried. */
    private void weigh(int entity, long option) {
        int mark = model.mark();
        slots.forEachValue(entity, option, model::set);
        boolean winsTies = option < best;
        if (incumbent.isChallenged(winsTies) && Annealing.compare(model.totals(), totals) >= (winsTies ? 0 : 1)) {
            System.arraycopy(model.totals(), 0, totals, 0, totals.length);

            best = option;
        }
        model.undoTo(mark);
    }
}
