package org.bmatching.internal.io.csv;

import org.bmatching.internal.io.text.Sense;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a table. A column that is null has its usual header.
 *
 * @param decimalMark zero if it is to be worked out
 */
public record CsvOptions(
        @Nullable String idColumn,
        @Nullable String weightColumn,
        @Nullable String verticesColumn,
        @Nullable String vertexColumn,
        char decimalMark,
        @Nullable String separator,
        Sense sense) {
    public boolean minimizing() {
        return sense == Sense.MINIMIZE;
    }
}
