package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.Table;
import org.jspecify.annotations.Nullable;

/** What the user has said about a table with sides. Fields are set only while the public options are being made. */
public final class SideSettings {
    /** The shapes of such a table. */
    public enum Layout {
        PAIRS,
        GRID,
        CHOICES,
        /** The file has one of its own. */
        PREFERENCES
    }

    /** The least and the greatest load of each member of a side, and whether it may have none instead. */
    public record Load(String side, long minimum, long capacity, boolean orNone) {}

    /** Where pairs are marked as forced or forbidden: in a file, or else in a column. */
    public record Marks(boolean forced, @Nullable Path file, String column) {}

    /** Whether a grid has names in its first row and in its first column. */
    public record Labels(boolean top, boolean left) {}

    public final Layout layout;
    public List<String> names = List.of();
    public List<String> choices = List.of();
    public List<BigDecimal> rankValues = List.of();
    public @Nullable Labels labels;
    public final List<Load> loads = new ArrayList<>();
    public final List<Marks> marks = new ArrayList<>();
    public final List<Path> groups = new ArrayList<>();

    /** The weight of each word, by its {@link Values#key}; empty if it forbids a pair. */
    public final Map<String, Optional<BigDecimal>> values = new LinkedHashMap<>();

    /** Names that are members, whatever they look like. */
    public List<String> kept = List.of();

    public SideSettings(Layout layout) {
        this.layout = layout;
    }

    public SideSettings copy() {
        SideSettings copy = new SideSettings(layout);
        copy.names = names;
        copy.choices = choices;
        copy.rankValues = rankValues;
        copy.labels = labels;
        copy.loads.addAll(loads);
        copy.marks.addAll(marks);
        copy.groups.addAll(groups);
        copy.values.putAll(values);
        copy.kept = kept;
        return copy;
    }

    public Stream<Path> files() {
        return Stream.concat(groups.stream(), marks.stream().flatMap(own -> Stream.ofNullable(own.file())));
    }

    boolean keeps(String name) {
        return kept.stream().map(Table::normalise).anyMatch(Table.normalise(name)::equals);
    }

    /** The name that the user gave a side, or else its usual one. */
    String name(int side, String usual) {
        return side < names.size() ? names.get(side) : usual;
    }
}
