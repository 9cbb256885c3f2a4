package org.bmatching.host.internal.eval;

import java.util.List;
import org.bmatching.host.internal.record.Collector;
import org.jspecify.annotations.Nullable;

/** The running state of a group's collectors. */
public final class Containers {
    private static final int WORK_PER_TUPLE = 15;

    private final PlanState state;
    private final List<Collector> collectors;
    private final Object[] containers;

    public Containers(PlanState state, List<Collector> collectors) {
        this.state = state;
        this.collectors = collectors;
        containers = collectors.stream().map(Collector::start).toArray();
    }

    /** Adds a tuple, and puts what takes it out again into a list. */
    public void add(@Nullable Object[] tuple, List<Runnable> removers) {
        for (int i = 0; i < containers.length; i++) {
            state.work += WORK_PER_TUPLE;
            removers.add(collectors.get(i).add(containers[i], tuple));
        }
    }

    /** Puts the results at the end of a tuple. */
    public void finish(@Nullable Object[] tuple) {
        for (int i = 0; i < containers.length; i++) {
            state.work += WORK_PER_TUPLE;
            tuple[tuple.length - containers.length + i] = collectors.get(i).result(containers[i]);
        }
    }
}
