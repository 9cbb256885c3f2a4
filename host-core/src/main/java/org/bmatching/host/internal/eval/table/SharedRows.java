package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Projection;
import org.jspecify.annotations.Nullable;

/**
 * One table for all entities, where the values choose the sites and the entity only the demands, as in bin packing. A row is then that of
 * its values plus a difference that is the entity's own, and millions of options fit the processor's cache.
 */
final class SharedRows {
    /** Fewer options than this fit the cache in any case. */
    private static final long LEAST_OPTIONS = 20_000;

    private static final int TRIALS = 200;

    /** The row that was found last, behind its length. */
    final long[] found;

    private final int length;

    /** By option: 0 while it is unknown, else 1 more than the length of its row, which is empty or full; and the row. */
    private final long[] table;

    private final long[] differences;

    private SharedRows(int options, int entities, int length) {
        this.length = length;
        found = new long[1 + length];
        table = new long[options * (1 + length)];
        differences = new long[entities * length];
    }

    /** Makes the row of an entity for the values of an array by slot. */
    interface Maker {
        LongArrayList row(int entity, int[] values);
    }

    /** Null unless the entities number their values alike, and random options agree. */
    static @Nullable SharedRows of(PlanState state, Projection projection, int[] entities, Maker maker) {
        int options = entities.length == 0 ? 0 : projection.options(entities[0]);
        if ((long) options * entities.length < LEAST_OPTIONS
                || !Arrays.stream(entities).allMatch(entity -> projection.isAlike(entity, entities[0]))) {
            return null;
        }
        int[] values = state.plan.clone();
        IntFunction<LongArrayList> first = entity -> maker.row(entity, projection.write(entity, 0, values));
        long[] reference = first.apply(entities[0]).toLongArray();
        long words = (1L + reference.length) * (options + state.slots.entityCount());
        if (reference.length == 0 || words > Integer.MAX_VALUE || !state.heap.takeForTable(Long.BYTES * words)) {
            return null;
        }
        SharedRows rows = new SharedRows(options, state.slots.entityCount(), reference.length);
        for (int entity : entities) {
            LongArrayList own = first.apply(entity);
            if (own.size() != reference.length
                    || IntStream.range(0, own.size())
                            .anyMatch(
                                    i -> LoadEvaluator.siteOf(own.getLong(i)) != LoadEvaluator.siteOf(reference[i]))) {
                return null;
            }
            IntStream.range(0, reference.length)
                    .forEach(i -> rows.differences[entity * reference.length + i] = own.getLong(i) - reference[i]);
        }
        SplittableRandom random = new SplittableRandom(0);
        for (int trial = 0; trial < TRIALS; trial++) {
            int option = random.nextInt(options);
            int one = entities[random.nextInt(entities.length)];
            int other = entities[random.nextInt(entities.length)];
            if (!rows.learn(one, option, maker.row(one, projection.write(one, option, values)))
                    || !rows.find(other, option)
                    || !LongArrayList.wrap(rows.found)
                            .subList(1, 1 + (int) rows.found[0])
                            .equals(maker.row(other, projection.write(other, option, values)))) {
                return null;
            }
        }
        return rows;
    }

    /** Says whether an entity's row has a length that fits. */
    boolean learn(int entity, int option, LongArrayList row) {
        if (!row.isEmpty() && row.size() != length) {
            return false;
        }
        table[option * (1 + length)] = 1L + row.size();
        for (int i = 0; i < row.size(); i++) {
            table[option * (1 + length) + 1 + i] = row.getLong(i) - differences[entity * length + i];
        }
        return true;
    }

    /** Puts a row into {@link #found}, or says that its option is unknown. */
    boolean find(int entity, int option) {
        int start = option * (1 + length);
        found[0] = table[start] - 1;
        for (int i = 1; i <= found[0]; i++) {
            found[i] = table[start + i] + differences[entity * length + i - 1];
        }
        return found[0] >= 0;
    }
}
