package org.bmatching.examples.timetable;

import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_SOFT;
import static org.optaplanner.core.api.score.stream.Joiners.equal;

import java.util.function.Function;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** The hard rules become vertices and the first two soft ones weights. The last is a side constraint. */
public class TimetableConstraints implements ConstraintProvider {
    private static final int LAST_FRESH_HOUR = 3;

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            busy(factory, Lesson::room, "Room taken"),
            busy(factory, lesson -> lesson.teacher, "Teacher busy"),
            busy(factory, lesson -> lesson.schoolClass, "Class busy"),
            factory.forEach(Lesson.class)
                    .filter(lesson -> lesson.pupils > lesson.room().seats()
                            || (lesson.subject.equals("science")
                                    && !lesson.room().laboratory()))
                    .penalize(ONE_HARD)
                    .asConstraint("Unsuitable room"),
            factory.forEach(Lesson.class)
                    .penalize(
                            ONE_SOFT,
                            lesson -> (lesson.room().seats()
                                            - Math.min(lesson.room().seats(), lesson.pupils))
                                    / 4)
                    .asConstraint("Empty seats"),
            factory.forEach(Lesson.class)
                    .filter(lesson ->
                            lesson.subject.equals("maths") && lesson.period().hour() > LAST_FRESH_HOUR)
                    .penalize(HardSoftScore.ofSoft(3))
                    .asConstraint("Late maths"),
            factory.forEachUniquePair(
                            Lesson.class,
                            equal(lesson -> lesson.schoolClass),
                            equal(lesson -> lesson.subject),
                            equal(lesson -> lesson.period().day()))
                    .penalize(HardSoftScore.ofSoft(2))
                    .asConstraint("Twice a day")
        };
    }

    private static Constraint busy(ConstraintFactory factory, Function<Lesson, Object> who, String name) {
        return factory.forEachUniquePair(Lesson.class, equal(Lesson::period), equal(who))
                .penalize(ONE_HARD)
                .asConstraint(name);
    }
}
