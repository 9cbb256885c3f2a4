package org.bmatching.host.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A stream in normal form: its tuples come from a source, and then pass a stage one by one. All that no variable changes has been
 * computed, and is part of the stage.
 */
public record Flow(Source source, Stage stage) {
    /** A row with its place in an index. */
    private static final int BYTES_PER_ROW = 100;

    /** What finding a group and collecting a member counts as. */
    private static final int CALLS_PER_MEMBER = 10;

    /** Where tuples come from. */
    public sealed interface Source {
        /** Gives the tuples of the plan that the objects have now, from scratch. */
        void run(Population population, Stage.Sink sink);
    }

    /** Tuples that no variable changes. */
    public record Fixed(List<@Nullable Object[]> rows) implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            rows.forEach(sink::accept);
        }
    }

    /** Each tuple follows from one object. With {@code repeats}, tuples are there for the right options, but too often. */
    public record Single(List<Object> objects, boolean repeats) implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            population.charge(objects.size());
            objects.forEach(any -> sink.accept(new Object[] {any}));
        }
    }

    /** A join or condition between two flows that both change. */
    public record Pairs(Flow left, Flow right, Joining joining) implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            left.run(
                    population,
                    joining.new Index(right.rows(population), false, population::charge)
                            .stage()
                            .into(sink));
        }

        /** Whether each tuple is on both sides, as for unique pairs. */
        @SuppressWarnings("ReferenceEquality")
        public boolean isSelfJoin() {
            return left == right;
        }
    }

    /** A condition that lets fixed rows pass by what another flow has. */
    public record Gated(List<@Nullable Object[]> rows, Flow other, Joining joining) implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            new Pairs(of(new Fixed(rows)), other, joining).run(population, sink);
        }
    }

    /** Each tuple is the key of a group, and what the collectors make of its members. Without members it gives {@code whenEmpty}. */
    public record Groups(
            Flow members, List<Lambda> keys, List<Collector> collectors, List<@Nullable Object[]> whenEmpty)
            implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            Map<List<@Nullable Object>, Object[]> groups = new LinkedHashMap<>();
            for (@Nullable Object[] row : members.rows(population)) {
                population.charge(CALLS_PER_MEMBER);
                Object[] containers = groups.computeIfAbsent(
                        Arrays.asList(Stage.callAll(keys, row)),
                        key -> collectors.stream().map(Collector::start).toArray());
                IntStream.range(0, containers.length)
                        .forEach(i -> collectors.get(i).add(containers[i], row));
            }
            groups.forEach((key, containers) -> sink.accept(Stage.concat(
                    key.toArray(),
                    IntStream.range(0, containers.length)
                            .mapToObj(i -> collectors.get(i).result(containers[i]))
                            .toArray())));
            if (groups.isEmpty()) {
                whenEmpty.forEach(sink::accept);
            }
        }

        /** The first collector, which for a load is the only one. */
        public Collector collector() {
            return collectors.get(0);
        }
    }

    /** The tuples of two flows. */
    public record Concat(Flow first, Flow second) implements Source {
        @Override
        public void run(Population population, Stage.Sink sink) {
            first.run(population, sink);
            second.run(population, sink);
        }
    }

    public static Flow of(Source source) {
        return new Flow(source, Stage.NONE);
    }

    public Flow then(Stage later) {
        return new Flow(source, stage.then(later));
    }

    public boolean isFixed() {
        return source instanceof Fixed;
    }

    public boolean isSingle() {
        return source instanceof Single;
    }

    /** The objects of a single flow. */
    public List<Object> objects() {
        return ((Single) source).objects;
    }

    /** Gives the tuples of the plan that the objects have now, from scratch. */
    public void run(Population population, Stage.Sink sink) {
        source.run(population, stage.into(sink));
    }

    /** The same as a list. */
    public List<@Nullable Object[]> rows(Population population) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        run(population, tuple -> {
            population.keep(BYTES_PER_ROW);
            rows.add(tuple.clone());
        });
        return rows;
    }
}
