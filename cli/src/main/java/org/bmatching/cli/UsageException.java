package org.bmatching.cli;

import java.io.IOException;

/** Flags or files that cannot work together. The message is for the user. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    /** Work that may refuse its arguments. */
    interface Step<T> {
        T run() throws IOException;
    }

    /** Runs a library call whose IllegalArgumentException is the user's mistake rather than a bug. */
    static <T> T blame(String place, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (IllegalArgumentException e) {
            throw new UsageException(place + ": " + e.getMessage());
        }
    }
}
