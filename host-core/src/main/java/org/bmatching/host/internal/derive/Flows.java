package org.bmatching.host.internal.derive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Joining;
import org.bmatching.host.internal.streams.Lambda;
import org.bmatching.host.internal.streams.Stage;
import org.bmatching.host.internal.streams.Unreadable;
import org.jspecify.annotations.Nullable;

/** Turns recorded calls into a {@link Flow}, or says why their shape cannot be read. */
final class Flows {
    private static final Pattern CONDITION =
            Pattern.compile("if(Not)?Exists(Other)?(IncludingNullVars|IncludingUnassigned)?");

    private final World world;

    Flows(World world) {
        this.world = world;
    }

    Flow of(Call call) {
        if (call.parent == null) {
            return source(call);
        }
        Flow flow = of(call.parent);
        List<Lambda> functions = call.functions;
        Matcher condition = CONDITION.matcher(call.method);
        if (condition.matches()) {
            // A stream that began with "from" sees every entity in a condition.
            boolean all = condition.group(3) != null || isLegacy(call);
            return condition(
                    flow,
                    other(call, all),
                    new Joining(call.joiners, call.filters),
                    condition.group(1) == null,
                    condition.group(2) != null);
        }
        return switch (call.method) {
            case "filter" -> flow.then(filter(functions.get(0)::test));
            case "map" -> flow.then(next -> tuple -> next.accept(Stage.callAll(functions, tuple)));
            case "expand" ->
                flow.then(next -> tuple -> next.accept(Stage.concat(tuple, Stage.callAll(functions, tuple))));
            case "flattenLast" -> flow.then(flatten(functions.get(0)));
            case "join" -> join(flow, other(call, isLegacy(call)), new Joining(call.joiners, call.filters));
            case "groupBy" -> group(flow, functions, call.collectors);
            case "distinct" ->
                new Flow(
                        new Flow.Fixed(fixedRows(flow, "distinct").stream()
                                .map(Arrays::asList)
                                .distinct()
                                .map(List::toArray)
                                .toList()),
                        Stage.NONE);
            default -> throw new Unreadable("The operation " + call.method + " is not read.");
        };
    }

    private Flow source(Call call) {
        if (call.type == null || !call.method.matches("(forEach|from)(UniquePair|Including\\w+|Unfiltered)?")) {
            throw new Unreadable("The operation " + call.method + " is not read.");
        }
        EntityType type = world.host.domain().find(call.type);
        Variable[] checked = type != null && call.method.matches("forEach(UniquePair)?")
                ? type.genuineVariables().toArray(Variable[]::new)
                : new Variable[0];
        List<World.Subject> subjects = world.subjects(call.type).stream()
                .filter(subject -> subject.entity() >= 0 || isAssigned(subject.object(), checked))
                .toList();
        Flow flow = new Flow(
                subjects.stream().allMatch(subject -> subject.entity() < 0)
                        ? new Flow.Fixed(subjects.stream()
                                .map(subject -> new Object[] {subject.object()})
                                .toList())
                        : new Flow.Single(subjects, false),
                Stage.NONE);
        Variable[] nullable = Arrays.stream(checked)
                .filter(variable -> variable.kind() == Variable.Kind.NULLABLE)
                .toArray(Variable[]::new);
        flow = nullable.length == 0 ? flow : flow.then(filter(tuple -> isAssigned(requireNonNull(tuple[0]), nullable)));
        if (!call.method.endsWith("UniquePair")) {
            return flow;
        }
        IdentityHashMap<Object, Object> ids = new IdentityHashMap<>();
        subjects.forEach(subject -> ids.put(subject.object(), world.host.planningId(subject.object())));
        Lambda id = tuple -> ids.get(tuple[0]);
        return join(
                flow,
                flow,
                new Joining(
                        Stream.concat(call.joiners.stream(), Stream.of(new Call.Joiner("LESS_THAN", id, id)))
                                .toList(),
                        call.filters));
    }

    private static boolean isAssigned(Object entity, Variable[] variables) {
        for (Variable variable : variables) {
            if (variable.get(entity) == null) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLegacy(Call call) {
        return call.parent == null ? call.method.startsWith("from") : isLegacy(call.parent);
    }

    private Flow other(Call call, boolean includingNulls) {
        return of(
                call.other != null
                        ? call.other
                        : Call.source(includingNulls ? "forEachUnfiltered" : "forEach", requireNonNull(call.type)));
    }

    private Flow join(Flow left, Flow right, Joining joining) {
        boolean rightIsFixed = right.source() instanceof Flow.Fixed;
        if (rightIsFixed || left.source() instanceof Flow.Fixed) {
            Joining.Index index = joining.new Index((rightIsFixed ? right : left).rows(), !rightIsFixed, world::charge);
            return (rightIsFixed ? left : right)
                    .then(next -> tuple -> index.match(tuple, (row, joined) -> next.accept(joined)));
        }
        return pairs(left, right, joining, false, false);
    }

    private Flow condition(Flow left, Flow right, Joining joining, boolean exists, boolean others) {
        if (right.source() instanceof Flow.Fixed) {
            Joining.Index index = joining.new Index(right.rows(), false, world::charge);
            return left.then(filter(tuple -> {
                boolean[] found = {false};
                index.match(tuple, (row, joined) -> found[0] |= !others || !Objects.equals(joined[0], joined[1]));
                return found[0] == exists;
            }));
        }
        if (left.source() instanceof Flow.Fixed && right.source() instanceof Flow.Single single && !others) {
            List<@Nullable Object[]> rows = left.rows();
            if (!exists) {
                return new Flow(new Flow.Absent(rows, right, joining), Stage.NONE);
            }
            Joining.Index index = joining.new Index(rows, true, world::charge);
            return new Flow(
                    new Flow.Single(single.subjects(), true),
                    right.stage()
                            .then(next -> tuple -> index.match(tuple, (row, joined) -> next.accept(rows.get(row)))));
        }
        if (!exists) {
            throw new Unreadable("It makes one entity's value need another's.");
        }
        return pairs(left, right, joining, true, others);
    }

    private static Flow pairs(Flow left, Flow right, Joining joining, boolean exists, boolean others) {
        if (!(left.source() instanceof Flow.Single && right.source() instanceof Flow.Single)) {
            throw new Unreadable("It joins more than two entities, or an entity with a group.");
        }
        return new Flow(new Flow.Pairs(left, right, joining, exists, others), Stage.NONE);
    }

    private Flow group(Flow flow, List<Lambda> keys, List<Call.Collector> collectors) {
        if (flow.source() instanceof Flow.Single single && !single.repeats() && collectors.size() == 1) {
            return new Flow(new Flow.Groups(flow, keys, collectors.get(0)), Stage.NONE);
        }
        Map<List<@Nullable Object>, List<Object>> groups = new LinkedHashMap<>();
        for (@Nullable Object[] row : fixedRows(flow, "groupBy")) {
            List<Object> containers = groups.computeIfAbsent(
                    Arrays.asList(Stage.callAll(keys, row)),
                    key -> collectors.stream().map(Call.Collector::start).toList());
            IntStream.range(0, containers.size()).forEach(i -> collectors.get(i).add(containers.get(i), row));
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        groups.forEach((key, containers) -> rows.add(Stage.concat(
                key.toArray(),
                IntStream.range(0, containers.size())
                        .mapToObj(i -> collectors.get(i).result(containers.get(i)))
                        .toArray())));
        return new Flow(new Flow.Fixed(rows), Stage.NONE);
    }

    private static List<@Nullable Object[]> fixedRows(Flow flow, String operation) {
        if (!(flow.source() instanceof Flow.Fixed)) {
            throw new Unreadable("Its " + operation + " is not one count or sum over single entities.");
        }
        return flow.rows();
    }

    private static Stage filter(Predicate<@Nullable Object[]> test) {
        return next -> tuple -> {
            if (test.test(tuple)) {
                next.accept(tuple);
            }
        };
    }

    private Stage flatten(Lambda items) {
        return next -> tuple -> {
            @Nullable Object[] flat = tuple.clone();
            for (Object item : (Iterable<?>) requireNonNull(items.call(new Object[] {tuple[tuple.length - 1]}))) {
                world.charge(1);
                flat[flat.length - 1] = item;
                next.accept(flat);
            }
        };
    }
}
