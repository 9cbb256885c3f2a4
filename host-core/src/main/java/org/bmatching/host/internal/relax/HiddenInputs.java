package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Agenda;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Borrowing;
import org.bmatching.host.internal.spi.Change;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constraints that read {@link HiddenFields}. Each is summed for many plans, and again after those fields got other values: null,
 * another object's, numbers from the problem, and what the solver's listeners make of the plan. One whose sum ever differs, or that throws,
 * reads them. An audit still has to confirm a bound that rests on the others.
 */
final class HiddenInputs {
    /** The calls of lambdas after which no further plan is begun. */
    private static final long CALLS = 500_000;

    /** So many plans are also written with the listeners, and no fewer are tried. */
    private static final int FIRST_PLANS = 2;

    private static final int SMALL_NUMBERS = 64;

    /** For the rules that read a shadow variable, and for those that read another entity, what it is. */
    final Map<Rule, String> shadowsRead = new HashMap<>();

    final Map<Rule, String> entitiesRead = new HashMap<>();

    private final World world;
    private final List<Rule> rules;
    private final Agenda agenda = new Agenda();
    private final SplittableRandom random = new SplittableRandom(0);
    private final Map<Object, List<@Nullable Object>> valuesOfKind = new HashMap<>();
    private @Nullable HiddenFields fields;
    private boolean isWalked;
    private int plans;
    private long lastCall;

    HiddenInputs(World world, List<Rule> rules) {
        this.world = world;
        this.rules = new ArrayList<>(
                rules.stream().filter(rule -> !rule.isDisabled()).toList());
    }

    /** What any constraint might read, whatever the tests say; else null. */
    @Nullable
    String untestable() {
        return fields == null ? null : fields.untestable;
    }

    /** Whether a setter writes to other objects than its entity, so that what was read may hold for one plan only. Call it within a loan. */
    boolean doSettersShare() {
        return IntStream.range(0, FIRST_PLANS + 1)
                        .mapToLong(turn -> {
                            world.movableSubjects().stream()
                                    .filter(subject -> subject.end() > subject.first())
                                    .forEach(subject -> world.give(
                                            subject,
                                            turn == 0
                                                    ? subject.first()
                                                    : random.nextInt(subject.first(), subject.end())));
                            return requireNonNull(fields).fingerprint();
                        })
                        .distinct()
                        .count()
                > 1;
    }

    /** Goes on until told to stop, and returns whether it has ended. Call it between loans. */
    boolean advance(BooleanSupplier stop) {
        if (!isWalked) {
            isWalked = world.borrow(() -> walk(stop));
            return isWalked && advance(stop);
        }
        while (agenda.step()) {
            if (stop.getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    private boolean walk(BooleanSupplier stop) {
        HiddenFields own = fields == null ? new HiddenFields(world) : fields;
        fields = own;
        while (own.step()) {
            if (stop.getAsBoolean()) {
                return false;
            }
        }
        lastCall = world.calls + CALLS;
        if (!own.shadows.isEmpty() || !own.references.isEmpty()) {
            remember(own.references);
            remember(own.shadows);
            agenda.then(() -> tryPlan(own));
        }
        return true;
    }

    private void remember(List<HiddenFields.Cell> cells) {
        cells.forEach(cell -> valuesOfKind
                .computeIfAbsent(cell.kind(), any -> new ArrayList<>())
                .add(cell.getter().get()));
    }

    /** Even plans take each entity through its options in turn. Odd ones crowd the entities into a few, so that limits are passed. */
    private void tryPlan(HiddenFields own) {
        List<World.Subject> subjects = world.movableSubjects();
        int turn = plans / 2;
        int[] plan = subjects.stream()
                .mapToInt(subject -> {
                    int size = subject.end() - subject.first();
                    return size == 0
                            ? -1
                            : subject.first()
                                    + (turn
                                                    + (plans % 2 == 0
                                                            ? 31 * subject.entity() % size
                                                            : random.nextInt((int) Math.sqrt(size))))
                                            % size;
                })
                .toArray();
        Map<Rule, Double> totals = new LinkedHashMap<>();
        agenda.then(() -> with(plan, () -> rules.forEach(rule -> totals.put(rule, total(rule)))));
        if (plans < FIRST_PLANS && !own.shadows.isEmpty()) {
            agenda.then(() -> listen(own, plan, totals));
        }
        for (boolean blank : List.of(true, false)) {
            agenda.then(() -> with(plan, () -> vary(own.shadows, blank, totals, shadowsRead)));
            agenda.then(() -> with(plan, () -> vary(own.references, blank, totals, entitiesRead)));
        }
        int widest = subjects.stream()
                .mapToInt(subject -> subject.end() - subject.first())
                .max()
                .orElse(0);
        agenda.then(() -> {
            rules.removeIf(shadowsRead::containsKey);
            if (++plans < FIRST_PLANS || (world.calls < lastCall && plans < 2 * Math.max(widest, SMALL_NUMBERS))) {
                tryPlan(own);
            }
        });
    }

    private void with(int[] plan, Runnable action) {
        world.calls += plan.length;
        world.borrow(() -> {
            world.movableSubjects().stream()
                    .filter(subject -> plan[subject.entity()] >= 0)
                    .forEach(subject -> world.give(subject, plan[subject.entity()]));
            action.run();
            return true;
        });
    }

    /** A listener may also write to helpers that are no variables. */
    private void listen(HiddenFields own, int[] plan, Map<Rule, Double> totals) {
        Options options = world.options;
        List<Change> changes = IntStream.range(0, plan.length)
                .filter(entity -> plan[entity] >= 0)
                .mapToObj(entity -> new Change(
                        options.variables.get(entity),
                        options.entities.get(entity),
                        -1,
                        options.value(entity, plan[entity])))
                .toList();
        List<Change> restore = changes.stream().map(Change::undo).toList();
        Borrowing.borrow(
                world.host,
                () -> {
                    Change.applyAll(changes, world.host);
                    world.host.triggerListeners();
                    remember(own.shadows);
                    differing(totals, shadowsRead).forEach(rule -> shadowsRead.put(rule, "what a listener writes"));
                    return world.host.calculateScore();
                },
                () -> restore);
    }

    /** One kind of field after the other, so that the one that is read can be named. */
    private void vary(List<HiddenFields.Cell> cells, boolean blank, Map<Rule, Double> totals, Map<Rule, String> found) {
        for (List<HiddenFields.Cell> kind : cells.stream()
                .collect(Collectors.groupingBy(HiddenFields.Cell::kind, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            List<@Nullable Object> before = new ArrayList<>();
            kind.forEach(cell -> before.add(cell.getter().get()));
            world.calls += kind.size();
            try {
                kind.forEach(cell -> trySet(cell, blank ? null : another(cell)));
                differing(totals, found)
                        .forEach(rule -> found.put(rule, kind.get(0).what()));
            } finally {
                IntStream.range(0, kind.size()).forEach(i -> trySet(kind.get(i), before.get(i)));
            }
        }
    }

    private static void trySet(HiddenFields.Cell cell, @Nullable Object value) {
        try {
            cell.setter()
                    .accept(
                            value == null && cell.type().isPrimitive()
                                    ? Array.get(Array.newInstance(cell.type(), 1), 0)
                                    : value);
        } catch (RuntimeException e) {
            // The setter refuses it, so no plan has that value either.
        }
    }

    private @Nullable Object another(HiddenFields.Cell cell) {
        Class<?> type = MethodType.methodType(cell.type()).wrap().returnType();
        List<Number> numbers = requireNonNull(fields).numbers;
        long number = random.nextBoolean() && !numbers.isEmpty()
                ? numbers.get(random.nextInt(numbers.size())).longValue()
                : random.nextInt(-1, SMALL_NUMBERS);
        List<@Nullable Object> known = requireNonNull(valuesOfKind.get(cell.kind()));
        Object made = type == Integer.class
                ? (Object) (int) number
                : type == Long.class
                        ? (Object) number
                        : type == Double.class
                                ? (Object) (double) number
                                : type == BigDecimal.class
                                        ? BigDecimal.valueOf(number)
                                        : type == Boolean.class
                                                ? (Object) random.nextBoolean()
                                                : type.isEnum()
                                                        ? type.getEnumConstants()[
                                                                random.nextInt(type.getEnumConstants().length)]
                                                        : null;
        return made != null && random.nextBoolean() ? made : known.get(random.nextInt(known.size()));
    }

    private List<Rule> differing(Map<Rule, Double> totals, Map<Rule, String> found) {
        return totals.entrySet().stream()
                .filter(own ->
                        !found.containsKey(own.getKey()) && !own.getValue().equals(total(own.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Not a number if it throws, and 0 for a shape that no bound reads. */
    private double total(Rule rule) {
        world.allowCalls();
        try {
            Term term = world.termOf(rule, true);
            return term instanceof Term.Opaque || term instanceof Term.Collected || term instanceof Term.Partnered
                    ? 0
                    : term.total(world);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            world.inverses.arrived(e);
            return Double.NaN;
        }
    }
}
