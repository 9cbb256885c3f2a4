package org.bmatching.internal.io.sides;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** The checks for columns of a table of pairs that would be taken for weights, or passed over, against their meaning. */
final class ColumnDoubts {
    private static final Pattern MARKS = Pattern.compile(
            "(is|has)?(conflict|coi$|forbid|exclu|blocked|banned|veto|unavailable|notallowed|must|locked|pinned|fixed$|required$).*");
    private static final Pattern BIDS = Pattern.compile(
            "bid(s|ding|type|value)?|.*(preference|interest|willing|availab|eligib|allowed|qualified|possible|feasible|suitab|accept).*|can.*|ok|pref|vote|answer|response");
    private static final Pattern BID = Pattern.compile(
            "yes|no|maybe|if need be|in a pinch|eager|(not |un)?(willing|interested|available)|prefer.*|neutral|high|medium|low");
    private static final Pattern NO_WEIGHTS = Pattern.compile("(?i)(.*[ _-])?(capacity|quota|max|limit)|max[ _].*");

    /** A column with more words than this is free text. */
    private static final int FEW_WORDS = 10;

    private ColumnDoubts() {}

    static void check(Cells cells) throws InputException {
        if (cells.shape() instanceof Cells.Columns columns) {
            marksAsWeights(columns);
            idsAsWeights(columns);
            marksPassedOver(columns);
            bidsPassedOver(cells, columns);
            valuesWithoutAColumn(cells, columns);
        }
    }

    private static void marksAsWeights(Cells.Columns columns) throws InputException {
        if (columns.guessed()) {
            Table table = columns.table();
            List<String> words = words(table, columns.weights());
            if (words.stream().map(Values::key).allMatch(List.of("0", "1", "-1")::contains)
                    && (words.size() > 1
                            || isMarks(table, columns.weights())
                            || table.filled(columns.weights()).count() < table.rows.size())) {
                throw refusal(
                        table,
                        columns.weights(),
                        "has the only numbers, and they look like marks. Pass %2$s or %3$s, or %4$s if they are weights.");
            }
        }
    }

    private static void idsAsWeights(Cells.Columns columns) throws InputException {
        if (columns.guessed()
                && NO_WEIGHTS
                        .asMatchPredicate()
                        .or(WeightColumn::isId)
                        .test(columns.table().title(columns.weights()))) {
            throw refusal(
                    columns.table(),
                    columns.weights(),
                    "has the only numbers, and they look like ids or capacities. Pass %1$s, or %4$s if they are weights.");
        }
    }

    private static void marksPassedOver(Cells.Columns columns) throws InputException {
        Table table = columns.table();
        for (int column : table.unused(any -> isMarks(table, any))) {
            for (Table.Row row : table.rows) {
                if (PairMarks.mayMark(table.cellOrEmpty(row, column))) {
                    throw refusal(
                            table,
                            column,
                            "seems to mark pairs, and would be passed over. Pass %2$s or %3$s, or else %1$s.");
                }
            }
        }
    }

    private static void bidsPassedOver(Cells cells, Cells.Columns columns) throws InputException {
        Table table = columns.table();
        for (int column : table.unused(any -> !table.holdsNumbers(any))) {
            List<String> words = words(table, column);
            if (!words.isEmpty() && words.size() <= FEW_WORDS && areBids(cells.pairs(), columns, column, words)) {
                throw refusal(
                        table,
                        column,
                        "has words such as bids, and would be passed over. Say what each is worth, with a number or forbidden: "
                                + Doubts.valuesFlag(words).replace("%", "%%")
                                + (columns.weights() < 0
                                        ? ""
                                        : " %4$s. To keep the present weights, list only the forbidden words")
                                + ". Or else pass %1$s.");
            }
        }
    }

    private static void valuesWithoutAColumn(Cells cells, Cells.Columns columns) throws InputException {
        if (columns.weights() < 0 && !cells.values().onlyForbids()) {
            throw columns.table()
                    .error(
                            "no column has a word of --values. Name the column with --weight-column, or leave --values out if each pair weighs 1.");
        }
    }

    private static boolean areBids(Pairs pairs, Cells.Columns columns, int column, List<String> words) {
        Table table = columns.table();
        if (words.stream().anyMatch(word -> Doubts.isRefusal(word) && !word.startsWith("#"))) {
            return true;
        }
        // Beside weights, a plain yes or no is a fact about the pair, unless its header says more.
        boolean isFact =
                columns.weights() >= 0 && words.stream().map(Values::key).allMatch(List.of("yes", "no")::contains);
        boolean familiar =
                !isFact && 2 * words.stream().filter(ColumnDoubts::isBid).count() > words.size();
        boolean repeats = words.size() < table.filled(column).count();
        return (words.size() > 1
                        && BIDS.matcher(Table.normalise(table.title(column))).matches())
                || ((familiar || (columns.weights() < 0 && repeats && words.size() > 1))
                        && IntStream.range(0, pairs.sides.size())
                                .noneMatch(side -> describes(pairs, side, table, column, familiar)));
    }

    /** Whether a column has one text for each member of a side. With {@code strictly}, some member must have several rows to show it. */
    private static boolean describes(Pairs pairs, int side, Table table, int column, boolean strictly) {
        Map<Integer, String> texts = new HashMap<>();
        for (int pair = 0; pair < pairs.count(); pair++) {
            String text = table.rows.get(pair).at(column);
            if (!texts.computeIfAbsent(pairs.member(pair, side), member -> text).equals(text)) {
                return false;
            }
        }
        return !strictly || 2 * texts.size() <= pairs.count();
    }

    static boolean isBid(String word) {
        return BID.matcher(Values.key(word)).matches() || Doubts.isRefusal(word);
    }

    private static boolean isMarks(Table table, int column) {
        return MARKS.matcher(Table.normalise(table.title(column))).matches();
    }

    /** One more than a few, at most. */
    private static List<String> words(Table table, int column) {
        Set<String> seen = new HashSet<>();
        return table.filled(column)
                .distinct()
                .filter(word -> seen.add(Values.key(word)))
                .limit(FEW_WORDS + 1L)
                .toList();
    }

    /** In the cause, the flags for the column are --ignore, --forbidden, --forced and --weight-column, by their numbers. */
    @SuppressWarnings("AnnotateFormatMethod")
    private static InputException refusal(Table table, int column, String cause) {
        String title = table.title(column);
        return table.error("the column " + Source.quote(title) + " "
                + cause.formatted(
                        Flags.list("--ignore", title),
                        Flags.of("--forbidden", title),
                        Flags.of("--forced", title),
                        Flags.of("--weight-column", title)));
    }
}
