package org.bmatching.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.sides.SideSettings;
import org.bmatching.internal.io.text.Sense;
import org.jspecify.annotations.Nullable;

/** How to read a problem, where the file does not say. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
    /** The parts of a CSV file that a column can hold. */
    public enum Column {
        /** The edge's id. */
        ID,
        /** The edge's weight. */
        WEIGHT,
        /** All vertices of the edge. */
        VERTICES,
        /** One vertex of the edge, where each pair has a row. */
        VERTEX
    }

    // Set only between copy() and the return of a with method.
    @Nullable
    Format format;

    boolean asGraph;
    Sense sense = Sense.UNSTATED;
    int capacity = -1;

    @Nullable
    Path capacities;

    Map<Column, String> columns = Map.of();
    char decimalMark;

    @Nullable
    String separator;

    @Nullable
    SideSettings sides;

    @Nullable
    String sheet;

    private List<Path> quotas = List.of();
    private List<String> ignored = List.of();

    private ReadOptions() {}

    /** Recognises the format, and takes everything else from the file. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    public ReadOptions withFormat(Format value) {
        return copy(options -> options.format = value);
    }

    /** Reads a Matrix Market file, a list of edges or the two sides of a table as a graph, with one set of names. */
    public ReadOptions withAsGraph(boolean value) {
        return copy(options -> options.asGraph = value);
    }

    /** Takes the weights for costs, whose total is to be least, whatever the file says. */
    public ReadOptions withMinimizing(boolean value) {
        return withSense(Sense.MINIMIZE, value);
    }

    /** Says that more weight is better, whatever the file says or looks like. It replaces {@link #withMinimizing}. */
    public ReadOptions withMaximizing(boolean value) {
        return withSense(Sense.MAXIMIZE, value);
    }

    private ReadOptions withSense(Sense which, boolean holds) {
        return copy(options -> options.sense = holds ? which : sense == which ? Sense.UNSTATED : sense);
    }

    /** Gives every vertex this capacity, whatever the problem file says. */
    public ReadOptions withCapacity(int value) {
        if (value < 0) {
            throw new IllegalArgumentException("The capacity (" + value + ") must be zero or more.");
        }
        return copy(options -> options.capacity = value);
    }

    /** A table of names with a capacity, a minimum or both, which has the last word on those vertices. */
    public ReadOptions withCapacities(Path file) {
        return copy(options -> options.capacities = file);
    }

    /** Adds one more such table, say for another side. */
    public ReadOptions withQuotas(Path file) {
        return copy(options ->
                options.quotas = Stream.concat(quotas.stream(), Stream.of(file)).toList());
    }

    /** Reads a table of pairs, a grid or ranked choices. */
    public ReadOptions withSides(SideOptions value) {
        return copy(options -> options.sides = value.settings);
    }

    /** The sheet of a workbook, by its name or its number from 1. The first visible one is read otherwise. */
    public ReadOptions withSheet(String name) {
        return copy(options -> options.sheet = name);
    }

    /** Leaves out the columns of a table that have these headers or numbers from 1, and the rows of a grid with these names. */
    public ReadOptions withIgnored(List<String> names) {
        if (names.stream().anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("A name to ignore must not be empty.");
        }
        return copy(
                options -> options.ignored = names.stream().map(String::strip).toList());
    }

    /** Names the CSV column that holds a part. */
    public ReadOptions withColumn(Column part, String header) {
        Map<Column, String> changed = new HashMap<>(columns);
        changed.put(part, header);
        return copy(options -> options.columns = Map.copyOf(changed));
    }

    /** The decimal mark of a CSV file: a point or a comma. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("The decimal mark (" + mark + ") must be a point or a comma.");
        }
        return copy(options -> options.decimalMark = mark);
    }

    /** The text between the vertices in one CSV cell. */
    public ReadOptions withVertexSeparator(String value) {
        if (value.isEmpty()) {
            throw new IllegalArgumentException("The vertex separator must not be empty.");
        }
        return copy(options -> options.separator = value);
    }

    /** The flags that were given but mean nothing for a problem in this format. */
    List<String> flagsWithoutEffect(@Nullable Format found) {
        List<String> flags = new ArrayList<>();
        if (found == Format.CSV && sides == null) {
            if (columns.containsKey(Column.VERTEX) && columns.containsKey(Column.VERTICES)) {
                flags.add("--vertices-column beside --vertex-column");
            }
            return flags;
        }
        for (Column part : Column.values()) {
            boolean used = (part == Column.WEIGHT
                            && (found == Format.HIF || (sides != null && sides.layout == SideSettings.Layout.PAIRS)))
                    || (part == Column.VERTEX && !quotaFiles().isEmpty());
            if (columns.containsKey(part) && !used) {
                flags.add("--" + part.name().toLowerCase(Locale.ROOT) + "-column");
            }
        }
        if (separator != null && (sides == null || sides.choices.size() != 1)) {
            flags.add("--vertex-separator");
        }
        if (found != Format.CSV && !csv().ignored().isEmpty()) {
            flags.add("--ignore");
        }
        if (decimalMark != 0 && found != Format.CSV && quotaFiles().isEmpty()) {
            flags.add("--decimal-mark");
        }
        return flags;
    }

    List<Path> quotaFiles() {
        return Stream.concat(Stream.ofNullable(capacities), quotas.stream()).toList();
    }

    CsvOptions csv() {
        List<Path> files = Stream.concat(quotaFiles().stream(), sides == null ? Stream.empty() : sides.files())
                .toList();
        Predicate<String> isElsewhere = name -> files.stream().anyMatch(file -> name.startsWith(file + ":"));
        return new CsvOptions(
                columns.get(Column.ID),
                columns.get(Column.WEIGHT),
                columns.get(Column.VERTICES),
                columns.get(Column.VERTEX),
                decimalMark,
                separator,
                sense,
                ignored.stream().filter(isElsewhere.negate()).toList(),
                ignored.stream().filter(isElsewhere).toList());
    }

    private ReadOptions copy(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.format = format;
        copy.asGraph = asGraph;
        copy.sense = sense;
        copy.capacity = capacity;
        copy.capacities = capacities;
        copy.columns = columns;
        copy.decimalMark = decimalMark;
        copy.separator = separator;
        copy.sides = sides;
        copy.sheet = sheet;
        copy.quotas = quotas;
        copy.ignored = ignored;
        change.accept(copy);
        return copy;
    }
}
