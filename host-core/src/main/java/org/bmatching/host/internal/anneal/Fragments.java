package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.internal.search.Dice;

/**
 * Takes a few entities out, and gives them each other's values, or some further ones, by solving an assignment problem. Each cost is weighed
 * with the others out, so without heat the result is the best one where they do not interact. Elsewhere it is a move like any other.
 */
final class Fragments {
    private static final int SIZE = 8;

    /** How many further values are drawn. */
    private static final int SPARE = 4;

    /**
     * Costs get Gumbel noise of this share of the tolerance, so that the assignment is drawn as the temperature would have it. The best one
     * would quench a warm plan. The least noise only breaks ties.
     */
    private static final double NOISE = 0.5;

    private static final double LEAST_NOISE = 1e-5;

    private final CostModel model;
    private final Slots slots;
    private final int[] plan;
    private final Dice dice;
    private final Attempt attempt;

    /** For each entity, the first of its {@link #width} slots that change. */
    private final IntArrayList members;

    /** What a member can get: {@link #width} values for each column, and no two columns alike. */
    private final IntArrayList values = new IntArrayList();

    private int width;

    Fragments(CostModel model, Dice dice, Attempt attempt) {
        this.model = model;
        this.dice = dice;
        this.attempt = attempt;
        slots = model.slots;
        plan = model.plan;
        members = attempt.members;
    }

    /** It changes all variables, or one, or one among the entities that agree on another, as the rooms of one period. */
    boolean reassign(int slot) {
        int first = slots.first[slots.entityOf[slot]];
        int count = slots.first[slots.entityOf[slot] + 1] - first;
        boolean changesAll = dice.below(3) == 0;
        boolean agree = !changesAll && count > 1 && dice.below(2) == 0;
        width = changesAll ? count : 1;
        gather(changesAll ? first : slot, agree ? first + (slot - first + 1 + dice.below(count - 1)) % count : -1);
        // Two are a swap.
        return members.size() > 2 && propose(Hungarian.solve(costs()));
    }

    /** Draws the members, who have the value of the slot {@code common} unless that is -1, and then the further columns. */
    private void gather(int start, int common) {
        members.clear();
        values.clear();
        if (!join(start, start)) {
            return;
        }
        int first = slots.first[slots.entityOf[start]];
        for (int left = common < 0 ? 4 * SIZE : slots.entityCount(); left > 0 && members.size() < SIZE; left--) {
            int shift = slots.first[slots.entityOf[attempt.anySlot()]] - first;
            boolean fits = Math.max(start + width, common + 1) + shift <= plan.length;
            if (fits && (common < 0 || plan[common + shift] == plan[common])) {
                join(start + shift, start);
            }
            model.charge(2);
        }
        for (int spare = 0; spare < SPARE; spare++) {
            for (int i = 0; i < width; i++) {
                values.add(attempt.anyValue(start + i));
            }
            dropIfKnown();
        }
    }

    private boolean join(int start, int like) {
        for (int i = 0; i < width; i++) {
            int slot = start + i;
            if (slots.entityOf[slot] != slots.entityOf[start]
                    || !slots.isAlike(slot, like + i)
                    || !model.isOwn(slot)
                    || plan[slot] >= slots.size(slot)) {
                return false;
            }
        }
        values.addElements(values.size(), plan, start, width);
        return !dropIfKnown() && members.add(start);
    }

    /** Takes the last column back if an earlier one has its values, and says whether it did. */
    private boolean dropIfKnown() {
        int last = values.size() - width;
        for (int from = 0; from < last; from += width) {
            if (Arrays.equals(values.elements(), from, from + width, values.elements(), last, last + width)) {
                values.size(last);
                return true;
            }
        }
        return false;
    }

    private double[][] costs() {
        double[][] costs = new double[members.size()][values.size() / width];
        double noise = LEAST_NOISE + NOISE * (attempt.limit - attempt.before);
        int before = model.takeOut(
                members.intStream().map(slot -> slots.entityOf[slot]).toArray());
        for (int row = 0; row < costs.length; row++) {
            int start = members.getInt(row);
            for (int column = 0; column < costs[row].length; column++) {
                int mark = model.mark();
                for (int i = 0; i < width; i++) {
                    model.set(start + i, values.getInt(column * width + i));
                }
                costs[row][column] = model.energyWith(slots.entityOf[start], attempt.limit)
                        + noise * Math.log(dice.exponential() + Annealing.EPSILON);
                model.undoTo(mark);
                attempt.evaluated++;
            }
        }
        model.undoTo(before);
        model.charge((long) costs.length * costs.length * costs[0].length);
        return costs;
    }

    private boolean propose(int[] columns) {
        for (int row = 0; row < columns.length; row++) {
            for (int i = 0; i < width; i++) {
                attempt.filter.propose(members.getInt(row) + i, values.getInt(columns[row] * width + i));
            }
        }
        return attempt.filter.hasProposal() && attempt.weighProposal();
    }
}
