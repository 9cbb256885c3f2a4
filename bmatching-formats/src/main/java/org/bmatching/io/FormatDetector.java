package org.bmatching.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.numbered.MatrixReader;
import org.bmatching.internal.io.numbered.NumberedWriter;
import org.bmatching.internal.io.text.Source;

/** Recognises a format. Content that can only be one thing wins over the file's name. */
final class FormatDetector {
    private static final Pattern PROBLEM_LINE =
            Pattern.compile("(?:c(?:[ \\t].*+)?+\\R++)*+p +([a-z]{2,6})(?: +\\d+){2,}+\\s*?\\R");

    private FormatDetector() {}

    /** The format, or empty for lines of numbers that may be hMetis or METIS. */
    public static Optional<Format> detect(Source source) throws IOException {
        if (source.name.toLowerCase(Locale.ROOT).matches(".*\\.wmd(\\.gz)?")) {
            throw source.error(
                    0,
                    "a .wmd file lists the arcs of an exchange pool, but the edges of its matching are the cycles. Maybe list those.");
        }
        if (source.workbook != null) {
            return Optional.of(Format.CSV);
        }
        Optional<Format> named = Format.ofFileName(source.name);
        String head = source.head.stripLeading();
        if (MatrixReader.hasBanner(head)) {
            return Optional.of(Format.MTX);
        }
        if (head.startsWith("{")) {
            return Optional.of(
                    jsonKind(head).orElse(named.filter(Format.HIF::equals).orElse(Format.JSON)));
        }
        Matcher declaration = PROBLEM_LINE.matcher(head);
        if (declaration.lookingAt()) {
            throw source.error(
                    head.substring(0, declaration.end()).lines().count(),
                    "this is a DIMACS or PACE file, which states "
                            + switch (declaration.group(1)) {
                                case "hs" ->
                                    "a hitting set: it chooses vertices, where a matching chooses edges. Write each vertex as an edge on its sets, give those a minimum of 1, and pass --minimize.";
                                case "edge", "edges", "col", "ds", "td", "tw", "tww", "cep", "ocr" ->
                                    "a graph. To match its edges, keep only the two ends on each of their lines, and pass --as-graph.";
                                default ->
                                    "a problem of the kind " + Source.quote(declaration.group(1)) + ". It is not read.";
                            });
        }
        if (named.isPresent()) {
            return named;
        }
        Optional<Format> declared = NumberedWriter.declaredFormat(head);
        if (declared.isPresent()) {
            return declared;
        }
        String statement = head.lines()
                .filter(line -> !line.isBlank() && !line.matches("\\s*[*\\\\].*"))
                .findFirst()
                .orElse("");
        if (statement.matches("NAME(\\s[^,;]*)?|ROWS\\s*|OBJSENSE\\b.*") && head.contains("ROWS")) {
            return Optional.of(Format.MPS);
        }
        if (statement.matches("(?i)\\s*(max|min)(imi[sz]e|imum)?(\\s[^,;]*)?")
                && head.matches("(?is).*\\n\\s*(subject to|such that|st|s\\.t\\.|binary|binaries)\\s.*")) {
            return Optional.of(Format.LP);
        }
        String first = head.lines()
                .map(line -> line.replaceFirst("[%#].*", "").strip())
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
        if (!first.matches("(\\d+(\\s+\\d+){1,3})?")) {
            return Optional.of(Format.CSV);
        }
        // A third number that is no fmt code counts the entries of a matrix without a banner.
        boolean matrix = first.matches("\\d+\\s+\\d+\\s+\\d+") && !first.matches(".*\\s[01]{1,3}");

        return matrix ? Optional.of(Format.MTX) : Optional.empty();
    }

    /** Both JSON formats have "edges", so the first field that only one of them has decides. */
    private static Optional<Format> jsonKind(String head) throws IOException {
        try (JsonParser parser = JsonInput.MAPPER.createParser(head)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String name = token == JsonToken.FIELD_NAME ? parser.currentName() : "";
                if (List.of("incidences", "nodes", "network-type", "metadata", "edge")
                        .contains(name)) {
                    return Optional.of(Format.HIF);
                }
                if (List.of("formatVersion", "vertices").contains(name)) {
                    return Optional.of(Format.JSON);
                }
            }
            return Optional.empty();
        } catch (JsonProcessingException e) {
            // The reader will say what is wrong, or the head just ends early.
            return Optional.empty();
        }
    }
}
