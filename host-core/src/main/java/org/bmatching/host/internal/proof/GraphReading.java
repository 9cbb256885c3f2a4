package org.bmatching.host.internal.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/** What the graph of all options says of a plan. */
final class GraphReading implements Audit.Reading {
    private final ModelSearch search;
    private final Model model;
    private final Graph graph;
    private final int hardLevels;
    private final long[] slack;
    private final long[] totals;

    /** The vertices outside their limits, and the entities with an option that the model rules out. */
    private int broken;

    private int forbidden;

    GraphReading(ModelSearch search, int hardLevels) {
        this.search = search;
        this.hardLevels = hardLevels;
        model = search.model;
        graph = model.graph;
        slack = graph.slackOf(new boolean[graph.edgeCount]);
        totals = new long[model.levels.size()];
        broken = (int) IntStream.range(0, slack.length).filter(this::isBroken).count();
    }

    private boolean isBroken(int vertex) {
        return slack[vertex] < 0 || graph.shortfall(vertex, slack) > 0;
    }

    private int brokenAt(int edge) {
        int count = 0;
        for (int pin = graph.pinStart[edge]; pin < graph.pinStart[edge + 1]; pin++) {
            count += isBroken(graph.pins[pin]) ? 1 : 0;
        }
        return count;
    }

    @Override
    public void count(int entity, int option, int times) {
        int edge = model.edgeOf(entity, option);
        if (edge >= 0) {
            broken -= brokenAt(edge);
            graph.charge(edge, slack, times);
            broken += brokenAt(edge);
            Arrays.setAll(totals, level -> totals[level] + times * model.levels.get(level)[edge]);
        } else if (option != model.idle[entity]) {
            forbidden += times;
        }
    }

    /** In a tight problem most single changes break a limit. Their weights can be checked all the same. */
    @Override
    public @Nullable String contradiction(Points actual) {
        boolean isFeasible = actual.isFeasible(hardLevels);
        if (isFeasible && forbidden + broken > 0) {
            return Audit.difference(actual, null);
        }
        Points expected = forbidden > 0 ? null : search.toPoints(totals);
        for (int level = hardLevels; expected != null && level < actual.size(); level++) {
            int order = actual.compareAt(level, expected);
            if (order > 0 || (order < 0 && isFeasible && model.whole)) {
                return Audit.difference(actual, expected);
            }
        }
        return null;
    }
}
