package org.bmatching.host.internal.costs;

import org.jspecify.annotations.Nullable;

/** The left tuple of a condition. It passes while something matches it, or while nothing does. Each match is a pin on it. */
final class Gate extends Ledger.Vertex {
    private static final int TOGGLED = 0;

    /** Whether the tuple itself is there. */
    boolean present;

    private final Outlet out;
    private final @Nullable Object[] tuple;
    private final int owner;
    private final boolean exists;
    private Pin @Nullable [] outputs;
    private int matches;
    private boolean open;

    Gate(Outlet out, @Nullable Object[] tuple, int owner, boolean exists) {
        this.out = out;
        this.tuple = tuple;
        this.owner = owner;
        this.exists = exists;
    }

    @Override
    void link(Ledger ledger) {
        ledger.note(this, 1);
        if (matches++ == 0) {
            ledger.touch(this, !out.isEnd());
        }
    }

    @Override
    void unlink(Ledger ledger) {
        ledger.note(this, -1);
        if (--matches == 0) {
            ledger.touch(this, !out.isEnd());
        }
    }

    @Override
    void weigh(Ledger ledger) {
        if (open == (present && (matches > 0) == exists)) {
            return;
        }
        open = !open;
        ledger.note(this, TOGGLED);
        outputs = outputs == null ? out.pins(tuple, owner) : outputs;
        if (open) {
            Pin.link(outputs, ledger);
        } else {
            Pin.unlink(outputs, ledger);
        }
    }

    @Override
    void undo(double amount, @Nullable Object object) {
        matches -= (int) amount;
        open ^= amount == TOGGLED;
    }
}
