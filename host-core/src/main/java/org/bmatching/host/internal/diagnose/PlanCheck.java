package org.bmatching.host.internal.diagnose;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Blocked;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.internal.graph.Graph;

/** What the hard constraints, as they were read, say about the plan that the entities have now. */
final class PlanCheck {
    private static final int BEST_VALUES = 3;

    private final HardGraph hard;
    private final Graph graph;
    private final int[] present;
    private final boolean[] selected;
    private final long[] slack;

    PlanCheck(HardGraph hard) {
        this.hard = hard;
        graph = hard.graph;
        present = hard.presentEdges();
        selected = new boolean[graph.edgeCount];
        Arrays.stream(present).filter(edge -> edge >= 0).forEach(edge -> selected[edge] = true);
        slack = graph.slackOf(selected);
    }

    /** The constraints that it breaks; none unless each entity has one of its options. */
    Set<String> broken() {
        return Arrays.stream(present).anyMatch(edge -> edge < 0)
                ? Set.of()
                : Stream.concat(
                                hard.exclusions.stream()
                                        .filter(own -> own.edges().intStream().anyMatch(edge -> selected[edge]))
                                        .map(HardGraph.Exclusion::rule),
                                IntStream.range(hard.entities.size(), graph.vertexCount)
                                        .filter(v -> slack[v] < 0 || graph.shortfall(v, slack) > 0)
                                        .mapToObj(v -> hard.limitOf(v).rule()))
                        .map(rule -> hard.rules.get(rule).name())
                        .collect(Collectors.toSet());
    }

    /** For each entity that has null where it may, what is in the way of its best values. */
    List<Blocked> blocked(IntComparator bestFirst, Wording wording) {
        Map<Integer, Set<Integer>> rulesOfEdge = new LinkedHashMap<>();
        IntStream.range(0, hard.options.entities.size())
                .filter(entity -> present[entity] >= 0 && isUnassigned(present[entity]))
                .forEach(entity -> hard.edgesOf(entity)
                        .filter(edge -> !isUnassigned(edge))
                        .boxed()
                        .sorted(bestFirst)
                        .limit(BEST_VALUES)
                        .forEachOrdered(edge -> rulesOfEdge.put(edge, new TreeSet<>())));
        hard.exclusions.forEach(own -> own.edges()
                .intStream()
                .filter(rulesOfEdge::containsKey)
                .forEach(edge -> requireNonNull(rulesOfEdge.get(edge)).add(own.rule())));
        List<Blocked> blocked = new ArrayList<>();
        rulesOfEdge.forEach((edge, rules) -> {
            int[] full = IntStream.range(graph.pinStart[edge] + 1, graph.pinStart[edge + 1])
                    .filter(p -> graph.demand(p) > slack[graph.pins[p]])
                    .map(p -> graph.pins[p])
                    .toArray();
            Arrays.stream(full).forEach(v -> rules.add(hard.limitOf(v).rule()));
            blocked.add(wording.blocked(
                    edge,
                    rules,
                    Arrays.stream(full)
                            .flatMap(v ->
                                    Arrays.stream(graph.incident, graph.incidentStart[v], graph.incidentStart[v + 1]))
                            .filter(e -> selected[e])
                            .map(hard::entityOf)
                            .distinct()));
        });
        return blocked;
    }

    private boolean isUnassigned(int edge) {
        int entity = hard.entityOf(edge);
        return Combination.split(hard.options.variables.get(entity), hard.options.value(entity, edge)).stream()
                .anyMatch(Objects::isNull);
    }
}
