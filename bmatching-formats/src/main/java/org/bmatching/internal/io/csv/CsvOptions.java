package org.bmatching.internal.io.csv;

import java.util.List;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.internal.io.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a table. A column that is null has its usual header.
 *
 * @param decimalMark zero if it is to be worked out
 * @param ignored the columns to leave out, and in a grid the rows too
 * @param ignoredElsewhere those of further files, as FILE:COLUMN
 */
public record CsvOptions(
        @Nullable String idColumn,
        @Nullable String weightColumn,
        @Nullable String verticesColumn,
        @Nullable String vertexColumn,
        char decimalMark,
        @Nullable String separator,
        Sense sense,
        List<String> ignored,
        List<String> ignoredElsewhere) {
    public List<String> ignoredIn(Source file) {
        return ignoredElsewhere.stream()
                .filter(name -> name.startsWith(file.name + ":"))
                .map(name -> name.substring(file.name.length() + 1))
                .toList();
    }

    public boolean minimizing() {
        return sense == Sense.MINIMIZE;
    }
}
