package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.bmatching.host.internal.record.Rule;
import org.jspecify.annotations.Nullable;

/** What a plan cannot beat on any soft level, as {@link Pooling} has read its options. */
public final class PooledCeiling {
    private final PooledDraft draft;
    private final List<Rule> rules;
    private final List<@Nullable LongArrayList> kinds;
    private final List<List<Pooling.Charge>> charges;

    /** The match weights of each constraint. */
    private final double[] amounts;

    private final long[] loads;
    private int forbidden;

    PooledCeiling(
            PooledDraft draft,
            List<Rule> rules,
            List<@Nullable LongArrayList> kinds,
            List<List<Pooling.Charge>> charges) {
        this.draft = draft;
        this.rules = rules;
        this.kinds = kinds;
        this.charges = charges;
        amounts = new double[rules.size()];
        loads = new long[draft.pools.size()];
        draft.constants.forEach(kind -> add(kind, 1));
    }

    private void add(LongArrayList kind, int times) {
        draft.addWeights(kind, times, amounts);
        for (int i = 0; i < kind.size(); i += 2) {
            Pools.Pool pool = kind.getLong(i) < 0 ? draft.pools.get((int) ~kind.getLong(i)) : null;
            if (pool != null && PooledDraft.isPriced(pool)) {
                long before = pool.curve.at(loads[pool.number]);
                loads[pool.number] += times * kind.getLong(i + 1);
                amounts[rules.indexOf(pool.owner.rule)] += (double) (pool.curve.at(loads[pool.number]) - before);
            }
        }
    }

    /** Puts an option into the plan, or with -1 takes it out. */
    public void count(int option, int times) {
        LongArrayList kind = kinds.get(option);
        if (kind == null) {
            forbidden += times;
            return;
        }
        add(kind, times);
        for (Pooling.Charge charge : charges.get(option)) {
            charge.uses += times;
            if (charge.uses == Math.max(0, times)) {
                amounts[rules.indexOf(charge.rule)] += times * charge.weight.doubleValue();
            }
        }
    }

    /** Whether an option breaks a hard constraint on its own. The levels then say nothing. */
    public boolean isForbidden() {
        return forbidden > 0;
    }

    public double level(int level) {
        double sum = 0;
        for (int rule = 0; rule < amounts.length; rule++) {
            sum += amounts[rule] * rules.get(rule).weighted.weight().level(level);
        }
        return sum;
    }
}
