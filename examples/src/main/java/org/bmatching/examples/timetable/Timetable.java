package org.bmatching.examples.timetable;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;

/** The lessons of a week. */
@PlanningSolution
public class Timetable {
    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Lesson.Period> periods = new ArrayList<>();

    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Lesson.Room> rooms = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Lesson> lessons = new ArrayList<>();

    @PlanningScore
    @Nullable
    HardSoftScore score;
}
