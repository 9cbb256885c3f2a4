package org.bmatching.optaplanner.internal;

import java.util.Objects;
import org.bmatching.api.GreedyPriority;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.search.GreedyOrder;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** The work of the greedy phase. */
public final class Construction {
    /** The phase may make this many times the score calculations of a batch. */
    private static final int BATCHES = 8;

    private Construction() {}

    public static <S> void run(Session<S> session, GreedyPriority priority) {
        Mirror<S> mirror = session.mirror();
        Graph graph = mirror.binding.graph;
        Reduced reduced = Objects.requireNonNullElse(session.decided(), session.analysis().advice);
        boolean[] greedy = reduced.lift(GreedyOrder.matching(reduced.kernel, priority));
        Score<?> atStart = session.director.calculateScore();
        mirror.initialise();
        Referee referee = session.newReferee();
        if (referee instanceof ScoreReferee<?, ?> scored) {
            scored.startBatch(BATCHES);
        }
        boolean fromNothing = mirror.trial.selection.size() == 0;
        Score<?> before = session.director.calculateScore();
        // The order only serves to mend a warm start or a rejected greedy.
        int[] order = fromNothing && referee.isWeightOnly() ? new int[0] : GreedyOrder.of(graph, priority);
        checkRange(before, graph.weightOf(greedy) + mirror.binding.fixedWeight, session);
        new Adoption(mirror.trial, referee).construct(greedy, order);
        mirror.writeTrial();
        if (referee.isWeightOnly()
                && fromNothing
                && mirror.trial.selection.weight() > 0
                && !mirror.binding.fixedOverload) {
            checkAgreement(session.director, before);
        }
        // OptaPlanner keeps only a better score, and a later command of this phase must see the plan that it keeps.
        if (Certification.isBetter(session.director, atStart)) {
            mirror.commit();
        } else {
            mirror.takeBack();
        }
    }

    /** OptaPlanner does not notice when a sum overflows. */
    private static void checkRange(Score<?> score, long weight, Session<?> session) {
        if (weight > Integer.MAX_VALUE && score.toLevelNumbers()[0] instanceof Integer) {
            throw new IllegalStateException("The solution class ("
                    + session.director
                            .getSolutionDescriptor()
                            .getSolutionClass()
                            .getName() + ") has a score of ints ("
                    + score.getClass().getSimpleName() + "), but a matching weighs " + weight
                    + ".\nMaybe use a long score such as HardSoftLongScore, or a coarser unit in edgeWeight.");
        }
    }

    private static void checkAgreement(InnerScoreDirector<?, ?> director, Score<?> before) {
        if (!Certification.isBetter(director, before)) {
            throw new IllegalStateException("The solution class ("
                    + director.getSolutionDescriptor().getSolutionClass().getName()
                    + ") scores a matching within all capacities (" + director.calculateScore()
                    + ") no better than the empty one ("
                    + before
                    + "), although sideConstraints is NONE.\nMaybe reward edgeWeight in the score, or set"
                    + " sideConstraints to ANY.");
        }
    }
}
