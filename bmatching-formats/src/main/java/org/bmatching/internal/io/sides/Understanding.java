package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;

/** Reads a problem back, so that a user sees at once if it is not theirs. */
public final class Understanding {
    /** Only a header that is known to be such a noun gets a plural. */
    private static final Pattern NOUN = Pattern.compile(
            "row|column|choice|voter|alternative|student|pupil|project|paper|submission|reviewer|mentor|mentee|supervisor|teacher"
                    + "|worker|employee|volunteer|helper|member|participant|nurse|driver|buyer|bidder|lot|job|task|shift|slot|day|room|team|group|course|topic|post|machine");

    private static final Pattern AMOUNT = Pattern.compile(
            "weight|score|affinity|similarity|utility|profit|benefit|value|rating|bid|price|cost|distance|rank|penalty");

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
        Side smaller = sides.stream()
                .min(Comparator.comparingInt(side -> side.names.size()))
                .orElseThrow();
        return "Giving " + (sides.get(0).names.size() == 1 ? "" : "each of ") + members(sides.get(0)) + " "
                + load(sides.get(0))
                + sides.stream()
                        .skip(1)
                        .map(side -> " of " + members(side) + ", " + load(side) + " each")
                        .collect(Collectors.joining(", and"))
                + pairs.groupings.stream()
                        .map(own -> "; " + load(own.side()) + " for each of " + members(own.side()))
                        .collect(Collectors.joining())
                + "; " + better(cells)
                + marked(pairs.forbidden.cardinality() + cellCount - pairs.count(), "forbidden")
                + marked(pairs.forced.cardinality(), "forced")
                + ". " + Source.quote(smaller.label) + " has " + Source.some(smaller.names, Source::quote) + "."
                + examples(cells);
    }

    private static String examples(Cells cells) {
        Pairs pairs = cells.pairs();
        Comparator<Integer> byWeight = Comparator.comparing(pairs::weight);
        Comparator<Integer> order = cells.options().minimizing() ? byWeight.reversed() : byWeight;
        Supplier<Stream<Integer>> allowed = () ->
                pairs.weighted().filter(pair -> !pairs.forbidden.get(pair)).boxed();
        IntFunction<String> text = pair -> IntStream.range(0, pairs.sides.size())
                        .mapToObj(side -> Source.quote(pairs.name(pair, side)))
                        .collect(Collectors.joining(" with "))
                + " ("
                + (pairs.rank(pair) > 0
                        ? "choice " + pairs.rank(pair)
                        : pairs.weight(pair).toPlainString()) + ")";
        return allowed.get()
                .max(order)
                .map(best -> {
                    int worst = allowed.get().min(order).orElseThrow();
                    return order.compare(best, worst) == 0
                            ? ""
                            : " The best pair is " + text.apply(best) + ", and the worst is " + text.apply(worst) + ".";
                })
                .orElse("");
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
            String title = columns.table().title(columns.weights());
            what = AMOUNT.matcher(Side.noun(title)).matches()
                    ? Side.noun(title)
                    : Table.isPosition(title) ? "" : "number in " + Source.quote(title);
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
        return !NOUN.matcher(noun).matches()
                ? count(side.names.size(), "name") + " in "
                        + (Table.isPosition(side.kind) ? "column " + side.kind : Source.quote(side.kind))
                : count(side.names.size(), noun);
    }

    private static String count(long number, String noun) {
        return number + " " + (number == 1 ? noun : noun.equals("vertex") ? "vertices" : noun + "s");
    }

    private static String load(Side side) {
        return (side.mayClose ? "none or " : "") + load(side.minimum, side.capacity);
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
