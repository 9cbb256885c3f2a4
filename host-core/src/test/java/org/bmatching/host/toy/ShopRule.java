package org.bmatching.host.toy;

import static org.bmatching.host.toy.ConstraintCollectors.cappedSum;
import static org.bmatching.host.toy.ConstraintCollectors.sum;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.bmatching.host.toy.Shop.Machine;
import org.bmatching.host.toy.Shop.Task;
import org.bmatching.host.toy.core.Streams;
import org.bmatching.host.toy.core.Streams.Joiner;

/** Constraints, each as a stream and as plain code that gives the same penalty. Level 0 is hard. */
public record ShopRule(
        String name, int level, Function<Streams.Factory, Streams.Builder> stream, ToIntFunction<Shop> penalty) {
    /** Those that are weights and limits. */
    public static final List<ShopRule> LINEAR = List.of(
            new ShopRule(
                    "cost",
                    1,
                    f -> f.forEach(Task.class).penalize(Task::cost),
                    shop -> shop.placed().mapToInt(Task::cost).sum()),
            new ShopRule(
                    "left out",
                    1,
                    f -> f.forEachIncludingNullVars(Task.class)
                            .filter(t -> t.machine == null)
                            .penalize(t -> 4 * t.size),
                    shop -> shop.tasks().stream()
                            .mapToInt(t -> t.machine == null ? 4 * t.size : 0)
                            .sum()),
            new ShopRule(
                    "barred",
                    0,
                    f -> f.forEach(Task.class).filter(t -> t.cost() == 3).penalize(t -> 1),
                    shop -> (int) shop.placed().filter(t -> t.cost() == 3).count()),
            new ShopRule(
                    "rivals",
                    0,
                    f -> f.forEachUniquePair(Task.class, sameMachine())
                            .filter((a, b) -> a.team < b.team)
                            .penalize((a, b) -> 1),
                    shop -> shop.sumOverNeighbours((a, b) -> a.team < b.team ? 1 : 0)),
            new ShopRule(
                    "room",
                    0,
                    f -> f.forEach(Task.class)
                            .groupBy(t -> t.machine, sum(t -> t.size))
                            .penalize(ShopRule::excess),
                    shop -> shop.sumOverLoads(ShopRule::excess)));

    public static final List<ShopRule> OTHERS = List.of(
            new ShopRule(
                    "capped",
                    0,
                    f -> f.forEach(Task.class)
                            .groupBy(t -> t.machine, cappedSum(t -> t.size, 4))
                            .penalize(ShopRule::excess),
                    shop -> shop.sumOverLoads((m, load) -> excess(m, Math.min(4, load)))),
            new ShopRule(
                    "fair",
                    1,
                    f -> f.forEach(Task.class)
                            .groupBy(t -> t.machine, sum(t -> t.size))
                            .penalize((m, load) -> load * load),
                    shop -> shop.sumOverLoads((m, load) -> load * load)),
            new ShopRule(
                    "crowded",
                    1,
                    f -> f.forEachUniquePair(Task.class, sameMachine()).penalize((a, b) -> a.size * b.team),
                    shop -> shop.sumOverNeighbours((a, b) -> a.size * b.team)),
            new ShopRule(
                    "idle",
                    1,
                    f -> f.forEach(Machine.class)
                            .ifNotExists(Task.class, new Joiner<Machine, Task>(m -> m, t -> t.machine))
                            .penalize(Machine::room),
                    shop -> shop.machines().stream()
                            .filter(m -> shop.placed().noneMatch(t -> t.machine.equals(m)))
                            .mapToInt(Machine::room)
                            .sum()));

    /** Those that need a shop with shifts. */
    public static final List<ShopRule> TIMED = List.of(
            new ShopRule(
                    "late",
                    1,
                    f -> f.forEachIncludingNullVars(Task.class).penalize(t -> t.shift * t.size),
                    shop -> shop.tasks().stream()
                            .mapToInt(t -> t.shift * t.size)
                            .sum()),
            new ShopRule(
                    "seldom by machine",
                    1,
                    f -> f.forEachIncludingNullVars(Task.class).penalize(ShopRule::seldom),
                    shop -> shop.tasks().stream().mapToInt(ShopRule::seldom).sum()),
            new ShopRule(
                    "busy shift",
                    1,
                    f -> f.forEach(Task.class)
                            .groupBy(t -> t.shift, sum(t -> t.size))
                            .penalize((shift, load) -> load * load),
                    shop -> shop.sumOverPairs((a, b) -> a.shift.equals(b.shift) ? 2 * a.size * b.size : 0)
                            + shop.placed().mapToInt(t -> t.size * t.size).sum()),
            new ShopRule(
                    "lonely",
                    1,
                    f -> f.forEach(Task.class)
                            .ifNotExists(
                                    Task.class,
                                    new Joiner<Task, Task>(
                                            t -> List.of(t.team, t.shift + 1), t -> List.of(t.team, t.shift)))
                            .ifNotExists(
                                    Task.class, new Joiner<Task, Task>(t -> t.machine.id() - 1, t -> t.machine.id()))
                            .penalize(t -> t.size + t.shift),
                    shop -> shop.placed()
                            .filter(a -> shop.placed()
                                    .noneMatch(b -> (a.team == b.team && a.shift + 1 == b.shift)
                                            || a.machine.id() - 1 == b.machine.id()))
                            .mapToInt(t -> t.size + t.shift)
                            .sum()),
            pairs(
                    "overlap",
                    0,
                    t -> t.machine,
                    (a, b) -> Math.max(0, Math.min(a.shift + a.size, b.shift + b.size) - Math.max(a.shift, b.shift))),
            pairs("spread", 1, t -> t.team, (a, b) -> Math.abs(a.shift - b.shift) <= 1 ? a.size + b.size : 0),
            pairs(
                    "moves house",
                    1,
                    t -> t.team,
                    (a, b) -> !a.machine.equals(b.machine) && a.shift + 1 == b.shift ? 3 : 0),
            pairs("odd hour", 1, t -> 0, (a, b) -> a.shift.equals(b.shift) ? (a.shift == 2 && b.id == 4 ? 5 : 1) : 0),
            pairs(
                    "no product",
                    1,
                    t -> t.team,
                    (a, b) -> (a.shift + b.machine.id()) % 3 + a.machine.id() * b.shift % 2));

    private static ShopRule pairs(
            String name, int level, Function<Task, Object> key, ToIntBiFunction<Task, Task> cost) {
        return new ShopRule(
                name,
                level,
                f -> f.forEachUniquePair(Task.class, new Joiner<Task, Task>(key, key))
                        .penalize(cost),
                shop -> shop.sumOverPairs((a, b) -> key.apply(a).equals(key.apply(b)) ? cost.applyAsInt(a, b) : 0));
    }

    /** It reads the machine so rarely that a sample may miss it. */
    private static int seldom(Task task) {
        return task.shift + (task.id == 3 && task.shift == 1 && task.machine != null && task.machine.id() == 1 ? 7 : 0);
    }

    /** Each of these rules with a chance of two in three, and always the first. */
    public static List<ShopRule> some(Random random, Stream<ShopRule> rules) {
        return rules.filter(rule -> rule.equals(LINEAR.get(0)) || random.nextInt(3) > 0)
                .toList();
    }

    private static Joiner<Task, Task> sameMachine() {
        return new Joiner<>(t -> t.machine, t -> t.machine);
    }

    private static int excess(Machine machine, int load) {
        return Math.max(0, load - machine.room());
    }
}
