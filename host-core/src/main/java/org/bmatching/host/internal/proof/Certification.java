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
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.search.ScoreReferee;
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
    public static Certificate run(Workspace workspace, SolveOptions options, boolean inPhase) {
        if (!workspace.isDescribed()) {
            Bounding bounding = new Bounding(workspace, options);
            if (inPhase && workspace.host.solution() instanceof CertificateListener listener) {
                listener.bounded(bounding.bound);
            }
            return bounding.certificate();
        }
        workspace.setCertifying(true);
        try {
            return ofDescription(workspace, options, inPhase);
        } finally {
            workspace.setCertifying(false);
        }
    }

    private static Certificate ofDescription(Workspace workspace, SolveOptions options, boolean inPhase) {
        Timeline timeline = new Timeline(options, false);
        if (workspace.analysisSoFar() == null) {
            workspace.setPresolve(options.presolve());
        }
        Analysis analysis = workspace.analysis();
        TrialMirror mirror = workspace.mirror();
        Points before = workspace.host.calculateScore();
        List<Change> uninitialise = mirror.initialise();
        Graph graph = analysis.graph;

        boolean[] start = GreedyOrder.repair(graph, mirror.trial::isSelected);
        Difference.adoptGains(
                graph, start, analysis.advice.lift(GreedyOrder.matching(analysis.advice.kernel, options.greedy())));
        Conclusion conclusion = new Conclusion(graph, analysis.advice, start, options, timeline);
        conclusion.reach(analysis.search);
        adopt(workspace, conclusion.selected, options.seed());
        mirror.writeTrial();
        if (inPhase && !workspace.host.calculateScore().beats(before)) {
            mirror.takeBack();
            mirror.apply(uninitialise);
            workspace.host.triggerListeners();
        } else {
            mirror.commit();
        }
        DomainReader plan = workspace.binder.read(true, false);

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
                workspace.sideConstraints() != SideConstraints.NONE,
                Collections.unmodifiableMap(prices),
                List.copyOf(conclusion.warnings));
    }

    /** The user's score judges here whatever was declared, so the solution can never get worse. */
    private static void adopt(Workspace workspace, boolean[] target, long seed) {
        TrialMirror mirror = workspace.mirror();
        ScoreReferee referee = new ScoreReferee(workspace.host, mirror);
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
