package org.bmatching.host.internal.binding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.relax.LoadLimit;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.jspecify.annotations.Nullable;

/** Gives the graph of a domain that describes itself the hard rules that its description leaves out. */
final class HardRules {
    private final Binding binding;
    private final Options options = new Options();

    /** For each option its edge, or else -1 less the entity whose idle value it is. */
    private final IntArrayList edgeOfOption = new IntArrayList();

    private final List<IntArrayList> added = new ArrayList<>();
    private final List<LongArrayList> demands = new ArrayList<>();
    private final LongArrayList minimum;
    private final LongArrayList capacity;

    HardRules(Host host, Binding binding) {
        this.binding = binding;
        minimum = new LongArrayList(binding.graph.minimum);
        capacity = new LongArrayList(binding.graph.capacity);

        host.visitEntities(host.solution(), entity -> {
            int index = binding.indexOf(entity);
            if (index >= 0) {
                List<@Nullable Object> values = new ArrayList<>();
                for (int e = binding.firstEdge(index); e < binding.firstEdge(index + 1); e++) {
                    values.add(binding.value(e));
                    edgeOfOption.add(e);
                }
                if (!binding.needsEdge(index)) {
                    values.add(binding.according(index, e -> false).value());
                    edgeOfOption.add(-1 - index);
                }
                options.add(entity, binding.variable(index), values);
            }
        });
    }

    Options options() {
        return options;
    }

    /** The binding with the draft's limits as further vertices. One that counts an idle value cannot be a vertex. */
    Binding addTo(Draft draft) {
        Graph graph = binding.graph;
        IntArrayList forbidden = IntArrayList.toList(
                draft.ruledOut.stream().map(edgeOfOption::getInt).filter(e -> e >= 0));
        add(forbidden, LongArrayList.toList(forbidden.intStream().mapToLong(e -> 1)), 0, 0);
        for (LoadLimit limit : draft.limits()) {
            int[] own = IntStream.range(0, limit.options.length)
                    .filter(i -> limit.options[i] < options.size())
                    .toArray();
            IntArrayList edges =
                    IntArrayList.toList(Arrays.stream(own).map(i -> edgeOfOption.getInt(limit.options[i])));
            long most = Math.max(0, limit.capacity(options.size()));
            if (edges.intStream().allMatch(e -> e >= 0)) {
                add(
                        edges,
                        LongArrayList.toList(Arrays.stream(own).mapToLong(limit::demand)),
                        Math.min(most, limit.minimum(options.size())),
                        most);
            }
        }
        if (added.isEmpty()) {
            return binding;
        }
        List<LongArrayList> pins = Stream.generate(() -> new LongArrayList(0))
                .limit(graph.edgeCount)
                .toList();
        for (int v = 0; v < added.size(); v++) {
            for (int i = 0; i < added.get(v).size(); i++) {
                pins.get(added.get(v).getInt(i)).add(graph.vertexCount + (long) v);
                pins.get(added.get(v).getInt(i)).add(demands.get(v).getLong(i));
            }
        }
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < graph.edgeCount; e++) {
            builder.pinsOf(graph, e);
            for (int i = 0; i < pins.get(e).size(); i += 2) {
                builder.pin((int) pins.get(e).getLong(i), pins.get(e).getLong(i + 1));
            }
            builder.edge(graph.weight[e]);
        }
        return binding.with(builder.build(minimum.toLongArray(), capacity.toLongArray()));
    }

    private void add(IntArrayList edges, LongArrayList amounts, long least, long most) {
        if (!edges.isEmpty() && (least > 0 || !isImplied(edges, amounts, most))) {
            added.add(edges);
            demands.add(amounts);
            minimum.add(least);
            capacity.add(most);
        }
    }

    /** Whether a described vertex has all these edges, with no smaller demands and no more room. */
    private boolean isImplied(IntArrayList edges, LongArrayList amounts, long most) {
        Graph graph = binding.graph;
        return Arrays.stream(graph.pins, graph.pinStart[edges.getInt(0)], graph.pinStart[edges.getInt(0) + 1])
                .anyMatch(v -> graph.capacity[v] <= most
                        && IntStream.range(0, edges.size())
                                .allMatch(i -> graph.contains(edges.getInt(i), v)
                                        && graph.demand(edges.getInt(i), v) >= amounts.getLong(i)));
    }
}
