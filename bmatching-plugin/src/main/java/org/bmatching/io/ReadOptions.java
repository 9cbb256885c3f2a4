package org.bmatching.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.bmatching.internal.io.csv.CsvOptions;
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
    boolean minimizing;
    int capacity = -1;

    @Nullable
    Path capacities;

    Map<Column, String> columns = Map.of();
    char decimalMark;

    @Nullable
    String separator;

    private ReadOptions() {}

    /** Recognises the format, and takes everything else from the file. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    public ReadOptions withFormat(Format value) {
        return copy(options -> options.format = value);
    }

    /** Reads a Matrix Market file as a weighted graph, rather than with a row for each edge. */
    public ReadOptions withAsGraph(boolean value) {
        return copy(options -> options.asGraph = value);
    }

    /** Takes the weights for costs, whose total is to be least, whatever the file says. */
    public ReadOptions withMinimizing(boolean value) {
        return copy(options -> options.minimizing = value);
    }

    /** Gives every vertex this capacity, whatever the problem file says. */
    public ReadOptions withCapacity(int value) {
        if (value < 0) {
            throw new IllegalArgumentException("The capacity (" + value + ") must be zero or more.");
        }
        return copy(options -> options.capacity = value);
    }

    /** A CSV file with the columns {@code vertex} and {@code capacity} or {@code minimum}, which has the last word on those vertices. */
    public ReadOptions withCapacities(Path file) {
        return copy(options -> options.capacities = file);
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
        if (found == Format.CSV) {
            if (columns.containsKey(Column.VERTEX) && columns.containsKey(Column.VERTICES)) {
                flags.add("--vertices-column beside --vertex-column");
            }
            return flags;
        }
        for (Column part : Column.values()) {
            boolean used =
                    (part == Column.WEIGHT && found == Format.HIF) || (part == Column.VERTEX && capacities != null);
            if (columns.containsKey(part) && !used) {
                flags.add("--" + part.name().toLowerCase(Locale.ROOT) + "-column");
            }
        }
        if (separator != null) {
            flags.add("--vertex-separator");
        }
        if (decimalMark != 0 && capacities == null) {
            flags.add("--decimal-mark");
        }
        return flags;
    }

    CsvOptions csv() {
        return new CsvOptions(columns, decimalMark, separator);
    }

    private ReadOptions copy(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.format = format;
        copy.asGraph = asGraph;
        copy.minimizing = minimizing;
        copy.capacity = capacity;
        copy.capacities = capacities;
        copy.columns = columns;
        copy.decimalMark = decimalMark;
        copy.separator = separator;
        change.accept(copy);
        return copy;
    }
}
