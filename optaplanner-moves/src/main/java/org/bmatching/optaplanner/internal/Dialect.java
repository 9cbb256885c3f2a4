package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.List;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.termination.TerminationCompositionStyle;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.MoveSelector;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;

/** What the sources that Timefold shares must say differently for OptaPlanner. */
public final class Dialect {

    /** Whether the solver has {@code recommendAssignment}. */
    public static final boolean RECOMMENDS = false;

    private Dialect() {}

    public static <S> InnerScoreDirector<S, ?> director(DefaultSolverFactory<S> factory) {
        return factory.getScoreDirectorFactory().buildScoreDirector(false, false);
    }

    public static <S> Move<S> move(Proposal proposal, ScoreDirector<S> director) {
        return new BatchMove<>(proposal, director);
    }

    public static List<MoveSelectorConfig<?>> defaultMoves(List<Variable> variables) {
        return List.of(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig());
    }

    public static boolean hasStrength(Variable variable) {
        return ((GenuineVariableDescriptor<?>) OptaPlannerVariable.descriptorOf(variable)).getIncreasingStrengthSorter()
                != null;
    }

    /** Gives a search what {@link #firstStep} and {@link #endPhase} need. */
    @SuppressWarnings({"deprecation", "removal"}) // Nothing else lets a phase end from within.
    public static void link(LocalSearchPhaseConfig search, List<MoveSelectorConfig<?>> selectors) {
        TerminationConfig own = search.getTerminationConfig() == null
                ? new TerminationConfig()
                : search.getTerminationConfig().copyConfig();
        if (own.getTerminationClass() != null
                || own.getTerminationCompositionStyle() == TerminationCompositionStyle.AND) {
            own = new TerminationConfig().withTerminationConfigList(new ArrayList<>(List.of(own)));
        }
        own.setTerminationClass(ProofSignal.class);
        search.setTerminationConfig(own);
    }

    static boolean isProbe(MoveSelector<?> selector) {
        return false;
    }

    @SuppressWarnings("unchecked") // A session only ever has the host of its own solver.
    private static <S> @Nullable ProofSignal<S> signal(Session session) {
        return ((OptaPlannerHost<S>) session.host).signal;
    }

    static <S> @Nullable AbstractStepScope<S> firstStep(Session session, @Nullable MoveSelector<S> probe) {
        ProofSignal<S> signal = signal(session);
        return signal == null ? null : signal.firstStep;
    }

    /** Returns what to do when the phase has ended, or null if it cannot be ended. */
    static <S> @Nullable Runnable endPhase(Session session, AbstractPhaseScope<S> phase) {
        ProofSignal<S> signal = signal(session);
        if (signal == null) {
            return null;
        }
        signal.proven = true;
        return () -> {};
    }

    static List<Long> counts(AbstractPhaseScope<?> phase) {
        return List.of(phase.getScoreDirector().getCalculationCount());
    }

    /** Each of OptaPlanner's terminations that watch for progress has a gradient. */
    static double window(AbstractPhaseScope<?> phase) {
        return Double.POSITIVE_INFINITY;
    }
}
