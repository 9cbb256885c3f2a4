package org.bmatching.io;

import java.io.IOException;

/** A file that cannot be used. The message is one line: the file, the line if there is one, and the cause. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    InputException(String file, long line, String cause) {
        super((file + (line > 0 ? ":" + line : "") + ": " + cause).replaceAll("\\p{Cc}+", " "));
    }

    private InputException(String message) {
        super(message);
    }

    InputException followedBy(String hint) {
        return new InputException(getMessage() + " " + hint);
    }
}
