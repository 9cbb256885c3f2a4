package org.bmatching.optaplanner;

import java.util.Iterator;
import org.bmatching.optaplanner.internal.StepSignal;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.constructionheuristic.placer.QueuedEntityPlacerConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** Makes each step of a construction heuristic seem to the plugin to take half a second, and a little more for each score. */
public final class SlowSteps<S> extends StepSignal<S> {
    private long steps;
    private InnerScoreDirector<S, ?> scorer;

    /** Adds the plugin with this clock. */
    static SolverConfig addTo(SolverConfig config) {
        ConstructionHeuristicPhaseConfig fit = (ConstructionHeuristicPhaseConfig)
                BMatchingPlugin.defaults().addTo(config).getPhaseConfigList().get(0);
        for (Object selector : ((QueuedEntityPlacerConfig) fit.getEntityPlacerConfig()).getMoveSelectorConfigList()) {
            if (selector instanceof MoveIteratorFactoryConfig signal) {
                signal.setMoveIteratorFactoryClass(SlowSteps.class);
            }
        }
        return config;
    }

    @Override
    public Iterator<Move<S>> createOriginalMoveIterator(ScoreDirector<S> director) {
        steps++;
        scorer = (InnerScoreDirector<S, ?>) director;
        return super.createOriginalMoveIterator(director);
    }

    @Override
    protected long nanoTime() {
        return steps * 500_000_000L + (scorer == null ? 0 : scorer.getCalculationCount() * 10_000);
    }
}
