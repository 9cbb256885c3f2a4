package org.bmatching.optaplanner.internal;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchPhaseScope;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.optaplanner.core.impl.solver.termination.Termination;
import org.optaplanner.core.impl.solver.thread.ChildThreadType;

/** A termination that waits for the plugin's word. It also shows the first step, which a union's listener joins too late to see. */
public class ProofSignal<S> extends PhaseLifecycleListenerAdapter<S> implements Termination<S> {
    @Nullable
    AbstractStepScope<S> firstStep;

    boolean proven;

    @Override
    public final void phaseStarted(AbstractPhaseScope<S> phase) {
        proven = false;
        OptaPlannerHost.of(phase.getScoreDirector()).signal = this;
        // The application names the subclass. This class itself is put in by the plugin, whatever was asked for.
        if (getClass() != ProofSignal.class && phase instanceof LocalSearchPhaseScope) {
            OptaPlannerHost.sessionOf(phase.getScoreDirector()).search.guest().endOnProof();
        }
    }

    @Override
    public final void stepStarted(AbstractStepScope<S> step) {
        firstStep = step.getStepIndex() == 0 ? step : null;
    }

    @Override
    public final void phaseEnded(AbstractPhaseScope<S> phase) {
        firstStep = null;
        OptaPlannerHost.of(phase.getScoreDirector()).signal = null;
    }

    @Override
    public final boolean isPhaseTerminated(AbstractPhaseScope<S> phase) {
        return proven;
    }

    @Override
    public final boolean isSolverTerminated(SolverScope<S> solver) {
        return false;
    }

    @Override
    public final double calculateSolverTimeGradient(SolverScope<S> solver) {
        return -1;
    }

    @Override
    public final double calculatePhaseTimeGradient(AbstractPhaseScope<S> phase) {
        return -1;
    }

    @Override
    public final Termination<S> createChildThreadTermination(SolverScope<S> solver, ChildThreadType type) {
        return new ProofSignal<>();
    }
}
