package org.bmatching.host.internal.spi;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lends the working solution to an action that writes through the score director, and puts it back whatever happens. */
public final class Borrowing {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching");

    private Borrowing() {}

    /** Runs the action, and then makes the changes that undo it. */
    public static <T extends @Nullable Object> T borrow(Host host, Supplier<T> action, Supplier<List<Change>> restore) {
        boolean restored = false;
        try {
            T result = action.get();
            Change.applyAll(restore.get(), host);
            host.triggerListeners();
            // Left pending, these changes would meet the solver's next move in a joiner's filter.
            host.calculateScore();
            restored = true;
            return result;
        } finally {
            if (!restored) {
                recover(host, restore.get());
            }
        }
    }

    /** A lambda that throws leaves the score's state in doubt, but the listeners must still mend the shadow variables. */
    public static void recover(Host host, List<Change> changes) {
        try {
            Change.applyAll(changes, host);
            host.triggerListeners();
        } catch (RuntimeException e) {
            LOGGER.debug("The score failed again while the plan was put back.", e);
            changes.forEach(change -> change.variable().set(change.entity(), change.value()));
        }
        host.reset();
    }
}
