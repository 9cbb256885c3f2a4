package org.bmatching.internal.io.csv;

import java.util.Map;
import org.bmatching.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a table.
 *
 * @param decimalMark zero if it is to be worked out
 */
public record CsvOptions(
        Map<ReadOptions.Column, String> columns,
        char decimalMark,
        @Nullable String separator,
        boolean minimizing) {}
