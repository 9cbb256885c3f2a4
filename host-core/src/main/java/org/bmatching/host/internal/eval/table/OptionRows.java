package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Projection;
import org.jspecify.annotations.Nullable;

/**
 * A row of numbers for each option of an entity, made when it is first asked for. An entity with more options than its share of the
 * table keeps those that were used last, and one for which the memory budget has no room keeps none.
 */
final class OptionRows {
    /** More rows than this are slower to fetch than to make. */
    private static final int MAX_ROWS = 1 << 22;

    /** The array that holds the row which was found last. */
    long[] found = {};

    /** Whether the row that is being made will be kept. */
    boolean isKeeping;

    private final PlanState state;
    private final Projection projection;
    private final IntFunction<LongArrayList> maker;

    /** By entity: its rows, each behind a word with its option and its length, how many fit, and how far apart they start. */
    private final long[][] tables;

    private final int[] capacities;
    private final int[] widths;
    private @Nullable SharedRows shared;

    /** The maker gives the row for the values that an entity's working object has. */
    OptionRows(PlanState state, int reads, boolean keeps, IntFunction<LongArrayList> maker) {
        this.state = state;
        this.maker = maker;
        projection = new Projection(state, reads);
        tables = new long[state.slots.entityCount()][];
        widths = new int[tables.length];
        capacities = IntStream.range(0, tables.length)
                .map(entity -> keeps ? Math.min(projection.options(entity), MAX_ROWS / tables.length) : 0)
                .toArray();
    }

    /** Has some entities share one table if a sample allows that, and says whether it does. */
    boolean share(int[] entities) {
        shared = SharedRows.of(state, projection, entities, this::ask);
        return shared != null;
    }

    private LongArrayList ask(int entity, int[] values) {
        state.show(entity, values);
        LongArrayList row = maker.apply(entity);
        state.show(entity, state.plan);
        return row;
    }

    /** Where the row starts in {@link #found}, for the values that an array by slot gives an entity. */
    int find(int entity, int[] values) {
        int option = projection.option(entity, values);
        if (option >= 0 && shared != null && shared.find(entity, option)) {
            found = shared.found;
            return 1;
        } else if (option >= 0 && widths[entity] > 0) {
            int start = placeOf(entity, option) * widths[entity];
            found = tables[entity];
            if (found[start] >>> Integer.SIZE == option + 1) {
                return start + 1;
            }
        }
        return make(entity, option, values);
    }

    /** Where the row that starts here ends. */
    int end(int start) {
        return start + (int) found[start - 1];
    }

    private int placeOf(int entity, int option) {
        return option < capacities[entity] ? option : option % capacities[entity];
    }

    private int make(int entity, int option, int[] values) {
        isKeeping = option >= 0 && capacities[entity] > 0;
        LongArrayList row = ask(entity, values);
        boolean isShared = option >= 0 && shared != null && shared.learn(entity, option, row);
        boolean keeps = isKeeping && !isShared && (row.size() < widths[entity] || widen(entity, row.size() + 1));
        int start = keeps ? placeOf(entity, option) * widths[entity] : 0;
        found = keeps ? tables[entity] : new long[row.size() + 1];
        found[start] = (option + 1L) << Integer.SIZE | row.size();
        row.getElements(0, found, start + 1, row.size());
        return start + 1;
    }

    private boolean widen(int entity, int width) {
        if (!state.heap.takeForTable((long) Long.BYTES * capacities[entity] * (width - widths[entity]))) {
            capacities[entity] = widths[entity] == 0 ? 0 : capacities[entity];
            return false;
        }
        long[] wider = new long[Math.multiplyExact(capacities[entity], width)];
        for (int place = 0; place < capacities[entity] && widths[entity] > 0; place++) {
            System.arraycopy(tables[entity], place * widths[entity], wider, place * width, widths[entity]);
        }
        tables[entity] = wider;
        widths[entity] = width;
        return true;
    }
}
