package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Draws permutations of the edges that map a graph onto itself. It marks one edge after another, and spreads colours from it until
 * each edge has its own. Marks on other edges that lead to the same colours give a symmetry. Colours are hashes, so no proof may rest on one.
 */
final class Symmetries {
    /** Colours are spread this many times at most for one symmetry. */
    private static final int MAX_ROUNDS = 120;

    long work;

    private final Graph graph;
    private final Dice dice;

    /** The colours of the edges before the first mark, and after each. */
    private final List<Colours> path = new ArrayList<>();

    private int rounds;

    /** The sum is the same for two colourings that a symmetry maps onto each other. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Colours(long[] ofEdge, int count, long commonest, long sum) {
        static Colours of(long[] ofEdge) {
            Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
            long commonest = 0;
            int most = 0;
            for (long colour : ofEdge) {
                int count = counts.addTo(colour, 1) + 1;
                commonest = count > most ? colour : commonest;
                most = Math.max(most, count);
            }
            return new Colours(
                    ofEdge, counts.size(), commonest, Arrays.stream(ofEdge).sum());
        }
    }

    Symmetries(Graph graph, Dice dice) {
        this.graph = graph;
        this.dice = dice;
        Colours colours = spread(graph.weight);
        path.add(colours);
        while (colours.count < graph.edgeCount && rounds < MAX_ROUNDS) {
            colours = marked(colours, colours.commonest);
            path.add(colours);
        }
    }

    /** The image of each edge, or null if this attempt has found no symmetry. */
    int @Nullable [] draw() {
        Colours leaf = path.get(path.size() - 1);
        if (path.size() == 1 || leaf.count < graph.edgeCount) {
            return null;
        }
        rounds = 0;
        Colours colours = path.get(0);
        for (int depth = 1; depth < path.size(); ) {
            if (rounds > MAX_ROUNDS) {
                return null;
            }
            Colours next = marked(colours, path.get(depth - 1).commonest);
            if (next.sum == path.get(depth).sum) {
                colours = next;
                depth++;
            }
        }
        Long2IntOpenHashMap edgeOf = new Long2IntOpenHashMap(
                colours.ofEdge, IntStream.range(0, graph.edgeCount).toArray());
        return Arrays.stream(leaf.ofEdge).mapToInt(edgeOf::get).toArray();
    }

    /** The colours after a mark on any edge of one colour. */
    private Colours marked(Colours before, long colour) {
        long[] ofEdge = before.ofEdge.clone();
        int[] alike = IntStream.range(0, ofEdge.length)
                .filter(e -> ofEdge[e] == colour)
                .toArray();
        if (alike.length > 0) {
            ofEdge[alike[dice.below(alike.length)]]++;
        }
        return spread(ofEdge);
    }

    private Colours spread(long[] start) {
        Colours colours = Colours.of(start);
        for (int count = 0;
                count < colours.count && colours.count < graph.edgeCount && rounds <= MAX_ROUNDS;
                rounds++) {
            count = colours.count;
            long[] ofVertex = mixed(graph.minimum, graph.incidentStart, graph.incident, colours.ofEdge);
            colours = Colours.of(mixed(colours.ofEdge, graph.pinStart, graph.pins, ofVertex));
            work += graph.pins.length + 10L * graph.edgeCount;
        }
        return colours;
    }

    /** For each item, a hash of its own colour and those of its neighbours in any order. */
    private static long[] mixed(long[] own, int[] start, int[] neighbours, long[] theirs) {
        long[] mixed = new long[own.length];
        for (int i = 0; i < own.length; i++) {
            long sum = HashCommon.mix(own[i] + 1);
            for (int p = start[i]; p < start[i + 1]; p++) {
                sum += theirs[neighbours[p]];
            }
            mixed[i] = HashCommon.murmurHash3(sum);
        }
        return mixed;
    }
}
