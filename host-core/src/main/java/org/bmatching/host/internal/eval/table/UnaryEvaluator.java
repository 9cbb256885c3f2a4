package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.model.Term;

/** Terms on single entities. A row is one number: what the option costs in all of them. */
public final class UnaryEvaluator extends RowEvaluator {
    private double sum;

    public UnaryEvaluator(PlanState state, List<? extends Term> terms) {
        super(state, terms);
        for (Term term : terms) {
            double factor = factorOf(term.rule());
            entrances.connect(
                    term.rule(),
                    term.flow(),
                    tuple -> sum += factor * term.rule().weigh(tuple).doubleValue());
        }
    }

    @Override
    LongArrayList make(int entity) {
        sum = 0;
        super.make(entity).add(Double.doubleToRawLongBits(sum));
        return made;
    }

    @Override
    void shift(int entity, long[] row, int sign) {
        // The rows are all that it holds.
    }

    @Override
    void weigh(int entity, long[] row, int sign) {
        charge(sign * Double.longBitsToDouble(row[0]));
    }

    @Override
    public double delta(Move move) {
        double change = 0;
        for (int i = 0; i < move.size(); i++) {
            long[] old = heldIfMoved(move, move.mover(i));
            if (old != null) {
                int start = rows.find(move.mover(i), move.values);
                change += Double.longBitsToDouble(rows.found[start]) - Double.longBitsToDouble(old[0]);
            }
        }
        state.work += 3L * move.size();
        return change;
    }

    @Override
    public String description() {
        return "Fast: a table has the cost of each value of an entity.";
    }
}
