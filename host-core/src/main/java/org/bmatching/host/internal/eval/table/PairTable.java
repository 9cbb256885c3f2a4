package org.bmatching.host.internal.eval.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.PlanState;
import org.jspecify.annotations.Nullable;

/**
 * One factor of what a class of pairs costs: a number for each two values that they have in one place of their inputs. It is
 * {@code cells[base + own * ownStride + other * otherStride]}, seen from one of the two.
 */
@SuppressWarnings("ArrayRecordComponent")
record PairTable(int place, double[] cells, int base, int ownStride, int otherStride) {
    /** With more cells than this, it is worth trying whether only the difference of the values' numbers matters, as for points in time. */
    static final int FEW_CELLS = 4096;

    /** Such a table is tested on so many rows, and along as many of the diagonals that have a cost. */
    private static final int TESTS = 3;

    /** The cost of one pair over its scale, by the two values in one place. */
    interface Ratio {
        double at(int left, int right);
    }

    /** The number of values that an entity has in one place. */
    static int width(PlanState state, int entity, int place) {
        int[] inputs = state.inputs.of(entity);
        return place < inputs.length ? PairCell.width(state.slots, inputs[place]) : 1;
    }

    /** Asks about every cell. */
    static PairTable dense(int place, int lefts, int rights, Ratio ratio) {
        double[] cells = new double[lefts * rights];
        Arrays.setAll(cells, cell -> ratio.at(cell / rights, cell % rights));
        return new PairTable(place, cells, 0, rights, 1);
    }

    /** Asks about one cell for each difference, or returns null if a test shows that not to be enough. */
    static @Nullable PairTable byDifference(int place, int lefts, int rights, Ratio ratio) {
        double[] cells = new double[lefts + rights - 1];
        Arrays.setAll(cells, cell -> ratio.at(Math.max(0, lefts - 1 - cell), Math.max(0, cell - lefts + 1)));
        PairTable table = new PairTable(place, cells, lefts - 1, -1, 1);
        int[] differences = IntStream.range(1 - lefts, rights)
                .filter(difference -> cells[table.base + difference] != 0)
                .boxed()
                .sorted(Comparator.comparingInt(Math::abs))
                .limit(TESTS)
                .mapToInt(Integer::intValue)
                .toArray();
        for (int left = 0; left < lefts; left++) {
            int own = left;
            IntStream tested = left % (1 + lefts / TESTS) == lefts / TESTS / 2
                    ? IntStream.range(0, rights)
                    : Arrays.stream(differences).map(difference -> own + difference);
            if (tested.anyMatch(
                    right -> right >= 0 && right < rights && ratio.at(own, right) != table.at(own, right))) {
                return null;
            }
        }
        return table;
    }

    /** The same from the other entity's side. */
    PairTable turned() {
        return new PairTable(place, cells, base, /* ownStride= */ otherStride, /* otherStride= */ ownStride);
    }

    double at(int own, int other) {
        return cells[base + own * ownStride + other * otherStride];
    }

    double at(PairCell cell) {
        return at(
                place < cell.left().length ? cell.left()[place] : 0,
                place < cell.right().length ? cell.right()[place] : 0);
    }

    /** Whether it is 1 for all values. */
    boolean isTrivial() {
        return Arrays.stream(cells).allMatch(cell -> cell == 1);
    }
}
