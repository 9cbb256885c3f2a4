package org.bmatching.examples.roster;

import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_SOFT;
import static org.optaplanner.core.api.score.stream.Joiners.equal;

import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.Joiners;

/** Each of these becomes vertices or weights. */
public class RosterConstraints implements ConstraintProvider {
    private static final int REST_HOURS = 11;

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            factory.forEachUniquePair(
                            Shift.class,
                            equal(Shift::nurse),
                            Joiners.overlapping(shift -> shift.start, shift -> shift.start + shift.hours + REST_HOURS))
                    .penalize(ONE_HARD)
                    .asConstraint("Too little rest"),
            factory.forEach(Shift.class)
                    .filter(shift -> shift.needsSenior && !shift.nurse().senior())
                    .penalize(ONE_HARD)
                    .asConstraint("Needs a senior"),
            factory.forEach(Shift.class)
                    .groupBy(Shift::nurse, ConstraintCollectors.sum(shift -> shift.hours))
                    .penalize(
                            ONE_HARD,
                            (nurse, hours) ->
                                    Math.max(0, Math.max(hours - nurse.mostHours(), nurse.leastHours() - hours)))
                    .asConstraint("Hours of the contract"),
            factory.forEach(Nurse.class)
                    .ifNotExists(Shift.class, equal(nurse -> nurse, Shift::nurse))
                    .penalize(ONE_HARD, Nurse::leastHours)
                    .asConstraint("No shift at all"),
            factory.forEach(Shift.class)
                    .penalize(ONE_SOFT, shift -> shift.nurse().dislikes().get(shift.slot))
                    .asConstraint("Dislike")
        };
    }
}
