package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.table.UnaryEvaluator;
import org.bmatching.host.internal.model.SlotSet;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a move from the evaluators' tables, without changing the model or calling a setter, and makes it only if that leaves hope. What
 * the other evaluators can gain is learnt by a {@link Cutoff}, so a mistake only loses a move. Without tables it makes every move.
 */
public final class DeltaFilter {
    /** A hard evaluator moves up in the order after one in so many moves that it ends. */
    private static final int REFUSALS_PER_STEP = 61;

    private static final int WORK_PER_MOVE = 30;

    private final CostModel model;
    private final Move move;
    private final Evaluator[] tables;

    /** The first so many are hard. */
    private final int hard;

    /** The hard ones that know their conflicts. */
    private final Evaluator[] conflicts;

    /** The first hard one on single entities, if any. */
    private final @Nullable Evaluator barring;

    private int refusals;

    public DeltaFilter(CostModel model) {
        this.model = model;
        move = model.move;
        tables = Arrays.copyOf(model.evaluators, model.firstLate);
        hard = (int) Arrays.stream(tables).filter(own -> own.isHard).count();
        conflicts = Arrays.stream(tables, 0, hard).filter(Evaluator::hasRivals).toArray(Evaluator[]::new);
        barring = hard > 0 && tables[0] instanceof UnaryEvaluator ? tables[0] : null;
    }

    public boolean isOn() {
        return tables.length > 0;
    }

    /** Adds a change to the next move, unless it is none. */
    public void propose(int slot, int value) {
        move.propose(slot, value);
    }

    public boolean hasProposal() {
        return move.changed().size() > 0;
    }

    /** Drops the proposed move. */
    public void forget() {
        move.clear();
    }

    /** Makes the proposed move if it takes the energy from {@code before} to at most a limit, and else leaves the model as it was. */
    public boolean make(double before, double limit, Cutoff cutoff) {
        Cutoff early = cutoff.early();
        boolean isFiltered = isOn() && move.size() > 0;
        boolean thorough = isFiltered && early.begin();
        if (isFiltered && isHopeless(limit - before, early, thorough)) {
            forget();
            return false;
        }
        int mark = model.mark();
        write();
        boolean isPlaced = model.place(thorough ? Double.POSITIVE_INFINITY : limit, cutoff, isFiltered);
        if (isPlaced && isFiltered) {
            early.learn(tables.length, model.energy() - before);
        }
        if (isPlaced && model.energy() <= limit) {
            return true;
        }
        model.undoTo(mark);
        return false;
    }

    /** A hard evaluator can give back no more than it holds, so while nothing is broken the first loss there ends the move. */
    private boolean isHopeless(double allowance, Cutoff cutoff, boolean thorough) {
        model.charge(WORK_PER_MOVE);
        double change = 0;
        for (int i = 0; i < move.changed().size(); i++) {
            int slot = move.changed().get(i);
            change += model.penalties.of(slot, move.values[slot]) - model.penalties.of(slot, model.plan[slot]);
        }
        for (int i = 0; i < tables.length; i++) {
            Evaluator table = tables[i];
            table.expected = table.unit != 0 && move.touches(table.reads()) ? table.unit * table.delta(move) : 0;
            change += table.expected;
            double spare = 0;
            for (int later = i + 1; later < hard; later++) {
                spare += tables[later].unit * tables[later].total();
            }
            if (cutoff.isHopeless(i, change - Math.max(0, spare), allowance) && !thorough) {
                if (i > 0 && i < hard && ++refusals % REFUSALS_PER_STEP == 0) {
                    tables[i] = tables[i - 1];
                    tables[i - 1] = table;
                }
                return true;
            }
        }
        return false;
    }

    /** Whether the movers' own hard costs already add more than an allowance, which no further mover would mend. */
    public boolean isBarred(double allowance) {
        return barring != null
                && move.touches(barring.reads())
                && barring.unit * barring.delta(move) > allowance
                && barring.total() == 0;
    }

    /** Adds the entities with which the movers, from one on, would break a hard constraint. Without tables for that it has to set them. */
    public void addRivals(int firstMover, IntArrayList rivals) {
        if (conflicts.length == 0) {
            write();
            model.probe(rivals);
        }
        for (int i = firstMover; i < move.size(); i++) {
            for (Evaluator table : conflicts) {
                table.addRivals(move.mover(i), move.values, rivals);
            }
        }
    }

    /** The entities that the proposed move has so far. */
    public int movers() {
        return move.size();
    }

    private void write() {
        SlotSet slots = move.changed();
        for (int i = 0; i < slots.size(); i++) {
            model.set(slots.get(i), move.values[slots.get(i)]);
        }
        forget();
    }
}
