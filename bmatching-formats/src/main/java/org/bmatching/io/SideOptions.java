package org.bmatching.io;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.sides.SideSettings;
import org.bmatching.internal.io.sides.Values;
import org.bmatching.internal.io.text.Decimals;

/**
 * How to read a table that assigns the members of one side, such as papers, to those of another. Each side has names of its own,
 * and each member takes at most one pair unless a load or a quota says otherwise. Immutable: each {@code with} method returns a
 * changed copy.
 */
public final class SideOptions {
    final SideSettings settings;

    private SideOptions(SideSettings settings) {
        this.settings = settings;
    }

    /** A row for each pair. Each side is a column, named by its header or by its number from 1. */
    public static SideOptions pairs(List<String> columns) {
        return new SideOptions(new SideSettings(SideSettings.Layout.PAIRS)).withNames(columns);
    }

    /** A grid of weights, with the sides {@code row} and {@code column}. An empty cell is a pair that is not allowed. */
    public static SideOptions matrix() {
        return new SideOptions(new SideSettings(SideSettings.Layout.GRID));
    }

    /** A row for each person, with their choices in these columns or all in one, best first. The second side is called {@code choice}. */
    public static SideOptions choices(List<String> columns) {
        require(!columns.isEmpty(), "Ranked choices need at least one column.");
        return new SideOptions(new SideSettings(SideSettings.Layout.CHOICES))
                .with(own -> own.choices = List.copyOf(columns));
    }

    /** A PrefLib file of orders or categories, with the sides {@code voter} and {@code alternative}. */
    public static SideOptions preferences() {
        return new SideOptions(new SideSettings(SideSettings.Layout.PREFERENCES));
    }

    /** Names the sides. With ranked choices, the first name is the column of those who choose. */
    public SideOptions withNames(List<String> names) {
        require(names.stream().noneMatch(String::isBlank), "The name of a side must not be empty.");
        require(
                switch (settings.layout) {
                    case PAIRS -> names.size() >= 2;
                    case GRID, PREFERENCES -> names.size() == 2;
                    case CHOICES -> names.size() <= 2;
                },
                "The table has two sides, or more only as columns of pairs, not " + names.size() + ".");
        return with(own -> own.names = names.stream().map(String::strip).toList());
    }

    /** Says whether a grid has names in its first row and in its first column, which is otherwise worked out. */
    public SideOptions withLabels(boolean top, boolean left) {
        require(settings.layout == SideSettings.Layout.GRID, "Only a grid has labels.");
        return with(own -> own.labels = new SideSettings.Labels(top, left));
    }

    /** The weight of each rank, best first. They otherwise count down to 1, or up from 1 if they are costs. */
    public SideOptions withRankValues(List<BigDecimal> values) {
        require(
                settings.choices.size() > 1 ? values.size() == settings.choices.size() : !values.isEmpty(),
                "There are " + values.size() + " rank values for " + settings.choices.size() + " choices.");
        require(values.stream().allMatch(Decimals::isSane), "A rank value is beyond the limits.");
        return with(own -> own.rankValues = List.copyOf(values));
    }

    /** The weight of the cells with a word or a number, in any letter case. The word {@code blank} stands for an empty cell. */
    public SideOptions withValue(String word, BigDecimal weight) {
        require(Decimals.isSane(weight), "The value of " + word + " is beyond the limits.");
        return withMeaning(word, Optional.of(weight));
    }

    /** Forbids the pairs whose cell has this word or number. */
    public SideOptions withForbiddenValue(String word) {
        return withMeaning(word, Optional.empty());
    }

    private SideOptions withMeaning(String word, Optional<BigDecimal> weight) {
        require(!settings.values.containsKey(Values.key(word)), "The word " + word + " has two values.");
        return with(own -> own.values.put(Values.key(word), weight));
    }

    /** Says that these are real names, though they look like totals, ids, lists, other names or a word for no choice. */
    public SideOptions withKept(List<String> names) {
        return with(own -> own.kept = names.stream().map(String::strip).toList());
    }

    /**
     * How many pairs each member of a side has at least and at most; that may be {@link Hypergraph#UNLIMITED}. In place of a side,
     * name a column of {@link #withGroups}, or a combination such as {@code helper+day}.
     */
    public SideOptions withLoad(String side, long minimum, long capacity) {
        return withLoad(side, minimum, capacity, false);
    }

    /** The same, but a member may have no pair instead, as a project that runs with 6 to 12 or not at all. */
    public SideOptions withLoadOrNone(String side, long minimum, long capacity) {
        return withLoad(side, minimum, capacity, true);
    }

    private SideOptions withLoad(String side, long minimum, long capacity, boolean orNone) {
        require(
                minimum >= 0 && minimum <= capacity,
                "The minimum load of " + side + " (" + minimum + ") must be between 0 and its capacity (" + capacity
                        + ").");
        return with(own -> own.loads.add(new SideSettings.Load(side, minimum, capacity, orNone)));
    }

    /** Adds a table with the names of a side and, in each further column, their groups. Loads and quotas name it by its header. */
    public SideOptions withGroups(Path file) {
        return with(own -> own.groups.add(file));
    }

    /** Adds a table of pairs that every plan must have. */
    public SideOptions withForced(Path file) {
        return with(own -> own.marks.add(new SideSettings.Marks(true, file, "")));
    }

    /** Adds a column that marks such pairs. */
    public SideOptions withForcedColumn(String column) {
        return with(own -> own.marks.add(new SideSettings.Marks(true, null, column)));
    }

    /** Adds a table of pairs that no plan may have. */
    public SideOptions withForbidden(Path file) {
        return with(own -> own.marks.add(new SideSettings.Marks(false, file, "")));
    }

    /** Adds a column that marks such pairs. */
    public SideOptions withForbiddenColumn(String column) {
        return with(own -> own.marks.add(new SideSettings.Marks(false, null, column)));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private SideOptions with(Consumer<SideSettings> change) {
        SideSettings copy = settings.copy();
        change.accept(copy);
        return new SideOptions(copy);
    }
}
