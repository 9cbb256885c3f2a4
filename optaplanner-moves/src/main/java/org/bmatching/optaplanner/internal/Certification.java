package org.bmatching.optaplanner.internal;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.api.Certificate;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.solve.Conclusion;
import org.bmatching.internal.solve.Timeline;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** Certifies the working solution of an application's own domain, and improves it where the score agrees. */
public final class Certification {
    /** Adopting a better matching may make this many times the score calculations of a batch. */
    private static final int BATCHES = 8;

    private Certification() {}

    /**
     * {@code options} must ask for a proof. OptaPlanner drops what a phase does unless the score rises, so {@code inPhase}
     * leaves the solution as it was then, and describes that.
     */
    public static <S> Certificate run(Session<S> session, SolveOptions options, boolean inPhase) {
        Timeline timeline = new Timeline(options, false);
        if (session.analysisSoFar() == null) {
            session.presolve(options.presolve());
        }
        Analysis analysis = session.analysis();
        Mirror<S> mirror = session.mirror();
        Score<?> before = session.director.calculateScore();
        List<Change<S>> uninitialise = mirror.initialise();
        Graph graph = analysis.graph;

        boolean[] start = GreedyOrder.repair(graph, mirror.trial::isSelected);
        Difference.adoptGains(
                graph, start, analysis.advice.lift(GreedyOrder.matching(analysis.advice.kernel, options.greedy())));
        Conclusion conclusion = new Conclusion(graph, analysis.advice, start, options, timeline);
        conclusion.reach(analysis.search);
        adopt(session, conclusion.selected, options.seed());
        mirror.writeTrial();
        if (inPhase && !isBetter(session.director, before)) {
            mirror.takeBack();
            mirror.apply(session.director, uninitialise);
            session.director.triggerVariableListeners();
        } else {
            mirror.commit();
        }
        DomainReader<S> plan = session.read(true);

        Binding<S> binding = mirror.binding;
        Map<MatchingVertex, BigDecimal> prices = new LinkedHashMap<>();
        for (int v = 0; v < graph.vertexCount; v++) {
            MatchingVertex vertex = binding.vertices.get(v);
            if (vertex != null && graph.degree(v) > 0) {
                prices.put(vertex, conclusion.prices().price(v));
            }
        }
        return new Certificate(
                plan.fixedWeight,
                // A plan that came with a value outside its range may be heavier than any within.
                Math.max(
                        Graph.plus(binding.fixedWeight, conclusion.bound()),
                        plan.fixedAreFeasible() ? plan.fixedWeight : Graph.NO_PLAN),
                conclusion.source(),
                plan.fixedAreFeasible(),
                session.sideConstraints() != SideConstraints.NONE,
                Collections.unmodifiableMap(prices),
                List.copyOf(conclusion.warnings));
    }

    /** The user's score judges here whatever was declared, so the solution can never get worse. */
    private static <S> void adopt(Session<S> session, boolean[] target, long seed) {
        Mirror<S> mirror = session.mirror();
        ScoreReferee<S, ?> referee = new ScoreReferee<>(session.director, mirror);
        referee.startBatch(BATCHES);
        Adoption adoption = new Adoption(mirror.trial, referee);
        if (mirror.trial.selection.overload() > 0) {
            adoption.construct(target, GreedyOrder.of(mirror.binding.graph, GreedyPriority.PIN));
        }
        adoption.towards(target, new Dice(seed));
    }

    @SuppressWarnings("unchecked") // The score came from the same director.
    static <S, C extends Score<C>> boolean isBetter(InnerScoreDirector<S, C> director, Score<?> before) {
        return director.calculateScore().compareTo((C) before) > 0;
    }
}
