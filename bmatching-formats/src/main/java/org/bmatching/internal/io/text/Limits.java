package org.bmatching.internal.io.text;

/** The stated limits on input. */
public final class Limits {
    public static final int EDGES = 100_000_000;
    public static final int VERTICES = 100_000_000;
    /** Numbers in one file, which bounds its pins. */
    public static final int NUMBERS = 1_000_000_000;
    /** A header may promise this many more vertices or rows than the file has pins. */
    public static final int UNUSED = 2_000_000;

    /** The pairs of a PrefLib file, in which one line may stand for many voters. */
    public static final int EXPANDED_PAIRS = 20_000_000;

    public static final int NUMBER_LENGTH = 100;
    /** The largest power of ten in a number, either way; a double has at most 308. */
    public static final int EXPONENT = 400;

    public static final int JSON_DEPTH = 100;
    /** A CSV file is held in memory, as one string. */
    public static final int CSV_CHARS = 1_000_000_000;
    /** A gzip may expand to this many bytes, and this many more for each byte of its own. */
    public static final long GZIP_GRACE = 16 << 20;

    public static final long GZIP_RATIO = 200;

    /** A workbook may unpack as much as a gzip, up to this many bytes. */
    public static final int WORKBOOK_UNPACKED = 1_000_000_000;

    /** The rows of a sheet times its columns. */
    public static final int WORKBOOK_CELLS = 50_000_000;

    private Limits() {}
}
