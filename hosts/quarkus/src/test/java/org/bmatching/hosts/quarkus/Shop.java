package org.bmatching.hosts.quarkus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;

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
