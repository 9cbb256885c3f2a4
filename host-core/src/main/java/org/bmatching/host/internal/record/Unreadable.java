package org.bmatching.host.internal.record;

import org.bmatching.host.internal.spi.HeapBudget;

/** A constraint must stay a side constraint. The message is a sentence that says why. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason wherever the budget has no room. */
    public static final String NO_ROOM = "Too little memory is free for it. Maybe give the JVM a larger heap.";

    /** Takes room for a constraint, or gives up on that. */
    public static void require(HeapBudget.Lease heap, long bytes) {
        if (!heap.take(bytes)) {
            throw new Unreadable(NO_ROOM);
        }
    }

    public Unreadable(String reason) {
        super(reason, null, false, false);
    }
}
