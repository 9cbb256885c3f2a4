package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.record.Rule;

/**
 * What {@link Pooling} has found. A kind of option is a list of pairs of numbers: a constraint with a match weight, or the
 * complement of a pool's number with a load.
 */
public final class PooledDraft {
    final List<Pools.Pool> pools = new ArrayList<>();
    private final List<Rule> rules;
    private final int hardLevels;
    private final List<List<LongArrayList>> choices = new ArrayList<>();
    final List<LongArrayList> constants = new ArrayList<>();
    private final Map<Pooling.Charge, LongArrayList> closed = new LinkedHashMap<>();

    /** A decimal weight is noted by its place here, and with the number of constraints added to its own. */
    private final List<BigDecimal> decimals = new ArrayList<>();

    private final Map<BigDecimal, Integer> placeOfDecimal = new HashMap<>();
    private int size;

    PooledDraft(List<Rule> rules, int hardLevels) {
        this.rules = rules;
        this.hardLevels = hardLevels;
    }

    /** The kinds so far. */
    int size() {
        return size;
    }

    void add(Pooling.Charge charge) {
        closed.put(charge, new LongArrayList());
        size += 2;
    }

    void addChoice(List<LongArrayList> kinds) {
        choices.add(kinds);
        size += kinds.size();
    }

    void addConstant(LongArrayList kind) {
        constants.add(kind);
    }

    void noteWeight(LongArrayList kind, int rule, Number weight) {
        if (weight instanceof BigDecimal exact) {
            if (placeOfDecimal.putIfAbsent(exact, decimals.size()) == null) {
                decimals.add(exact);
            }
            kind.add(rules.size() + rule);
            kind.add(placeOfDecimal.getOrDefault(exact, -1));
        } else if (weight.longValue() != 0) {
            kind.add(rule);
            kind.add(weight.longValue());
        }
    }

    static void noteLoad(LongArrayList kind, int pool, long load) {
        kind.add(~pool);
        kind.add(load);
    }

    private Number weightAt(LongArrayList kind, int place) {
        long noted = kind.getLong(place + 1);
        return kind.getLong(place) < rules.size() ? (Number) noted : decimals.get((int) noted);
    }

    /** The graph. It calls no lambda. Call it once. */
    public Model toModel() {
        long[] capacities = new long[pools.size()];
        pools.stream()
                .map(pool -> pool.owner)
                .distinct()
                .filter(own -> own.rule.isHard())
                .flatMap(own -> own.groups.values().stream())
                .forEach(group -> {
                    int pool = group.pool.number;
                    capacities[pool] = Math.addExact(capacities[pool], group.most);
                    LongArrayList kind =
                            group.charges == null || group.charges.isEmpty() ? null : closed.get(group.charges.get(0));
                    if (kind != null && group.most > 0) {
                        noteLoad(kind, pool, group.most);
                    }
                });
        List<List<LongArrayList>> all = new ArrayList<>(choices);
        pools.stream().filter(PooledDraft::isPriced).forEach(pool -> {
            capacities[pool.number] = pool.most;
            all.add(pieces(pool));
        });
        closed.forEach((charge, kind) -> {
            LongArrayList paid = new LongArrayList();
            noteWeight(paid, rules.indexOf(charge.rule), charge.weight);
            all.add(List.of(paid, kind));
        });
        Options options = Options.counted(all.stream().mapToInt(List::size).toArray());
        Draft draft =
                new Draft(options, hardLevels, rules.get(0).weighted.weight().size() - hardLevels);
        List<LongArrayList> kinds = new ArrayList<>();
        all.forEach(kinds::addAll);
        kinds.addAll(constants);
        fill(draft, kinds, capacities);
        return new Model(draft);
    }

    static boolean isPriced(Pools.Pool pool) {
        return !pool.owner.rule.isHard() && !pool.owner.leaks;
    }

    /** A penalty on a pool is a choice of how much to pay, and each choice fills the room that it does not buy. */
    private List<LongArrayList> pieces(Pools.Pool pool) {
        pool.curve.finish();
        return pool.curve.pieces(pool.most).stream()
                .map(piece -> {
                    LongArrayList kind = new LongArrayList();
                    noteWeight(kind, rules.indexOf(pool.owner.rule), piece.cost());
                    if (piece.end() < pool.most) {
                        noteLoad(kind, pool.number, pool.most - piece.end());
                    }
                    return kind;
                })
                .toList();
    }

    /** The kinds beyond the draft's options are always there. */
    private void fill(Draft draft, List<LongArrayList> kinds, long[] capacities) {
        Map<Integer, Finding> weights = new TreeMap<>();
        Map<Integer, Map<Integer, Long>> loads = new TreeMap<>();
        for (int option = 0; option < kinds.size(); option++) {
            LongArrayList kind = kinds.get(option);
            for (int i = 0; i < kind.size(); i += 2) {
                int code = (int) kind.getLong(i);
                if (code < 0) {
                    loads.computeIfAbsent(~code, any -> new TreeMap<>())
                            .merge(option, kind.getLong(i + 1), Math::addExact);
                } else {
                    Finding finding = weights.computeIfAbsent(code % rules.size(), any -> new Finding());
                    finding.amounts = finding.amounts.length == 0 ? new long[draft.options.size()] : finding.amounts;
                    finding.add(option, weightAt(kind, i));
                }
            }
        }
        weights.forEach((rule, finding) -> draft.add(rules.get(rule), finding));
        loads.forEach((pool, demands) -> {
            LoadLimit limit = new LoadLimit(
                    new IntArrayList(demands.keySet()).toIntArray(), new LongArrayList(demands.values()).toLongArray());
            limit.high = capacities[pool];
            Finding finding = new Finding();
            finding.limits.add(limit);
            if (!pools.get(pool).owner.leaks) {
                draft.addLimits(pools.get(pool).owner.rule, finding);
            }
        });
    }

    /** Adds a kind's match weights so many times to those of each constraint. */
    void addWeights(LongArrayList kind, int times, double[] amounts) {
        for (int i = 0; i < kind.size(); i += 2) {
            if (kind.getLong(i) >= 0) {
                amounts[(int) kind.getLong(i) % rules.size()] +=
                        times * weightAt(kind, i).doubleValue();
            }
        }
    }
}
