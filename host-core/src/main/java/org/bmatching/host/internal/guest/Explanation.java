package org.bmatching.host.internal.guest;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.ModelReading;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.relax.Pooling;
import org.bmatching.host.internal.spi.Reach;
import org.jspecify.annotations.Nullable;

/** What a solve would make of each constraint: its cost in the search, and its part in the bound. */
public final class Explanation {
    private Explanation() {}

    public static ModelReading of(Workspace workspace) {
        ModelReading graph = workspace.explain();
        List<Rule> rules = workspace.isDescribed() || graph.constraints().isEmpty()
                ? null
                : workspace.binder.streams.rulesToSearch();
        if (rules == null) {
            return graph;
        }
        Slots slots = new Slots(workspace.host, Reach.ANY);
        CostReader reader = new CostReader(
                new WorkingPlan(slots), rules, Guesses.forSearch(CostSearch.MAX_PAIR_WORK), completed(slots));
        reader.advance(() -> false);
        List<ConstraintReading> costs = reader.readings();
        Set<String> pooled = Pooling.counted(slots, rules);
        Model model = workspace.derivedModel();
        String obstacle = model == null ? null : model.obstacle;
        return new ModelReading(
                graph.summary()
                        + (obstacle == null
                                ? ""
                                : (pooled.isEmpty() ? " They give no bound: " : " They give only a weaker bound: ")
                                        + obstacle),
                graph.edges(),
                graph.vertices(),
                IntStream.range(0, costs.size())
                        .mapToObj(i -> merge(graph.constraints().get(i), costs.get(i), obstacle, pooled))
                        .toList());
    }

    /** A solve reads the costs after its construction heuristic, so each open variable gets some value. */
    private static int[] completed(Slots slots) {
        int[] plan = slots.read();
        SplittableRandom random = new SplittableRandom(0);
        Arrays.stream(slots.movable)
                .filter(slot -> plan[slot] >= slots.size(slot))
                .forEach(slot -> plan[slot] = random.nextInt(slots.size(slot)));
        return plan;
    }

    /** A solve reads a constraint if its search or its graph does. */
    private static ConstraintReading merge(
            ConstraintReading inGraph, ConstraintReading asCost, @Nullable String obstacle, Set<String> pooled) {
        boolean isInGraph = inGraph.role() != ConstraintReading.Role.SIDE_CONSTRAINT;
        String bound = isInGraph && obstacle == null
                ? " It counts in the bound. " + inGraph.reason()
                : pooled.contains(asCost.name())
                        ? " It counts in a weaker bound, which pours groups together."
                        : " The bound leaves it out. "
                                + (isInGraph
                                        ? obstacle
                                        : asCost.reason().contains(inGraph.reason()) ? "" : inGraph.reason());
        return asCost.role() == ConstraintReading.Role.DISABLED
                ? asCost
                : new ConstraintReading(
                        asCost.name(), isInGraph ? inGraph.role() : asCost.role(), (asCost.reason() + bound).strip());
    }
}
