package org.bmatching.host.internal.derive;

/** A constraint must stay a side constraint. The message is a sentence that says why. */
final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreadable(String reason) {
        super(reason, null, false, false);
    }
}
