package org.bmatching.host.internal.eval.network;

import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Trail;
import org.jspecify.annotations.Nullable;

/** What a tuple puts on a vertex, or straight on the total, while it is linked. */
abstract class Pin extends Trail.Entry {
    static final Pin[] NONE = {};

    abstract void link();

    abstract void unlink();

    static void link(Pin[] pins) {
        for (Pin pin : pins) {
            pin.link();
        }
    }

    static void unlink(Pin[] pins) {
        for (Pin pin : pins) {
            pin.unlink();
        }
    }

    /** A pin that costs the same wherever it is. */
    static final class Charge extends Pin {
        private final Evaluator evaluator;
        private final double amount;

        Charge(Evaluator evaluator, double amount) {
            this.evaluator = evaluator;
            this.amount = amount;
        }

        @Override
        void link() {
            evaluator.charge(amount);
        }

        @Override
        void unlink() {
            evaluator.charge(-amount);
        }

        @Override
        protected void undo(double noted, @Nullable Object object) {
            // The evaluator has noted it.
        }
    }
}
