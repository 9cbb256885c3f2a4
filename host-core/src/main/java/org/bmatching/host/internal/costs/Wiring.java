package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Joining;
import org.bmatching.host.internal.streams.Lambda;
import org.bmatching.host.internal.streams.Operations;
import org.bmatching.host.internal.streams.Stage;
import org.bmatching.host.internal.streams.Unreadable;
import org.jspecify.annotations.Nullable;

/** Turns one constraint's recorded stream into nodes. What no variable changes is computed once. */
final class Wiring {
    /** The most calls of lambdas for the rows of one constraint that no variable changes. */
    private static final long MAX_CALLS = 20_000_000;

    /** Where the entities of each class enter. */
    final List<Entrance> entrances = new ArrayList<>();

    /** The pins that are there in every plan. */
    final List<Pin> constants = new ArrayList<>();

    final List<Gate> gates = new ArrayList<>();

    private final Slots slots;
    private final List<Object> facts;
    private final Account account;
    private final Ledger ledger;
    private long callsLeft = MAX_CALLS;

    /** The entities of a class, and where they go. */
    record Entrance(Class<?> type, Outlet out) {}

    /** A stream that is not connected yet. It has {@code rows} if no variable changes it. */
    private record Pipe(@Nullable List<@Nullable Object[]> rows, Consumer<Outlet> connect) {}

    /** @throws Unreadable if the stream has an operation that is not known */
    Wiring(Slots slots, List<Object> facts, Account account) {
        this.slots = slots;
        this.facts = facts;
        this.account = account;
        ledger = account.ledger;
        of(account.rule.stream).connect.accept(Outlet.end(account));
        callsLeft = Long.MAX_VALUE;
    }

    private void charge(long calls) {
        ledger.work += 2 * calls;
        callsLeft -= calls;
        if (callsLeft < 0) {
            throw new Unreadable("Reading it would take too long.");
        }
    }

    private Pipe of(Call call) {
        if (call.parent == null) {
            return source(call);
        }
        Pipe pipe = of(call.parent);
        Stage stage = Operations.stageOf(call, this::charge);
        if (stage != null) {
            return stage.equals(Stage.NONE) ? pipe : then(pipe, stage);
        } else if (call.isCondition()) {
            return condition(
                    pipe,
                    of(call.right()),
                    new Joining(call.joiners, call.filters),
                    !call.method.contains("Not"),
                    call.method.contains("Other"));
        }
        return switch (call.method) {
            case "join" -> join(pipe, of(call.right()), new Joining(call.joiners, call.filters));
            case "groupBy" -> {
                Pipe groups = group(pipe, call.functions, call.collectors);
                List<@Nullable Object[]> empty = Operations.emptyGroup(call);
                yield empty.isEmpty()
                        ? groups
                        : concat(
                                groups, condition(fixed(empty), pipe, new Joining(List.of(), List.of()), false, false));
            }
            case "distinct" -> group(pipe, Operations.wholeTuple(call.arity), List.of());
            case "concat" -> concat(padded(pipe, call), padded(of(call.right()), call));
            case "complement" -> {
                Lambda head = tuple -> tuple[0];
                Joining equal = new Joining(List.of(new Call.Joiner("EQUAL", head, head)), List.of());
                yield concat(pipe, padded(condition(of(call.right()), of(call.parent), equal, false, false), call));
            }
            default -> throw Operations.unknown(call);
        };
    }

    private Pipe source(Call call) {
        Variable[] checked = Operations.checkedBy(call, slots.host.domain());
        Class<?> type = requireNonNull(call.type);
        List<Object> entities =
                Arrays.stream(slots.entities).filter(type::isInstance).toList();
        List<Object> fixed = facts.stream().filter(type::isInstance).toList();
        Pipe rows = fixed(fixed.stream().map(fact -> new Object[] {fact}).toList());
        Pipe changing = new Pipe(null, out -> entrances.add(new Entrance(type, out)));
        changing = checked.length == 0
                ? changing
                : then(changing, Operations.filter(tuple -> Operations.isAssigned(tuple[0], checked)));
        Pipe pipe = entities.isEmpty() ? rows : fixed.isEmpty() ? changing : concat(rows, changing);
        return call.method.endsWith("UniquePair")
                ? join(
                        pipe,
                        pipe,
                        Joining.ofUniquePairs(call, Stream.concat(entities.stream(), fixed.stream()), slots.host))
                : pipe;
    }

    private Pipe fixed(List<@Nullable Object[]> rows) {

        return new Pipe(rows, out -> rows.forEach(row -> constants.addAll(Arrays.asList(out.pins(row, -1)))));
    }

    private Pipe then(Pipe pipe, Stage stage) {
        return pipe.rows != null
                ? fixed(Operations.apply(stage, pipe.rows, ledger.heap))
                : new Pipe(null, out -> pipe.connect.accept(out.behind(stage)));
    }

    private Pipe concat(Pipe first, Pipe second) {
        return first.rows != null && second.rows != null
                ? fixed(Stream.concat(first.rows.stream(), second.rows.stream()).toList())
                : new Pipe(null, first.connect.andThen(second.connect));
    }

    /** Fills shorter tuples up with the call's functions, or else with null. */
    private Pipe padded(Pipe pipe, Call call) {
        return then(
                pipe,
                next -> tuple -> next.accept(
                        tuple.length == call.arity
                                ? tuple
                                : Arrays.copyOf(
                                        Stage.concat(tuple, Stage.callAll(call.functions, tuple)), call.arity)));
    }

    private Pipe join(Pipe left, Pipe right, Joining joining) {
        if (right.rows != null) {
            return then(left, Operations.join(joining.new Index(right.rows, false, this::charge)));
        }
        return left.rows != null
                ? then(right, Operations.join(joining.new Index(left.rows, true, this::charge)))
                : node(left, right, joining, JoinNode.Kind.JOIN, false);
    }

    private Pipe condition(Pipe left, Pipe right, Joining joining, boolean exists, boolean others) {
        List<@Nullable Object[]> rows = left.rows;
        account.mayRetract |= !exists && right.rows == null;
        if (right.rows != null) {
            return then(left, Operations.condition(joining.new Index(right.rows, false, this::charge), exists, others));
        } else if (rows == null || others) {
            return node(left, right, joining, exists ? JoinNode.Kind.EXISTS : JoinNode.Kind.NOT_EXISTS, others);
        }
        return new Pipe(null, out -> {
            List<Gate> own =
                    rows.stream().map(row -> new Gate(out, row, -1, exists)).toList();
            gates.addAll(own);
            Joining.Index index = joining.new Index(rows, true, this::charge);
            Joining.Match pin = (row, joined) -> ledger.made.add(own.get(row));
            right.connect.accept(
                    new Outlet(account, tuple -> index.match(tuple, pin), Outlet.Tier.HARD_LOAD.of(account)));
        });
    }

    private Pipe node(Pipe left, Pipe right, Joining joining, JoinNode.Kind kind, boolean others) {
        return new Pipe(null, out -> {
            JoinNode node = new JoinNode(joining, out, kind, others, slots.entityCount());
            boolean same = left.equals(right) && joining.hasSameKeys();
            left.connect.accept(node.inlet(true, same));
            if (!same) {
                right.connect.accept(node.inlet(false, true));
            }
        });
    }

    private Pipe group(Pipe pipe, List<Lambda> keys, List<Call.Collector> collectors) {
        return pipe.rows != null
                ? fixed(Operations.group(pipe.rows, keys, collectors))
                : new Pipe(null, out -> pipe.connect.accept(Group.inlet(keys, collectors, out, slots.host.domain())));
    }
}
