package org.bmatching.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;

/** Seeded small graphs, and the brute force that judges every exact claim about them. */
public final class Small {
    private Small() {}

    /** Mixed capacities, many equal weights, and now and then an empty, weightless or unusable edge. */
    public static Graph graph(long seed) {
        Random random = new SplittableSeed(seed).random();
        if (random.nextInt(3) == 0) {
            return linked(random);
        }
        int vertices = 1 + random.nextInt(12);
        int maxCapacity = 1 + random.nextInt(3);
        long[] capacity = random.ints(vertices, 0, 30)
                .mapToLong(r -> r == 0 ? 0 : 1 + r % maxCapacity)
                .toArray();
        int maxWeight = List.of(1, 3, 10, 100).get(random.nextInt(4));
        GraphBuilder builder = new GraphBuilder();
        for (int e = random.nextInt(15); e > 0; e--) {
            random.ints(random.nextInt(25) == 0 ? 0 : 1 + random.nextInt(4), 0, vertices)
                    .forEach(builder::pin);
            builder.edge(random.nextInt(20) == 0 ? -random.nextInt(3) : 1 + random.nextInt(maxWeight));
        }
        return builder.build(capacity);
    }

    /** Every vertex joins two edges, which is where folds, nested folds and twins occur. */
    private static Graph linked(Random random) {
        int edges = 3 + random.nextInt(11);
        int vertices = edges - 1 + random.nextInt(edges / 2 + 1);
        List<List<Integer>> pins =
                Stream.<List<Integer>>generate(ArrayList::new).limit(edges).toList();
        for (int v = 0; v < vertices; v++) {
            pins.get(v % edges).add(v);
            pins.get(random.nextBoolean() ? (v + 1) % edges : random.nextInt(edges))
                    .add(v);
        }
        GraphBuilder builder = new GraphBuilder();
        for (List<Integer> edge : pins) {
            edge.forEach(builder::pin);
            builder.edge(4 + random.nextInt(4));
        }
        return builder.build(IntStream.range(0, vertices).mapToLong(v -> 1).toArray());
    }

    /** A graph that is hard for its size: positive weights from a narrow range above the base, and no easy edges. */
    public static Graph hard(long seed, int edges, long baseWeight) {
        Random random = new SplittableSeed(seed).random();
        int vertices = Math.max(4, edges * 2 / 3);
        int maxCapacity = 1 + random.nextInt(2);
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < edges; e++) {
            int first = random.nextInt(vertices);
            random.ints(0, Math.min(12, vertices))
                    .distinct()
                    .limit(2 + random.nextInt(2))
                    .forEach(i -> builder.pin((first + i) % vertices));
            builder.edge(baseWeight + random.nextInt(12));
        }
        return builder.build(
                random.ints(vertices, 1, maxCapacity + 1).asLongStream().toArray());
    }

    /** Demands, minimums and negative weights in any mix, on small and huge scales. About a third have no plan. */
    public static Graph wide(long seed, int edges) {
        Random random = new SplittableSeed(seed).random();
        int vertices = 2 + random.nextInt(Math.max(2, edges / 2));
        long weightUnit = List.of(1L, 1L, 1L, 1_000_003L, 1L << 50).get(random.nextInt(5));
        int lowest = -10 * random.nextInt(3);
        long[] unit = random.ints(vertices, 0, 12)
                .mapToLong(r -> r == 0 ? 3_000_000_007L : r == 1 ? 6 : 1)
                .toArray();
        int[] spread = random.ints(vertices, 0, 3).map(r -> r == 0 ? 9 : 1).toArray();
        long[] full = new long[vertices];
        long[] planted = new long[vertices];
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < edges; e++) {
            boolean chosen = random.nextInt(3) == 0;
            random.ints(random.nextInt(30) == 0 ? 0 : 1 + random.nextInt(3), 0, vertices)
                    .distinct()
                    .forEach(v -> {
                        long demand = unit[v] * (1 + random.nextInt(spread[v])) + (unit[v] > 6 ? random.nextInt(3) : 0);
                        builder.pin(v, demand);
                        full[v] += demand;
                        planted[v] += chosen ? demand : 0;
                    });
            builder.edge(weightUnit * (lowest + random.nextInt(20)) + random.nextInt(2));
        }
        long[] minimum = new long[vertices];
        long[] capacity = new long[vertices];
        for (int v = 0; v < vertices; v++) {
            long load = random.nextInt(5) == 0 ? random.nextLong(full[v] + 2) : planted[v];
            int kind = random.nextInt(5);
            minimum[v] = kind < 2 ? 0 : kind == 2 ? load / 2 : load;
            capacity[v] = kind == 3 ? Long.MAX_VALUE : kind == 0 ? Math.max(load, unit[v]) : load;
        }
        return builder.build(minimum, capacity);
    }

    /** Most vertices take exactly one edge. The others have a capacity of 1 or 2, and at times a minimum of 1. */
    public static Graph partition(long seed, int vertices, int edges) {
        Random random = new SplittableSeed(seed).random();
        GraphBuilder builder = new GraphBuilder();
        for (int e = 0; e < edges; e++) {
            random.ints(0, vertices)
                    .distinct()
                    .limit(2 + random.nextInt(5))
                    .sorted()
                    .forEach(builder::pin);
            builder.edge((seed % 3 == 0 ? 15 : -1) - random.nextInt(seed % 2 == 0 ? 30 : 3000));
        }
        long[] capacity = new long[vertices];
        long[] minimum = new long[vertices];
        for (int v = 0; v < vertices; v++) {
            boolean exact = random.nextInt(8) > 0;
            capacity[v] = exact ? 1 : 1 + random.nextInt(2);
            minimum[v] = exact ? 1 : random.nextInt(2);
        }
        return builder.build(minimum, capacity);
    }

    public static long optimum(Graph graph) {
        return best(graph, graph::weightOf);
    }

    /** The highest score of any matching that meets all minimums; the smallest long if there is none. */
    public static long best(Graph graph, ToLongFunction<boolean[]> score) {
        long[] best = {Long.MIN_VALUE};
        forEachMatching(graph, matching -> best[0] = Math.max(best[0], score.applyAsLong(matching)));
        return best[0];
    }

    public static void forEachMatching(Graph graph, Consumer<boolean[]> visitor) {
        enumerate(graph, 0, new boolean[graph.edgeCount], graph.capacity.clone(), visitor);
    }

    private static void enumerate(
            Graph graph, int edge, boolean[] selected, long[] slack, Consumer<boolean[]> visitor) {
        if (edge == graph.edgeCount) {
            if (IntStream.range(0, slack.length).allMatch(v -> graph.capacity[v] - slack[v] >= graph.minimum[v])) {
                visitor.accept(selected);
            }
            return;
        }
        enumerate(graph, edge + 1, selected, slack, visitor);
        if (graph.fits(edge, slack)) {
            selected[edge] = true;
            graph.charge(edge, slack, 1);
            enumerate(graph, edge + 1, selected, slack, visitor);
            graph.charge(edge, slack, -1);
            selected[edge] = false;
        }
    }

    /** Neighbouring seeds give java.util.Random nearly equal first draws, so they are mixed first. */
    private record SplittableSeed(long seed) {
        Random random() {
            return new Random(new SplittableRandom(seed).nextLong());
        }
    }
}
