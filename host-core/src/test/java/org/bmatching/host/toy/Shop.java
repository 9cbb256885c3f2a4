package org.bmatching.host.toy;

import java.util.List;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tasks that each take a machine, or none. */
public record Shop(List<Machine> machines, List<Task> tasks, int shifts) {
    public Shop(List<Machine> machines, List<Task> tasks) {
        this(machines, tasks, machines.size());
    }

    /** A fact. */
    public record Machine(int id, int room) {}

    /** An entity. */
    public static final class Task {
        public int id;
        public int size;
        public int team;
        public Machine machine;

        /** A second variable, in a shop with shifts.  */
        public Integer shift;

        public int cost() {
            return (id * 5 + machine.id * 3) % 7;
        }
    }

    public static Shop random(Random random, int tasks, int machines) {
        return new Shop(
                IntStream.range(0, machines)
                        .mapToObj(id -> new Machine(id, 2 + random.nextInt(4)))
                        .toList(),
                IntStream.range(0, tasks)
                        .mapToObj(id -> task(id, 1 + random.nextInt(3), random.nextInt(3)))
                        .toList());
    }

    private static Task task(int id, int size, int team) {
        Task task = new Task();
        task.id = id;
        task.size = size;
        task.team = team;

        return task;
    }

    /** The same with so many shifts, and random values for all tasks. */
    public Shop filled(Random random, int count) {
        for (Task task : tasks) {
            task.machine = machines.get(random.nextInt(machines.size()));
            task.shift = random.nextInt(count);
        }
        return new Shop(machines, tasks, count);
    }

    int sumOverPairs(ToIntBiFunction<Task, Task> penalty) {
        return placed().flatMapToInt(a -> placed().filter(b -> a.id < b.id).mapToInt(b -> penalty.applyAsInt(a, b)))
                .sum();
    }

    Stream<Task> placed() {
        return tasks.stream().filter(task -> task.machine != null);
    }

    int sumOverLoads(ToIntBiFunction<Machine, Integer> penalty) {
        return placed()
                .collect(Collectors.groupingBy(task -> task.machine, Collectors.summingInt(task -> task.size)))
                .entrySet()
                .stream()
                .mapToInt(load -> penalty.applyAsInt(load.getKey(), load.getValue()))
                .sum();
    }

    int sumOverNeighbours(ToIntBiFunction<Task, Task> penalty) {
        return placed().flatMapToInt(a -> placed().filter(b -> a.id < b.id && a.machine.equals(b.machine))
                        .mapToInt(b -> penalty.applyAsInt(a, b)))
                .sum();
    }
}
