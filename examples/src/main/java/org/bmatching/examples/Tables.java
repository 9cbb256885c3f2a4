package org.bmatching.examples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the CSV tables of the examples. */
public final class Tables {
    private Tables() {}

    /** Turns each row into a value. An IllegalArgumentException from the function gets the file and line. */
    public static <T> List<T> read(Path file, Function<CSVRecord, T> toValue) throws IOException {
        String text = text(file);
        String header = text.lines().findFirst().orElse("");
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',')
                .setHeader()
                .setAllowMissingColumnNames(true)
                .setIgnoreHeaderCase(true)
                .setTrim(true)
                .get();
        List<T> values = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                line = parser.getCurrentLineNumber();
                if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    values.add(toValue.apply(row));
                }
            }
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new IOException(
                    file + ":" + line + ": " + (e instanceof NumberFormatException ? "not a number. " : "")
                            + e.getMessage(),
                    e);
        }
        if (values.isEmpty()) {
            throw new IOException(file + ": the table has no rows.");
        }
        return values;
    }

    /** The text of a UTF-8 file, without a byte-order mark. */
    public static String text(Path file) throws IOException {
        try {
            return Files.readString(file).replace("\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new IOException(file + ": this is not UTF-8 text. Maybe save it as UTF-8.", e);
        }
    }
}
