package org.bmatching.hosts.quarkus;

import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A job that needs a machine. */
@PlanningEntity
public class Job {
    private int hours;
    private Integer machine;

    public Job() {}

    Job(int hours) {
        this.hours = hours;
    }

    public int getHours() {
        return hours;
    }

    @PlanningVariable
    public Integer getMachine() {
        return machine;
    }

    public void setMachine(Integer machine) {
        this.machine = machine;
    }
}
