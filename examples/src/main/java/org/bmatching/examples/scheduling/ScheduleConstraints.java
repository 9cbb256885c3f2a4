package org.bmatching.examples.scheduling;

import org.bmatching.optaplanner.MatchingConstraints;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.Joiners;

/** The two ready-made constraints, and two of the application's own. */
public class ScheduleConstraints implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        MatchingConstraints<Job> matching = MatchingConstraints.forAssignment(factory, Job.class, job -> job.slot);
        return new Constraint[] {
            matching.capacity(HardSoftScore.ONE_HARD),
            matching.weight(HardSoftScore.ONE_SOFT),
            precedence(factory),
            fairness(factory)
        };
    }

    /** A job runs only once the job before it is done. */
    private static Constraint precedence(ConstraintFactory factory) {
        return factory.forEach(Job.class)
                .filter(job -> !job.after.isEmpty())
                .ifNotExists(
                        Job.class,
                        Joiners.equal(job -> job.after, before -> before.name),
                        Joiners.filtering((job, before) -> before.endsBefore(job)))
                .penalize(HardSoftScore.ONE_HARD)
                .asConstraint("Precedence");
    }

    /** Each further job that a customer is refused hurts more than the last. */
    private static Constraint fairness(ConstraintFactory factory) {
        return factory.forEachIncludingNullVars(Job.class)
                .filter(job -> job.slot == null)
                .groupBy(job -> job.customer, ConstraintCollectors.count())
                .penalize(HardSoftScore.ofSoft(2), (customer, refused) -> refused * refused)
                .asConstraint("Fairness");
    }
}
