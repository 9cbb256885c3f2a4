package org.bmatching.internal.io.sides;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.internal.io.csv.NumberColumn;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** Turns the cell of a pair into its weight. It may be a number, an ordinal such as "2nd choice", or a word that the user has listed. */
public final class Values {
    private static final List<String> ORDINALS =
            List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth");
    private static final String NOUN = "(?:choice|preference|pref|pick|wish|priority|rank|place)";
    private static final Pattern ORDINAL =
            Pattern.compile("(?:([1-9]\\d{0,2}) ?(?:st|nd|rd|th)|(" + String.join("|", ORDINALS) + "))(?:[ -]" + NOUN
                    + ")?|" + NOUN + " ?#?([1-9]\\d{0,2})|([1-9]\\d{0,2})\\.? " + NOUN);
    private static final int UNKNOWN_WORDS = 20;

    /** A cell that has no weight. */
    record Unknown(String word, int pair) {}

    /** The first few, one for each word. */
    final Map<String, Unknown> unknown = new LinkedHashMap<>();

    /** The first pair whose cell is a plain number, or -1. */
    int firstNumber = -1;

    boolean hasTimes;

    private final Pairs pairs;
    private final Map<String, Optional<BigDecimal>> listed;
    private final Set<String> unseen;

    Values(Pairs pairs, SideSettings settings) {
        this.pairs = pairs;
        listed = settings.values;
        unseen = new LinkedHashSet<>(listed.keySet());
    }

    /** The same for any letter case and spacing, and for any way of writing a number. */
    public static String key(String cell) {
        String word = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('\u2019', '\'');
        BigDecimal number = NumberColumn.isNumber(word) ? Decimals.parse(word) : null;
        return number != null
                ? number.stripTrailingZeros().toString()
                : word.equals("blank") ? "" : word.replaceAll("\\s+", " ");
    }

    /** The rank that an ordinal names, or else 0. */
    static int rankOf(String cell) {
        Matcher ordinal = ORDINAL.matcher(key(cell));
        return !ordinal.matches()
                ? 0
                : ordinal.group(2) != null
                        ? ORDINALS.indexOf(ordinal.group(2)) + 1
                        : Integer.parseInt(
                                ordinal.group(ordinal.group(1) != null ? 1 : ordinal.group(3) != null ? 3 : 4));
    }

    boolean isEmpty() {
        return listed.isEmpty();
    }

    boolean isListed(String cell) {
        return !listed.isEmpty() && listed.containsKey(key(cell));
    }

    /** Whether it is a word with a weight. */
    boolean knows(String cell) {
        return !cell.isEmpty() && !NumberColumn.isNumber(cell) && (isListed(cell) || rankOf(cell) > 0);
    }

    boolean forbids(String cell) {
        return isListed(cell) && meaning(cell).isEmpty();
    }

    boolean onlyForbids() {
        return listed.values().stream().allMatch(Optional::isEmpty);
    }

    private Optional<BigDecimal> meaning(String cell) {
        unseen.remove(key(cell));
        return requireNonNull(listed.get(key(cell)));
    }

    /** Adds the pair of a cell in a table, and returns its number. */
    int add(int[] members, String cell, Table.Row row, NumberColumn numbers) throws InputException {
        if (isListed(cell) || !(cell.isEmpty() || NumberColumn.isNumber(cell) || NumberColumn.isTime(cell))) {
            return add(members, cell, row.line());
        }
        int pair = pairs.add(
                members,
                numbers.parse(cell, row, "weight", () -> "the pair " + Source.quote(pairs.id(members))),
                row.line());
        firstNumber = firstNumber < 0 && !cell.isEmpty() ? pair : firstNumber;
        hasTimes |= NumberColumn.isTime(cell);
        return pair;
    }

    /** The same for a word. */
    int add(int[] members, String word, long line) throws InputException {
        if (isListed(word)) {
            Optional<BigDecimal> weight = meaning(word);
            int pair = pairs.add(members, weight.orElse(null), line);
            pairs.forbidden.set(pair, weight.isEmpty());
            return pair;
        }
        int rank = rankOf(word);
        int pair = pairs.addRanked(members, rank, line);
        if (rank == 0 && unknown.size() < UNKNOWN_WORDS) {
            unknown.putIfAbsent(key(word), new Unknown(word, pair));
        }
        return pair;
    }

    void noteUnseen() {
        if (!unseen.isEmpty()) {
            pairs.source.note("No cell that was read has these words of --values: "
                    + Source.some(unseen, word -> word.isEmpty() ? "blank" : Source.quote(word)) + ".");
        }
    }
}
