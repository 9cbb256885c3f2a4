package org.bmatching.host.internal.costs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/** One key of a {@code groupBy}: a vertex whose cost, or whose tuple for the next node, follows from its members. */
abstract class Group extends Ledger.Vertex implements Site {
    final Outlet out;

    /** The keys, followed by the results of the collectors. */
    final @Nullable Object[] tuple;

    /** Whether equal members always cost the same. They need not if a key is an entity, whose variables the cost may read. */
    final boolean isStable;

    int members;
    double cost;
    private Pin[] outputs = Pin.NONE;

    Group(Outlet out, @Nullable Object[] tuple, boolean isStable) {
        this.out = out;
        this.tuple = tuple;
        this.isStable = isStable;
        if (!isStable) {
            out.account().makeOpaque();
        }
    }

    /** The pin by which a tuple joins the group. */
    abstract Pin pin(@Nullable Object[] member);

    /** Puts the present results into the tuple. */
    abstract void collect();

    /** The cost of the present members, if no node follows. */
    double presentCost() {
        collect();
        return out.cost(tuple);
    }

    final void touch(Ledger ledger) {
        ledger.touch(this, !out.isEnd());
    }

    @Override
    final void weigh(Ledger ledger) {
        try {
            if (out.isEnd()) {
                double next = members == 0 ? 0 : presentCost();
                if (next != cost) {
                    ledger.note(this, cost, null);
                    out.account().charge(next - cost);
                    cost = next;
                }
            } else {
                ledger.note(this, 0, outputs);
                Pin.unlink(outputs, ledger);
                if (members > 0) {
                    collect();
                }
                outputs = members == 0 ? Pin.NONE : out.pins(tuple, -1);
                Pin.link(outputs, ledger);
            }
        } catch (RuntimeException e) {
            throw out.account().failure(e);
        }
    }

    @Override
    final void undo(double amount, @Nullable Object object) {
        cost = amount;
        outputs = object == null ? outputs : (Pin[]) object;
    }

    @Override
    final void link(Ledger ledger) {
        touch(ledger);
    }

    @Override
    final void unlink(Ledger ledger) {
        touch(ledger);
    }

    /** The inlet of a node with a group for each key. */
    static Outlet inlet(List<Lambda> keys, List<Collector> collectors, Outlet out, Domain domain) {
        out.account().mayRetract = true;
        KeyTable<Group> groups = new KeyTable<>(keys.size(), out.account().ledger.heap);
        Lambda[] functions = keys.toArray(Lambda[]::new);
        if (!out.isEnd()) {
            out.account().makeOpaque();
        }
        boolean loads = collectors.size() == 1 && LoadGroup.suits(collectors.get(0));
        Likeness likeness = new Likeness(collectors, domain, out.account().ledger);
        Stage.Sink sink = tuple -> {
            Group group = groups.find(functions, tuple);
            if (group == null) {
                @Nullable Object[] own = Arrays.copyOf(groups.key(), keys.size() + collectors.size());
                boolean stable = Arrays.stream(own).noneMatch(part -> holdsEntity(part, domain));
                group = loads
                        ? new LoadGroup(out, own, stable, collectors.get(0))
                        : new CollectorGroup(out, own, stable, collectors, likeness);
                groups.put(group);
            }
            out.account().ledger.made.add(group.pin(tuple));
        };

        return new Outlet(
                out.account(), sink, (loads ? Outlet.Tier.HARD_LOAD : Outlet.Tier.HARD_COLLECTOR).of(out.account()));
    }

    /** A tuple of the application's own, such as a pair or a list, is looked into. */
    private static boolean holdsEntity(@Nullable Object key, Domain domain) {
        return key != null
                && Stream.concat(Stream.of(key), Structure.contentOf(key))
                        .anyMatch(part -> part != null && domain.find(part.getClass()) != null);
    }
}
