package org.bmatching.examples.auction;

import org.bmatching.optaplanner.MatchingConstraints;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** The two ready-made constraints, and one of the application's own. */
public class AuctionConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        MatchingConstraints<Bid> matching = MatchingConstraints.forSelection(factory, Bid.class, Bid::isWon);
        return new Constraint[] {
            matching.capacity(HardSoftLongScore.ONE_HARD),
            matching.weight(HardSoftLongScore.ONE_SOFT),
            spendingLimit(factory)
        };
    }

    private static Constraint spendingLimit(ConstraintFactory factory) {
        return factory.forEach(Bid.class)
                .filter(Bid::isWon)
                .groupBy(bid -> bid.bidder, ConstraintCollectors.sumLong(bid -> bid.price))
                .filter((bidder, spent) -> spent > bidder.spendingLimit())
                .penalizeLong(HardSoftLongScore.ONE_HARD, (bidder, spent) -> spent - bidder.spendingLimit())
                .asConstraint("Spending limit");
    }
}
