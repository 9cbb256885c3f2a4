package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.config.PhasePlan;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.optaplanner.internal.BatchMove;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.ChangeMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.generic.SwapMoveSelectorConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.optaplanner.core.impl.solver.DefaultSolverFactory;

/** What the sources that Timefold shares must say differently for OptaPlanner. */
final class Dialect {
    /** Each of these commands waits a moment for the constraints to be read, and termination is checked between them. */
    private static final int WAITS = 64;

    private Dialect() {}

    static <S> InnerScoreDirector<S, ?> director(DefaultSolverFactory<S> factory) {
        return factory.getScoreDirectorFactory().buildScoreDirector(false, false);
    }

    static <S> Move<S> move(Proposal proposal, ScoreDirector<S> director) {
        return new BatchMove<>(proposal, director);
    }

    static List<MoveSelectorConfig<?>> defaultMoves(List<Variable> variables) {
        return List.of(new ChangeMoveSelectorConfig(), new SwapMoveSelectorConfig());
    }

    static CustomPhaseConfig startPhase(PhasePlan.Start start, Map<String, String> properties) {
        CustomPhaseConfig phase = new CustomPhaseConfig()
                .withCustomPhaseCommandClassList(new ArrayList<>(
                        Collections.nCopies(start == PhasePlan.Start.DERIVED ? WAITS : 1, PresolvePhase.class)));
        phase.getCustomPhaseCommandClassList()
                .add(
                        start == PhasePlan.Start.AT_ONCE
                                ? 0
                                : phase.getCustomPhaseCommandClassList().size(),
                        GreedyPhase.class);
        return phase.withCustomProperties(properties);
    }
}
