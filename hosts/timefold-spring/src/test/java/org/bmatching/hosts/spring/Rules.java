package org.bmatching.hosts.spring;

import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;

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
