package org.bmatching.internal.io.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int COMPARED = 80;
    private static final Pattern IGNORED = Pattern.compile("[\\p{InCombiningDiacriticalMarks}\\p{Cf}\\h\\v]|\\.$");

    private Spelling() {}

    /** The name in quotes, and the closest of those that exist. */
    public static String withClosest(String name, Collection<?> known) {
        String closest = null;
        int least = Integer.MAX_VALUE;
        for (Object other : known) {
            int distance = distance(folded(name), folded(other.toString()));
            if (distance < least) {
                least = distance;
                closest = other.toString();
            }
        }
        return Source.quote(name) + (closest == null ? "" : " (the closest is " + Source.quote(closest) + ")");
    }

    /** The same for names that differ only in letter case, accents, spaces or a final stop. */
    public static String loose(String name) {
        return IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Names that differ only in letter case, spacing, encoding or a final stop have the same look. */
    private static String look(Object name) {
        String text = Normalizer.normalize(name.toString(), Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT);
        return text.indexOf(' ') < 0 && !text.endsWith(".")
                ? text
                : text.replaceAll(" +", " ").replaceFirst("\\.$", "");
    }

    private static String folded(String name) {
        return look(name.substring(0, Math.min(COMPARED, name.length())));
    }

    private static int distance(String one, String other) {
        int[] edits = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int diagonal = edits[0]++;
            for (int j = 0; j < other.length(); j++) {
                int replaced = diagonal + (one.charAt(i) == other.charAt(j) ? 0 : 1);
                diagonal = edits[j + 1];
                edits[j + 1] = Math.min(replaced, 1 + Math.min(edits[j], diagonal));
            }
        }
        return edits[other.length()];
    }

    /** Ids are compared exactly, so two spellings of one vertex would double its capacity unnoticed. */
    public static void noteLookalikes(Collection<?> ids, Source source) {
        Map<String, Object> byLook = new HashMap<>();
        for (Object id : ids) {
            Object other = byLook.put(look(id), id);
            if (other != null) {
                source.note(
                        "The vertices " + Source.quote(other) + " and " + Source.quote(id)
                                + " look alike, but count as two: they differ in letter case, spaces, encoding or a final stop, or one is a number.");
                return;
            }
        }
    }
}
