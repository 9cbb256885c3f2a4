package org.bmatching.internal.io.sides;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.io.InputException;

/** The columns whose cells make up a name, as a first and a last name do. */
record NameColumns(Table table, List<Integer> columns) {
    private static final Pattern PART = Pattern.compile("(first|last|given|family|sur|fore|vor|nach)(?=name)");

    /** The column that a user names, or several with + between. Half of a name brings the other half if it would not do alone. */
    static NameColumns named(Table table, String name) throws InputException {
        List<Integer> columns = new ArrayList<>();
        boolean whole = !name.contains("+") || table.column(List.of(name)) >= 0;
        for (String part : whole ? List.of(name) : List.of(name.split("\\+", -1))) {
            columns.add(table.named(part.strip()));
        }
        NameColumns own = new NameColumns(table, columns);
        List<Integer> others = table.unused(other -> areHalves(table.title(columns.get(0)), table.title(other)));
        NameColumns both = new NameColumns(
                table, Stream.concat(columns.stream(), others.stream()).sorted().toList());
        if (others.isEmpty() || own.count() == both.count()) {
            return own;
        }
        both.columns.forEach(table::use);
        return both;
    }

    /** Those of some columns that have their other half among them. */
    static List<Integer> halves(List<Integer> columns, IntFunction<String> header) {
        return columns.stream()
                .filter(one -> columns.stream().anyMatch(other -> areHalves(header.apply(one), header.apply(other))))
                .toList();
    }

    private static boolean areHalves(String header, String other) {
        Matcher one = PART.matcher(Table.normalise(header));
        Matcher two = PART.matcher(Table.normalise(other));
        return !header.equals(other)
                && one.find()
                && two.find()
                && one.replaceAll("").equals(two.replaceAll(""));
    }

    static String joined(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }

    /** Named as the user did, or else by the first header. */
    Side side(String given) {
        int first = columns.get(0);
        return new Side(
                columns.size() > 1 && !given.isEmpty() && !Table.isPosition(given) ? given : table.title(first),
                Integer.toString(first + 1),
                table.source);
    }

    String of(Table.Row row) throws InputException {
        if (columns.size() == 1) {
            return table.cell(row, columns.get(0));
        }
        List<String> parts = new ArrayList<>();
        for (int column : columns) {
            parts.add(table.cell(row, column));
        }
        return joined(parts.stream());
    }

    private int count() throws InputException {
        Set<String> names = new HashSet<>();
        for (Table.Row row : table.rows) {
            names.add(of(row));
        }
        return names.size();
    }
}
