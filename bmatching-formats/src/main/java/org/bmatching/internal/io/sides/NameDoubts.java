package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.LayoutHint;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/** The checks for names that are something else: a header, a list, or another name again. They look at the data, not at words. */
final class NameDoubts {
    private static final List<String> SEPARATORS = List.of(";", "|", ",", "\n", " ");

    /** So many rows are compared with the first ones. */
    private static final int ROWS = 200;

    private NameDoubts() {}

    /** A row is a header if it has the header's cells, or if it lacks the digits and shares none of the names of the rows below. */
    static void headersAmongRows(Table table, List<Integer> names, SideSettings settings) throws InputException {
        List<Table.Row> rows = table.rows.subList(0, Math.min(ROWS, table.rows.size()));
        Set<String> header = new HashSet<>(table.header.cells());
        List<Table.Row> doubtful = new ArrayList<>();
        for (int start = Math.min(2, rows.size() - 2); table.hasHeader && start > 0 && doubtful.isEmpty(); start--) {
            List<Table.Row> below = rows.subList(start, rows.size());
            if (rows.stream().limit(start).allMatch(row -> standsApart(row, below, names))) {
                doubtful.addAll(rows.subList(0, start));
            }
        }
        table.rows.stream()
                .filter(row -> table.hasHeader && header.equals(new HashSet<>(row.cells())))
                .forEach(doubtful::add);
        doubtful.removeIf(row -> settings.keeps("line:" + row.line()));
        if (!doubtful.isEmpty()) {
            String lines = doubtful.stream()
                    .limit(ROWS)
                    .map(row -> "line:" + row.line())
                    .collect(Collectors.joining(","));
            throw table.source.error(
                    doubtful.get(0).line(),
                    "the row seems to repeat or continue the header. To leave it out, pass --ignore " + lines
                            + ". If it is a row like the others, pass --keep " + lines + ".");
        }
    }

    private static boolean standsApart(Table.Row row, List<Table.Row> below, List<Integer> names) {
        Set<String> known =
                below.stream().flatMap(other -> names.stream().map(other::at)).collect(Collectors.toSet());
        List<String> own =
                names.stream().map(row::at).filter(cell -> !cell.isEmpty()).toList();
        return !own.isEmpty()
                && Collections.disjoint(known, own)
                && ((own.stream().allMatch(LayoutHint::isChoice)
                                && known.stream().noneMatch(LayoutHint::isChoice))
                        || IntStream.range(0, row.cells().size())
                                .anyMatch(column -> !mayBeWeight(row.at(column))
                                        && below.stream().allMatch(other -> startsWithDigit(other.at(column)))));
    }

    private static boolean mayBeWeight(String cell) {
        return startsWithDigit(cell) || (!cell.isEmpty() && GridReader.isBarred(cell, true));
    }

    private static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

    static void lookalikes(Cells cells) throws InputException {
        for (Side side : cells.pairs().sides) {
            Map<String, List<String>> alike = side.lookalikes()
                    .collect(Collectors.groupingBy(Spelling::loose, LinkedHashMap::new, Collectors.toList()));
            for (List<String> names : alike.values()) {
                if (!(cells.shape() instanceof Cells.Declared) && names.stream().noneMatch(cells.settings()::keeps)) {
                    String last = names.get(names.size() - 1);
                    throw cells.refusal(
                            firstLine(cells, side, last),
                            Source.some(names, Source::quote)
                                    + " differ only in letter case, accents, spaces or a final stop. Spell them alike, or pass "
                                    + Flags.list("--keep", last) + " if they are not the same.");
                }
            }
        }
    }

    /** A part is free if it is a name of its own, or has another place in another name. Names have free parts only by chance. */
    static void lists(Cells cells) throws InputException {
        Cells.Lists choices = cells.shape() instanceof Cells.Lists own ? own : null;
        List<Side> sides = cells.shape() instanceof Cells.Columns
                ? cells.pairs().sides
                : choices == null || choices.separated()
                        ? List.of()
                        : cells.pairs().sides.subList(1, 2);
        boolean oneCell = choices != null && choices.columns().size() == 1;
        for (Side side : sides) {
            for (String mark : SEPARATORS.subList(0, SEPARATORS.size() - (oneCell ? 0 : 1))) {
                List<String> several =
                        side.names.stream().filter(name -> name.contains(mark)).toList();
                Map<String, Set<Integer>> places = new HashMap<>();
                Function<String, List<String>> split = name -> Stream.of(name.split(Pattern.quote(mark)))
                        .map(String::strip)
                        .toList();
                several.stream()
                        .map(split)
                        .forEach(parts -> IntStream.range(0, parts.size())
                                .forEach(i -> places.computeIfAbsent(parts.get(i), any -> new HashSet<>())
                                        .add(i)));
                Predicate<String> isFree = part -> side.find(part) >= 0
                        || places.getOrDefault(part, Set.of()).size() > 1;
                List<String> lists = several.stream()
                        .filter(name ->
                                split.apply(name).stream().filter(isFree).count()
                                        > (mark.equals(" ") ? split.apply(name).size() / 2 : 0))
                        .toList();
                if (2 * lists.size() > several.size() && several.stream().noneMatch(cells.settings()::keeps)) {
                    throw cells.refusal(
                            firstLine(cells, side, lists.get(0)),
                            Source.quote(lists.get(0)) + " seems to list several names. If so, "
                                    + (choices == null
                                            ? "read its column with " + Flags.list("--choices", side.label)
                                                    + ", and say with --rank-values what each is worth"
                                            : oneCell
                                                    ? "pass " + Flags.of("--vertex-separator", mark)
                                                    : "give each a column of its own")
                                    + ". If it is one name, pass " + Flags.list("--keep", lists.get(0)) + ".");
                }
            }
        }
    }

    /** Numbers are shared by chance, so they count only under headers with the same noun. */
    static void sharedNames(Cells cells) throws InputException {
        List<Side> sides = cells.shape() instanceof Cells.Declared ? List.of() : cells.pairs().sides;
        for (int i = 0; i < sides.size(); i++) {
            for (Side other : sides.subList(0, i)) {
                Side side = sides.get(i);
                boolean akin =
                        !Side.noun(side.kind).isEmpty() && Side.noun(side.kind).equals(Side.noun(other.kind));
                List<String> shared = side.names.stream()
                        .filter(name -> other.find(name) >= 0 && (akin || !NumberColumn.isNumber(name)))
                        .toList();
                if (!shared.isEmpty()
                        && (akin
                                || (shared.size() > 1
                                        && 2 * shared.size() >= Math.min(side.names.size(), other.names.size())))
                        && shared.stream().noneMatch(cells.settings()::keeps)) {
                    throw cells.refusal(
                            firstLine(cells, side, shared.get(0)),
                            "both " + Source.quote(other.label) + " and " + Source.quote(side.label) + " have "
                                    + Source.some(shared, Source::quote) + ". If each is one member with one limit, "
                                    + (cells.shape() instanceof Cells.Columns ? "" : "list the pairs in rows and ")
                                    + "pass --as-graph. If each has a part on both sides, pass "
                                    + Flags.list("--keep", shared.get(0)) + ".");
                }
            }
        }
    }

    private static long firstLine(Cells cells, Side side, String name) {
        Pairs pairs = cells.pairs();
        int index = pairs.sides.indexOf(side);
        return IntStream.range(0, pairs.count())
                .filter(pair -> pairs.name(pair, index).equals(name))
                .mapToLong(pairs::line)
                .findFirst()
                .orElse(0);
    }
}
