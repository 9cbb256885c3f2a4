package org.bmatching.host.internal.costs;

/** What a tuple puts on a vertex, or straight on the score, while it is linked. */
abstract class Pin extends Ledger.Entry {
    static final Pin[] NONE = {};

    abstract void link(Ledger ledger);

    abstract void unlink(Ledger ledger);

    /** Adds itself to a row. Only the pins of a footprint are asked, and none of an opaque constraint. */
    void sketch(Sketches row) {}

    static void link(Pin[] pins, Ledger ledger) {
        for (Pin pin : pins) {
            pin.link(ledger);
        }
    }

    static void unlink(Pin[] pins, Ledger ledger) {
        for (Pin pin : pins) {
            pin.unlink(ledger);
        }
    }
}
