package org.bmatching.timefold;

import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import org.bmatching.host.internal.session.StartSettings;

/** The one property that Timefold's start phases have beyond those of every solver. */
abstract class StartPhase<S> extends StartSettings implements PhaseCommand<S> {
    boolean interruptible = true;

    /** Whether a first plan from the constraints stops with the phase's termination; true unless set. */
    public void setInterruptible(boolean interruptible) {
        this.interruptible = interruptible;
    }
}
