package org.bmatching.examples.auction;

import org.bmatching.optaplanner.MatchingConstraints;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** The two ready-made constraints. Capacity covers the units of the goods and the spending limits alike. */
public class AuctionConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        MatchingConstraints<Bid> matching = MatchingConstraints.forSelection(factory, Bid.class, Bid::isWon);
        return new Constraint[] {
            matching.capacity(HardSoftLongScore.ONE_HARD), matching.weight(HardSoftLongScore.ONE_SOFT)
        };
    }
}
