package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectFunction;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.PlanState;
import org.jspecify.annotations.Nullable;

/**
 * Sorts pairs of entities into classes, within which their costs differ only by a factor. All its left entities number their values alike,
 * and so do the right ones. A <em>probe</em> asks about all pairs at one cell, and splits the classes by the answers. After the first few,
 * a cell is a probe only if it splits a sample of the pairs. Once none has for a while, one pair of each class is asked for its tables.
 *
 * <p>With several inputs the cells would be too many, so a cost is taken to be a product with a factor for each: the same room, times the
 * hours that overlap.
 */
final class PairBlock {
    /** The first so many cells are probes in any case, since a sample may miss the few pairs that have a cost. */
    static final int FIRST_PROBES = 3;

    /** It is done once this many cells in a row have split nothing, in a sample of the second number of pairs. */
    private static final int QUIET = 24;

    private static final int SAMPLE = 150;

    /** The most factors that matter in a product, and the most cells of one that are asked about in one step. */
    private static final int MAX_FACTORS = 2;

    private static final long MAX_CELLS = 1_000_000;
    private static final double ROUNDING = 1e-9;

    /** Each pair, and its cost at the first probe at which it had one. */
    final LongArrayList pairs = new LongArrayList();

    final DoubleArrayList scales = new DoubleArrayList();

    /** Whether every cost so far has been a whole number. */
    boolean isIntegral = true;

    private final PairOracle oracle;
    private final PlanState state;
    private final SplittableRandom random = new SplittableRandom(0);
    private final List<PairCell> probes = new ArrayList<>();

    /** All cells that were tried, and those at which some pair had a cost. */
    private final List<PairCell> tried = new ArrayList<>();

    private final List<PairCell> hits = new ArrayList<>();

    /** For each pair that first probe, and a hash of its answers over its scale, which is 0 while it has had no cost. */
    private final IntArrayList anchors = new IntArrayList();

    private final LongArrayList signatures = new LongArrayList();

    /** The tables of each class, by the pair that was asked about, and by their signature. */
    private final Map<Integer, List<PairTable>> asked = new HashMap<>();

    private final Long2ObjectOpenHashMap<List<PairTable>> tables = new Long2ObjectOpenHashMap<>();
    private int quiet;

    PairBlock(PairOracle oracle) {
        this.oracle = oracle;
        state = oracle.state;
    }

    /** Adds a pair, and has it catch up with the probes. */
    void add(long pair) {
        pairs.add(pair);
        scales.add(0);
        anchors.add(-1);
        signatures.add(0);
        for (int probe = 0; probe < probes.size(); probe++) {
            note(pairs.size() - 1, probe, costsAt(probes.get(probe)).applyAsDouble(pairs.size() - 1));
        }
    }

    /** The cost of each pair at a cell. The tuples of an entity are made once. */
    private IntToDoubleFunction costsAt(PairCell cell) {
        Int2ObjectOpenHashMap<PairOracle.Side> lefts = new Int2ObjectOpenHashMap<>();
        Int2ObjectOpenHashMap<PairOracle.Side> rights = new Int2ObjectOpenHashMap<>();
        Int2ObjectFunction<PairOracle.Side> onLeft = entity -> oracle.side(entity, true, cell.left());
        Int2ObjectFunction<PairOracle.Side> onRight = entity -> oracle.side(entity, false, cell.right());
        return index -> {
            int left = PairOracle.leftOf(pairs.getLong(index));
            int right = PairOracle.rightOf(pairs.getLong(index));
            return zeroIfApart(oracle.cost(
                    left, lefts.computeIfAbsent(left, onLeft), right, rights.computeIfAbsent(right, onRight), cell));
        };
    }

    private static double zeroIfApart(double cost) {
        return Double.isNaN(cost) ? 0 : cost;
    }

    private void note(int index, int probe, double cost) {
        if (cost != 0) {
            if (anchors.getInt(index) < 0) {
                anchors.set(index, probe);
                scales.set(index, cost);
            }
            isIntegral &= cost == Math.rint(cost);
            long answer = Float.floatToIntBits((float) (cost / scales.getDouble(index)));
            signatures.set(index, HashCommon.murmurHash3(signatures.getLong(index) + (answer << Integer.SIZE | probe)));
        }
    }

    boolean needsProbe() {
        return quiet < QUIET;
    }

    /** Tries a random cell, or one near a cell that has shown a cost. */
    void probe() {
        int left = PairOracle.leftOf(pairs.getLong(0));
        int right = PairOracle.rightOf(pairs.getLong(0));
        PairCell near = hits.isEmpty() || random.nextBoolean() ? null : hits.get(random.nextInt(hits.size()));
        PairCell cell = near == null || near.places() < 2
                ? PairCell.of(state, left, right).redraw(state, left, right, random)
                : near.redraw(state, left, right, random.nextInt(near.places()), random);
        quiet++;
        tried.add(cell);
        if (splitsSample(cell) || probes.size() < FIRST_PROBES) {
            probe(cell);
        }
    }

    /** The sample is a few stretches of the list, whose pairs share their left entities. */
    private boolean splitsSample(PairCell cell) {
        IntToDoubleFunction costs = costsAt(cell);
        Map<Long, Float> ratios = new HashMap<>(Map.of(0L, 0f));
        boolean splits = false;
        boolean isHit = false;
        for (int i = 0, index = 0; i < Math.min(SAMPLE, pairs.size()) && !splits; i++, index++) {
            index = i % (SAMPLE / 5) == 0 && pairs.size() > SAMPLE ? random.nextInt(pairs.size() - SAMPLE / 5) : index;
            double cost = costs.applyAsDouble(index);
            float ratio = (float) (cost == 0 || anchors.getInt(index) < 0 ? cost : cost / scales.getDouble(index));
            splits = ratios.computeIfAbsent(signatures.getLong(index), any -> ratio) != ratio;
            isHit |= cost != 0;
        }
        if (isHit) {
            hits.add(cell);
        }
        return splits;
    }

    /** Says whether the cell is new. */
    boolean probe(PairCell cell) {
        if (probes.stream().anyMatch(cell::isSame)) {
            return false;
        }
        quiet = 0;
        probes.add(cell);
        IntToDoubleFunction costs = costsAt(cell);
        for (int index = 0; index < pairs.size(); index++) {
            note(index, probes.size() - 1, costs.applyAsDouble(index));
        }
        tables.clear();
        asked.forEach((index, own) -> tables.put(signatures.getLong(index), own));
        return true;
    }

    /** A pair whose class lacks its tables, or -1. */
    int nextToAsk() {
        int index = 0;
        while (index < pairs.size() && (anchors.getInt(index) < 0 || tables.containsKey(signatures.getLong(index)))) {
            index++;
        }
        return index < pairs.size() ? index : -1;
    }

    /** Makes the tables of a pair's class, and says whether their product gives its cost at every cell that was tried. */
    boolean ask(int index) {
        PairCell anchor = probes.get(anchors.getInt(index));
        List<PairTable> factors = new ArrayList<>();
        for (int place = 0; place < Math.max(1, anchor.places()); place++) {
            PairTable table = ask(index, anchor, place);
            if (table == null) {
                return false;
            } else if (!table.isTrivial() || (factors.isEmpty() && place + 1 >= anchor.places())) {
                factors.add(table);
            }
        }
        asked.put(index, factors);
        tables.put(signatures.getLong(index), factors);
        return factors.size() <= MAX_FACTORS
                && Stream.concat(probes.stream(), tried.stream().limit(QUIET))
                        .allMatch(cell -> isClose(
                                costsAt(cell).applyAsDouble(index),
                                factors.stream()
                                        .mapToDouble(table -> table.at(cell))
                                        .reduce(scales.getDouble(index), (a, b) -> a * b)));
    }

    /** The table of the cells that differ from the anchor only in one place; null if it is too large. */
    private @Nullable PairTable ask(int index, PairCell anchor, int place) {
        int left = PairOracle.leftOf(pairs.getLong(index));
        int right = PairOracle.rightOf(pairs.getLong(index));
        PairOracle.Side[] lefts = new PairOracle.Side[PairTable.width(state, left, place)];
        PairOracle.Side[] rights = new PairOracle.Side[PairTable.width(state, right, place)];
        Arrays.setAll(
                lefts,
                value -> oracle.side(left, true, anchor.with(place, value, 0).left()));
        Arrays.setAll(
                rights,
                value -> oracle.side(right, false, anchor.with(place, 0, value).right()));
        PairTable.Ratio ratio = (one, other) -> {
            double cost =
                    zeroIfApart(oracle.cost(left, lefts[one], right, rights[other], anchor.with(place, one, other)));
            isIntegral &= cost == Math.rint(cost);
            return cost / scales.getDouble(index);
        };
        long cells = (long) lefts.length * rights.length;
        PairTable table =
                cells > PairTable.FEW_CELLS ? PairTable.byDifference(place, lefts.length, rights.length, ratio) : null;
        return table == null && cells <= MAX_CELLS && state.heap.takeForTable(Double.BYTES * cells)
                ? PairTable.dense(place, lefts.length, rights.length, ratio)
                : table;
    }

    static boolean isClose(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.abs(one);
    }

    /** Those of a pair's class; none if it has shown no cost. */
    List<PairTable> tablesOf(int index) {
        return tables.getOrDefault(signatures.getLong(index), List.of());
    }
}
