package org.bmatching.internal.io.csv;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Finds the weights in a table of pairs, whose other columns have been found. */
public final class WeightColumn {
    private static final List<String> GAINS =
            List.of("weight", "score", "affinity", "similarity", "utility", "profit", "benefit", "value", "rating");
    private static final Pattern COST =
            Pattern.compile(".*(cost|distance|penalty|rank|loss|duration|minutes|expense|kosten).*|km|time");

    /** A small number may be the best or the worst. */
    private static final Pattern ORDER =
            Pattern.compile(".*(choice|priorit|prefer|order|position|time|hours|price).*|pref|.*(year|date)");

    private static final Pattern ID = Pattern.compile(
            "(?i)(.*[ _-])?(id|no\\.?|nr\\.?|number|#)|index|matri.*(number|nummer|nr\\.?)|unnamed: \\d+|(?-i:.*\\p{Ll}I[dD])");

    private WeightColumn() {}

    /** The column, or -1 if the table has no digits left. */
    public static int find(Table table, CsvOptions options) throws InputException {
        String given = options.weightColumn();
        if (given != null) {
            return table.named(given);
        }
        List<Integer> numeric = table.unused(column -> table.holdsNumbers(column) && !table.isIndex(column));
        List<Integer> amounts =
                numeric.stream().filter(column -> !isId(table.title(column))).toList();
        List<Integer> times = table.unused(column -> table.holds(column, NumberColumn::isTime));
        List<Integer> known = table.unused(column -> GAINS.contains(Table.normalise(table.title(column)))
                || (options.minimizing() && isCost(table.title(column))));
        List<Integer> found = Stream.of(known, amounts, numeric, times)
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (found.size() > 1) {
            throw table.error("the weights may be in any of the columns "
                    + Source.some(found, table::quoted)
                    + ". Say which with --weight-column, and pass --minimize if they are costs.");
        } else if (found.isEmpty()) {
            refuseDigits(table);
            return -1;
        }
        String title = table.title(found.get(0));
        if (options.sense() == Sense.UNSTATED && isCost(title)) {
            throw table.error(
                    "in the column " + Source.quote(title)
                            + " less seems better. Pass --minimize, and say with --load who must be assigned; if more is better, pass --maximize.");
        } else if (options.sense() == Sense.UNSTATED
                && (ORDER.matcher(Table.normalise(title)).matches() || times.contains(found.get(0)))) {
            throw table.error(
                    "the column " + Source.quote(title)
                            + " does not say whether more or less is better. If more, pass --maximize; if less, pass --minimize, and say with --load who must be assigned.");
        } else if (known.isEmpty()) {
            table.source.note("Column " + Source.quote(title) + " was taken for the "
                    + (options.minimizing() ? "costs." : "weights, of which more is better."));
        }
        return table.use(found.get(0));
    }

    private static void refuseDigits(Table table) throws InputException {
        for (int column : table.unused(any -> !table.isIndex(any))) {
            String cell = table.filled(column)
                    .filter(any -> any.chars().anyMatch(Character::isDigit))
                    .findFirst()
                    .orElse(null);
            if (cell != null) {
                throw table.error("the column " + table.quoted(column) + " has digits, as in " + Source.quote(cell)
                        + ", but no weights that can be read. Pass "
                        + Flags.of("--weight-column", table.title(column)) + " if it should, or "
                        + Flags.list("--ignore", table.title(column)) + " if each pair weighs 1.");
            }
        }
    }

    /** Whether a header alone says that a column holds ids. */
    public static boolean isId(String header) {
        return ID.matcher(header).matches();
    }

    /** Whether a header alone says that a column holds weights. */
    public static boolean namesWeights(String header) {
        return GAINS.contains(Table.normalise(header)) || isCost(header);
    }

    static boolean isCost(String header) {
        return COST.matcher(Table.normalise(header)).matches();
    }
}
