package org.bmatching.host.internal.eval.table;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.model.Slots;

/** A value for each input of two entities. An input that cannot move has 0, which stands for the value that it has. */
@SuppressWarnings("ArrayRecordComponent")
record PairCell(int[] left, int[] right) {
    /** The values of the plan. */
    static PairCell of(PlanState state, int left, int right) {
        return new PairCell(present(state, left), present(state, right));
    }

    private static int[] present(PlanState state, int entity) {
        return Arrays.stream(state.inputs.of(entity))
                .map(slot -> state.slots.isMovable(slot) ? state.plan[slot] : 0)
                .toArray();
    }

    /** Random values for the inputs of one entity. */
    static int[] draw(PlanState state, int entity, SplittableRandom random) {
        return Arrays.stream(state.inputs.of(entity))
                .map(slot -> draw(state, slot, random.nextInt(width(state.slots, slot))))
                .toArray();
    }

    private static int draw(PlanState state, int slot, int value) {
        return state.slots.isFiltered(slot) && !state.slots.allows(slot, value) ? state.plan[slot] : value;
    }

    static int width(Slots slots, int slot) {
        return slots.isMovable(slot) ? slots.size(slot) : 1;
    }

    /** The places that either entity has an input in. */
    int places() {
        return Math.max(left.length, right.length);
    }

    /** The same with other values in one place, as far as each entity has an input there. */
    PairCell with(int place, int one, int other) {
        return new PairCell(with(left, place, one), with(right, place, other));
    }

    private static int[] with(int[] values, int place, int value) {
        int[] copy = values.clone();
        if (place < copy.length) {
            copy[place] = value;
        }
        return copy;
    }

    /** The same with random values in one place. They are mostly equal or close, since that is where two entities tend to interact. */
    PairCell redraw(PlanState state, int one, int other, int place, SplittableRandom random) {
        int[] own = draw(state, one, random);
        int[] theirs = draw(state, other, random);
        if (place >= own.length || place >= theirs.length) {
            return with(place, place < own.length ? own[place] : 0, place < theirs.length ? theirs[place] : 0);
        }
        Slots slots = state.slots;
        int from = state.inputs.of(one)[place];
        int to = state.inputs.of(other)[place];
        int equal = slots.translate(slots.isMovable(from) ? own[place] : state.plan[from], from, to);
        int kind = random.nextInt(5);
        int reach = kind < 2 ? 0 : 1 << random.nextInt(5);
        int near = equal + random.nextInt(-reach, reach + 1);
        return with(
                place,
                own[place],
                kind < 4 && equal >= 0 && near >= 0 && near < width(slots, to) ? draw(state, to, near) : theirs[place]);
    }

    /** The same in all places. */
    PairCell redraw(PlanState state, int one, int other, SplittableRandom random) {
        PairCell cell = this;
        for (int place = 0; place < places(); place++) {
            cell = cell.redraw(state, one, other, place, random);
        }
        return cell;
    }

    boolean isSame(PairCell other) {
        return Arrays.equals(left, other.left) && Arrays.equals(right, other.right);
    }
}
