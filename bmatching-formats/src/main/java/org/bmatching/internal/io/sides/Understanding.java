package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;

/** Reads a problem back in one sentence, so that a user sees at once if it is not theirs. */
public final class Understanding {
    private Understanding() {}

    /** For a table of edges. */
    public static String of(Hypergraph<?, ?> graph) {
        String load = load(
                IntStream.range(0, graph.vertexCount())
                        .mapToLong(graph::minimum)
                        .toArray(),
                IntStream.range(0, graph.vertexCount())
                        .mapToLong(graph::longCapacity)
                        .toArray());
        return "Choosing among " + count(graph.edgeCount(), "edge") + " on " + count(graph.vertexCount(), "vertex")
                + (graph.hasDemands()
                        ? ", whose demands must fit the limits of each"
                        : ", with " + load + " at each vertex")
                + "; a " + (graph.isMinimizing() ? "lower" : "higher") + " weight is better.";
    }

    static String of(Cells cells) {
        Pairs pairs = cells.pairs();
        List<Side> sides = pairs.sides;
        long cellCount = cells.shape() instanceof Cells.Margins
                ? (long) sides.get(0).names.size() * sides.get(1).names.size()
                : pairs.count();
        return "Giving each of " + members(sides.get(0)) + " " + load(sides.get(0).minimum, sides.get(0).capacity)
                + sides.stream()
                        .skip(1)
                        .map(side -> " of " + members(side) + ", " + load(side.minimum, side.capacity) + " each")
                        .collect(Collectors.joining(", and"))
                + "; " + better(cells)
                + marked(pairs.forbidden.cardinality() + cellCount - pairs.count(), "forbidden")
                + marked(pairs.forced.cardinality(), "forced")
                + ".";
    }

    private static String better(Cells cells) {
        boolean less = cells.options().minimizing();
        List<BigDecimal> ranks = cells.pairs().rankValues;
        if (!ranks.isEmpty()) {
            return "a "
                    + (ranks.get(0).compareTo(ranks.get(ranks.size() - 1)) * (less ? 1 : -1) <= 0 ? "lower" : "higher")
                    + " rank is better";
        }
        String what = "";
        if (cells.shape() instanceof Cells.Columns columns) {
            if (columns.weights() < 0) {
                return (less ? "fewer" : "more") + " pairs are better";
            }
            what = Side.noun(columns.table().title(columns.weights()));
        }
        if (what.isEmpty()) {
            what = !less ? "weight" : Doubts.countsFromOne(cells.pairs()) != null ? "rank" : "cost";
        }
        return "a " + (less ? "lower " : "higher ") + what + " is better";
    }

    private static String marked(long pairs, String how) {
        return pairs == 0 ? "" : "; " + count(pairs, "pair") + (pairs == 1 ? " is " : " are ") + how;
    }

    private static String members(Side side) {
        String noun = Side.noun(side.kind);
        return noun.length() < 2
                ? count(side.names.size(), "name") + " in "
                        + (Table.isPosition(side.kind) ? "column " + side.kind : Source.quote(side.kind))
                : count(side.names.size(), noun);
    }

    private static String count(long number, String noun) {
        return number + " "
                + (number == 1
                        ? noun
                        : noun.matches("people|staff|children")
                                ? noun
                                : noun.replaceFirst("(?<=vert)ex$", "ice")
                                                .replaceFirst("(?<=[^aeiou])y$", "ie")
                                                .replaceFirst("(?<=s|x|ch|sh)$", "e")
                                        + "s");
    }

    private static String load(long[] minimums, long[] capacities) {
        long least = Arrays.stream(minimums).min().orElse(0);
        long most = Arrays.stream(capacities).max().orElse(0);
        boolean same = Arrays.stream(minimums).allMatch(own -> own == least)
                && Arrays.stream(capacities).allMatch(own -> own == most);
        return (least == most
                        ? "exactly " + least
                        : most == Hypergraph.UNLIMITED
                                ? least == 0 ? "any number" : "at least " + least
                                : least == 0 ? "at most " + most : least + " to " + most)
                + (same ? "" : " (by quota)");
    }
}
