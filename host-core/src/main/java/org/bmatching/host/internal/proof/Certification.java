package org.bmatching.host.internal.proof;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.MatchingVertex;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.DomainReader;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.search.ScoreReferee;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Difference;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.GreedyOrder;
import org.bmatching.internal.solve.Analysis;
import org.bmatching.internal.solve.Conclusion;
import org.bmatching.internal.solve.Timeline;

/** Certifies the working solution of an application's own domain, and improves it where the score agrees. */
public final class Certification {
    /** Adopting a better matching may make this many times the score calculations of a batch. */
    private static final int BATCHES = 8;

    private Certification() {}

    /**
     * {@code options} must ask for a proof. OptaPlanner drops what a phase does unless the score rises, so {@code inPhase}
     * leaves the solution as it was then, and describes that.
     */
    public static Certificate run(Session session, SolveOptions options, boolean inPhase) {
        if (!session.isDescribed()) {
            Bounding bounding = new Bounding(session, options);
            if (inPhase && session.host.solution() instanceof CertificateListener listener) {
                listener.bounded(bounding.bound);
            }
            return bounding.certificate();
        }
        session.setCertifying(true);
        try {
            return ofDescription(session, options, inPhase);
        } finally {
            session.setCertifying(false);
        }
    }

    private static Certificate ofDescription(Session session, SolveOptions options, boolean inPhase) {
        Timeline timeline = new Timeline(options, false);
        if (session.analysisSoFar() == null) {
            session.setPresolve(options.presolve());
        }
        Analysis analysis = session.analysis();
        TrialMirror mirror = session.mirror();
        Points before = session.host.calculateScore();
        List<Change> uninitialise = mirror.initialise();
        Graph graph = analysis.graph;

        boolean[] start = GreedyOrder.repair(graph, mirror.trial::isSelected);
        Difference.adoptGains(
                graph, start, analysis.advice.lift(GreedyOrder.matching(analysis.advice.kernel, options.greedy())));
        Conclusion conclusion = new Conclusion(graph, analysis.advice, start, options, timeline);
        conclusion.reach(analysis.search);
        adopt(session, conclusion.selected, options.seed());
        mirror.writeTrial();
        if (inPhase && !session.host.calculateScore().beats(before)) {
            mirror.takeBack();
            mirror.apply(uninitialise);
            session.host.triggerListeners();
        } else {
            mirror.commit();
        }
        DomainReader plan = session.binder.read(true, false);

        Binding binding = mirror.binding;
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
    private static void adopt(Session session, boolean[] target, long seed) {
        TrialMirror mirror = session.mirror();
        ScoreReferee referee = new ScoreReferee(session.host, mirror);
        referee.startBatch(BATCHES);
        Adoption adoption = new Adoption(mirror.trial, referee);
        if (mirror.binding.anyNeedsEdge()
                && !mirror.trial.selection.isFeasible()
                && mirror.binding.graph.isFeasible(target)) {
            referee.score(Referee.Slot.START);
            mirror.moveTo(target);
            referee.score(Referee.Slot.TRIED);
            if (referee.loss(Referee.Slot.START, Referee.Slot.TRIED) > 0) {
                mirror.reset();
            }
        } else if (mirror.trial.selection.overload() > 0) {
            adoption.construct(target, GreedyOrder.of(mirror.binding.graph, GreedyPriority.PIN));
        }
        adoption.towards(target, new Dice(seed));
    }
}
