package org.bmatching.internal.io.sides;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Works out whether the first row and the first column of a grid hold names. */
final class GridLabels {
    /** So many numbers that count up from 0, or from 1, are more likely names than weights. */
    private static final int COUNTING_FROM_ZERO = 3;

    private static final int COUNTING_FROM_ONE = 5;

    private final Values values;

    GridLabels(Values values) {
        this.values = values;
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

    SideSettings.Labels guess(List<Table.Row> rows, Source source) throws InputException {
        List<String> firstRow = rows.get(0).cells();
        List<String> firstColumn = rows.stream()
                .filter(row -> !Grid.isEmpty(row))
                .map(row -> row.cells().get(0))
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
                && rows.stream()
                        .skip(1)
                        .flatMap(row -> row.cells().stream().skip(1))
                        .noneMatch(NumberColumn::isNumber);
        if (top == Margin.WORDS && (left == Margin.WORDS || numbersBesideWords)) {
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
