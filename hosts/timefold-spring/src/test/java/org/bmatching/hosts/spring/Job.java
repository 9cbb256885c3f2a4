package org.bmatching.hosts.spring;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;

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
