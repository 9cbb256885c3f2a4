package org.bmatching.internal.io.csv;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bmatching.internal.io.text.LoadOverrides;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Judges the names that stand in a table without quotes, where a program may have printed something that is no name. */
public final class VertexNames {
    private static final Set<String> MISSING = Set.of(
            "nan",
            "NaN",
            "None",
            "NULL",
            "null",
            "<NA>",
            "NaT",
            "\\N",
            "#N/A",
            "N/A",
            "NA_character_",
            "NA_integer_",
            "NA_real_");

    /** An object's address or summary in place of its content, as Java, Python, pandas and R print them. */
    private static final Pattern OPAQUE = Pattern.compile(
            "\\[+[A-Z][\\w.$;]*@\\p{XDigit}+|[\\w$]+(\\.[\\w$]+)+@\\p{XDigit}{5,8}|<.* at 0x\\p{XDigit}+>|<\\w+ \\[\\d+]>|\\[object \\w+]"
                    + "|System\\.[\\w.`]+\\[[\\w.]*]|.*\\bdtype: \\w+|\\[1] .*",
            Pattern.DOTALL);

    /** What a spreadsheet shows in place of a value, in any language. */
    private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}/0_\u00a1\u00bf]{3,}[!?]|#N/A|#NV|#{4,}|Err:\\d{3}");

    private final Source source;
    private final Map<String, String> spellings = new HashMap<>();

    public VertexNames(Source source) {
        this.source = source;
    }

    /** Whether a cell is what a program prints for a missing value. */
    public static boolean isMissing(String cell) {
        return MISSING.contains(cell) || cell.equals("NA");
    }

    public static boolean isError(String cell) {
        return (cell.startsWith("#") || cell.startsWith("Err:"))
                && ERROR.matcher(cell).matches();
    }

    /** Whether a name can be written without quotes, and is then read as itself. */
    static boolean isOrdinary(String name) {
        return !MISSING.contains(name)
                && !name.equals("NA")
                && !isError(name)
                && !isElision(name)
                && !isOpaque(name)
                && LoadOverrides.canonical(name).equals(name);
    }

    /** Refuses text that does not show what it holds. */
    void checkReadable(String text, long line) throws InputException {
        if (isOpaque(text)) {
            throw source.error(
                    line,
                    Source.quote(text)
                            + " is how a program shows an object, not a list of its items. Maybe join the names with |.");
        }
    }

    /** The vertex that a name stands for, or null if it marks a missing value. Outside a list, NA is a name. */
    public @Nullable String bare(String name, long line, boolean inList) throws InputException {
        checkReadable(name, line);
        if (isError(name) && !MISSING.contains(name)) {
            throw source.error(
                    line,
                    Source.quote(name) + " is a spreadsheet's error value, and no name. Mend the formula behind it.");
        }
        if (isElision(name)) {
            throw source.error(
                    line,
                    "items are left out with " + Source.quote(name)
                            + ", as in a list that was shortened for display. Maybe join the names with |.");
        }
        if (MISSING.contains(name) || (inList && name.equals("NA"))) {
            source.note(Source.quote(name) + " marks a missing value and is no vertex. If it is one, write it as [\""
                    + name + "\"].");
            return null;
        }
        if (name.equals("NA")) {
            source.note("\"NA\" was read as the name of a vertex. If it marks a missing value, remove it.");
        }
        String first = spellings.computeIfAbsent(LoadOverrides.canonical(name), key -> name);
        if (!first.equals(name)) {
            source.note("Whole numbers are the same vertex with and without a decimal point, as 2 and 2.0 are.");
        }
        return first;
    }

    /** The name in a cell that must have one. */
    public String required(String cell, long line, String what) throws InputException {
        String name = cell.isEmpty() || MISSING.contains(cell) ? null : bare(cell, line, false);
        if (name == null) {
            throw source.error(
                    line,
                    "the row has " + (cell.isEmpty() ? "no " : Source.quote(cell) + " in place of its ") + what
                            + ". Maybe it is a total or a remark, or the cell is merged with the one above.");
        }
        return name;
    }

    private static boolean isOpaque(String text) {
        return text.length() < 10_000
                && text.chars().anyMatch(c -> "@<[:".indexOf(c) >= 0)
                && OPAQUE.matcher(text).matches();
    }

    private static boolean isElision(String name) {
        return name.equals("...") || name.equals("\u2026");
    }
}
