package org.bmatching.internal.io.numbered;

import java.io.IOException;
import java.util.stream.IntStream;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Format;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** Reads hMetis or METIS. They swap the two counts of their headers, so either can pass for the other unless that is checked. */
public final class NumberedReader {
    private NumberedReader() {}

    /** {@code format} is null if nothing gives it, and {@code explicit} if the user did. */
    public static Problem read(Source source, @Nullable Format format, boolean explicit) throws IOException {
        Format declared = NumberedWriter.declaredFormat(source.head).orElse(null);
        NumberRows rows = new NumberRows(source);
        rows.readUpTo(1);
        if (rows.count() == 0 || rows.length(0) < 2) {
            throw rows.error(0, "the header with the numbers of edges and vertices is missing.");
        }
        int first = rows.size(0, 0, format == Format.METIS ? "vertices" : "edges", Limits.EDGES);
        int second = rows.size(0, 1, format == Format.METIS ? "edges" : "vertices", Limits.VERTICES);
        rows.readUpTo(2L + first + second);
        if (format == Format.METIS) {
            return MetisReader.read(rows);
        }
        if (declared == Format.HMETIS || !MetisReader.accepts(rows) || (explicit && first == second)) {
            return format == null ? guessHmetis(rows, second) : HmetisReader.read(rows);
        }
        if (first == second) {
            throw rows.error(
                    0,
                    "this is a valid METIS graph, and may also be hMetis. Say which with --format metis or --format hmetis.");
        }
        if (format == null) {
            return MetisReader.read(rows);
        }
        throw rows.error(
                0,
                "this is a METIS graph, whose header starts with the vertices, not an hMetis file. Pass --format metis.");
    }

    private static Problem guessHmetis(NumberRows rows, int second) throws InputException {
        if (rows.length(0) == 2
                && second > 0
                && rows.count() - 1 == second
                && IntStream.range(1, rows.count()).allMatch(row -> rows.length(row) == 3)) {
            throw rows.error(
                    0,
                    "this may be hMetis, or a list of weighted edges below the numbers of vertices and edges."
                            + " Pass --format hmetis, or make it a table with the header source,target,weight.");
        }
        rows.source.note("The name gives no format, and the file was read as hMetis. Say otherwise with --format.");
        return HmetisReader.read(rows);
    }
}
