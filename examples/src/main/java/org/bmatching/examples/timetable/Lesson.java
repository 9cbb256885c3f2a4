package org.bmatching.examples.timetable;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** One hour of a subject for a class, which needs a period and a room. */
@PlanningEntity
public class Lesson {
    @PlanningId
    int id;

    String subject = "";
    int schoolClass;
    int teacher;
    int pupils;

    @PlanningVariable
    @Nullable
    Period period;

    @PlanningVariable
    @Nullable
    Room room;

    /** An hour of the week. */
    public record Period(int day, int hour) {}

    /** A room; science needs a laboratory. */
    public record Room(int number, int seats, boolean laboratory) {}

    /** The constraints see only lessons that have one. */
    Period period() {
        return requireNonNull(period);
    }

    Room room() {
        return requireNonNull(room);
    }
}
