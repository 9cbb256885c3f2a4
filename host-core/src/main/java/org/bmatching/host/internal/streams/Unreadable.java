package org.bmatching.host.internal.streams;

/** A constraint must stay a side constraint. The message is a sentence that says why. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unreadable(String reason) {
        super(reason, null, false, false);
    }
}
