package org.bmatching.internal.io.sides;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.csv.VertexNames;
import org.bmatching.internal.io.text.LoadOverrides;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.bmatching.io.InputException;

/** One side, with names of its own and the limits of each. */
final class Side {
    final String label;

    /** The number of its column, by which a user may name it too; else its label. */
    final String alias;

    final List<String> names = new ArrayList<>();
    long[] minimum = new long[0];
    long[] capacity = new long[0];

    /** What its members are, as far as the table says. */
    String kind;

    /** Whether all members were given one exact load. */
    boolean exact;

    /** Whether a member may have no pair in spite of its minimum. */
    boolean mayClose;

    private final Object2IntOpenHashMap<String> index = new Object2IntOpenHashMap<>();
    /** By {@link Spelling#loose}; -1 where that fits several. */
    private final Map<String, Integer> looseIndex = new HashMap<>();

    private final VertexNames spellings;
    private final Source source;

    Side(String label, String alias, Source source) {
        this.label = label;
        this.alias = alias;
        kind = label;
        this.source = source;
        spellings = new VertexNames(source);
        index.defaultReturnValue(-1);
    }

    boolean isCalled(String name) {
        return name.equals(alias) || Table.normalise(name).equals(Table.normalise(label));
    }

    /** Whether the header of another file means this side, as "Paper ID" means paper. */
    boolean isMeantBy(String header) {
        return !Table.isPosition(header)
                && Stream.of(label, kind)
                        .map(Side::noun)
                        .anyMatch(noun -> !noun.isEmpty() && words(header).contains(" " + noun + " "));
    }

    /** A header as a noun in the singular and in lower case, or empty if it has none. */
    static String noun(String header) {
        return words(header)
                .replaceAll(" (id|no|nr|number|who|your|name|code|key|email|title|\\d+)(?= )", "")
                .strip();
    }

    private static String words(String header) {
        return (" "
                        + header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\d]+", " ")
                                .toLowerCase(Locale.ROOT)
                                .strip()
                        + " ")
                .replaceAll("(?<=\\p{L}[^su ])s ", " ");
    }

    /** The answer in a header of a form's grid question, as in "Rank these [Bees]"; else the whole name. */
    static String answer(String name) {
        return name.endsWith("]") && name.contains(" [")
                ? name.substring(name.lastIndexOf(" [") + 2, name.length() - 1)
                : name;
    }

    /** Lets other files name a member by the answer in its header. */
    void allowAnswers() {
        if (names.stream().map(Side::answer).distinct().count() == names.size()) {
            IntStream.range(0, names.size())
                    .filter(i -> !index.containsKey(key(answer(names.get(i)))))
                    .forEach(i -> enter(answer(names.get(i)), i));
        }
    }

    /** The member in a cell, who is added if new. */
    int member(String cell, long line) throws InputException {
        int known = exactly(cell);
        if (known >= 0) {
            return known;
        }
        names.add(spellings.required(cell, line, "name for " + Source.quote(label)));
        enter(cell, names.size() - 1);
        return names.size() - 1;
    }

    /** The same for a table that has one row or column for each member. */
    int newMember(String cell, long line) throws InputException {
        if (exactly(cell) >= 0) {
            throw source.error(line, label + " " + Source.quote(cell) + " is listed twice.");
        }
        return member(cell, line);
    }

    /** Adds members whose names are the numbers from 1. */
    void number(int count) {
        for (int i = 0; i < count; i++) {
            names.add(Integer.toString(i + 1));
            index.put(names.get(i), i);
        }
    }

    private void enter(String name, int member) {
        index.put(key(name), member);
        looseIndex.merge(Spelling.loose(key(name)), member, (one, other) -> one.equals(other) ? one : -1);
    }

    /** The member that another file names, or -1. Case, accents and spaces count only where they tell two apart. */
    int find(String name) {
        int known = exactly(name);
        return known >= 0 ? known : looseIndex.getOrDefault(Spelling.loose(key(name)), -1);
    }

    /** The names that differ from another only in case, accents or spaces. */
    Stream<String> lookalikes() {
        return names.stream().filter(name -> looseIndex.getOrDefault(Spelling.loose(key(name)), 0) < 0);
    }

    private int exactly(String name) {
        int known = index.getInt(name);
        return known >= 0 ? known : index.getInt(key(name));
    }

    /** An accent may be part of its letter or follow it, and a whole number may have a decimal point. */
    private static String key(String name) {
        return Normalizer.normalize(LoadOverrides.canonical(name), Normalizer.Form.NFC);
    }

    String vertexId(int member) {
        return label + ": " + names.get(member);
    }

    void limitAll(long least, long most) {
        minimum = new long[names.size()];
        capacity = new long[names.size()];
        Arrays.fill(minimum, least);
        Arrays.fill(capacity, most);
    }
}
