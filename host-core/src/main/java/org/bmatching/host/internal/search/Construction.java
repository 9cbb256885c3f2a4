package org.bmatching.host.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.moves.Adoption;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.schedule.LevelGraph;
import org.bmatching.internal.search.GreedyOrder;

/** The work of the greedy phase: it makes a few plans, and keeps the one that scores best. */
public final class Construction {
    /** The phase may make this many times the score calculations of a batch, for each plan. */
    private static final int BATCHES = 8;

    private final Workspace workspace;
    private final TrialMirror mirror;
    private final Binding binding;
    private final GreedyPriority priority;
    private final List<boolean[]> plans = new ArrayList<>();

    private Construction(Workspace workspace, GreedyPriority priority) {
        this.workspace = workspace;
        this.priority = priority;
        mirror = workspace.mirror();
        binding = mirror.binding;
    }

    /** For a domain that describes itself. */
    public static void run(Workspace workspace, GreedyPriority priority) {
        run(workspace, priority, Construction::described);
    }

    /** For the model that was read from its constraints. */
    public static void run(Workspace workspace, GreedyPriority priority, Model model) {
        run(workspace, priority, own -> own.derived(model));
    }

    private static void run(Workspace workspace, GreedyPriority priority, Consumer<Construction> planner) {
        Construction construction = new Construction(workspace, priority);
        Points atStart = workspace.host.calculateScore();
        planner.accept(construction);
        construction.keepBest();

        // The solver keeps only a better score, and a later command of this phase must see the plan that it keeps.
        if (workspace.host.calculateScore().beats(atStart)) {
            construction.mirror.commit();
        } else {
            construction.mirror.takeBack();
        }
    }

    private void derived(Model model) {
        LevelGraph problem = new LevelGraph(model.graph, model.levels, model.firstEdge);
        Graph graph = binding.graph;
        List<long[]> levels = model.levels;
        boolean[] warm = mirror.trial.selection.selected;
        if (mirror.trial.selection.size() > 0) {
            plans.add(FirstFit.complete(binding, levels, warm));
        }
        boolean[] inOrder = FirstFit.complete(binding, levels, new boolean[warm.length]);
        boolean[] byPriority = FirstFit.complete(binding, levels, GreedyOrder.matching(graph, priority));
        if (model.whole && graph.isFeasible(inOrder) && graph.isFeasible(byPriority)) {
            plans.add(Arrays.compare(problem.totals(inOrder), problem.totals(byPriority)) >= 0 ? inOrder : byPriority);
        } else {
            plans.addAll(List.of(inOrder, byPriority));
        }
    }

    private void described() {
        Graph graph = binding.graph;
        Reduced reduced = Objects.requireNonNullElseGet(workspace.decided(), () -> workspace.analysis().advice);
        boolean[] greedy = reduced.lift(GreedyOrder.matching(reduced.kernel, priority));
        mirror.initialise();
        Points before = workspace.host.calculateScore();
        checkRange(before, graph.weightOf(greedy) + binding.fixedWeight);
        Referee referee = Strategies.referee(workspace);
        boolean fromNothing = mirror.trial.selection.size() == 0;
        if (referee instanceof ScoreReferee scored) {
            scored.startBatch(BATCHES);
            if (!workspace.binder.hasNoSideConstraint()
                    && scored.affords(2L * graph.edgeCount)
                    && FirstFit.complete(mirror, scored)) {
                plans.add(mirror.trial.selection.selected.clone());
            }
            mirror.reset();
            scored.startBatch(BATCHES);
        }
        if (binding.anyNeedsEdge() || workspace.sideConstraints() == SideConstraints.ANY) {
            plans.add(FirstFit.complete(binding, List.of(graph.weight), mirror.trial.selection.selected));
        }
        if (binding.anyNeedsEdge()) {
            plans.add(FirstFit.complete(binding, List.of(graph.weight), greedy));
            return;
        }
        // The order only serves to mend a warm start or a rejected greedy.
        new Adoption(mirror.trial, referee)
                .construct(
                        greedy, fromNothing && referee.isWeightOnly() ? new int[0] : GreedyOrder.of(graph, priority));
        mirror.writeTrial();
        if (referee.isWeightOnly() && fromNothing && mirror.trial.selection.weight() > 0 && !binding.fixedOverload) {
            checkAgreement(before);
        }
    }

    /** Leaves in the trial the best of what it holds and the plans. */
    private void keepBest() {
        if (plans.isEmpty()) {
            return;
        }
        ScoreReferee referee = new ScoreReferee(workspace.host, mirror);
        referee.score(Referee.Slot.BEST);
        boolean[] best = null;
        boolean[] held = mirror.isWhole() ? mirror.trial.selection.selected.clone() : null;
        for (boolean[] plan : plans) {
            mirror.moveTo(plan);
            referee.score(Referee.Slot.TRIED);
            if (referee.points(Referee.Slot.TRIED).beats(referee.points(Referee.Slot.BEST))) {
                referee.copy(Referee.Slot.TRIED, Referee.Slot.BEST);
                best = plan;
            }
        }
        if (best != null || held != null) {
            mirror.moveTo(best != null ? best : requireNonNull(held));
        } else {
            mirror.reset();
        }
        mirror.writeTrial();
    }

    /** The solver does not notice when a sum overflows. */
    private void checkRange(Points score, long weight) {
        if (weight > Integer.MAX_VALUE && score.hasIntLevels()) {
            throw new IllegalStateException("The solution class ("
                    + workspace.host.domain().solutionClass().getName() + ") has a score of ints (" + score.typeName()
                    + "), but a matching weighs " + weight
                    + ".\nMaybe use a long score such as HardSoftLongScore, or a coarser unit in edgeWeight.");
        }
    }

    private void checkAgreement(Points before) {
        Points score = workspace.host.calculateScore();
        if (!score.beats(before)) {
            throw new IllegalStateException(
                    "The solution class ("
                            + workspace.host.domain().solutionClass().getName()
                            + ") scores a matching within all capacities (" + score + ") no better than the empty one ("
                            + before
                            + "), although sideConstraints is NONE.\nMaybe reward edgeWeight in the score, or set sideConstraints to ANY.");
        }
    }
}
