package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user has said about a table with sides. Fields are set only while the public options are being made. */
public final class SideSettings {
    /** The shapes of such a table. */
    public enum Layout {
        PAIRS,
        GRID,
        CHOICES
    }

    /** The least and the greatest load of each member of a side. */
    public record Load(String side, long minimum, long capacity) {}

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
        return copy;
    }

    /** The name that the user gave a side, or else its usual one. */
    String name(int side, String usual) {
        return side < names.size() ? names.get(side) : usual;
    }
}
