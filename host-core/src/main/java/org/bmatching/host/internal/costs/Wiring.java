package org.bmatching.host.internal.costs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Flows;
import org.bmatching.host.internal.model.Population;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Host;

/** Turns one constraint's flow into nodes. */
final class Wiring implements Population {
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

    /** The classes of some entities, and where those go. */
    record Entrance(Set<Class<?>> types, Outlet out) {}

    /** @throws Unreadable if the stream has an operation that is not known */
    Wiring(Slots slots, List<Object> facts, Account account) {
        this.slots = slots;
        this.facts = facts;
        this.account = account;
        ledger = account.ledger;
        connect(Flows.of(account.rule.stream, this), Outlet.end(account));
        callsLeft = Long.MAX_VALUE;
    }

    @Override
    public Host host() {
        return slots.host;
    }

    @Override
    public List<Object> objects(Class<?> type) {
        return Stream.concat(IntStream.range(0, slots.entityCount()).mapToObj(slots::entity), facts.stream())
                .filter(type::isInstance)
                .toList();
    }

    @Override
    public boolean changes(Object any) {
        return slots.numberOf(any) >= 0;
    }

    @Override
    public void keep(long bytes) {
        Unreadable.require(ledger.heap, bytes);
    }

    @Override
    public void charge(long calls) {
        ledger.work += 2 * calls;
        callsLeft -= calls;
        if (callsLeft < 0) {
            throw new Unreadable("Reading it would take too long.");
        }
    }

    private void connect(Flow flow, Outlet end) {
        Outlet out = flow.stage().equals(Stage.NONE) ? end : end.behind(flow.stage());
        Flow.Source source = flow.source();
        if (source instanceof Flow.Fixed fixed) {
            fixed.rows().forEach(row -> constants.addAll(Arrays.asList(out.pins(row, -1))));
        } else if (source instanceof Flow.Single single) {
            entrances.add(new Entrance(
                    single.objects().stream()
                            .filter(this::changes)
                            .map(Object::getClass)
                            .collect(Collectors.toSet()),
                    out));
            single.objects().stream()
                    .filter(any -> !changes(any))
                    .forEach(fact -> constants.addAll(Arrays.asList(out.pins(new Object[] {fact}, -1))));
        } else if (source instanceof Flow.Pairs pairs) {
            account.mayRetract |= pairs.joining().kind == Joining.Kind.NOT_EXISTS;
            JoinNode node = new JoinNode(pairs.joining(), out, slots.entityCount());
            boolean same = pairs.isSelfJoin() && pairs.joining().hasSameKeys();
            connect(pairs.left(), node.inlet(true, same));
            if (!same) {
                connect(pairs.right(), node.inlet(false, true));
            }
        } else if (source instanceof Flow.Gated gated) {
            gate(gated, out);
        } else if (source instanceof Flow.Groups groups) {
            connect(groups.members(), Group.inlet(groups.keys(), groups.collectors(), out, slots.host.domain()));
            if (!groups.whenEmpty().isEmpty()) {
                gate(new Flow.Gated(groups.whenEmpty(), groups.members(), Joining.NONE_EXISTS), out);
            }
        } else if (source instanceof Flow.Concat concat) {
            connect(concat.first(), out);
            connect(concat.second(), out);
        }
    }

    private void gate(Flow.Gated gated, Outlet out) {
        boolean exists = gated.joining().kind == Joining.Kind.EXISTS;
        account.mayRetract |= !exists;
        List<Gate> own =
                gated.rows().stream().map(row -> new Gate(out, row, -1, exists)).toList();
        gates.addAll(own);
        Joining.Index index = gated.joining().new Index(gated.rows(), true, this::charge);
        Joining.Match pin = (row, joined) -> ledger.made.add(own.get(row));
        connect(
                gated.other(),
                new Outlet(account, tuple -> index.match(tuple, pin), Outlet.Tier.HARD_LOAD.of(account)));
    }
}
