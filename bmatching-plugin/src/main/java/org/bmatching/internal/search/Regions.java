package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Layout;
import org.bmatching.internal.graph.Subgraph;
import org.jspecify.annotations.Nullable;

/**
 * Deals out parts of a large graph, so that threads share one walk instead of each making its own. Parts are stretches of a
 * layout, which begin somewhere else for each deal, so that no border stays.
 */
final class Regions {
    private static final int MIN_EDGES = 10_000;

    /** With more than this share of the pins at a border, a walk of its own for each thread gains more. */
    private static final double MAX_BORDER = 0.2;

    private final Graph graph;
    private final int threads;
    private final Dice dice;
    private final @Nullable Layout layout;

    Regions(Graph graph, int threads, Supplier<Layout> layout, Dice dice) {
        this.graph = graph;
        this.threads = threads;
        this.dice = dice;
        boolean large = threads > 1 && graph.edgeCount >= MIN_EDGES && graph.isPacking();
        this.layout = large && borderShare(layout.get()) <= MAX_BORDER ? layout.get() : null;
    }

    boolean areSeveral() {
        return layout != null;
    }

    IntArrayList allEdges() {
        return IntArrayList.toList(IntStream.range(0, graph.edgeCount));
    }

    /**
     * Subgraphs of these edges, to be cut on any thread, whose matchings fit the capacity together. Each may use what its edges of the
     * incumbent hold, and what is free at a vertex goes to one of them.
     */
    List<Supplier<Subgraph>> deal(IntArrayList edges, boolean[] incumbent, long[] capacity) {
        if (layout == null) {
            return List.of(() -> cut(edges, capacity));
        }
        List<IntArrayList> parts = layout.split(graph, edges, threads, dice.uniform());
        int[] owner = new int[graph.vertexCount];
        long[] free = capacity.clone();
        for (int i = 0; i < threads; i++) {
            for (int e : parts.get(i).toIntArray()) {
                for (int p = graph.pinStart[e]; p < graph.pinStart[e + 1]; p++) {
                    owner[graph.pins[p]] = i;
                }
                if (incumbent[e]) {
                    graph.charge(e, free, 1);
                }
            }
        }
        return IntStream.range(0, threads)
                .<Supplier<Subgraph>>mapToObj(i -> () -> {
                    long[] own = IntStream.range(0, free.length)
                            .mapToLong(v -> owner[v] == i ? free[v] : 0)
                            .toArray();
                    parts.get(i).intStream().filter(e -> incumbent[e]).forEach(e -> graph.charge(e, own, -1));
                    return cut(parts.get(i), own);
                })
                .toList();
    }

    private Subgraph cut(IntArrayList edges, long[] capacity) {
        edges.removeIf(e -> !graph.fits(e, capacity));
        return new Subgraph.Cutter(graph).cut(edges.toIntArray(), capacity);
    }

    private double borderShare(Layout line) {
        int[] region = new int[graph.edgeCount];
        List<IntArrayList> parts = line.split(graph, allEdges(), threads, 0.5 / threads);
        for (int i = 0; i < threads; i++) {
            for (int e : parts.get(i).toIntArray()) {
                region[e] = i;
            }
        }
        long pins = IntStream.range(0, graph.vertexCount)
                .filter(v -> IntStream.range(graph.incidentStart[v] + 1, graph.incidentStart[v + 1])
                        .anyMatch(q -> region[graph.incident[q]] != region[graph.incident[q - 1]]))
                .mapToLong(graph::degree)
                .sum();
        return (double) pins / graph.pins.length;
    }
}
