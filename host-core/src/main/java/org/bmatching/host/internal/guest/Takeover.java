package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.anneal.Annealing;
import org.bmatching.host.internal.anneal.FirstPlan;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.RuleFailure;
import org.bmatching.host.internal.costs.Slots;
import org.bmatching.host.internal.derive.Derivation;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.Weighted;
import org.bmatching.host.internal.streams.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the work of a slow construction heuristic, if the whole score can be read. It looks on from between the heuristic's
 * moves, learns their order, and runs the same heuristic on the costs. Only if that has placed every entity so far just as the
 * solver did, it fills the gaps with its plan, or with the part that it has when it proves too slow. Otherwise the solver goes on as if alone.
 */
public final class Takeover {
    /** A heuristic is slow if its moves, times the constraints, are more than this. */
    private static final long SLOW = 100_000;

    /** The two take turns of these lengths, so that the code of both is compiled and their speeds can be compared. */
    private static final long OUR_TURN = 100_000_000;

    private static final long HOST_TURN = 25_000_000;

    /** The heuristic has this many turns of our length to itself, so that its speed is that of compiled code. */
    private static final int HEAD_START = 12;

    /** Where the score is a b-matching, the engine makes up for a lost race, and needs the time that a won one saves. */
    private static final int SHORT_HEAD_START = 3;

    /** A heuristic that needs no longer for a move cannot be beaten by enough. */
    private static final double QUICK_MOVE_NANOS = 4000;

    /** After this long, the plugin must be on course to need at most this share of the time that the heuristic still needs. */
    private static final long WARM_UP = 500_000_000;

    private static final double MARGIN = 0.5;

    /** A heuristic that is this close to its end is left alone, since a race that is lost costs the warm-up. */
    private static final long LONG = 8 * WARM_UP;

    private final Session session;

    /** The entities that the heuristic is known to leave without a value, with their variables. It would try them all again. */
    private final IdentityHashMap<Object, List<String>> leftOut = new IdentityHashMap<>();

    private @Nullable Object solution;
    private @Nullable Run run;

    /** A move of the heuristic, with the value for each variable by name. */
    public record Placement(Object entity, Function<String, @Nullable Object> valueOf) {}

    public Takeover(Session session) {
        this.session = session;
    }

    /**
     * Call before each move of the heuristic is scored, which is needless if this says no. The supplier gives null for a move that
     * is not made of changes.
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean beforeMove(Supplier<@Nullable Placement> move) {
        if (solution != session.host.solution()) {
            solution = session.host.solution();
            session.hasConstructed = true;
            leftOut.clear();
            run = session.<@Nullable Run>guard(this::begin, () -> run = null);
        }
        Run own = run;
        if (own != null && !Boolean.TRUE.equals(session.guard(() -> own.goesOn(move.get()), () -> run = null))) {
            run = null;
        }
        Placement placement = leftOut.isEmpty() ? null : move.get();
        return placement == null
                || leftOut.getOrDefault(placement.entity, List.of()).stream()
                        .allMatch(name -> placement.valueOf.apply(name) == null);
    }

    private @Nullable Run begin() {
        List<Weighted> constraints = session.host.constraints();
        // The listeners of shadow variables take the same time for both.
        return constraints == null || session.host.domain().hasShadows() || openOptions() * constraints.size() < SLOW
                ? null
                : new Run();
    }

    private double openOptions() {
        Host host = session.host;
        Map<Variable, Long> shared = new HashMap<>();
        double[] sum = {0};
        host.visitEntities(
                host.solution(),
                any -> sum[0] += host.domain().typeOf(any).genuineVariables().stream()
                        .filter(variable -> variable.kind().isPlain() && variable.get(any) == null)
                        .mapToDouble(variable -> variable.isRangeShared()
                                ? shared.computeIfAbsent(
                                        variable,
                                        own -> own.range(host.solution(), any).size())
                                : variable.range(host.solution(), any).size())
                        .reduce((a, b) -> a * b)
                        .orElse(0));
        return sum[0];
    }

    /** One attempt, on one working solution. */
    private final class Run {
        private final Host host = session.host;

        private final Map<String, String> unread = new HashMap<>();
        private final Slots slots = new Slots(
                host, (variable, entity) -> variable.get(entity) == null ? Reach.Access.FREE : Reach.Access.NONE);
        private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

        /** The entities that the heuristic has come to, and the options that it has tried for the first. */
        private final IntArrayList seen = new IntArrayList();

        private final Set<Long> options = new LinkedHashSet<>();
        private @Nullable CostReader reader;
        private @Nullable CostModel model;
        private @Nullable FirstPlan plan;
        private long calculations = host.calculations();

        /** The clock decides only who builds the plan, which is the same either way. */
        private long turnStart = System.nanoTime();

        private long ourNanos;
        private int hostTurns;
        private int headStart = HEAD_START;
        private int seenAtTurn = 1;
        private int open;

        Run() {
            IntStream.range(0, slots.entityCount()).forEach(entity -> numbers.put(slots.entity(entity), entity));
        }

        boolean goesOn(@Nullable Placement move) {
            Integer entity = move == null ? null : numbers.get(move.entity);
            if (move == null || entity == null) {
                return false;
            }
            boolean isNext = seen.isEmpty() || seen.topInt() != entity;
            if (isNext) {
                seen.add((int) entity);
            }
            if (seen.size() == 1) {
                options.add(optionOf(entity, move));
                return true;
            }
            try {
                // Move threads score the moves elsewhere, and would not hear of the plan.
                return !isNext || (host.calculations() > calculations && race());
            } catch (RuleFailure e) {
                return false;
            }
        }

        private long optionOf(int entity, Placement move) {
            return slots.optionOf(
                    entity,
                    slot -> slots.indexOf(
                            slot, move.valueOf.apply(slots.variable(slot).name())));
        }

        private boolean race() {
            long now = System.nanoTime();
            calculations = host.calculations();
            if (now - turnStart < (ourNanos == 0 ? OUR_TURN : HOST_TURN)) {
                return true;
            }
            if (ourNanos == 0
                    && (double) (now - turnStart) / (seen.size() - seenAtTurn) < QUICK_MOVE_NANOS * options.size()) {
                return false;
            }
            open = open == 0 ? (int) FirstPlan.open(slots, slots.read()).count() + seen.size() - 1 : open;
            double theirs = (double) (now - turnStart) * (open - seen.size()) / (seen.size() - seenAtTurn);
            headStart = ++hostTurns == SHORT_HEAD_START && theirs > LONG && isMatching() ? SHORT_HEAD_START : headStart;
            if (hostTurns < headStart) {
                seenAtTurn = seen.size();
                turnStart = now;
                return true;
            }
            int before = plan == null ? 0 : plan.placed();
            boolean goesOn = (ourNanos > 0 || theirs > LONG) && slice();
            seenAtTurn = seen.size();
            turnStart = System.nanoTime();
            ourNanos += turnStart - now;
            int placed = plan == null ? 0 : plan.placed();
            // The last turn shows the speed of compiled code, and all turns together hide a pause of the machine.
            double ours = (open - placed)
                    * Math.min(
                            (double) (turnStart - now) / (placed - before + 0.01), (double) ourNanos / (placed + 0.01));
            boolean pays = ours < MARGIN * theirs || ourNanos < WARM_UP;

            if (goesOn && !pays && model != null && placed > seen.size()) {
                fill(model);
            }
            return goesOn && pays;
        }

        private boolean isMatching() {
            if (slots.options() > Options.MAX_OPTIONS) {
                return false;
            }
            Derivation shapes = session.rulesToSearch() == null ? null : session.binder.streams.derivation(0, false);
            if (shapes != null) {
                shapes.advance(shapes::isClassified);
            }
            return shapes != null && shapes.looksWhole();
        }

        private boolean slice() {
            List<Rule> rules = session.rulesToSearch();
            if (rules == null) {
                return false;
            }
            reader = reader == null ? new CostReader(slots, rules, unread) : reader;
            long end = System.nanoTime() + OUR_TURN;
            BooleanSupplier isOver = () -> System.nanoTime() - end > 0;
            model = model == null ? reader.advance(() -> isOver.getAsBoolean() || !unread.isEmpty()) : model;
            if (model == null || !unread.isEmpty()) {
                return unread.isEmpty();
            }
            plan = plan == null ? sameHeuristic(model) : plan;
            while (plan != null && !isOver.getAsBoolean()) {
                if (!plan.advance()) {
                    fill(model);
                    return false;
                }
            }
            // The plan is far ahead by now, so a difference shows early.
            return plan != null && (plan.placed() < seen.size() || agrees(model));
        }

        private @Nullable FirstPlan sameHeuristic(CostModel costs) {
            List<Object> open =
                    FirstPlan.open(slots, costs.plan).mapToObj(slots::entity).toList();
            long count = slots.options(seen.getInt(0));
            if (options.stream().anyMatch(option -> option >= count) || count > FirstPlan.MAX_TRIES) {
                return null;
            }
            LongStream.range(0, count).forEach(options::add);
            return Stream.of(host.byDifficulty(open), open)
                    .map(entities -> entities.stream()
                            .mapToInt(entity -> requireNonNull(numbers.get(entity)))
                            .toArray())
                    .filter(order -> order.length >= seen.size()
                            && Arrays.equals(order, 0, seen.size(), seen.elements(), 0, seen.size()))
                    .findFirst()
                    .map(order -> new FirstPlan(
                            costs,
                            order,
                            options.stream().mapToLong(Long::longValue).toArray()))
                    .orElse(null);
        }

        private boolean agrees(CostModel costs) {
            return seen.subList(0, seen.size() - 1)
                    .intStream()
                    .flatMap(entity -> IntStream.range(slots.first[entity], slots.first[entity + 1]))
                    .allMatch(slot -> slots.change(slot, costs.plan[slot]).isDone());
        }

        /** The heuristic's present entity stays open, so that it has a move to make. */
        private void fill(CostModel costs) {
            if (!agrees(costs)) {
                return;
            }
            List<Change> changes = slots.changesTo(costs.plan);
            List<Change> undo = changes.stream().map(Change::undo).toList();
            boolean[] keep = {false};
            session.borrow(
                    () -> {
                        Change.applyAll(changes, host);
                        host.triggerListeners();
                        keep[0] = Annealing.compare(host.calculateScore().toDoubles(), costs.totals()) == 0;
                        return keep;
                    },
                    () -> IntStream.range(0, undo.size())
                            .filter(i -> !keep[0] || slots.entityOf[slots.movable[i]] == seen.topInt())
                            .mapToObj(undo::get)
                            .toList());
            if (keep[0]) {
                requireNonNull(plan)
                        .placedEntities()
                        .filter(entity -> entity != seen.topInt())
                        .forEach(this::noteIfLeftOut);
            }
        }

        private void noteIfLeftOut(int entity) {
            List<Variable> variables = IntStream.range(slots.first[entity], slots.first[entity + 1])
                    .mapToObj(slots::variable)
                    .toList();
            if (variables.stream().allMatch(variable -> variable.get(slots.entity(entity)) == null)) {
                leftOut.put(
                        slots.entity(entity),
                        variables.stream().map(Variable::name).toList());
            }
        }
    }
}
