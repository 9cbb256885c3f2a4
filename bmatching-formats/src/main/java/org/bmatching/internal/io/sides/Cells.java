package org.bmatching.internal.io.sides;

import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.io.InputException;

/** What a reader has found in a table, for {@link Doubts} to look at before it becomes a problem. */
record Cells(Values values, Pairs pairs, SideSettings settings, CsvOptions options, Shape shape) {
    /** What only one layout has. */
    sealed interface Shape {}

    /** Of a grid: where it has names, the text in its corner, and its first line. */
    record Margins(SideSettings.Labels labels, String corner, long line) implements Shape {}

    /**
     * Of a table of pairs, whose unused columns would be passed over.
     *
     * @param weights the column, or -1
     * @param guessed whether neither the user nor its header says that it holds weights
     */
    record Columns(Table table, int weights, boolean guessed) implements Shape {}

    /** Of rankings, which leave no doubt about what is better. */
    record Lists() implements Shape {}

    InputException refusal(long line, String cause) {
        return pairs.source.error(line, cause);
    }

    boolean hasSense() {
        return options.sense() != Sense.UNSTATED;
    }

    /** A flag with its value, as it can be typed. */
    static String flag(String name, String value) {
        return name + " " + (value.matches("[\\p{L}\\d_.,=/]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    /** A name as an item of a flag's list. */
    static String item(String name) {
        return name.contains(",") ? '"' + name + '"' : name;
    }
}
