package org.bmatching.hosts.quarkus;

import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;

/** At most ten hours on a machine. */
public class Rules implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            factory.forEach(Job.class)
                    .groupBy(Job::getMachine, ConstraintCollectors.sum(Job::getHours))
                    .filter((machine, hours) -> hours > 10)
                    .penalize(HardSoftScore.ONE_HARD)
                    .asConstraint("Hours"),
            factory.forEach(Job.class)
                    .penalize(HardSoftScore.ONE_SOFT, job -> job.getMachine() * job.getHours())
                    .asConstraint("Cost")
        };
    }
}
