package org.bmatching.examples.rides;

import org.bmatching.optaplanner.MatchingConstraints;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** Riders and the fleet are both capacities, so the ready-made constraints are all that it takes. */
public class RideConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        MatchingConstraints<Ride> matching = MatchingConstraints.forSelection(factory, Ride.class, Ride::isDriven);
        return new Constraint[] {
            matching.capacity(HardSoftLongScore.ONE_HARD), matching.weight(HardSoftLongScore.ONE_SOFT)
        };
    }
}
