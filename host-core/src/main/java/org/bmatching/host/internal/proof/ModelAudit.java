package org.bmatching.host.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bmatching.host.internal.binding.Borrowing;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.derive.Options;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Scores a sample of plans both by a model and by the application. Each differs from a plan of the model in a few entities. */
public final class ModelAudit {
    public static final int SAMPLES = 120;

    private static final int MAX_CHANGES = 3;

    private final ModelSearch search;
    private final Model model;
    private final Graph graph;
    private final Options working;
    private final int[] chosen;
    private final long[] slack;
    private final long[] totals;
    private final SplittableRandom random = new SplittableRandom(0);

    /** The entities that have an option which the model rules out. */
    private int forbidden;

    ModelAudit(ModelSearch search, boolean[] plan) {
        this.search = search;
        model = search.model;
        working = model.options;
        graph = model.graph;
        chosen = model.optionsOf(plan);
        slack = graph.slackOf(plan);
        totals = search.problem.totals(plan);
    }

    static String difference(Points actual, @Nullable Points expected) {
        return "A plan scores " + actual + " where the constraints as read "
                + (expected == null ? "forbid it" : "give " + expected) + ".";
    }

    /** Returns the first difference, or null. */
    @Nullable
    String run(Host host) {
        List<Change> restore = IntStream.range(0, chosen.length)
                .mapToObj(entity -> change(entity).undo())
                .toList();
        return Borrowing.<@Nullable String>borrow(host, () -> sample(host), () -> restore);
    }

    private @Nullable String sample(Host host) {
        String difference = compare(host, IntStream.range(0, chosen.length).toArray());
        int[] base = chosen.clone();
        int[] last = {};
        for (int i = 0; i < SAMPLES && difference == null && chosen.length > 0; i++) {
            Arrays.stream(last).forEach(entity -> give(entity, base[entity]));
            int[] next = random.ints(1 + i % MAX_CHANGES, 0, chosen.length).toArray();
            Arrays.stream(next)
                    .forEach(entity -> give(entity, random.nextInt(working.first(entity), working.first(entity + 1))));
            difference = compare(
                    host,
                    IntStream.concat(Arrays.stream(last), Arrays.stream(next)).toArray());
            last = next;
        }
        return difference;
    }

    private @Nullable String compare(Host host, int[] changed) {
        Change.applyAll(Arrays.stream(changed).mapToObj(this::change).toList(), host);
        host.triggerListeners();
        Points actual = host.calculateScore();
        if (actual.unassigned > 0 || !actual.isFeasible(host.hardLevels())) {
            return null;
        }
        if (forbidden > 0
                || IntStream.range(0, slack.length).anyMatch(v -> slack[v] < 0 || graph.shortfall(v, slack) > 0)) {
            return difference(actual, null);
        }
        Points expected = search.toPoints(totals);
        return expected != null && (model.whole ? actual.compareTo(expected) != 0 : actual.beats(expected))
                ? difference(actual, expected)
                : null;
    }

    private Change change(int entity) {
        return new Change(
                working.variables.get(entity), working.entities.get(entity), -1, working.value(entity, chosen[entity]));
    }

    private void give(int entity, int option) {
        count(entity, -1);
        chosen[entity] = option;
        count(entity, 1);
    }

    private void count(int entity, int times) {
        int edge = model.edgeOf(entity, chosen[entity]);
        if (edge >= 0) {
            graph.charge(edge, slack, times);
            Arrays.setAll(totals, level -> totals[level] + times * model.levels.get(level)[edge]);
        } else if (chosen[entity] != model.idle[entity]) {
            forbidden += times;
        }
    }
}
