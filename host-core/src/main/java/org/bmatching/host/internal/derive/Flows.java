package org.bmatching.host.internal.derive;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Joining;
import org.bmatching.host.internal.streams.Lambda;
import org.bmatching.host.internal.streams.Operations;
import org.bmatching.host.internal.streams.Stage;
import org.bmatching.host.internal.streams.Unreadable;
import org.jspecify.annotations.Nullable;

/** Turns recorded calls into a {@link Flow}, or says why their shape cannot be read. */
final class Flows {

    private final World world;

    /** Whether a grouping without collectors may pass each key on as often as it has members. */
    private final boolean mayRepeatKeys;

    Flows(World world, boolean mayRepeatKeys) {
        this.mayRepeatKeys = mayRepeatKeys;
        this.world = world;
    }

    Flow of(Call call) {
        if (call.parent == null) {
            return source(call);
        }
        Flow flow = of(call.parent);
        Stage stage = Operations.stageOf(call, world::charge);
        if (stage != null) {
            return flow.then(stage);
        } else if (call.isCondition()) {
            return condition(
                    flow,
                    of(call.right()),
                    new Joining(call.joiners, call.filters),
                    !call.method.contains("Not"),
                    call.method.contains("Other"));
        }
        return switch (call.method) {
            case "join" -> join(flow, of(call.right()), new Joining(call.joiners, call.filters));
            case "groupBy" ->
                flow.source() instanceof Flow.Fixed && flow.rows(world).isEmpty()
                        ? new Flow(new Flow.Fixed(Operations.emptyGroup(call)), Stage.NONE)
                        : group(flow, call.functions, call.collectors);
            case "distinct" -> group(flow, Operations.wholeTuple(call.arity), List.of());
            default -> throw Operations.unknown(call);
        };
    }

    private Flow source(Call call) {
        Variable[] checked = Operations.checkedBy(call, world.host.domain());
        List<World.Subject> subjects = world.subjects(requireNonNull(call.type)).stream()
                .filter(subject -> subject.entity() >= 0 || Operations.isAssigned(subject.object(), checked))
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
        flow = nullable.length == 0
                ? flow
                : flow.then(Operations.filter(tuple -> Operations.isAssigned(tuple[0], nullable)));
        if (!call.method.endsWith("UniquePair")) {
            return flow;
        }
        return join(flow, flow, Joining.ofUniquePairs(call, subjects.stream().map(World.Subject::object), world.host));
    }

    private Flow join(Flow left, Flow right, Joining joining) {
        boolean rightIsFixed = right.source() instanceof Flow.Fixed;
        if (rightIsFixed || left.source() instanceof Flow.Fixed) {
            Joining.Index index =
                    joining.new Index((rightIsFixed ? right : left).rows(world), !rightIsFixed, world::charge);
            return (rightIsFixed ? left : right).then(Operations.join(index));
        }
        return pairs(left, right, joining, false, false);
    }

    private Flow condition(Flow left, Flow right, Joining joining, boolean exists, boolean others) {
        if (right.source() instanceof Flow.Fixed) {
            Joining.Index index = joining.new Index(right.rows(world), false, world::charge);
            return left.then(Operations.condition(index, exists, others));
        }
        if (left.source() instanceof Flow.Fixed && right.source() instanceof Flow.Single single && !others) {
            List<@Nullable Object[]> rows = left.rows(world);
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
            if (collectors.get(0).kind() == Call.Kind.DISTINCT
                    || collectors.get(0).kind() == Call.Kind.OTHER) {
                throw new Unreadable("Its collector is none of the solver's counts or sums.");
            }
            return new Flow(new Flow.Groups(flow, keys, collectors.get(0)), Stage.NONE);
        }
        if (flow.source() instanceof Flow.Single single && collectors.isEmpty() && mayRepeatKeys) {
            return new Flow(
                    new Flow.Single(single.subjects(), true), flow.stage().then(toKeys(keys)));
        }
        if (!(flow.source() instanceof Flow.Fixed)) {
            throw new Unreadable("Its groups are not one count or sum over single entities.");
        }
        return new Flow(new Flow.Fixed(Operations.group(flow.rows(world), keys, collectors)), Stage.NONE);
    }

    /** A group has the key of whichever member came first, so equal keys must not differ. */
    private static Stage toKeys(List<Lambda> keys) {
        Map<List<@Nullable Object>, @Nullable Object[]> known = new HashMap<>();
        return next -> tuple -> {
            @Nullable Object[] key = Stage.callAll(keys, tuple);
            if (!Structure.isSame(key, known.computeIfAbsent(Arrays.asList(key), any -> key))) {
                throw new Unreadable("Two of its keys are equal, and yet differ.");
            }
            next.accept(key);
        };
    }
}
