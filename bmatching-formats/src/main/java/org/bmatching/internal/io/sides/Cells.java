package org.bmatching.internal.io.sides;

import java.util.List;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.io.InputException;

/** What a reader has found in a table, for {@link Doubts} to look at before it becomes a problem. */
record Cells(Values values, Pairs pairs, SideSettings settings, CsvOptions options, Shape shape) {
    /** What only one layout has. */
    sealed interface Shape {}

    /** Of a grid: where it has names, the text in its corner and above it, and its first line. */
    record Margins(SideSettings.Labels labels, String corner, List<String> titles, long line) implements Shape {}

    /**
     * Of a table of pairs, whose unused columns would be passed over.
     *
     * @param weights the column, or -1
     * @param guessed whether neither the user nor its header says that it holds weights
     */
    record Columns(Table table, int weights, boolean guessed) implements Shape {}

    /**
     * Of ranked choices.
     *
     * @param separated whether the user said what stands between the choices in a cell
     */
    record Lists(List<Integer> columns, boolean separated) implements Shape {}

    /** Of a format that leaves no doubt about its names. */
    record Declared() implements Shape {}

    InputException refusal(long line, String cause) {
        return pairs.source.error(line, cause);
    }

    boolean hasSense() {
        return options.sense() != Sense.UNSTATED;
    }
}
