package org.bmatching.host.internal.eval.network;

import org.jspecify.annotations.Nullable;

/** The left tuple of a condition. It passes while something matches it, or while nothing does. Each match is a pin on it. */
final class Gate extends Network.Vertex {
    private static final int TOGGLED = 0;

    /** Whether the tuple itself is there. */
    boolean isPresent;

    private final Outlet out;
    private final @Nullable Object[] tuple;
    private final int owner;
    private final boolean exists;
    private Pin @Nullable [] outputs;
    private int matches;
    private boolean isOpen;

    Gate(Outlet out, @Nullable Object[] tuple, int owner, boolean exists) {
        this.out = out;
        this.tuple = tuple;
        this.owner = owner;
        this.exists = exists;
    }

    void touch() {
        out.network().touch(this, !out.isEnd());
    }

    @Override
    void link() {
        out.network().trail.note(this, 1);
        if (matches++ == 0) {
            touch();
        }
    }

    @Override
    void unlink() {
        out.network().trail.note(this, -1);
        if (--matches == 0) {
            touch();
        }
    }

    @Override
    void weigh() {
        if (isOpen == (isPresent && (matches > 0) == exists)) {
            return;
        }
        isOpen = !isOpen;
        out.network().trail.note(this, TOGGLED);
        outputs = outputs == null ? out.pins(tuple, owner) : outputs;
        if (isOpen) {
            Pin.link(outputs);
        } else {
            Pin.unlink(outputs);
        }
    }

    @Override
    protected void undo(double amount, @Nullable Object object) {
        matches -= (int) amount;
        isOpen ^= amount == TOGGLED;
    }
}
