package org.bmatching.timefold.internal;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.config.heuristic.selector.move.MoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.kopt.KOptListMoveSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import ai.timefold.solver.core.impl.heuristic.HeuristicConfigPolicy;
import ai.timefold.solver.core.impl.heuristic.move.Move;
import ai.timefold.solver.core.impl.heuristic.selector.move.MoveSelector;
import ai.timefold.solver.core.impl.heuristic.selector.move.composite.UnionMoveSelector;
import ai.timefold.solver.core.impl.localsearch.scope.LocalSearchPhaseScope;
import ai.timefold.solver.core.impl.localsearch.scope.LocalSearchStepScope;
import ai.timefold.solver.core.impl.phase.scope.AbstractPhaseScope;
import ai.timefold.solver.core.impl.phase.scope.AbstractStepScope;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import ai.timefold.solver.core.impl.solver.DefaultSolverFactory;
import ai.timefold.solver.core.impl.solver.termination.PhaseTermination;
import ai.timefold.solver.core.impl.solver.termination.Termination;
import ai.timefold.solver.core.impl.solver.termination.TerminationFactory;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** What the sources that come from OptaPlanner's adapter must say differently for Timefold. */
public final class Dialect {
    /** Whether the solver has {@code recommendAssignment}. */
    public static final boolean RECOMMENDS = true;

    private Dialect() {}

    public static <S> InnerScoreDirector<S, ?> director(DefaultSolverFactory<S> factory) {
        return factory.getScoreDirectorFactory().createScoreDirectorBuilder().build();
    }

    public static <S> Move<S> move(Proposal proposal, ScoreDirector<S> director) {
        return new BatchMove<>(proposal);
    }

    public static List<MoveSelectorConfig<?>> defaultMoves(List<Variable> variables) {
        long lists = variables.stream()
                .filter(variable -> variable.kind() == Variable.Kind.LIST)
                .count();
        List<MoveSelectorConfig<?>> moves = new ArrayList<>();
        if (lists == 0 || lists < variables.size()) {
            moves.addAll(List.of(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig()));
        }
        if (lists > 0) {
            moves.addAll(List.of(
                    new ListChangeMoveSelectorConfig(),
                    new ListSwapMoveSelectorConfig(),
                    new KOptListMoveSelectorConfig()));
        }
        return moves;
    }

    /** Timefold has renamed the getter, but not what it calls a sorter. */
    public static boolean hasStrength(Variable variable) {
        Object descriptor = TimefoldVariable.descriptorOf(variable);
        return Structure.read(descriptor, "increasingStrengthSorter") != null
                || Structure.read(descriptor, "ascendingSorter") != null;
    }

    /** Adds an empty selector with a filter, since that is the only kind which holds the phase from the first step on. */
    public static void link(LocalSearchPhaseConfig search, List<MoveSelectorConfig<?>> selectors) {
        selectors.add(new UnionMoveSelectorConfig()
                .withMoveSelectorList(new ArrayList<>())
                .withFilterClass(QuickStart.class));
    }

    static boolean isProbe(MoveSelector<?> selector) {
        return Structure.read(selector, "childMoveSelector") instanceof UnionMoveSelector<?> union
                && union.getChildMoveSelectorList().isEmpty();
    }

    /** A step like the one that is under way. */
    @SuppressWarnings("unchecked") // The selector is one of this solver's.
    static <S> @Nullable AbstractStepScope<S> firstStep(Session session, @Nullable MoveSelector<S> probe) {
        LocalSearchPhaseScope<S> phase =
                probe == null ? null : (LocalSearchPhaseScope<S>) Structure.read(probe, "phaseScope");
        if (phase == null) {
            return null;
        }
        LocalSearchStepScope<S> step = new LocalSearchStepScope<>(phase);
        step.setTimeGradient(phase.getTermination().calculatePhaseTimeGradient(phase));
        return step;
    }

    /** No termination of our own can be configured, so one that is over stands in for the phase's. Returns what undoes that. */
    @SuppressWarnings("ReferenceEquality")
    static <S> @Nullable Runnable endPhase(Session session, AbstractPhaseScope<S> phase) {
        PhaseTermination<S> own = phase.getTermination();
        Object running = phase.getSolverScope().getSolver().getPhaseList().get(phase.getPhaseIndex());
        if (Structure.read(running, "phaseTermination") != own) {
            return null;
        }
        Structure.write(
                running,
                "phaseTermination",
                TerminationFactory.<S>create(new TerminationConfig().withStepCountLimit(0))
                        .buildTermination(new HeuristicConfigPolicy.Builder<S>().build(), own));
        return () -> Structure.write(running, "phaseTermination", own);
    }

    static List<Long> counts(AbstractPhaseScope<?> phase) {
        return List.of(
                phase.getScoreDirector().getCalculationCount(),
                phase.getSolverScope().getMoveEvaluationCount());
    }

    /** The sliding window of diminished returns, which has no gradient. */
    static double window(AbstractPhaseScope<?> phase) {
        return windowOf(phase.getTermination());
    }

    private static double windowOf(@Nullable Object part) {
        if (!(part instanceof Termination || part instanceof List)) {
            return Double.POSITIVE_INFINITY;
        }
        return Structure.read(part, "slidingWindowNanos") instanceof Long nanos
                ? (double) nanos
                : Structure.contentOf(part).mapToDouble(Dialect::windowOf).min().orElse(Double.POSITIVE_INFINITY);
    }
}
