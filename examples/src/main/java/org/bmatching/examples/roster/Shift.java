package org.bmatching.examples.roster;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A shift that somebody must work. Times are hours from the start of the roster. */
@PlanningEntity
public class Shift {
    @PlanningId
    int id;

    /** The day and kind of shift, as an index of the dislikes. */
    int slot;

    int start;
    int hours;
    boolean needsSenior;

    @PlanningVariable
    @Nullable
    Nurse nurse;

    /** The constraints see only shifts that have one. */
    Nurse nurse() {
        return requireNonNull(nurse);
    }
}
