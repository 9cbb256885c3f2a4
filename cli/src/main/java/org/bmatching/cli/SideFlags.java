package org.bmatching.cli;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.ReadOptions;
import org.bmatching.io.SideOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a table that assigns the members of one side to those of another. */
final class SideFlags {
    private static final Pattern LOAD =
            Pattern.compile("(?i)(.+)= *(0 *, *)?(?:(\\d{0,18}) *(\\.\\.) *)?(\\d{1,18}|inf|unlimited|)");

    /** Which margins of a grid hold names. */
    enum Labels {
        BOTH,
        TOP,
        LEFT,
        NONE
    }

    @Option(
            names = "--sides",
            split = ",",
            paramLabel = "COLUMN",
            description = "The columns of a table of pairs, by header or number: paper,reviewer.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--matrix", description = "Read a grid of weights, with the sides row and column.")
    private boolean matrix;

    @Option(
            names = "--labels",
            paramLabel = "WHERE",
            description = "Where a grid has names: both, top, left or none (default: recognised).")
    private @Nullable Labels labels;

    @Option(
            names = "--choices",
            split = ",",
            paramLabel = "COLUMN",
            description =
                    "The columns of ranked choices, best first, or the one that lists them. Their side is called choice.")
    private List<String> choices = new ArrayList<>();

    @Option(
            names = "--rank-values",
            split = ",",
            paramLabel = "N",
            description = "What each choice is worth (default: counting down to 1).")
    private List<BigDecimal> rankValues = new ArrayList<>();

    @Option(
            names = "--values",
            split = ",",
            paramLabel = "WORD=N",
            description = "The weights of words: yes=2,maybe=1,conflict=forbidden,blank=0.")
    private List<String> values = new ArrayList<>();

    @Option(
            names = "--keep",
            split = ",",
            paramLabel = "NAME",
            description = "Real names that look like totals, ids, lists, other names or no choice.")
    private List<String> kept = new ArrayList<>();

    @Option(
            names = "--load",
            paramLabel = "SIDE=N",
            description =
                    "The pairs of each member: 3, 2..4, ..4, 2.. or 0,6..12 (default: at most one). SIDE may be groups, or helper+day.")
    private List<String> loads = new ArrayList<>();

    @Option(
            names = "--groups",
            paramLabel = "TABLE",
            description = "The names of a side with their groups: project,supervisor.")
    private List<Path> groups = new ArrayList<>();

    @Option(names = "--forced", paramLabel = "FILE|COLUMN", description = "Pairs that the plan must have.")
    private List<String> forced = new ArrayList<>();

    @Option(names = "--forbidden", paramLabel = "FILE|COLUMN", description = "Pairs that the plan must not have.")
    private List<String> forbidden = new ArrayList<>();

    ReadOptions applyTo(ReadOptions options) {
        boolean hasLayout = !names.isEmpty() || matrix || !choices.isEmpty();
        if (!hasLayout
                && labels == null
                && Stream.of(rankValues, values, kept, loads, groups, forced, forbidden)
                        .allMatch(List::isEmpty)) {
            return options;
        } else if (labels != null && !matrix) {
            throw new UsageException("--labels is for a grid. Add --matrix.");
        } else if (matrix && !choices.isEmpty()) {
            throw new UsageException(
                    "A table is either a grid or has ranked choices. Leave out --matrix or --choices.");
        }
        SideOptions sides = !hasLayout
                ? SideOptions.preferences()
                : matrix
                        ? SideOptions.matrix()
                        : choices.isEmpty() ? SideOptions.pairs(names) : SideOptions.choices(choices);
        sides = names.isEmpty() ? sides : sides.withNames(names);
        sides = rankValues.isEmpty() ? sides : sides.withRankValues(rankValues);
        sides = labels == null
                ? sides
                : sides.withLabels(
                        labels == Labels.BOTH || labels == Labels.TOP, labels == Labels.BOTH || labels == Labels.LEFT);
        sides = sides.withKept(unquoted(kept));
        for (String value : unquoted(values)) {
            sides = withValue(sides, value);
        }
        for (String load : loads) {
            sides = withLoad(sides, load);
        }
        for (Path file : groups) {
            sides = sides.withGroups(file);
        }
        for (String place : forced) {
            sides = isFile(place) ? sides.withForced(Path.of(place)) : sides.withForcedColumn(place);
        }
        for (String place : forbidden) {
            sides = isFile(place) ? sides.withForbidden(Path.of(place)) : sides.withForbiddenColumn(place);
        }
        return options.withSides(sides);
    }

    Stream<Path> files() {
        return Stream.concat(
                groups.stream(),
                Stream.concat(forced.stream(), forbidden.stream())
                        .filter(SideFlags::isFile)
                        .map(Path::of));
    }

    private static boolean isFile(String place) {
        Path file = Source.withoutSheet(Path.of(place));
        return (Files.exists(file) && !Files.isDirectory(file)) || Outputs.isTable(file);
    }

    private static SideOptions withValue(SideOptions sides, String text) {
        int at = text.lastIndexOf('=');
        String value = text.substring(at + 1).strip();
        BigDecimal weight = Decimals.parse(value);
        if (at < 0 || (weight == null && !value.equalsIgnoreCase("forbidden"))) {
            throw new UsageException(
                    "--values " + text + " is not a word and its weight, such as yes=2 or conflict=forbidden.");
        }
        String word = text.substring(0, at);
        return weight == null ? sides.withForbiddenValue(word) : sides.withValue(word, weight);
    }

    private static SideOptions withLoad(SideOptions sides, String text) {
        Matcher load = LOAD.matcher(text);
        if (!load.matches() || (load.group(4) == null && load.group(5).isEmpty())) {
            throw new UsageException("--load " + text
                    + " is not a side and its load, such as paper=3, reviewer=2..4 or project=0,6..12.");
        }
        boolean limited = load.group(5).matches("\\d+");
        long most = limited ? Long.parseLong(load.group(5)) : Hypergraph.UNLIMITED;
        long least = load.group(4) != null ? Long.parseLong("0" + load.group(3)) : limited ? most : 0;
        String side = load.group(1).strip();
        return load.group(2) == null ? sides.withLoad(side, least, most) : sides.withLoadOrNone(side, least, most);
    }

    /** Double quotes keep a name with a comma in one piece. */
    static List<String> unquoted(List<String> items) {
        return items.stream()
                .map(item -> item.strip().replaceFirst("(?s)^\"(.*)\"", "$1"))
                .toList();
    }
}
