package org.bmatching.internal.io.sides;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/**
 * Names that are no side, but whose pairs can be limited: the supervisors of projects, or each helper's days.
 *
 * @param ofPair the members that a pair counts for
 */
record Grouping(Side side, IntFunction<IntList> ofPair) {
    private static final Pattern SEVERAL = Pattern.compile("\\s*[;|\\n]\\s*");

    /** One for each column beside that of the members. A member may have several groups, in one cell or in several rows. */
    static List<Grouping> read(Source file, Pairs pairs, CsvOptions options) throws IOException {
        Table table = Table.plain(new Sheet(file), (first, second) -> true).ignoring(options.ignoredIn(file));
        int[] best = {0, 0};
        long most = -1;
        for (int column : table.unused().toArray()) {
            for (int s = 0; s < pairs.sides.size(); s++) {
                Side side = pairs.sides.get(s);
                long fit = side.isMeantBy(table.title(column))
                        ? Long.MAX_VALUE
                        : table.filled(column)
                                .mapToInt(side::find)
                                .filter(member -> member >= 0)
                                .distinct()
                                .count();
                best = fit > most ? new int[] {column, s} : best;
                most = Math.max(most, fit);
            }
        }
        int names = table.use(best[0]);
        List<Grouping> found = new ArrayList<>();
        for (int column : table.unused(table::hasData)) {
            found.add(read(table, names, column, pairs, best[1]));
        }
        if (found.isEmpty()) {
            throw table.error("a file of groups needs a header, a column of names and one of their groups.");
        }
        return found;
    }

    private static Grouping read(Table table, int names, int column, Pairs pairs, int s) throws InputException {
        Side members = pairs.sides.get(s);
        Side groups = new Side(table.title(column), table.title(column), table.source);
        Map<Integer, IntList> ofMember = new HashMap<>();
        for (Table.Row row : table.rows) {
            IntList own = ofMember.computeIfAbsent(members.find(table.cell(row, names)), any -> new IntArrayList());
            for (String name : SEVERAL.splitAsStream(table.cell(row, column))
                    .filter(any -> !any.isEmpty())
                    .toList()) {
                int group = groups.find(name) >= 0 ? groups.find(name) : groups.member(name, row.line());
                if (!own.contains(group)) {
                    own.add(group);
                }
            }
        }
        for (int member = 0; member < members.names.size(); member++) {
            if (!ofMember.containsKey(member)) {
                throw table.source.error(
                        0,
                        "no row below the header has " + members.label + " "
                                + Spelling.withClosest(
                                        members.names.get(member),
                                        table.filled(names).toList()) + ". Add one; its group may be empty.");
            }
        }
        groups.limitAll(0, Hypergraph.UNLIMITED);
        return new Grouping(groups, pair -> requireNonNull(ofMember.get(pairs.member(pair, s))));
    }

    /** For a load such as helper+day. A minimum holds for every combination, even one that no pair has. */
    static Grouping combining(Pairs pairs, SideSettings.Load load) throws InputException {
        List<Grouping> parts = new ArrayList<>();
        for (String name : load.side().split("\\+", -1)) {
            int index = pairs.limited().indexOf(SideLimits.required(pairs, name.strip()));
            parts.add(
                    index < pairs.sides.size()
                            ? new Grouping(pairs.sides.get(index), pair -> IntList.of(pairs.member(pair, index)))
                            : pairs.groupings.get(index - pairs.sides.size()));
        }
        Side combined = new Side(load.side(), load.side(), pairs.source);
        if (load.minimum() > 0 && !load.orNone()) {
            if (parts.stream().mapToDouble(part -> part.side.names.size()).reduce(1, (a, b) -> a * b)
                    > Limits.VERTICES) {
                throw pairs.source.error(
                        0,
                        Source.quote(load.side()) + " has more than " + Limits.VERTICES
                                + " combinations, which is the limit.");
            }
            combine(parts, part -> IntStream.range(0, part.side.names.size()), combined);
        }
        List<IntList> ofPair = new ArrayList<>();
        for (int pair : IntStream.range(0, pairs.count()).toArray()) {
            ofPair.add(combine(parts, part -> part.ofPair.apply(pair).intStream(), combined));
        }
        return new Grouping(combined, ofPair::get);
    }

    private static IntList combine(List<Grouping> parts, Function<Grouping, IntStream> members, Side combined)
            throws InputException {
        List<String> names = List.of("");
        for (Grouping part : parts) {
            names = names.stream()
                    .flatMap(start -> members.apply(part)
                            .mapToObj(member ->
                                    start + " + " + part.side.names.get(member).replace(" + ", " ++ ")))
                    .toList();
        }
        IntList found = new IntArrayList(names.size());
        for (String name : names) {
            found.add(combined.member(name.substring(" + ".length()), 0));
        }
        return found;
    }

    boolean hasLimits() {
        return IntStream.range(0, side.names.size())
                .anyMatch(member -> side.minimum[member] > 0 || side.capacity[member] != Hypergraph.UNLIMITED);
    }
}
