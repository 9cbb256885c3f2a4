package org.bmatching.host.internal.guest;

import org.bmatching.host.internal.context.SolveContext;
import org.bmatching.host.internal.spi.HostMoves;
import org.jspecify.annotations.Nullable;

/** The local search phase that is under way, as far as the plugin's selectors and their union have shown it. */
public final class SearchPhase {
    /** The application's selectors, once a union with shares has shown them. */
    public @Nullable HostMoves hostMoves;

    final SolveContext context;
    private @Nullable Guest guest;

    public SearchPhase(SolveContext context) {
        this.context = context;
    }

    /** The plugin in this phase. */
    public Guest guest() {
        guest = guest == null ? new Guest(this) : guest;
        return guest;
    }

    /** The leading selector, if the plugin has any here. */
    @Nullable
    MoveSource leader() {
        return guest == null ? null : guest.leader();
    }

    /** Each of the plugin's selectors tells. Without a union that hears of the end of the solve, this has to do for it. */
    void end() {
        Guest leaving = guest;
        if (leaving != null) {
            guest = null;
            context.host.heap().release();
            context.guard(
                    () -> {
                        leaving.phaseEnded();
                        return true;
                    },
                    () -> {});
            if (hostMoves == null) {
                context.summary.end();
            }
            hostMoves = null;
        }
    }
}
