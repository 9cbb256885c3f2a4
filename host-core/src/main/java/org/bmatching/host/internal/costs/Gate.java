package org.bmatching.host.internal.costs;

import org.jspecify.annotations.Nullable;

/** The left tuple of a condition. It passes while something matches it, or while nothing does. Each match is a pin on it. */
final class Gate extends Ledger.Vertex implements Site {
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
    private double cost = Double.NaN;

    Gate(Outlet out, @Nullable Object[] tuple, int owner, boolean exists) {
        this.out = out;
        this.tuple = tuple;
        this.owner = owner;
        this.exists = exists;
        if (!out.isEnd()) {
            out.account().makeOpaque();
        }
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
    void sketch(Sketches row) {
        row.addLoad(this, 1);
    }

    @Override
    public void move(int entity, int demand, int sign) {
        if (sign > 0) {
            link(out.account().ledger);
        } else {
            unlink(out.account().ledger);
        }
    }

    @Override
    public double change(long shift, Screen screen) {
        if (open == ((matches + shift > 0) == exists)) {
            return 0;
        }
        cost = Double.isNaN(cost) ? out.cost(tuple) : cost;
        return out.account().unit * (open ? -cost : cost);
    }

    @Override
    void undo(double amount, @Nullable Object object) {
        matches -= (int) amount;
        open ^= amount == TOGGLED;
    }
}
