package org.bmatching.host.internal.eval.table;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.eval.Trail;
import org.bmatching.host.internal.spi.HeapBudget;
import org.jspecify.annotations.Nullable;

/** A vertex that rows put demands on. Its cost follows from its load and from the number of its members. */
abstract class Site extends Trail.Entry {
    long load;
    int members;
    double cost;

    /** What the move that is being weighed adds to those. */
    long moreLoad;

    int moreMembers;

    /** Whether it is in its evaluator's list of sites to weigh. */
    boolean isTouched;

    /** The exact cost of the present members. */
    double presentCost() {
        return costAt(load, members);
    }

    /** The cost for other members, or a lower bound on it. */
    abstract double costAt(long any, int count);

    /** The site that it loads by 1 while it has members, if any. */
    @Nullable
    Site parent() {
        return null;
    }

    /** Hears that an entity comes or goes. */
    void moved(int entity) {}

    @Override
    protected final void undo(double before, @Nullable Object object) {
        cost = before;
    }

    /** A fact that costs something either while it has members or while it has none. */
    static final class Covered extends Site {
        private final DoubleSupplier weigher;
        private final boolean exists;
        private double weight = Double.NaN;

        /** The weigher is asked only once the fact counts, as the solver would ask it. */
        Covered(boolean exists, DoubleSupplier weigher) {
            this.exists = exists;
            this.weigher = weigher;
        }

        @Override
        double costAt(long any, int count) {
            if ((count > 0) != exists) {
                return 0;
            }
            weight = Double.isNaN(weight) ? weigher.getAsDouble() : weight;
            return weight;
        }
    }

    /** One of the things that a group counts once. */
    static final class Distinct extends Site {
        private final Site group;

        Distinct(Site group) {
            this.group = group;
        }

        @Override
        double costAt(long any, int count) {
            return 0;
        }

        @Override
        Site parent() {
            return group;
        }
    }

    /** A group with one count or sum. That is its load, and its cost is a table over the load. */
    static final class Summed extends Site {
        /** Larger loads are too rarely the same to be worth a table. */
        private static final int MAX_TABLE = 1024;

        private final Tail tail;
        private final @Nullable Object[] tuple;
        private final boolean isLong;
        private final HeapBudget.@Nullable Lease heap;
        private double[] table = {};

        /** The tuple has the keys and a place for the load. Without a lease it keeps no table. */
        Summed(Tail tail, @Nullable Object[] tuple, boolean isLong, HeapBudget.@Nullable Lease heap) {
            this.tail = tail;
            this.tuple = tuple;
            this.isLong = isLong;
            this.heap = heap;
        }

        @Override
        double costAt(long any, int count) {
            if (count == 0) {
                return 0;
            }
            return any >= 0 && any < table.length && !Double.isNaN(table[(int) any]) ? table[(int) any] : ask(any);
        }

        private double ask(long any) {
            tuple[tuple.length - 1] = isLong ? (Object) any : (Object) (int) any;
            double found = tail.cost(tuple);
            int known = table.length;
            if (any >= known
                    && any < MAX_TABLE
                    && heap != null
                    && heap.takeForTable(Double.BYTES * (any + 4 - known))) {
                table = Arrays.copyOf(table, (int) any + 4);
                Arrays.fill(table, known, table.length, Double.NaN);
            }
            if (any >= 0 && any < table.length) {
                table[(int) any] = found;
            }
            return found;
        }
    }
}
