package org.bmatching.optaplanner;

import static org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_SOFT;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bmatching.optaplanner.School.Lesson;
import org.optaplanner.core.api.score.stream.ConstraintBuilder;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.uni.UniConstraintCollector;

/** The shapes that each solver writes in its own way. OptaPlanner leaves fairness and sequences to the application. */
final class HostShapes {
    private HostShapes() {}

    static void addTo(Map<String, Function<ConstraintFactory, ConstraintBuilder>> shapes) {
        shapes.put(
                "side balance by hand",
                f -> f.forEach(Lesson.class).groupBy(new Balance()).penalizeLong(ONE_SOFT, squares -> squares));
        shapes.put(
                "side sequences",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.teacher, ConstraintCollectors.toSortedSet((Lesson l) -> l.hour))
                        .flattenLast(hours -> hours.stream()
                                .filter(hour -> hours.contains(hour - 1))
                                .toList())
                        .penalizeLong(ONE_SOFT, (teacher, hour) -> 1 + hour));
    }

    /** The sum of the squares of the pupils in each room. */
    private static final class Balance implements UniConstraintCollector<Lesson, Map<Integer, Long>, Long> {
        @Override
        public Supplier<Map<Integer, Long>> supplier() {
            return HashMap::new;
        }

        @Override
        public BiFunction<Map<Integer, Long>, Lesson, Runnable> accumulator() {
            return (loads, lesson) -> {
                int room = lesson.room.id;
                long pupils = lesson.pupils;
                loads.merge(room, pupils, Long::sum);
                return () -> loads.merge(room, -pupils, Long::sum);
            };
        }

        @Override
        public Function<Map<Integer, Long>, Long> finisher() {
            return loads ->
                    loads.values().stream().mapToLong(load -> load * load).sum();
        }
    }
}
