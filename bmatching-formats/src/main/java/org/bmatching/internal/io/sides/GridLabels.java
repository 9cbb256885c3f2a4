package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Works out where a grid has its names. */
final class GridLabels {
    /** So many numbers that count up from 0, or from 1, are more likely names than weights. */
    private static final int COUNTING_FROM_ZERO = 3;

    private static final int COUNTING_FROM_ONE = 5;

    private static final Pattern STAMP =
            Pattern.compile("(?i)time ?stamp|.*\\b(time|date)|zeitstempel|submitted.*|e-?mail.*");

    private final Values values;
    private final List<String> sides;
    private final Source source;

    GridLabels(Values values, List<String> sides, Source source) {
        this.values = values;
        this.sides = sides;
        this.source = source;
    }

    /** Makes one header of days above times, where a day stands only above its first time. Drops a header that comes again. */
    void joinHeaders(List<Table.Row> rows) {
        while (rows.size() > 2
                && continuesHeader(rows.get(0).cells(), rows.get(1).cells())) {
            List<String> upper = filledOn(rows.get(0).cells());
            List<String> lower = rows.remove(1).cells();
            rows.set(
                    0,
                    new Table.Row(
                            rows.get(0).line(),
                            IntStream.range(0, lower.size())
                                    .mapToObj(i -> NameColumns.joined(Stream.of(upper.get(i), lower.get(i))))
                                    .toList()));
        }
        List<String> top = rows.get(0).cells();
        if (kindOf(top) == Margin.WORDS) {
            rows.subList(1, rows.size()).removeIf(row -> row.cells().equals(top));
        }
    }

    private boolean continuesHeader(List<String> upper, List<String> lower) {
        List<String> above = upper.subList(1, upper.size());
        return upper.size() == lower.size()
                && (lower.get(0).isEmpty() || upper.get(0).isEmpty())
                && (above.contains("") || above.stream().distinct().count() < above.size())
                && lower.stream().skip(1).allMatch(cell -> cell.isEmpty() || (isWord(cell) && !PairMarks.isMark(cell)))
                && kindOf(lower.subList(1, lower.size())) == Margin.WORDS;
    }

    private static List<String> filledOn(List<String> cells) {
        List<String> filled = new ArrayList<>(cells);
        IntStream.range(1, filled.size())
                .filter(i -> cells.get(i).isEmpty())
                .forEachOrdered(i -> filled.set(i, filled.get(i - 1)));
        return filled;
    }

    /** Keeps the columns of weights, and puts the names before them. Other text, and what stands before the names, is a remark. */
    void gatherNames(List<Table.Row> rows) {
        List<String> top = rows.get(0).cells();
        List<Table.Row> body =
                rows.stream().skip(1).filter(row -> !row.isEmpty()).toList();
        IntFunction<List<String>> column =
                i -> body.stream().map(row -> row.at(i)).toList();
        boolean weighed = body.stream()
                .flatMap(Table.Row::body)
                .anyMatch(cell -> NumberColumn.isNumber(cell) || values.knows(cell));
        List<Integer> texts = IntStream.range(0, top.size())
                .filter(i -> isText(column.apply(i)))
                .boxed()
                .toList();
        if (!weighed || texts.stream().allMatch(i -> i == 0) || kindOf(top) != Margin.WORDS) {
            return;
        }
        int leading =
                (int) IntStream.range(0, top.size()).takeWhile(texts::contains).count();
        List<Integer> unique = IntStream.range(0, top.size())
                .filter(i -> (texts.contains(i) || (i == 0 && isTitle(top.get(0))))
                        && !column.apply(i).contains("")
                        && new HashSet<>(column.apply(i)).size() == body.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> STAMP.matcher(top.get(i)).matches())
                        .thenComparing(i -> !isTitle(top.get(i)))
                        .thenComparing(i -> !texts.contains(i)))
                .filter(i -> i < leading || leading == 0 || isTitle(top.get(i)))
                .toList();
        List<Integer> halves = NameColumns.halves(texts, top::get);
        boolean oneWillDo = !unique.isEmpty()
                && !(leading > 1 && STAMP.matcher(top.get(unique.get(0))).matches());
        List<Integer> names = halves.size() == 2
                ? halves
                : oneWillDo
                        ? unique.subList(0, 1)
                        : IntStream.range(0, Math.max(1, leading)).boxed().toList();
        int[] weights = IntStream.range(0, top.size())
                .filter(i -> !texts.contains(i) && !names.contains(i))
                .toArray();
        int[] after = Arrays.stream(weights).filter(i -> i > names.get(0)).toArray();
        int[] kept = after.length > 0 ? after : weights;
        List<String> unused = IntStream.range(0, top.size())
                .filter(i -> !names.contains(i) && Arrays.binarySearch(kept, i) < 0)
                .mapToObj(top::get)
                .toList();
        if (!unused.isEmpty()) {
            source.note("Unused columns of " + source.name + ": " + Source.some(unused, Source::quote) + ".");
        }
        rows.removeIf(Table.Row::isEmpty);
        List<String> first = rows.stream().map(row -> row.at(names.get(0))).toList();
        List<String> leads = names.size() > 1 && halves.size() != 2 ? filledOn(first) : first;
        for (int r = 0; r < rows.size(); r++) {
            List<String> cells = rows.get(r).cells();
            String name = NameColumns.joined(Stream.concat(
                    Stream.of(leads.get(r)), names.stream().skip(1).map(cells::get)));
            rows.set(
                    r,
                    new Table.Row(
                            rows.get(r).line(),
                            Stream.concat(Stream.of(name), Arrays.stream(kept).mapToObj(cells::get))
                                    .toList()));
        }
    }

    /** Whether a column has words, and none that could be a weight. */
    private boolean isText(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return !filled.isEmpty()
                && filled.stream().allMatch(cell -> isWord(cell) && !VertexNames.isError(cell))
                && !filled.stream().allMatch(cell -> ColumnDoubts.isBid(cell) || PairMarks.isMark(cell));
    }

    private boolean isTitle(String header) {
        return PairReader.isUsualTitle(header)
                || WeightColumn.isId(header)
                || sides.stream().anyMatch(header::equalsIgnoreCase);
    }

    /** Whether whole numbers in a margin dwarf the weights. */
    private static boolean dwarfs(List<String> margin, List<Table.Row> rows) {
        int digits = rows.stream()
                .skip(1)
                .flatMap(Table.Row::body)
                .mapToInt(
                        cell -> cell.replaceFirst("[.,]\\d{1,2}$|\\.\\d*$", "").length())
                .max()
                .orElse(0);
        return margin.stream().allMatch(cell -> cell.length() > digits + 1);
    }

    /** What the first row or column holds, after the corner. */
    private enum Margin {
        WORDS,
        COUNTING,
        IDS,
        WEIGHTS
    }

    private Margin kindOf(List<String> cells) {
        long words = cells.stream().filter(this::isWord).count();
        if (2 * words > cells.size()) {
            return Margin.WORDS;
        }
        boolean ids = !cells.isEmpty()
                && cells.stream().distinct().count() == cells.size()
                && cells.stream().allMatch(cell -> isWord(cell) || cell.matches("\\d+"));
        return !ids ? Margin.WEIGHTS : counts(cells, 0) || counts(cells, 1) ? Margin.COUNTING : Margin.IDS;
    }

    private boolean isWord(String cell) {
        return !values.knows(cell)
                && !cell.isEmpty()
                && !NumberColumn.isNumber(cell)
                && !GridReader.isBarred(cell, true)
                && !GridReader.isBarred(cell, false);
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
    }

    private static boolean looksNumbered(List<String> cells) {
        return (cells.size() >= COUNTING_FROM_ZERO && counts(cells, 0))
                || (cells.size() >= COUNTING_FROM_ONE && counts(cells, 1));
    }

    SideSettings.Labels guess(List<Table.Row> rows) throws InputException {
        List<String> firstRow = rows.get(0).cells();
        List<String> firstColumn = rows.stream()
                .filter(row -> !row.isEmpty())
                .map(row -> row.at(0))
                .toList();
        String corner = firstRow.get(0);
        Margin top = kindOf(firstRow.subList(1, firstRow.size()));
        Margin left = kindOf(firstColumn.subList(1, firstColumn.size()));
        boolean words = top == Margin.WORDS || left == Margin.WORDS;
        boolean plain = top == Margin.WEIGHTS || left == Margin.WEIGHTS;
        SideSettings.Labels labels = null;
        boolean numbersBesideWords = top == Margin.WORDS
                && (isWord(corner) || corner.isEmpty())
                && left != Margin.WEIGHTS
                && rows.stream().skip(1).flatMap(Table.Row::body).noneMatch(NumberColumn::isNumber);
        boolean numberedNames = !plain
                && (isWord(corner) || corner.isEmpty())
                && (isTitle(corner)
                        || ((top != Margin.IDS || dwarfs(firstRow.subList(1, firstRow.size()), rows))
                                && (left != Margin.IDS || dwarfs(firstColumn.subList(1, firstColumn.size()), rows))
                                && (top == Margin.IDS || left == Margin.IDS)));
        if (numberedNames || (top == Margin.WORDS && (left == Margin.WORDS || numbersBesideWords))) {
            return new SideSettings.Labels(true, true);
        } else if (!corner.isEmpty() && !isWord(corner)) {
            labels = words || looksNumbered(firstRow) || looksNumbered(firstColumn)
                    ? null
                    : new SideSettings.Labels(false, false);
        } else if (corner.isEmpty()
                ? words || (top == Margin.COUNTING && left == Margin.COUNTING)
                : Set.of(Margin.WORDS, Margin.COUNTING).containsAll(List.of(top, left))) {
            labels = new SideSettings.Labels(true, true);
        } else if (plain && corner.isEmpty() != words) {
            labels = new SideSettings.Labels(top == Margin.WORDS, left == Margin.WORDS);
        }
        if (labels == null) {
            throw source.error(
                    rows.get(0).line(),
                    "the first row and the first column may hold names or weights. Say which have names with --labels both, top, left or none.");
        }
        source.note((labels.top() && labels.left()
                        ? "The first row and the first column hold names"
                        : labels.top()
                                ? "The first row holds names, and the rows are numbered from 1"
                                : labels.left()
                                        ? "The first column holds names, and the columns are numbered from 1"
                                        : "All cells hold weights, and rows and columns are numbered from 1")
                + ". Say otherwise with --labels.");
        return labels;
    }
}
