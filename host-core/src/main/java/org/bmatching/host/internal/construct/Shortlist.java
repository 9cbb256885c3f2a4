package org.bmatching.host.internal.construct;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.Slots;

/**
 * Weighs the moves of a construction heuristic on the plugin's costs, and passes on only those that no earlier move of the step is
 * as good as. The solver scores those few and picks as it always does. Its pick is among them, whether it takes the first of the best
 * moves or, with a {@code pickEarlyType}, the first that is good enough. So the plan is the one that it builds alone.
 */
final class Shortlist {
    private final CostModel model;
    private final Slots slots;
    private final int hardLevels;
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    /** The score of the step's best move so far. */
    private final double[] best;

    /** The entity of the present step; -1 before the first. */
    private int entity = -1;

    Shortlist(CostModel model) {
        this.model = model;
        slots = model.slots;
        hardLevels = slots.host.hardLevels();
        best = new double[model.worth.length];
        IntStream.range(0, slots.entityCount()).forEach(e -> numbers.put(slots.entity(e), e));
    }

    /** Takes in what the solver has placed since the last call, and says whether the costs still are the application's score. */
    boolean beginStep(Object next) {
        if (entity < 0) {
            int[] plan = model.working.read();
            model.borrow(() -> {
                IntStream.range(0, slots.entityCount()).forEach(any -> model.copy(any, plan));
                return true;
            });
        } else {
            model.follow(entity);
        }
        entity = numbers.getOrDefault(next, -1);
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        return entity >= 0
                && Annealing.compare(model.totals(), slots.host.notedScore().toDoubles()) == 0;
    }

    boolean passes(Placement move) {
        return model.working.resume(() -> {
            for (int i = 0; i < move.size(); i++) {
                int slot = slotOf(move.variable(i));
                model.set(slot, slots.indexOf(slot, move.value(i)));
            }
            boolean passes = model.placeUnlessBelow(best) && !isCovered(model.totals());
            if (passes && Arrays.compare(model.totals(), best) > 0) {
                System.arraycopy(model.totals(), 0, best, 0, best.length);
            }
            model.undoTo(0);
            return passes;
        });
    }

    private int slotOf(String variable) {
        int slot = slots.first[entity];
        while (!slots.variable(slot).name().equals(variable)) {
            slot++;
        }
        return slot;
    }

    /** A pick may look at each hard level on its own. What rounding leaves in doubt is for the solver to decide. */
    private boolean isCovered(double[] totals) {
        for (int level = 0; level < hardLevels; level++) {
            if (totals[level] > best[level]) {
                return false;
            }
        }
        for (int level = 0; level < totals.length; level++) {
            if (totals[level] != best[level]) {
                return totals[level] < best[level] - Annealing.EPSILON;
            }
        }
        return true;
    }
}
