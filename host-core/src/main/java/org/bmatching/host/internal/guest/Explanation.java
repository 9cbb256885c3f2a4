package org.bmatching.host.internal.guest;

import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.ModelReading;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.costs.Guesses;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Reach;

/** What the plugin makes of a problem: the graph for the bound, and the costs for what that leaves out. */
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
        CostReader reader = new CostReader(
                new WorkingPlan(new Slots(workspace.host, Reach.ANY)),
                rules,
                Guesses.forSearch(CostSearch.MAX_PAIR_WORK));
        reader.advance(() -> false);
        List<ConstraintReading> costs = reader.readings();
        return new ModelReading(
                graph.summary(),
                graph.edges(),
                graph.vertices(),
                IntStream.range(0, costs.size())
                        .mapToObj(i -> merge(
                                graph.constraints().get(i),
                                costs.get(i),
                                workspace.host.domain().hasShadows()))
                        .toList());
    }

    /** The graph is read without listeners, so a lambda that throws there may only have met a stale shadow variable. */
    private static ConstraintReading merge(ConstraintReading inGraph, ConstraintReading asCost, boolean hasShadows) {
        if (inGraph.role() != ConstraintReading.Role.SIDE_CONSTRAINT) {
            return inGraph;
        }
        return asCost.role() == ConstraintReading.Role.SIDE_CONSTRAINT
                        || (!hasShadows && inGraph.reason().startsWith("Reading it threw"))
                ? inGraph
                : new ConstraintReading(
                        asCost.name(),
                        asCost.role(),
                        asCost.reason() + " The bound leaves it out: " + inGraph.reason());
    }
}
