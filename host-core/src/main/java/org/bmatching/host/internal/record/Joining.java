package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Host;
import org.jspecify.annotations.Nullable;

/** The joiners of a join or a condition: keys that must be equal, comparisons, and filters. */
public final class Joining {
    /** Passes a tuple while the other side has none at all. */
    public static final Joining NONE_EXISTS = new Joining(Kind.NOT_EXISTS, List.of(), List.of(), false);

    public final Kind kind;

    /** Whether a tuple does not match an equal one. */
    public final boolean others;

    public final List<Lambda> filters;
    public final List<Comparison> comparisons = new ArrayList<>();

    /** For the left side and for the right. */
    private final List<List<Lambda>> keys = List.of(new ArrayList<>(), new ArrayList<>());

    private final List<List<Lambda>> compared = List.of(new ArrayList<>(), new ArrayList<>());

    private final List<Joiner> joiners;
    private boolean isUnique;

    /** What is passed on: each pair, or a left tuple by whether it has a partner. */
    public enum Kind {
        JOIN,
        EXISTS,
        NOT_EXISTS
    }

    /** A comparison of a left tuple's property with a right one's, whose kind is named as in the solver's JoinerType. */
    record Joiner(String kind, Lambda left, Lambda right) {}

    /** How the left value must compare with the right. */
    public enum Comparison {
        LESS_THAN,
        LESS_THAN_OR_EQUAL,
        GREATER_THAN,
        GREATER_THAN_OR_EQUAL;

        public boolean holds(@Nullable Object left, @Nullable Object right) {
            int order = compare(left, right);
            return order == 0 ? !isStrict() : order < 0 == isLess();
        }

        public boolean isLess() {
            return this == LESS_THAN || this == LESS_THAN_OR_EQUAL;
        }

        public boolean isStrict() {
            return this == LESS_THAN || this == GREATER_THAN;
        }
    }

    Joining(Kind kind, List<Joiner> joiners, List<Lambda> filters, boolean others) {
        this.kind = kind;
        this.joiners = joiners;
        this.others = others;
        this.filters = filters;
        for (Joiner joiner : joiners) {
            boolean equal = joiner.kind().equals("EQUAL");
            (equal ? keys : compared).get(0).add(joiner.left());
            (equal ? keys : compared).get(1).add(joiner.right());
            if (!equal) {
                comparisons.add(Arrays.stream(Comparison.values())
                        .filter(any -> any.name().equals(joiner.kind()))
                        .findFirst()
                        .orElseThrow(() -> new Unreadable("Its joiner " + joiner.kind() + " is not read.")));
            }
        }
    }

    @SuppressWarnings("unchecked") // The joiners' own types have made sure of it.
    public static int compare(@Nullable Object left, @Nullable Object right) {
        return left instanceof Integer own && right instanceof Integer other
                ? Integer.compare(own, other)
                : ((Comparable<@Nullable Object>) requireNonNull(left)).compareTo(right);
    }

    /** The same joiners, and one that lets each pair of these objects match one way round. */
    @SuppressWarnings("ReferenceEquality")
    public Joining oneWay(List<Object> objects, Host host) {
        IdentityHashMap<Object, Object> ids = new IdentityHashMap<>();
        objects.forEach(any -> ids.put(any, host.planningId(any)));
        // Both sides ask about one object in a row.
        Object[] last = new Object[2];
        Lambda id = tuple -> {
            if (tuple[0] != last[0]) {
                last[0] = requireNonNull(tuple[0]);
                last[1] = requireNonNull(ids.get(tuple[0]));
            }
            return last[1];
        };
        Joining joining = new Joining(
                kind,
                Stream.concat(joiners.stream(), Stream.of(new Joiner("LESS_THAN", id, id)))
                        .toList(),
                filters,
                others);
        joining.isUnique = true;
        return joining;
    }

    public Lambda[] keys(boolean left) {
        return keys.get(left ? 0 : 1).toArray(Lambda[]::new);
    }

    /** Whether any two different tuples with equal keys match, one way round. */
    public boolean pairsAll() {
        return isUnique && comparisons.size() == 1 && filters.isEmpty();
    }

    public boolean hasSameKeys() {
        return keys.get(0).equals(keys.get(1));
    }

    public @Nullable Object key(boolean left, @Nullable Object[] tuple) {
        List<Lambda> own = keys.get(left ? 0 : 1);
        return own.size() == 1 ? own.get(0).call(tuple) : Arrays.asList(Stage.callAll(own, tuple));
    }

    /** The values that the comparisons look at. */
    public @Nullable Object[] values(boolean left, @Nullable Object[] tuple) {
        return Stage.callAll(compared.get(left ? 0 : 1), tuple);
    }

    public boolean compares(@Nullable Object[] left, @Nullable Object[] right) {
        for (int i = 0; i < left.length; i++) {
            if (!comparisons.get(i).holds(left[i], right[i])) {
                return false;
            }
        }
        return true;
    }

    public boolean passes(@Nullable Object[] joined) {
        if (others && Objects.equals(joined[0], joined[1])) {
            return false;
        }
        for (int i = 0; i < filters.size(); i++) {
            if (!filters.get(i).test(joined)) {
                return false;
            }
        }
        return true;
    }

    /** Hears of a row that matches, by its number, and of the joined tuple. */
    public interface Match {
        void found(int row, @Nullable Object[] joined);
    }

    /** Fixed rows on one side, ready to be matched with tuples of the other. */
    public final class Index {
        private final List<@Nullable Object[]> rows;
        private final List<@Nullable Object[]> values;
        private final Map<@Nullable Object, IntArrayList> byKey = new HashMap<>();
        private final boolean rowsAreLeft;
        private final LongConsumer work;

        public Index(List<@Nullable Object[]> rows, boolean rowsAreLeft, LongConsumer work) {
            this.rows = rows;
            this.rowsAreLeft = rowsAreLeft;
            this.work = work;
            values = rows.stream().map(row -> values(rowsAreLeft, row)).toList();
            for (int row = 0; row < rows.size(); row++) {
                byKey.computeIfAbsent(key(rowsAreLeft, rows.get(row)), any -> new IntArrayList(2))
                        .add(row);
            }
        }

        /** The join or condition itself, for tuples of the other side. A condition's rows must be on its right. */
        public Stage stage() {
            if (kind == Kind.JOIN) {
                return next -> {
                    Match match = (row, joined) -> next.accept(joined);
                    return tuple -> match(tuple, match);
                };
            }
            return Stage.filter(tuple -> {
                boolean[] found = {false};
                match(tuple, (row, joined) -> found[0] = true);
                return found[0] == (kind == Kind.EXISTS);
            });
        }

        public void match(@Nullable Object[] tuple, Match match) {
            IntArrayList found = byKey.get(key(!rowsAreLeft, tuple));
            if (found == null) {
                return;
            }
            work.accept(found.size());
            @Nullable Object[] own = values(!rowsAreLeft, tuple);
            int width = rows.get(0).length;
            @Nullable
            Object[] joined = rowsAreLeft ? Stage.concat(rows.get(0), tuple) : Stage.concat(tuple, rows.get(0));
            for (int i = 0; i < found.size(); i++) {
                int row = found.getInt(i);
                if (own.length == 0
                        || (rowsAreLeft ? compares(values.get(row), own) : compares(own, values.get(row)))) {
                    for (int k = 0; k < width; k++) {
                        joined[rowsAreLeft ? k : tuple.length + k] = rows.get(row)[k];
                    }
                    if (passes(joined)) {
                        match.found(row, joined);
                    }
                }
            }
        }
    }
}
