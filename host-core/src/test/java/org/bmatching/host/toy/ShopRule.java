package org.bmatching.host.toy;

import static org.bmatching.host.toy.ConstraintCollectors.cappedSum;
import static org.bmatching.host.toy.ConstraintCollectors.sum;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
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
