package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** The operations of a stream that keep no state, and those on rows that no variable changes. */
public final class Operations {
    /** A row with its place in an index. */
    private static final int BYTES_PER_ROW = 100;

    private Operations() {}

    /** The stage of a call that treats each tuple on its own; null for any other. */
    public static @Nullable Stage stageOf(Call call, LongConsumer work) {
        List<Lambda> functions = call.functions;
        return switch (call.method) {
            case "filter" -> filter(functions.get(0)::test);
            case "map" -> next -> tuple -> next.accept(Stage.callAll(functions, tuple));
            case "expand" -> next -> tuple -> next.accept(Stage.concat(tuple, Stage.callAll(functions, tuple)));
            case "flattenLast" ->
                flatten(tuple -> functions.get(0).call(new Object[] {tuple[tuple.length - 1]}), call, work);
            case "flatten" -> flatten(functions.get(0), call, work);
            case "precompute" -> Stage.NONE;
            case "distinct" -> requireNonNull(call.parent).isDistinct() ? Stage.NONE : null;
            default -> null;
        };
    }

    public static Stage filter(Predicate<@Nullable Object[]> test) {
        return next -> tuple -> {
            if (test.test(tuple)) {
                next.accept(tuple);
            }
        };
    }

    /** Each item becomes the last part of a tuple. Drools matches no pattern with null. */
    private static Stage flatten(Lambda items, Call call, LongConsumer work) {
        return next -> tuple -> {
            @Nullable Object[] flat = Arrays.copyOf(tuple, call.arity);
            for (Object item : (Iterable<?>) requireNonNull(items.call(tuple))) {
                work.accept(1);
                if (item != null || !call.isDrools) {
                    flat[flat.length - 1] = item;
                    next.accept(flat);
                }
            }
        };
    }

    /** Joins each tuple with the rows of an index. */
    public static Stage join(Joining.Index index) {
        return next -> {
            Joining.Match match = (row, joined) -> next.accept(joined);
            return tuple -> index.match(tuple, match);
        };
    }

    /** Passes the tuples for which the index has a row, or has none. With {@code others}, an equal one does not count. */
    public static Stage condition(Joining.Index index, boolean exists, boolean others) {
        return filter(tuple -> {
            boolean[] found = {false};
            index.match(tuple, (row, joined) -> found[0] |= !others || !Objects.equals(joined[0], joined[1]));
            return found[0] == exists;
        });
    }

    /** What a stage makes of some rows. */
    public static List<@Nullable Object[]> apply(Stage stage, List<@Nullable Object[]> rows, HeapBudget.Lease heap) {
        List<@Nullable Object[]> results = new ArrayList<>();
        Stage.Sink sink = stage.into(tuple -> {
            Unreadable.require(heap, BYTES_PER_ROW);
            results.add(tuple.clone());
        });
        rows.forEach(sink::accept);
        return results;
    }

    public static List<@Nullable Object[]> group(
            List<@Nullable Object[]> rows, List<Lambda> keys, List<Call.Collector> collectors) {
        Map<List<@Nullable Object>, List<Object>> groups = new LinkedHashMap<>();
        for (@Nullable Object[] row : rows) {
            List<Object> containers = groups.computeIfAbsent(
                    Arrays.asList(Stage.callAll(keys, row)),
                    key -> collectors.stream().map(Call.Collector::start).toList());
            for (int i = 0; i < containers.size(); i++) {
                collectors.get(i).add(containers.get(i), row);
            }
        }
        List<@Nullable Object[]> results = new ArrayList<>();
        groups.forEach((key, containers) -> results.add(Stage.concat(
                key.toArray(),
                IntStream.range(0, containers.size())
                        .mapToObj(i -> collectors.get(i).result(containers.get(i)))
                        .toArray())));
        return results;
    }

    /** What a {@code groupBy} passes on while it has no member. On Drools one without a key gives its collectors' results, unless null. */
    public static List<@Nullable Object[]> emptyGroup(Call call) {
        if (!call.isDrools || !call.functions.isEmpty()) {
            return List.of();
        }
        @Nullable
        Object[] results =
                call.collectors.stream().map(one -> one.result(one.start())).toArray();
        return Arrays.asList(results).contains(null) ? List.of() : Collections.singletonList(results);
    }

    /** The keys by which {@code distinct} groups tuples of this size. */
    public static List<Lambda> wholeTuple(int arity) {
        return IntStream.range(0, arity)
                .<Lambda>mapToObj(i -> tuple -> tuple[i])
                .toList();
    }

    /** The variables that must have a value for a source to select an entity. */
    public static Variable[] checkedBy(Call source, Domain domain) {
        if (source.type == null || !source.method.matches("(forEach|from)(Including\\w+|Unfiltered)?(UniquePair)?")) {
            throw unknown(source);
        }
        EntityType type = domain.find(source.type);
        return type == null || source.method.matches(".*(Including|Unfiltered).*")
                ? new Variable[0]
                : type.genuineVariables().stream()
                        .filter(variable ->
                                source.method.startsWith("forEach") || variable.kind() != Variable.Kind.NULLABLE)
                        .toArray(Variable[]::new);
    }

    public static boolean isAssigned(@Nullable Object entity, Variable[] variables) {
        for (Variable variable : variables) {
            if (variable.get(requireNonNull(entity)) == null) {
                return false;
            }
        }
        return true;
    }

    public static Unreadable unknown(Call call) {
        return new Unreadable("The operation " + call.method + " is not read.");
    }
}
