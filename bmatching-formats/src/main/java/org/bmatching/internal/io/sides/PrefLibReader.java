package org.bmatching.internal.io.sides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.internal.io.csv.CsvOptions;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.numbered.CatsReader;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** PrefLib's orders and categories. A line is the preferences of as many voters as its first number says, best first. */
public final class PrefLibReader {
    private static final Pattern FIELD = Pattern.compile("#\\s*([A-Z ]+?)(?: (\\d{1,9}))?\\s*:(.*)");
    private static final Pattern GROUP = Pattern.compile("\\G\\s*+(?:\\{([^{}]*+)}|(\\d++))\\s*+(?:,|$)");

    private final Source source;
    private final Map<String, Integer> alternatives = new HashMap<>();
    private final Map<String, String> categories = new HashMap<>();
    private final Pairs pairs;
    private final Values values;
    private final boolean ranked;
    private boolean hasCategories;
    private long declaredVoters = -1;
    private int voters;
    private long line;

    private PrefLibReader(Source source, SideSettings settings) throws InputException {
        this.source = source;
        pairs = new Pairs(
                source,
                List.of(
                        new Side(settings.name(0, "voter"), "row", source),
                        new Side(settings.name(1, "alternative"), "choice", source)));
        values = new Values(pairs, settings);
        ranked = !settings.rankValues.isEmpty();
    }

    public static boolean recognises(Source source) {
        return (source.name.toLowerCase(Locale.ROOT).matches(".*\\.([st]o[ci]|cat)(\\.gz)?")
                        && !CatsReader.recognises(source.head))
                || Pattern.compile("(?m)^# ?DATA TYPE: *([st]o[ci]|cat)\\s*$")
                        .matcher(source.head)
                        .find();
    }

    static SideReader.Found read(Source source, SideSettings settings, CsvOptions options) throws IOException {
        PrefLibReader reader = new PrefLibReader(source, settings);
        String text = reader.next();
        if (text != null && text.matches("\\d{1,9}")) {
            reader.readOldHeader(Integer.parseInt(text));
            text = reader.next();
        }
        for (; text != null; text = reader.next()) {
            if (text.startsWith("#")) {
                reader.readField(FIELD.matcher(text));
            } else {
                reader.readVoters(text);
            }
        }
        if (reader.declaredVoters >= 0 && reader.declaredVoters != reader.voters) {
            throw source.error(
                    reader.line,
                    "the header counts " + reader.declaredVoters + " voters, but the lines have " + reader.voters
                            + ". Maybe the file is cut off.");
        }
        reader.pairs.sides.get(0).number(reader.voters);
        source.note(
                "The voters are numbered from 1, and an alternative that one of them does not list is not allowed for them.");
        return GridReader.found(new Cells(reader.values, reader.pairs, settings, options, new Cells.Declared()));
    }

    private @Nullable String next() throws IOException {
        String text;
        do {
            text = source.text.readLine();
            line += text == null ? 0 : 1;
        } while (text != null && text.isBlank());
        return text == null ? null : text.strip();
    }

    /** Before 2022, a file began with the number of alternatives, their names, and the counts of voters. */
    private void readOldHeader(int count) throws IOException {
        for (int i = 0; i <= count; i++) {
            String[] parts = Objects.requireNonNullElse(next(), "").split("\\s*,\\s*", i < count ? 2 : -1);
            if (parts.length != (i < count ? 2 : 3) || !parts[i < count ? 0 : 1].matches("\\d{1,9}")) {
                throw source.error(
                        line,
                        i < count
                                ? "an alternative is its number, a comma and its name."
                                : "three counts of voters must follow the alternatives.");
            } else if (i < count) {
                name(parts[0], parts[1]);
            } else {
                declaredVoters = Long.parseLong(parts[1]);
            }
        }
    }

    private void readField(Matcher field) throws InputException {
        String value = field.matches() ? field.group(3).strip() : "";
        switch (field.matches() ? field.group(1) + (field.group(2) == null ? "" : " n") : "") {
            case "ALTERNATIVE NAME n" -> name(field.group(2), value);
            case "CATEGORY NAME n" -> {
                hasCategories = true;
                categories.put(field.group(2), value);
            }
            case "DATA TYPE" -> hasCategories |= value.equals("cat");
            case "NUMBER VOTERS" -> declaredVoters = value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
            default -> {}
        }
    }

    private void name(String number, String name) throws InputException {
        Side side = pairs.sides.get(1);
        String own = name.isEmpty() || VertexNames.isMissing(name) || side.find(name) >= 0
                ? (name + " #" + number).strip()
                : name;
        if (alternatives.put(number, side.newMember(own, line)) != null) {
            throw source.error(line, "alternative " + number + " has two names.");
        }
    }

    private void readVoters(String text) throws InputException {
        String[] parts = text.split("\\s*[:,]", 2);
        if (parts.length < 2 || !parts[0].matches("\\d{1,9}")) {
            throw source.error(
                    line, "a line of preferences is a count of voters, a colon, and numbers of alternatives.");
        }
        List<int[]> groups = groups(parts[1]);
        int count = Integer.parseInt(parts[0]);
        if (voters + (long) count > Limits.UNUSED
                || pairs.count()
                                + count
                                        * groups.stream()
                                                .mapToLong(group -> group.length)
                                                .sum()
                        > Limits.EXPANDED_PAIRS) {
            throw source.error(
                    line,
                    "the file has more than " + Limits.UNUSED + " voters or " + Limits.EXPANDED_PAIRS
                            + " pairs, which is the limit.");
        }
        for (int end = voters + count; voters < end; voters++) {
            for (int rank = 1; rank <= groups.size(); rank++) {
                String category = categories.getOrDefault(Integer.toString(rank), "category " + rank);
                for (int alternative : groups.get(rank - 1)) {
                    int[] members = {voters, alternative};
                    if (hasCategories && (!ranked || values.isListed(category))) {
                        values.add(members, category, line);
                    } else {
                        pairs.addRanked(members, rank, line);
                    }
                }
            }
        }
    }

    /** The alternatives that share each place. */
    private List<int[]> groups(String text) throws InputException {
        List<int[]> groups = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        int end = 0;
        for (Matcher group = GROUP.matcher(text); group.find(); end = group.end()) {
            String listed =
                    Objects.requireNonNullElse(group.group(1), "") + Objects.requireNonNullElse(group.group(2), "");
            IntArrayList members = new IntArrayList();
            for (String number :
                    listed.isBlank() ? new String[0] : listed.strip().split("\\s*,\\s*", -1)) {
                Integer member = alternatives.get(number);
                if (member == null || !seen.add(number)) {
                    throw source.error(
                            line,
                            "alternative " + Source.quote(number)
                                    + (member == null ? " has no name in the header." : " is listed twice."));
                }
                members.add(member.intValue());
            }
            groups.add(members.toIntArray());
        }
        if (!text.substring(end).isBlank()) {
            throw source.error(
                    line,
                    Source.quote(text.substring(end)) + " is neither an alternative nor a group of them in braces.");
        }
        return groups;
    }
}
