package org.bmatching.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.Stream;

/**
 * The vertices that several parts of an {@link ActiveLp} touch. Each part has its own copy of such a vertex, and the copies stay
 * equal since all add up the same posts in the same order. So threads share nothing but the posts, which they read in sequence.
 */
final class Seam {
    private final ActiveRows[] parts;

    /** For each part, its own numbers of its shared vertices, and their places in a post. */
    private final int[][] own;

    private final int[][] place;

    /** The posts of even and odd turns, since one part may post anew while another still reads. */
    private final double[][][] posts;

    Seam(ActiveRows[] parts, int vertexCount) {
        this.parts = parts;
        IntArrayList[] numbers = lists(parts.length);
        IntArrayList[] places = lists(parts.length);
        int size = 0;
        for (int v = 0; parts.length > 1 && v < vertexCount; v++) {
            if (holders(v, parts.length) > 1) {
                for (int i = 0; i < parts.length; i++) {
                    if (parts[i].numberOf(v) >= 0) {
                        numbers[i].add(parts[i].numberOf(v));
                        places[i].add(size);
                    }
                }
                size++;
            }
        }
        own = Stream.of(numbers).map(IntArrayList::toIntArray).toArray(int[][]::new);
        place = Stream.of(places).map(IntArrayList::toIntArray).toArray(int[][]::new);
        posts = new double[2][parts.length][size];
    }

    private static IntArrayList[] lists(int count) {
        return Stream.generate(IntArrayList::new).limit(count).toArray(IntArrayList[]::new);
    }

    /** How many of the parts before this one touch a vertex of the graph. */
    int holders(int vertex, int part) {
        int count = 0;
        for (int i = 0; i < part; i++) {
            count += parts[i].numberOf(vertex) >= 0 ? 1 : 0;
        }
        return count;
    }

    /** Publishes a part's values at its shared vertices. */
    void post(int part, int turn, double[] values) {
        double[] post = posts[turn & 1][part];
        int[] numbers = own[part];
        int[] places = place[part];
        for (int i = 0; i < numbers.length; i++) {
            post[places[i]] = values[numbers[i]];
        }
    }

    /** Replaces those values by their sums, once all parts have posted in this turn. */
    void collect(int part, int turn, double[] values) {
        double[][] all = posts[turn & 1];
        int[] numbers = own[part];
        int[] places = place[part];
        for (int i = 0; i < numbers.length; i++) {
            double sum = 0;
            for (double[] post : all) {
                sum += post[places[i]];
            }
            values[numbers[i]] = sum;
        }
    }
}
