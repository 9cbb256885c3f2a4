package org.bmatching.examples.scheduling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;

/** The jobs, and when and where they run. */
@PlanningSolution
public class Schedule {
    @PlanningEntityCollectionProperty
    List<Job> jobs = List.of();

    @PlanningScore
    @Nullable
    HardSoftScore score;

    /** For OptaPlanner's cloner. */
    Schedule() {}

    Schedule(List<Job> jobs) {
        this.jobs = jobs;
    }
}
