package org.bmatching.hosts.spring;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Six jobs for three machines, of which a higher number costs more. */
@PlanningSolution
public class Shop {
    @PlanningEntityCollectionProperty
    public List<Job> jobs =
            new ArrayList<>(IntStream.of(3, 3, 4, 4, 5, 6).mapToObj(Job::new).toList());

    @ValueRangeProvider
    public List<Integer> machines = List.of(1, 2, 3);

    @PlanningScore
    public HardSoftScore score;
}
