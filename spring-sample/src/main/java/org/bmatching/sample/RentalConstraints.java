package org.bmatching.sample;

import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** Plain constraint streams, from which the plugin reads its model. */
public class RentalConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            factory.forEach(Order.class)
                    .filter(Order::isAccepted)
                    .flattenLast(order -> order.lines)
                    .groupBy(Order.Line::item, ConstraintCollectors.sumLong(Order.Line::units))
                    .filter((item, units) -> units > item.stock())
                    .penalizeLong(HardSoftLongScore.ONE_HARD, (item, units) -> units - item.stock())
                    .asConstraint("Stock"),
            factory.forEach(Order.class)
                    .filter(Order::isAccepted)
                    .rewardLong(HardSoftLongScore.ONE_SOFT, order -> order.price)
                    .asConstraint("Revenue")
        };
    }
}
