package org.bmatching.host.internal.session;

import java.util.Objects;
import org.bmatching.api.GreedyPriority;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.search.GreedyOrder;

/** The work of the greedy phase. */
public final class Construction {
    /** The phase may make this many times the score calculations of a batch. */
    private static final int BATCHES = 8;

    private Construction() {}

    public static void run(Session session, GreedyPriority priority) {
        Mirror mirror = session.mirror();
        Graph graph = mirror.binding.graph;
        Reduced reduced = Objects.requireNonNullElse(session.decided(), session.analysis().advice);
        boolean[] greedy = reduced.lift(GreedyOrder.matching(reduced.kernel, priority));
        Points atStart = session.host.calculateScore();
        mirror.initialise();
        Referee referee = session.newReferee();
        if (referee instanceof ScoreReferee scored) {
            scored.startBatch(BATCHES);
        }
        boolean fromNothing = mirror.trial.selection.size() == 0;
        Points before = session.host.calculateScore();
        // The order only serves to mend a warm start or a rejected greedy.
        int[] order = fromNothing && referee.isWeightOnly() ? new int[0] : GreedyOrder.of(graph, priority);
        checkRange(before, graph.weightOf(greedy) + mirror.binding.fixedWeight, session);
        new Adoption(mirror.trial, referee).construct(greedy, order);
        mirror.writeTrial();
        if (referee.isWeightOnly()
                && fromNothing
                && mirror.trial.selection.weight() > 0
                && !mirror.binding.fixedOverload) {
            checkAgreement(session.host, before);
        }
        // OptaPlanner keeps only a better score, and a later command of this phase must see the plan that it keeps.
        if (session.host.calculateScore().beats(atStart)) {
            mirror.commit();
        } else {
            mirror.takeBack();
        }
    }

    /** OptaPlanner does not notice when a sum overflows. */
    private static void checkRange(Points score, long weight, Session session) {
        if (weight > Integer.MAX_VALUE && score.hasIntLevels()) {
            throw new IllegalStateException("The solution class ("
                    + session.host.domain().solutionClass().getName() + ") has a score of ints ("
                    + score.typeName() + "), but a matching weighs " + weight
                    + ".\nMaybe use a long score such as HardSoftLongScore, or a coarser unit in edgeWeight.");
        }
    }

    private static void checkAgreement(Host host, Points before) {
        if (!host.calculateScore().beats(before)) {
            throw new IllegalStateException("The solution class ("
                    + host.domain().solutionClass().getName()
                    + ") scores a matching within all capacities (" + host.calculateScore()
                    + ") no better than the empty one ("
                    + before
                    + "), although sideConstraints is NONE.\nMaybe reward edgeWeight in the score, or set"
                    + " sideConstraints to ANY.");
        }
    }
}
