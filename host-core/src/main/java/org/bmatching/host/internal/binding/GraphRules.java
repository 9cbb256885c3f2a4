package org.bmatching.host.internal.binding;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Node;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The hypergraph of the matching interfaces as rules, for a score that has no constraint streams to read. They only steer the annealing:
 * one more rule stands for all else that the score may hold, so the application's score judges each move that the others allow.
 */
public final class GraphRules {
    private static final Collector SUM = new Collector(
            none -> new long[1],
            arguments -> add((long[]) requireNonNull(arguments[0]), (Long) requireNonNull(arguments[2])),
            container -> ((long[]) requireNonNull(container[0]))[0],
            Collector.Kind.SUM,
            List.of(tuple -> tuple[1]));

    private final Binding binding;
    private final Graph graph;

    /** By entity, the edge of each value. */
    private final Map<Integer, Map<@Nullable Object, Integer>> edges = new HashMap<>();

    private GraphRules(Binding binding) {
        this.binding = binding;
        graph = binding.graph;
    }

    public static List<Rule> of(Host host, Binding binding) {
        GraphRules own = new GraphRules(binding);
        int last = host.notedScore().size() - 1;
        Node all = new Node.Source(own.commonClass(), variable -> false);
        Node entities = new Node.Transform(all, work -> Stage.filter(tuple -> own.edgeOf(tuple) >= 0));
        Node pins = new Node.Transform(entities, work -> next -> tuple -> own.pins(own.edgeOf(tuple), next));
        Node loads = new Node.GroupBy(pins, List.of(tuple -> tuple[0]), List.of(SUM), List.of());
        return List.of(
                Rule.of(host, "Capacities", loads, own::excess, level -> level == 0 ? -1 : 0),
                Rule.of(
                        host,
                        "Weights",
                        entities,
                        tuple -> binding.graph.weight[own.edgeOf(tuple)],
                        level -> level == last ? 1 : 0),
                Rule.of(
                        host,
                        "The rest",
                        new Node.Unknown("Only the score knows it."),
                        null,
                        level -> level < host.hardLevels() ? 0 : 1));
    }

    /** The nearest class that all bound entities have. */
    private Class<?> commonClass() {
        Class<?> common =
                binding.entityCount() == 0 ? Void.class : binding.variable(0).entityClass();
        for (int entity = 0; entity < binding.entityCount(); entity++) {
            while (!common.isAssignableFrom(binding.variable(entity).entityClass())) {
                common = Objects.requireNonNullElse(common.getSuperclass(), Object.class);
            }
        }
        return common;
    }

    private static Runnable add(long[] sum, long amount) {
        sum[0] += amount;
        return () -> sum[0] -= amount;
    }

    /** The edge that an entity selects now, or -1. */
    private int edgeOf(@Nullable Object[] tuple) {
        int entity = binding.indexOf(requireNonNull(tuple[0]));
        return entity < 0
                ? -1
                : edges.computeIfAbsent(entity, this::edgesOf)
                        .getOrDefault(binding.present(entity).value(), -1);
    }

    private Map<@Nullable Object, Integer> edgesOf(int entity) {
        Map<@Nullable Object, Integer> own = new HashMap<>();
        IntStream.range(binding.firstEdge(entity), binding.firstEdge(entity + 1))
                .forEach(edge -> own.put(binding.value(edge), edge));
        return own;
    }

    private void pins(int edge, Stage.Sink next) {
        for (int pin = graph.pinStart[edge]; pin < graph.pinStart[edge + 1]; pin++) {
            next.accept(new Object[] {graph.pins[pin], graph.demand(edge, graph.pins[pin])});
        }
    }

    private long excess(@Nullable Object[] load) {
        return Math.max(0, (Long) requireNonNull(load[1]) - graph.capacity[(Integer) requireNonNull(load[0])]);
    }
}
