package org.bmatching.host.internal.construct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Incumbent;
import org.bmatching.host.internal.model.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the moves of a construction heuristic on the plugin's costs, and passes on only those that no earlier move of the step is
 * as good as. The solver scores those few and picks as it always does. Its pick is among them, whether it takes the first of the best
 * moves or, with a {@code pickEarlyType}, the first that is good enough. So the plan is the one that it builds alone.
 */
final class Shortlist {
    private final CostModel model;
    private final Slots slots;

    private final Incumbent incumbent;

    /** The numbers of the values in the order of the last step, and how many this step has tried. */
    private final IntArrayList order = new IntArrayList();

    private int tried;

    /** The entity of the present step; -1 before the first. */
    private int entity = -1;

    Shortlist(CostModel model) {
        this.model = model;
        slots = model.slots;
        incumbent = new Incumbent(model);
    }

    /** Takes in what the solver has placed since the last call, and says whether the costs still are the application's score. */
    boolean beginStep(Object next) {
        if (entity < 0) {
            int[] plan = model.working.read();
            model.borrow(() -> {
                model.copy(plan);
                return true;
            });
        } else {
            model.follow(entity);
        }
        entity = slots.numberOf(next);
        incumbent.clear();
        tried = 0;
        return entity >= 0
                && Annealing.compare(model.totals(), slots.host.notedScore().toDoubles()) == 0;
    }

    boolean passes(Placement move) {
        return model.working.resume(() -> {
            for (int i = 0; i < move.size(); i++) {
                int slot = slotOf(move.variable(i));
                model.set(slot, indexOf(slot, move.value(i)));
            }
            boolean passes = incumbent.isChallenged(false);
            model.undoTo(0);
            return passes;
        });
    }

    /** Each step mostly tries the values in the same order, and that is far quicker to follow than to look each up. */
    @SuppressWarnings("ReferenceEquality")
    private int indexOf(int slot, @Nullable Object value) {
        if (tried == order.size()) {
            order.add(0);
        }
        int index = order.getInt(tried);
        if (index >= slots.size(slot) || slots.value(slot, index) != value) {
            index = slots.indexOf(slot, value);
            order.set(tried, index);
        }
        tried++;
        return index;
    }

    private int slotOf(String variable) {
        int slot = slots.first[entity];
        while (!slots.variable(slot).name().equals(variable)) {
            slot++;
        }
        return slot;
    }
}
