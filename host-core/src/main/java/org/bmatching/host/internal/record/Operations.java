package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** What each method of a constraint stream means. This is the one place that knows where the solvers differ. */
final class Operations {
    private static final String ALL = "(IncludingNullVars|IncludingUnassigned|Unfiltered)";
    private static final String CONDITION = "if(Not)?Exists(Other)?" + ALL + "?";

    /** By a pattern for the method's name. No name matches two. */
    private static final Map<String, Function<Call, Node>> NODES = Map.ofEntries(
            Map.entry("(forEach|from)" + ALL + "?", Operations::source),
            Map.entry(
                    "(forEach|from)" + ALL + "?UniquePair",
                    call -> new Node.UniquePairs(source(call), joining(call, Joining.Kind.JOIN))),
            Map.entry("filter", call -> transform(call, Stage.filter(call.functions.get(0)::test))),
            Map.entry("map", call -> transform(call, Stage.map(tuple -> Stage.callAll(call.functions, tuple)))),
            Map.entry(
                    "expand",
                    call -> transform(
                            call, Stage.map(tuple -> Stage.concat(tuple, Stage.callAll(call.functions, tuple))))),
            Map.entry("flatten", call -> flatten(call, call.functions.get(0))),
            Map.entry(
                    "flattenLast",
                    call -> flatten(call, tuple -> call.functions.get(0).call(new Object[] {tuple[tuple.length - 1]}))),
            Map.entry("precompute", Operations::parent),
            Map.entry("join", call -> new Node.Join(parent(call), right(call), joining(call, Joining.Kind.JOIN))),
            Map.entry(CONDITION, Operations::condition),
            Map.entry(
                    "groupBy",
                    call -> new Node.GroupBy(parent(call), call.functions, call.collectors, emptyGroup(call))),
            Map.entry("distinct", Operations::distinct),
            Map.entry("concat", call -> new Node.Concat(padded(parent(call), call), padded(right(call), call))),
            Map.entry("complement", Operations::complement));

    private Operations() {}

    /** The stream that ends with a call. */
    static Node nodeOf(Call call) {
        try {
            return NODES.entrySet().stream()
                    .filter(operation -> call.method.matches(operation.getKey()))
                    .findFirst()
                    .map(operation -> operation.getValue().apply(call))
                    .orElseGet(() -> new Node.Unknown("The operation " + call.method + " is not read."));
        } catch (Unreadable e) {
            return new Node.Unknown(String.valueOf(e.getMessage()));
        }
    }

    private static Node parent(Call call) {
        return nodeOf(requireNonNull(call.parent));
    }

    private static Node.Source source(Call call) {
        return source(call, call.method.matches(".*" + ALL + ".*"), call.method.startsWith("from"));
    }

    /** The older {@code from} passes over an entity only while a variable that is not nullable has no value. */
    private static Node.Source source(Call call, boolean all, boolean isLegacy) {
        return new Node.Source(
                requireNonNull(call.type),
                variable -> !all && !(isLegacy && variable.kind() == Variable.Kind.NULLABLE));
    }

    /** The stream that a call has on its right. A class stands for one like that which it continues. */
    private static Node right(Call call) {
        if (call.other != null) {
            return nodeOf(call.other);
        }
        Call origin = call;
        while (origin.parent != null && !origin.method.equals("precompute")) {
            origin = origin.parent;
        }
        boolean isLegacy = origin.method.startsWith("from");
        return source(
                call,
                call.method.contains("Including")
                        || origin.isPrecomputed
                        || (isLegacy && call.method.matches(CONDITION)),
                isLegacy && call.method.equals("join"));
    }

    private static Joining joining(Call call, Joining.Kind kind) {
        return new Joining(kind, call.joiners, call.filters, call.method.contains("Other"));
    }

    private static Node condition(Call call) {
        Joining.Kind kind = call.method.contains("Not") ? Joining.Kind.NOT_EXISTS : Joining.Kind.EXISTS;
        return new Node.Join(parent(call), right(call), joining(call, kind));
    }

    private static Node transform(Call call, Stage stage) {
        return new Node.Transform(parent(call), work -> stage);
    }

    /** Each item becomes the last part of a tuple. Drools matches no pattern with null. */
    private static Node flatten(Call call, Lambda items) {
        return new Node.Transform(
                parent(call),
                work -> next -> tuple -> {
                    @Nullable Object[] flat = Arrays.copyOf(tuple, call.arity);
                    for (Object item : (Iterable<?>) requireNonNull(items.call(tuple))) {
                        work.accept(1);
                        if (item != null || !call.isDrools) {
                            flat[flat.length - 1] = item;
                            next.accept(flat);
                        }
                    }
                });
    }

    /** On Drools a group without a key gives its collectors' results while it has no member, unless one is null. */
    private static List<@Nullable Object[]> emptyGroup(Call call) {
        if (!call.isDrools || !call.functions.isEmpty()) {
            return List.of();
        }
        @Nullable
        Object[] results =
                call.collectors.stream().map(one -> one.result(one.start())).toArray();
        return Arrays.asList(results).contains(null) ? List.of() : Collections.singletonList(results);
    }

    private static Node distinct(Call call) {
        List<Lambda> parts = IntStream.range(0, call.arity)
                .<Lambda>mapToObj(i -> tuple -> tuple[i])
                .toList();
        return isDistinct(call.parent) ? parent(call) : new Node.GroupBy(parent(call), parts, List.of(), List.of());
    }

    /** Whether the solver takes the tuples of a call, or of a class, to be distinct. Then {@code distinct} passes equal ones on. */
    private static boolean isDistinct(@Nullable Call call) {
        if (call == null || call.parent == null || call.method.matches("groupBy|distinct")) {
            return true;
        }
        return (call.method.matches("filter|" + CONDITION) || (call.method.equals("join") && isDistinct(call.other)))
                && isDistinct(call.parent);
    }

    /** Adds the objects that are first in no tuple. */
    private static Node complement(Call call) {
        Lambda head = tuple -> tuple[0];
        Joining absent = new Joining(
                Joining.Kind.NOT_EXISTS, List.of(new Joining.Joiner("EQUAL", head, head)), List.of(), false);
        return new Node.Concat(parent(call), padded(new Node.Join(right(call), parent(call), absent), call));
    }

    /** Fills shorter tuples up with the call's functions, or else with null. */
    private static Node padded(Node node, Call call) {
        return new Node.Transform(
                node,
                work -> Stage.map(tuple -> tuple.length == call.arity
                        ? tuple
                        : Arrays.copyOf(Stage.concat(tuple, Stage.callAll(call.functions, tuple)), call.arity)));
    }
}
