package org.bmatching.host.internal.costs;

import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Where a stream's tuples go: through its stateless stages, and then to a node or to the end of the constraint. If it
 * {@code isBare}, each tuple goes straight to the end, and counts 1 there.
 */
record Outlet(Account account, Stage.Sink sink, Tier tier, boolean isBare) {
    /** The work of a tuple's way through some lambdas. */
    private static final int WORK = 8;

    Outlet(Account account, Stage.Sink sink, Tier tier) {
        this(account, sink, tier, false);
    }

    /** What comes next, in the order in which a move is weighed: first what is cheap and likely to refuse it. */
    enum Tier {
        END,
        HARD_LOAD,
        HARD_PAIR,
        HARD_COLLECTOR,
        SOFT_LOAD,
        SOFT_PAIR,
        SOFT_COLLECTOR;

        boolean needsTuples() {
            return this == HARD_COLLECTOR || this == SOFT_COLLECTOR;
        }

        /** The tier of this kind for a constraint, given that for a hard one. */
        Tier of(Account account) {
            return account.rule.isHard() ? this : values()[ordinal() + SOFT_LOAD.ordinal() - HARD_LOAD.ordinal()];
        }
    }

    static Outlet end(Account account) {
        return new Outlet(
                account,
                tuple -> account.matched += account.rule.weigh(tuple).doubleValue(),
                Tier.END,
                !account.rule.hasWeigher());
    }

    Outlet behind(Stage stage) {
        return new Outlet(account, stage.into(sink), tier);
    }

    boolean isEnd() {
        return tier == Tier.END;
    }

    /** The match weights of a tuple, if no node follows. */
    double cost(@Nullable Object[] tuple) {
        account.matched = 0;
        account.ledger.work += WORK;
        try {
            sink.accept(tuple);
        } catch (RuntimeException e) {
            throw account.failure(e);
        }
        return account.matched;
    }

    /** Adds the pins of a tuple to those that the ledger collects. */
    void collect(@Nullable Object[] tuple) {
        double cost = cost(tuple);
        if (cost != 0) {
            account.ledger.made.add(account.pin(cost));
        }
    }

    Pin[] pins(@Nullable Object[] tuple, int owner) {
        account.ledger.owner = owner;
        collect(tuple);
        return take(account.ledger);
    }

    static Pin[] take(Ledger ledger) {
        int count = ledger.made.size();
        if (count == 0) {
            return Pin.NONE;
        }
        Pin[] pins = new Pin[count];
        for (int i = 0; i < count; i++) {
            pins[i] = ledger.made.get(i);
        }
        ledger.made.clear();
        ledger.work += (long) WORK * count;
        return pins;
    }
}
