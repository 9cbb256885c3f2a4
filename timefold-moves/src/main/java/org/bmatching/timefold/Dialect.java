package org.bmatching.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.config.heuristic.selector.move.MoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.kopt.KOptListMoveSelectorConfig;
import ai.timefold.solver.core.config.phase.custom.CustomPhaseConfig;
import ai.timefold.solver.core.impl.heuristic.move.Move;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import ai.timefold.solver.core.impl.solver.DefaultSolverFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.config.PhasePlan;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.timefold.internal.BatchMove;

/** What the sources that come from OptaPlanner's adapter must say differently for Timefold. */
final class Dialect {
    private Dialect() {}

    static <S> InnerScoreDirector<S, ?> director(DefaultSolverFactory<S> factory) {
        return factory.getScoreDirectorFactory().createScoreDirectorBuilder().build();
    }

    static <S> Move<S> move(Proposal proposal, ScoreDirector<S> director) {
        return new BatchMove<>(proposal);
    }

    static List<MoveSelectorConfig<?>> defaultMoves(List<Variable> variables) {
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

    /** Timefold's commands see the termination, so one is enough to wait for the reading. */
    static CustomPhaseConfig startPhase(PhasePlan.Start start, Map<String, String> properties) {
        properties.put("interruptible", Boolean.toString(start != PhasePlan.Start.AT_ONCE));
        return new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(
                        start == PhasePlan.Start.AT_ONCE
                                ? List.of(GreedyPhase.class, PresolvePhase.class)
                                : List.of(PresolvePhase.class, GreedyPhase.class))
                .withCustomProperties(properties);
    }
}
