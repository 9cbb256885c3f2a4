package org.bmatching.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.search.GreedyOrder;

/**
 * Zero-half cuts, of which odd cycles and blossoms are examples. Add up the constraints of some vertices, and "at most
 * once" for some edges, halve, and round both sides down. It pays for nearly full vertices that hold the fractional
 * edges an even number of times while the capacity left for those is odd; elimination modulo 2 finds such sets.
 */
final class ParityCuts {
    /** Longer cuts are weak and slow every later pass. */
    private static final int MAX_VERTICES = 60;

    private static final int MAX_COLUMNS = 60;

    /** Halving does next to nothing for a vertex with larger demands. */
    private static final int MAX_DEMAND = 30;

    /** A sum whose slack and odd edges come to this much is cut by half of what that lacks to 1. */
    private static final double MAX_LOSS = 0.9;

    private static final double MAX_SLACK = 0.6;

    /** A round cannot be paused, so it ends after this much work. */
    private static final long MAX_WORK = 15_000_000;

    /** The deepest cuts are kept, until they have this many pins and this share of the graph's. */
    private static final int MIN_PINS = 200;

    private static final double PIN_SHARE = 0.15;

    private final Graph graph;
    private final double[] fraction;
    private final double[] slack;

    /** The fractional edges, from those nearest to a half. */
    private final int[] columns;

    private final List<List<Sum>> sumsAt;
    private final long[] count;
    private final List<Cut> found = new ArrayList<>();
    private long work;

    /** The sum of some vertices' constraints, modulo 2. */
    private static final class Sum {
        int[] vertices;
        int[] columns;
        boolean odd;
        double slack;
        boolean pivot;
        boolean spent;

        Sum(int vertex, int[] columns, boolean odd, double slack) {
            vertices = new int[] {vertex};
            this.columns = columns;
            this.odd = odd;
            this.slack = slack;
        }

        double burden() {
            return 100 * slack + vertices.length + columns.length;
        }
    }

    ParityCuts(Graph graph, double[] fraction) {
        this.graph = graph;
        this.fraction = fraction;
        slack = Arrays.stream(graph.capacity).asDoubleStream().toArray();
        for (int e = 0; e < graph.edgeCount; e++) {
            for (int p = graph.pinStart[e]; fraction[e] > 0 && p < graph.pinStart[e + 1]; p++) {
                slack[graph.pins[p]] -= fraction[e] * (double) graph.demand(p);
            }
        }
        int[] fractional = IntStream.range(0, graph.edgeCount)
                .filter(e -> Cuts.isFractional(fraction[e]))
                .toArray();
        columns = Arrays.stream(GreedyOrder.descending(fractional.length, i -> Cuts.doubt(fraction[fractional[i]])))
                .map(i -> fractional[i])
                .toArray();
        sumsAt =
                Stream.<List<Sum>>generate(ArrayList::new).limit(columns.length).toList();
        count = new long[graph.edgeCount];
    }

    void separate(Cuts cuts) {
        int[] columnOf = new int[graph.edgeCount];
        Arrays.fill(columnOf, -1);
        for (int c = 0; c < columns.length; c++) {
            columnOf[columns[c]] = c;
        }
        for (int v = 0; v < graph.vertexCount; v++) {
            if (slack[v] < MAX_SLACK && graph.largestDemand(v) <= MAX_DEMAND) {
                Sum sum = sumOf(v, columnOf);
                if (sum.columns.length <= 2 * MAX_COLUMNS) {
                    Arrays.stream(sum.columns).forEach(c -> sumsAt.get(c).add(sum));
                }
            }
        }
        for (int c = 0; c < columns.length && work < MAX_WORK; c++) {
            eliminate(c);
        }
        cuts.work += work;
        long pins = MIN_PINS + (long) (PIN_SHARE * graph.pins.length);
        for (int i : GreedyOrder.descending(found.size(), i -> depth(found.get(i)))) {
            pins -= pins > 0 && cuts.offer(found.get(i)) ? found.get(i).edges().length : 0;
        }
    }

    /** How far the fractions are from meeting the cut. */
    private double depth(Cut cut) {
        double norm = 1;
        for (int demand : cut.demands()) {
            norm += (double) demand * demand;
        }
        return (cut.load(fraction) - (double) cut.capacity()) / Math.sqrt(norm);
    }

    private Sum sumOf(int vertex, int[] columnOf) {
        IntArrayList odd = new IntArrayList();
        long left = graph.capacity[vertex];
        for (int q = graph.incidentStart[vertex]; q < graph.incidentStart[vertex + 1]; q++) {
            int e = graph.incident[q];
            left -= fraction[e] > 0.5 ? graph.incidentDemand(q) : 0;
            if (columnOf[e] >= 0 && graph.incidentDemand(q) % 2 == 1) {
                odd.add(columnOf[e]);
            }
        }
        odd.sort(null);
        return new Sum(vertex, odd.toIntArray(), left % 2 != 0, Math.max(0, slack[vertex]));
    }

    /** Adds the lightest sum that has the column to all others that have it. */
    private void eliminate(int column) {
        List<Sum> sums = sumsAt.get(column);
        Sum pivot = null;
        for (Sum sum : sums) {
            if (has(sum, column) && !sum.pivot && (pivot == null || sum.burden() < pivot.burden())) {
                pivot = sum;
            }
        }
        if (pivot != null) {
            pivot.pivot = true;
            for (Sum sum : sums) {
                if (sum != pivot && has(sum, column)) {
                    add(pivot, sum, column);
                }
            }
        }
        sums.clear();
    }

    private static boolean has(Sum sum, int column) {
        return !sum.spent && Arrays.binarySearch(sum.columns, column) >= 0;
    }

    private void add(Sum pivot, Sum sum, int column) {
        for (int c : pivot.columns) {
            if (c > column && !has(sum, c)) {
                sumsAt.get(c).add(sum);
            }
        }
        sum.columns = inJustOne(sum.columns, pivot.columns);
        sum.vertices = inJustOne(sum.vertices, pivot.vertices);
        sum.odd ^= pivot.odd;
        work += 20 + 2L * (sum.columns.length + sum.vertices.length + pivot.columns.length);
        sum.slack = 0;
        for (int v : sum.vertices) {
            sum.slack += Math.max(0, slack[v]);
        }
        double loss = sum.slack;
        for (int c : sum.columns) {
            loss += Cuts.doubt(fraction[columns[c]]);
        }
        sum.spent = sum.vertices.length > MAX_VERTICES || sum.columns.length > MAX_COLUMNS || sum.slack > MAX_LOSS;
        if (!sum.spent && sum.odd && loss < MAX_LOSS) {
            found.add(half(sum.vertices));
            sum.spent = true;
        }
    }

    /** Both arrays rise, and so does the result. */
    private static int[] inJustOne(int[] one, int[] other) {
        int[] result = new int[one.length + other.length];
        int size = 0;
        for (int i = 0, j = 0; i < one.length || j < other.length; ) {
            int a = i < one.length ? one[i] : Integer.MAX_VALUE;
            int b = j < other.length ? other[j] : Integer.MAX_VALUE;
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
            if (a != b) {
                result[size++] = Math.min(a, b);
            }
        }
        return Arrays.copyOf(result, size);
    }

    /** Derives the cut from the vertices alone, so it is valid whatever set was chosen. */
    private Cut half(int[] vertices) {
        long total = 0;
        IntArrayList touched = new IntArrayList();
        for (int v : vertices) {
            total += graph.capacity[v];
            for (int q = graph.incidentStart[v]; q < graph.incidentStart[v + 1]; q++) {
                if (count[graph.incident[q]] == 0) {
                    touched.add(graph.incident[q]);
                }
                count[graph.incident[q]] += graph.incidentDemand(q);
            }
        }
        touched.sort(null);
        work += 6L * touched.size();
        IntArrayList members = new IntArrayList();
        IntArrayList demands = new IntArrayList();
        IntArrayList once = new IntArrayList();
        for (int i = 0; i < touched.size(); i++) {
            int e = touched.getInt(i);
            if (count[e] % 2 == 1 && fraction[e] > 0.5) {
                count[e]++;
                total++;
                once.add(e);
            }
            if (count[e] >= 2) {
                members.add(e);
                demands.add((int) (count[e] / 2));
            }
            count[e] = 0;
        }
        return new Cut(members.toIntArray(), demands.toIntArray(), total / 2, vertices, once.toIntArray());
    }
}
