package org.bmatching.internal.io.sides;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Weights;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** The pairs that a table allows, each with one member of every side. They become the edges. */
final class Pairs {
    final Source source;
    final List<Side> sides;
    final List<Grouping> groupings = new ArrayList<>();
    final BitSet forced = new BitSet();
    final BitSet forbidden = new BitSet();

    /** For each side after the first, numbers the pairs up to it, by the number of those before it and its member. */
    private final List<Long2IntOpenHashMap> numbers;

    private final IntArrayList members = new IntArrayList();
    private final List<@Nullable BigDecimal> weights = new ArrayList<>();
    private final LongArrayList lines = new LongArrayList();

    /** The rank of each pair, or 0; shorter than the other lists if the last ones have none. */
    private final IntArrayList ranks = new IntArrayList();

    /** What each rank is worth; empty if no pair has one. */
    List<BigDecimal> rankValues = List.of();

    private int[] pairOfEdge = new int[0];

    Pairs(Source source, List<Side> sides) throws InputException {
        this.source = source;
        this.sides = sides;
        numbers = Stream.generate(Long2IntOpenHashMap::new)
                .limit(sides.size() - 1L)
                .toList();
        numbers.forEach(map -> map.defaultReturnValue(-1));
        if (sides.stream().map(side -> Table.normalise(side.label)).distinct().count() < sides.size()) {
            throw source.error(0, "two sides have the same name.");
        }
    }

    /** The sides, and then the groupings. */
    List<Side> limited() {
        return Stream.concat(sides.stream(), groupings.stream().map(Grouping::side))
                .toList();
    }

    /** Adds a pair that must be new, and returns its number. Only a forbidden one can do without a weight. */
    int add(int[] own, @Nullable BigDecimal weight, long line) throws InputException {
        int pair = own[0];
        for (int side = 1; side < own.length; side++) {
            Long2IntOpenHashMap known = numbers.get(side - 1);
            int earlier = known.putIfAbsent((long) pair << 32 | own[side], known.size());
            pair = earlier >= 0 ? earlier : known.size() - 1;
        }
        if (pair < lines.size()) {
            throw source.error(
                    line,
                    "the pair " + Source.quote(id(own)) + " is listed twice"
                            + (line > 0 ? ", first on line " + lines.getLong(pair) : "")
                            + ". Maybe another column tells the two apart, and is a side too.");
        } else if (pair == Limits.EDGES) {
            throw source.error(line, "the table has more than " + Limits.EDGES + " pairs, which is the limit.");
        }
        members.addElements(members.size(), own);
        weights.add(weight);
        lines.add(line);
        return pair;
    }

    /** Adds a pair that gets its weight from {@link #weighRanks}. */
    int addRanked(int[] own, int rank, long line) throws InputException {
        int pair = add(own, null, line);
        ranks.size(pair);
        ranks.add(rank);
        return pair;
    }

    /** {@code atLeast} is the number of ranks that the table has room for. */
    void weighRanks(List<BigDecimal> given, boolean minimizing, int atLeast) throws InputException {
        int count = Math.max(atLeast, ranks.intStream().max().orElse(0));
        if (!given.isEmpty() && (count == 0 || given.size() < count)) {
            throw source.error(0, "there are " + given.size() + " rank values for " + count + " choices.");
        } else if (count == 0) {
            return;
        }
        rankValues = !given.isEmpty()
                ? given
                : IntStream.range(0, count)
                        .mapToObj(rank -> BigDecimal.valueOf(minimizing ? rank + 1 : count - rank))
                        .toList();
        source.note("From the first to the last, the choices " + (minimizing ? "cost " : "are worth ")
                + Source.some(rankValues, BigDecimal::toPlainString) + ". Set that with --rank-values.");
        IntStream.range(0, ranks.size())
                .filter(pair -> rank(pair) > 0)
                .forEach(pair -> weights.set(pair, rankValues.get(rank(pair) - 1)));
    }

    int rank(int pair) {
        return pair >= 0 && pair < ranks.size() ? ranks.getInt(pair) : 0;
    }

    int count() {
        return lines.size();
    }

    long line(int pair) {
        return lines.getLong(pair);
    }

    int member(int pair, int side) {
        return members.getInt(pair * sides.size() + side);
    }

    /** The pairs that have a weight so far. */
    IntStream weighted() {
        return IntStream.range(0, count()).filter(pair -> weights.get(pair) != null);
    }

    /** The number of a pair, or -1. */
    int find(int[] own) {
        int pair = own[0];
        for (int side = 1; side < own.length && pair >= 0; side++) {
            pair = numbers.get(side - 1).get((long) pair << 32 | own[side]);
        }
        return pair;
    }

    String id(int pair) {
        return id(Arrays.copyOfRange(members.elements(), pair * sides.size(), (pair + 1) * sides.size()));
    }

    /** The names with bars between them. A bar or backslash within a name gets a backslash. */
    String id(int[] own) {
        StringBuilder id = new StringBuilder();
        for (int side = 0; side < own.length; side++) {
            id.append(side == 0 ? "" : "|")
                    .append(sides.get(side)
                            .names
                            .get(own[side])
                            .replace("\\", "\\\\")
                            .replace("|", "\\|"));
        }
        return id.toString();
    }

    String name(int pair, int side) {
        return sides.get(side).names.get(member(pair, side));
    }

    BigDecimal weight(int pair) {
        return requireNonNull(weights.get(pair));
    }

    /** Once the problem is built, the number of an edge's pair; -1 for an edge that closes a member. */
    int ofEdge(int edge) {
        return edge < pairOfEdge.length ? pairOfEdge[edge] : -1;
    }

    /** The sides must have their limits. */
    Problem build() throws InputException {
        if (forced.intersects(forbidden)) {
            int pair = forced.stream().filter(forbidden::get).findFirst().orElseThrow();
            throw source.error(
                    lines.getLong(pair), "the pair " + Source.quote(id(pair)) + " is both forced and forbidden.");
        }
        for (Long2IntOpenHashMap known : numbers) {
            known.clear();
            known.trim();
        }
        pairOfEdge = IntStream.range(0, lines.size())
                .filter(pair -> !forbidden.get(pair))
                .toArray();
        Weights exact = new Weights();
        for (int pair : pairOfEdge) {
            if (weights.get(pair) == null) {
                throw source.error(
                        lines.getLong(pair),
                        "the pair " + Source.quote(id(pair))
                                + " has no weight. Say what an empty cell means with --values blank=0 or blank=forbidden.");
            }
            exact.add(weight(pair));
        }
        long[] scaled = exact.scale(source, e -> id(ofEdge(e)), e -> lines.getLong(ofEdge(e)));
        try {
            return new Problem(hypergraph(scaled), exact.decimals(), source.notes);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    /**
     * A member that may close gets an edge that meets its minimum and takes all its room. It also excludes each of the member's pairs
     * by a vertex of their own. That says nothing new about whole plans, but makes the bound far tighter.
     */
    private Map<String, Map<String, Long>> closings(Hypergraph.Builder<String, String> builder) {
        Map<String, Map<String, Long>> closings = new LinkedHashMap<>();
        for (Side side : limited()) {
            for (int member = 0; side.mayClose && member < side.names.size(); member++) {
                String id = side.vertexId(member);
                long room = Math.min(side.capacity[member], count());
                if (side.minimum[member] > 0) {
                    builder.vertex(room(id), 0, room);
                    closings.put(id, new TreeMap<>(Map.of(id, side.minimum[member], room(id), room)));
                }
            }
        }
        return closings;
    }

    private static String room(String member) {
        return "room of " + member;
    }

    private Hypergraph<String, String> hypergraph(long[] scaled) {
        Hypergraph.Builder<String, String> builder = Hypergraph.builder();
        List<List<String>> vertices = new ArrayList<>();
        for (Side side : limited()) {
            List<String> own = IntStream.range(0, side.names.size())
                    .mapToObj(side::vertexId)
                    .toList();
            IntStream.range(0, own.size()).forEach(i -> builder.vertex(own.get(i), side.minimum[i], side.capacity[i]));

            vertices.add(own);
        }
        Map<String, Map<String, Long>> closings = closings(builder);
        List<String> pins = new ArrayList<>();
        for (int e = 0; e < scaled.length; e++) {
            int pair = ofEdge(e);
            pins.clear();
            for (int side = 0; side < sides.size(); side++) {
                pins.add(vertices.get(side).get(member(pair, side)));
            }
            for (int i = 0; i < groupings.size(); i++) {
                groupings
                        .get(i)
                        .ofPair()
                        .apply(pair)
                        .intStream()
                        .mapToObj(vertices.get(sides.size() + i)::get)
                        .forEach(pins::add);
            }
            for (String member : List.copyOf(pins)) {
                Map<String, Long> closing = closings.get(member);
                if (closing != null) {
                    pins.add(room(member));
                    pins.add(room(member) + " for " + id(pair));
                    closing.put(pins.get(pins.size() - 1), 1L);
                }
            }
            if (forced.get(pair)) {
                pins.add("forced pair " + id(pair));
                builder.vertex(pins.get(pins.size() - 1), 1, 1);
            }
            builder.edge(id(pair), scaled[e], pins);
        }
        closings.forEach((member, demands) -> builder.edgeWithDemands(member + " is closed", 0, demands));
        Hypergraph<String, String> graph = builder.build();
        if (graph.vertexCount()
                < vertices.stream().mapToInt(List::size).sum() + forced.cardinality() + closings.size()) {
            throw new IllegalArgumentException(
                    "two vertices get the same id. Maybe take the colon out of the name of a side.");
        }
        return graph;
    }
}
