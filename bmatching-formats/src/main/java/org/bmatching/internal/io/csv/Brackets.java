package org.bmatching.internal.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what stands outside all brackets and quotes in a cell. */
final class Brackets {
    /** Stands in a mask for each character that is enclosed. */
    static final char INSIDE = '\0';

    private static final String OPENING = "[({";
    private static final String CLOSING = "])}";

    private Brackets() {}

    /**
     * The text with all that is enclosed masked, apart from the outermost brackets; null if something is not closed. A
     * quote opens only where an item starts, so the apostrophe in a name is none.
     */
    static @Nullable String mask(String text) {
        char[] mask = text.toCharArray();
        StringBuilder expected = new StringBuilder();
        char quote = 0;
        for (int i = 0; i < mask.length; i++) {
            char c = mask[i];
            boolean enclosed = quote != 0 || !expected.isEmpty();
            if (quote != 0) {
                if (i + 1 < mask.length && (c == '\\' || (c == quote && mask[i + 1] == quote))) {
                    mask[i++] = INSIDE;
                } else if (c == quote) {
                    quote = 0;
                }
            } else if ((c == '"' || c == '\'') && (i == 0 || "[({,;|: \t\n\r".indexOf(text.charAt(i - 1)) >= 0)) {
                quote = c;
            } else if (OPENING.indexOf(c) >= 0) {
                expected.append(CLOSING.charAt(OPENING.indexOf(c)));
            } else if (CLOSING.indexOf(c) >= 0) {
                if (expected.isEmpty() || expected.charAt(expected.length() - 1) != c) {
                    return null;
                }
                expected.setLength(expected.length() - 1);
                enclosed = !expected.isEmpty();
            }
            mask[i] = enclosed ? INSIDE : c;
        }
        return quote == 0 && expected.isEmpty() ? new String(mask) : null;
    }

    /** The trimmed parts of the text between the separators that show in its mask. */
    static List<String> split(String text, String mask, Pattern separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (Matcher found = separator.matcher(mask); found.find(); from = found.end()) {
            parts.add(Table.trim(text.substring(from, found.start())));
        }
        parts.add(Table.trim(text.substring(from)));
        return parts;
    }
}
