package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.model.Slots;

/** Learns the tables of a pair term, in steps between which it can pause, and gives up once that has taken too much. */
public final class PairClasses {
    /** The usual work for a pair at a probe. */
    private static final int WORK_PER_CELL = 25;

    /** A pair in its block and in the lists of both entities. */
    private static final int BYTES_PER_PAIR = 100;

    private static final int PAIRS_PER_STEP = 4096;

    final PairOracle oracle;

    /** By the ranges of the left and of the right entities. */
    final Map<List<List<Object>>, PairBlock> blocks = new LinkedHashMap<>();

    private final PlanState state;
    private final Budget budget;
    private final LongOpenHashSet known = new LongOpenHashSet();
    private final Map<Integer, List<Object>> shapes = new HashMap<>();
    private final Deque<PairBlock> open = new ArrayDeque<>();
    private boolean hasFailed;

    /** The pairs that may cost something, until all are in their blocks, and how many are. */
    private long[] candidates;

    private int added;

    /** The work that the pair terms of a model may spend on their tables: so much, and a part of all work that is done. */
    public static final class Budget {
        private static final int PART = 4;

        private long left;

        public Budget(long work) {
            left = work;
        }

        private boolean affords(PlanState state, long work) {
            return work <= left + state.work / PART;
        }
    }

    public PairClasses(PairSample sample, Budget budget) {
        this.budget = budget;
        oracle = sample.oracle;
        state = oracle.state;
        hasFailed = !budget.affords(state, sample.mostCandidates() * PairBlock.FIRST_PROBES * WORK_PER_CELL)
                || IntStream.concat(oracle.entities(true), oracle.entities(false))
                        .flatMap(entity -> Arrays.stream(state.inputs.of(entity)))
                        .anyMatch(state.slots::isFiltered)
                || !state.heap.takeForTable(BYTES_PER_PAIR * sample.mostCandidates());
        candidates = hasFailed ? new long[0] : sample.candidates();
    }

    private void addCandidates() {
        int end = Math.min(candidates.length, added + PAIRS_PER_STEP);
        Arrays.stream(candidates, added, end).forEach(this::add);
        added = end;
        if (added == candidates.length) {
            candidates = new long[0];
            open.addAll(blocks.values());
        }
    }

    /** Says whether the pair is new. */
    private boolean add(long pair) {
        boolean isNew = known.add(pair);
        if (isNew) {
            blockOf(pair).add(pair);
        }
        return isNew;
    }

    private PairBlock blockOf(long pair) {
        return blocks.computeIfAbsent(
                List.of(shapeOf(PairOracle.leftOf(pair)), shapeOf(PairOracle.rightOf(pair))),
                any -> new PairBlock(oracle));
    }

    /** For each input its numbering, or if it cannot move its value. */
    private List<Object> shapeOf(int entity) {
        Slots slots = state.slots;
        return shapes.computeIfAbsent(
                entity,
                any -> Arrays.stream(state.inputs.of(entity))
                        .<Object>mapToObj(slot -> slots.isMovable(slot)
                                ? slots.numbering(slot)
                                : Collections.singletonList(slots.value(slot, state.plan[slot])))
                        .toList());
    }

    public boolean hasFailed() {
        return hasFailed;
    }

    /** Sorts some pairs into blocks, makes one probe or the tables of one class, or says that nothing is left to do. */
    public boolean step() {
        if (candidates.length > 0) {
            addCandidates();
            return true;
        }
        PairBlock block = hasFailed ? null : open.peek();
        if (block == null) {
            return false;
        }
        long before = state.work;
        int next = block.needsProbe() ? -1 : block.nextToAsk();
        if (block.needsProbe()) {
            block.probe();
        } else if (next < 0) {
            open.remove();
        } else {
            hasFailed = !block.ask(next);
        }
        budget.left -= state.work - before;
        hasFailed |= !budget.affords(state, 0);
        return true;
    }

    /** Learns from pairs whose cost in the plan is not what their tables say, and says whether there was anything to learn. */
    boolean relearn(long[] witnesses) {
        long before = state.work;
        boolean isNew = false;
        for (long pair : witnesses) {
            hasFailed |= PairOracle.leftOf(pair) == PairOracle.rightOf(pair);
            isNew |= add(pair);
            if (!open.contains(blockOf(pair))) {
                open.add(blockOf(pair));
                isNew |= blockOf(pair).probe(PairCell.of(state, PairOracle.leftOf(pair), PairOracle.rightOf(pair)));
            }
        }
        budget.left -= state.work - before;
        for (boolean goesOn = true; goesOn; ) {
            goesOn = step();
        }
        return isNew && !hasFailed;
    }
}
