package org.bmatching.host.internal.eval.table;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.eval.Entrances;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Projection;
import org.bmatching.host.internal.model.Term;
import org.jspecify.annotations.Nullable;

/** An evaluator to which an entity brings a row of numbers that follows from its own values. */
public abstract class RowEvaluator extends Evaluator {
    final Entrances entrances;

    /** The row of each entity that is in. */
    final long[] @Nullable [] held;

    /** Takes the row that is being made. */
    final LongArrayList made = new LongArrayList();

    OptionRows rows;
    private boolean weighsAhead;

    RowEvaluator(PlanState state, List<? extends Term> terms) {
        super(state, terms);
        entrances = new Entrances(state);
        held = new long[state.slots.entityCount()][];
        rows = new OptionRows(state, ALL, false, this::make);
    }

    /** The variables that its rows seem to depend on. */
    public final int sampleReads() {
        rows.isKeeping = true;
        return Projection.sample(state, this, entrances);
    }

    /**
     * From now on it keeps its rows, by the values of these variables. If none has mattered in a sample, hardly a move will end here, and
     * it is asked only about those that are made. Says whether its entities share their rows.
     */
    public final boolean tabulate(int variables, boolean mayShare) {
        reads = variables == 0 ? ALL : variables;
        rows = new OptionRows(state, reads, true, this::make);
        weighsAhead = variables != 0 && entrances.entities().anyMatch(entity -> !state.inputs.isLoose(entity));
        if (reads != ALL) {
            guess(Guess.Kind.READS);
        }
        boolean isShared = mayShare && rows.share(entrances.entities().toArray());
        if (isShared) {
            guess(Guess.Kind.SHARED);
        }
        return isShared;
    }

    private void guess(Guess.Kind kind) {
        terms.forEach(term -> guesses.add(new Guess(term.rule().name(), kind)));
    }

    LongArrayList make(int entity) {
        made.clear();
        entrances.run(entity);
        return made;
    }

    /** Changes what the evaluator holds as a row comes, or with a sign of -1 goes. It must call no lambda and note nothing. */
    abstract void shift(int entity, long[] row, int sign);

    /** Charges for a row, just before it comes or just after it has gone. */
    abstract void weigh(int entity, long[] row, int sign);

    @Override
    public final void add(int entity) {
        if (held[entity] == null && entrances.admits(entity)) {
            int start = rows.find(entity, state.plan);
            long[] row = Arrays.copyOfRange(rows.found, start, rows.end(start));
            weigh(entity, row, 1);
            undo(entity, row);
            state.trail.note(this, entity, null);
        }
    }

    @Override
    public final void remove(int entity) {
        long[] row = held[entity];
        if (row != null) {
            undo(entity, null);
            state.trail.note(this, entity, row);
            weigh(entity, row, -1);
        }
    }

    /** Gives an entity a row, or takes its row away. */
    @Override
    protected final void undo(double noted, @Nullable Object row) {
        int entity = (int) noted;
        state.work += 4;
        shift(entity, requireNonNull(row == null ? held[entity] : (long[]) row), row == null ? -1 : 1);
        held[entity] = (long[]) row;
    }

    /** The row of an entity if a move changes it here, and else null. */
    final long @Nullable [] heldIfMoved(Move move, int entity) {
        return move.touches(entity, reads) ? held[entity] : null;
    }

    @Override
    public final boolean weighsAhead() {
        return weighsAhead;
    }

    @Override
    public final boolean isChangedBy(int slot, int value) {
        List<LongArrayList> before = rowsAround(slot);
        state.show(slot, value);
        List<LongArrayList> after = rowsAround(slot);
        state.show(slot, state.plan[slot]);
        return !before.equals(after);
    }

    private List<LongArrayList> rowsAround(int slot) {
        return Arrays.stream(state.inputs.affected(slot))
                .mapToObj(entity -> make(entity).clone())
                .toList();
    }
}
