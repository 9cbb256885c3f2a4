package org.bmatching.timefold;

import static ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore.ONE_SOFT;

import ai.timefold.solver.core.api.score.stream.ConstraintBuilder;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.common.SequenceChain;
import java.util.Map;
import java.util.function.Function;
import org.bmatching.timefold.School.Lesson;

/** The shapes that each solver writes in its own way. Timefold has collectors for fairness and sequences. */
final class HostShapes {
    private HostShapes() {}

    static void addTo(Map<String, Function<ConstraintFactory, ConstraintBuilder>> shapes) {
        shapes.put(
                "side balance",
                f -> f.forEach(Lesson.class)
                        .groupBy(ConstraintCollectors.loadBalance((Lesson l) -> l.room, l -> l.pupils))
                        .penalizeLong(
                                ONE_SOFT,
                                balance ->
                                        balance.unfairness().movePointRight(2).longValue()));
        shapes.put(
                "side balance of all rooms",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, ConstraintCollectors.count())
                        .complement(School.Room.class, room -> 0)
                        .groupBy(ConstraintCollectors.loadBalance((room, n) -> room, (room, n) -> n))
                        .penalizeLong(
                                ONE_SOFT,
                                balance ->
                                        balance.unfairness().movePointRight(2).longValue()));
        shapes.put(
                "side sequences",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.teacher, ConstraintCollectors.toConsecutiveSequences((Lesson l) -> l.hour))
                        .flattenLast(SequenceChain::getConsecutiveSequences)
                        .penalizeLong(ONE_SOFT, (teacher, run) -> (long) run.getLength() * run.getLength()));
        shapes.put(
                "side breaks",
                f -> f.forEach(Lesson.class)
                        .groupBy(l -> l.room, ConstraintCollectors.toConsecutiveSequences((Lesson l) -> l.hour))
                        .penalizeLong(ONE_SOFT, (room, runs) -> runs.getBreaks().size()));
    }
}
