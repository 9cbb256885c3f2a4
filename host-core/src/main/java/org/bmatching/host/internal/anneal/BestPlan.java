package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.model.SlotSet;

/** The best plan that a model has had, and the way back to it. */
final class BestPlan {
    final int[] plan;

    /** Its score by level. That is known once the model has been at the plan. */
    final double[] totals;

    private final CostModel model;

    /** The slots in which the model's plan may differ from it. */
    private final SlotSet trail;

    /** The next entity to be taken back, or -1 if the model is not on its way. */
    private int returning = -1;

    BestPlan(CostModel model) {
        this.model = model;
        plan = model.plan.clone();
        totals = new double[model.worth.length];
        Arrays.fill(totals, Double.NEGATIVE_INFINITY);
        trail = new SlotSet(plan.length);
    }

    /** Takes another plan for the best, and starts the way there. */
    void replace(int[] other) {
        System.arraycopy(other, 0, plan, 0, plan.length);
        startReturn();
    }

    void startReturn() {
        returning = 0;
    }

    boolean isReturning() {
        return returning >= 0;
    }

    /** Takes one entity back, so that the way can pause. */
    void stepBack() {
        model.charge(1);
        if (returning < model.slots.entityCount()) {
            model.copy(returning++, slot -> plan[slot]);
            return;
        }
        returning = -1;
        model.judge();
        model.commit();
        takeTotals();
    }

    /** Commits the move that stands in the model, and follows it if that gives a better plan. */
    void commit() {
        for (int i = 0; i < model.changed.size(); i++) {
            trail.add(model.changed.getInt(i));
        }
        model.commit();
        if (Annealing.compare(model.totals(), totals) > 0) {
            takeTotals();
            for (int i = 0; i < trail.size(); i++) {
                plan[trail.get(i)] = model.plan[trail.get(i)];
            }
            trail.clear();
        }
    }

    void rescore(Runnable check) {
        int[] present = model.plan.clone();
        model.copy(plan);
        check.run();
        model.judge();
        takeTotals();
        model.copy(present);
        model.judge();
        model.commit();
    }

    private void takeTotals() {
        System.arraycopy(model.totals(), 0, totals, 0, totals.length);
    }
}
