package org.bmatching.cli;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;

/** Seeded instances of any size. */
final class Generator {
    /** The vertices of a local edge lie within this distance of each other. */
    private static final int WINDOW = 40;
    /** A planted instance has this many edges for each hidden one. */
    private static final int EDGES_PER_PLANTED = 5;

    /** The families. */
    enum Kind {
        /** Edges of 2 to 5 nearby vertices, as many vertices as edges, and weights from 1 to 100. */
        LOCAL,
        /** d-partite and d-uniform with unit weights: a hidden perfect matching among random edges. */
        PLANTED
    }

    private Generator() {}

    static Hypergraph<Integer, Integer> local(int edges, long seed) {
        Random random = new Random(seed);
        int vertices = Math.max(WINDOW, edges);
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(vertices);
        for (int e = 0; e < edges; e++) {
            int[] pins = new int[2 + random.nextInt(4)];
            for (int i = 0; i < pins.length; i++) {
                int vertex = 1 + (e + random.nextInt(WINDOW)) % vertices;
                boolean repeated = false;
                for (int j = 0; j < i; j++) {
                    repeated |= pins[j] == vertex;
                }
                pins[i] = vertex;
                i -= repeated ? 1 : 0;
            }
            builder.edge(1 + random.nextInt(100), pins);
        }
        return builder.build();
    }

    /** With capacity 1, the optimum is the number of vertices in a part. */
    static Hypergraph<Integer, Integer> planted(int edges, int parts, long seed) {
        Random random = new Random(seed);
        int perPart = Math.max(1, edges / EDGES_PER_PLANTED);
        int[] place = shuffled(edges, random);
        int[][] hidden = new int[parts][];
        Arrays.setAll(hidden, part -> shuffled(perPart, random));
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(parts * perPart);
        for (int e = 0; e < edges; e++) {
            int[] pins = new int[parts];
            for (int part = 0; part < parts; part++) {
                pins[part] =
                        1 + part * perPart + (place[e] < perPart ? hidden[part][place[e]] : random.nextInt(perPart));
            }
            builder.edge(1, pins);
        }
        return builder.build();
    }

    private static int[] shuffled(int count, Random random) {
        return IntArrays.shuffle(IntStream.range(0, count).toArray(), random);
    }
}
