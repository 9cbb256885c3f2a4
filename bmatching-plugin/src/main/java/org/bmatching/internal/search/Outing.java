package org.bmatching.internal.search;

import java.util.List;
import java.util.function.Supplier;

/** A walk as it was chosen. Its legs change different edges, so they can run side by side. */
public final class Outing {
    public final Portfolio.Kind kind;
    public final List<Leg> legs;
    private final boolean[] start;

    /** The routes are built later, on any thread, so what they read must not change. Nor must the start. */
    Outing(Portfolio.Kind kind, boolean[] start, List<Supplier<Leg.Route>> routes) {
        this.kind = kind;
        this.start = start;
        legs = routes.stream().map(Leg::new).toList();
    }

    public boolean isOver() {
        return legs.stream().allMatch(Leg::isOver);
    }

    /** Once it is over, the result as a matching of the whole graph. */
    public boolean[] matching() {
        boolean[] whole = start.clone();
        legs.forEach(leg -> leg.writeTo(whole));
        return whole;
    }
}
