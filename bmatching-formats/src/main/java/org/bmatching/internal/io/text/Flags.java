package org.bmatching.internal.io.text;

/** Flags for a message, as they can be typed. */
public final class Flags {
    private Flags() {}

    public static String of(String name, String value) {
        return name + " " + (value.matches("[\\p{L}\\d_.,:=/]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    /** A flag that takes a list, with one item. */
    public static String list(String name, String value) {
        return of(name, item(value));
    }

    public static String item(String value) {
        return value.contains(",") ? '"' + value + '"' : value;
    }
}
