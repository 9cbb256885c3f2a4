package org.bmatching.host.internal.construct;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.anneal.FirstPlan;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Borrowing;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** Places the open entities, the most difficult first, in a part of the time that is left. Each tries as many values as that allows. */
final class RoughStart {
    private static final long TURN = 100_000_000;
    private static final long MAX_TURN = 4 * TURN;

    /** It takes this share of the time that is left, and a part of that while more tries hardly help. */
    private static final double SHARE = 1.0 / 3;

    private static final double EASY_PART = 1.0 / 4;

    /** The first entities are the most difficult, and meet cold code. They may take this share of the time in advance. */
    private static final double ADVANCE = 0.15;

    private static final int MIN_TRIES = 16;

    private final Host host;
    private final Slots slots;

    private final CostReader reader;
    private final double nanos;
    private @Nullable CostModel model;
    private @Nullable FirstPlan plan;
    private double nanosPerEntity;
    private long spent;
    private int tries = MIN_TRIES;

    RoughStart(Host host, List<Rule> rules, Map<Variable, Map<Object, Integer>> ranks, double nanosLeft) {
        this.host = host;
        slots = new Slots(
                host,
                (variable, entity) -> variable.get(entity) == null ? Reach.Access.FREE : Reach.Access.NONE,
                ranks);
        reader = CostReader.exact(slots, rules);
        nanos = SHARE * nanosLeft;
    }

    /** Whether the whole score has been read. */
    boolean isPlacing() {
        return plan != null;
    }

    /**
     * Works for a turn, writes what it has placed to the working solution, and says whether it goes on.
     *
     * @param present stays open, so that the heuristic has a move to make
     * @param leftOut hears of the entities that are best without a value
     */
    boolean advance(Object present, Consumer<Object> leftOut) {
        long start = System.nanoTime();
        model = model == null
                ? reader.advance(() -> System.nanoTime() - start > TURN || !reader.unread.isEmpty())
                : model;
        CostModel costs = model;
        if (costs == null || !reader.unread.isEmpty()) {
            return reader.unread.isEmpty();
        }
        FirstPlan own = plan == null ? begin(costs) : plan;
        boolean goesOn = costs.borrow(() -> place(own));
        plan = own;
        BitSet kept = new BitSet();
        own.placedEntities().filter(entity -> entity != slots.numberOf(present)).forEach(kept::set);
        if (!write(costs, kept)) {
            return false;
        }
        kept.stream()
                .filter(entity -> IntStream.range(slots.first[entity], slots.first[entity + 1])
                        .allMatch(slot -> slots.value(slot, costs.plan[slot]) == null))
                .mapToObj(slots::entity)
                .forEach(leftOut);
        return goesOn;
    }

    private FirstPlan begin(CostModel costs) {
        List<Object> open =
                FirstPlan.open(slots, costs.plan).mapToObj(slots::entity).toList();
        nanosPerEntity = (1 - ADVANCE) * nanos / Math.max(1, open.size());
        for (EntityType type : host.domain().entityTypes()) {
            open = open.stream().allMatch(type.type()::isInstance) ? host.byDifficulty(type.type(), open) : open;
        }
        return new FirstPlan(costs, open.stream().mapToInt(slots::numberOf).toArray());
    }

    private boolean place(FirstPlan own) {
        long start = System.nanoTime();
        long before = spent;
        while (spent - before < TURN) {
            if (!own.advance(tries, () -> System.nanoTime() - start > MAX_TURN)) {
                return false;
            }
            spent = before + System.nanoTime() - start;
            double part = tries < own.enoughTries() ? 1 : EASY_PART;
            boolean isAhead = spent < part * (ADVANCE * nanos + nanosPerEntity * own.placed());
            tries = isAhead ? Math.min(FirstPlan.MAX_TRIES, tries + tries / 8) : Math.max(MIN_TRIES, tries - tries / 8);
        }
        return true;
    }

    /** Keeps nothing, and says so, if the score differs from the model's. */
    private boolean write(CostModel costs, BitSet kept) {
        List<Change> changes = costs.changes();
        List<Change> undo = changes.stream().map(Change::undo).toList();
        boolean[] agrees = {false};
        Borrowing.borrow(
                host,
                () -> {
                    Change.applyAll(changes, host);
                    host.triggerListeners();
                    agrees[0] = Annealing.compare(host.calculateScore().toDoubles(), costs.totals()) == 0;
                    return agrees;
                },
                () -> IntStream.range(0, undo.size())
                        .filter(i -> !agrees[0] || !kept.get(slots.entityOf[slots.movable[i]]))
                        .mapToObj(undo::get)
                        .toList());
        return agrees[0];
    }
}
