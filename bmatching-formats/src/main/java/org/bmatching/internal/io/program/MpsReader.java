package org.bmatching.internal.io.program;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Fraction;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** MPS, free or fixed. Fields are split at spaces; only a file in which that fails is taken by its columns. */
public final class MpsReader {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** Where the six fields of a fixed line start and end. */
    private static final int[] FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

    /** The characters that a number may have in a fixed line, and that GLPK gives it in a free one. */
    private static final int NUMBER_WIDTH = 12;

    private static final BigDecimal INFINITE = new BigDecimal("1e20");

    private final Source source;
    private final Program program;
    private final boolean fixed;
    private final Map<Program.Row, Character> kinds = new LinkedHashMap<>();
    private final Map<Program.Row, BigDecimal> sides = new HashMap<>();
    private final Map<Program.Row, BigDecimal> ranges = new HashMap<>();
    private final Set<String> freeRows = new HashSet<>();
    private final Set<Program.Column> unbounded = new LinkedHashSet<>();
    private final Set<Program.Column> weighted = new HashSet<>();
    private final Map<String, String> vectorOfSection = new HashMap<>();
    private String section = "";
    private String objective = "";
    private boolean integer;
    private boolean hasSense;
    private long line;

    private MpsReader(Source source) {
        this.source = source;
        program = new Program(source);
        fixed = hasNamesWithSpaces(source.head);
    }

    public static Problem read(Source source, Sense given) throws IOException {
        MpsReader reader = new MpsReader(source);
        for (String text = source.text.readLine(); text != null; text = source.text.readLine()) {
            reader.line++;
            reader.read(text);
        }
        Problem problem = reader.finish();
        if (given == Sense.UNSTATED && !reader.hasSense) {
            if (reader.program.gainsNothing()) {
                throw source.error(
                        0,
                        "the file names no sense, and choosing nothing weighs least. Pass --maximize if more is better, or else --minimize.");
            }
            source.note("The file names no sense, so it is minimised. If more is better, pass --maximize.");
        }
        return problem;
    }

    /** A name with a space shows in a row with three words, or in an entry whose words are no names and numbers in turn. */
    private static boolean hasNamesWithSpaces(String head) {
        String section = "";
        List<String> lines = head.lines().toList();
        for (String text : lines.subList(0, lines.size() - 1)) {
            String[] words = SPACES.split(text.strip(), -1);
            if (text.isBlank() || text.startsWith("*") || text.contains("'MARKER'") || text.contains("$")) {
                continue;
            }
            if (!Character.isWhitespace(text.charAt(0))) {
                section = words[0];
            } else if (section.equals("ROWS")
                    ? words.length > 2
                    : section.equals("COLUMNS")
                            && (words.length % 2 == 0 || (words.length > 2 && Decimals.parse(words[2]) == null))) {
                return text.length() > 4
                        && text.charAt(3) == ' '
                        && (section.equals("ROWS")
                                ? text.stripTrailing().length() <= 12
                                : text.length() > 24 && text.startsWith("  ", 12) && text.startsWith("  ", 22));
            }
        }
        return false;
    }

    private void read(String text) throws InputException {
        if (text.matches("(?i)\\*\\s*SENSE:\\s*M(ax|in)imi[sz]e\\s*") && !hasSense) {
            program.minimizing = text.toLowerCase(Locale.ROOT).contains("min");
            hasSense = true;
            source.note("The sense of the objective was taken from the comment " + Source.quote(text.strip()) + ".");
        }
        if (text.isBlank() || text.startsWith("*")) {
            return;
        }
        List<String> words = fields(text);
        if (!Character.isWhitespace(text.charAt(0))
                && (!section.equals("OBJSENSE") || !text.matches("(?i)M(AX|IN)\\w*\\s*"))) {
            startSection(List.of(SPACES.split(text.strip(), -1)));
            return;
        }
        switch (section) {
            case "OBJSENSE" -> sense(text.strip());
            case "OBJNAME" -> objective = text.strip();
            case "ROWS" -> row(words);
            case "COLUMNS" -> entries(words);
            case "RHS", "RANGES" -> limits(words);
            case "BOUNDS" -> bound(words);
            default ->
                throw error(
                        section.equals("ENDATA")
                                ? "there is more text after ENDATA."
                                : "this line belongs to no section.");
        }
    }

    private List<String> fields(String text) {
        if (!fixed || text.contains("'MARKER'")) {
            List<String> words = new ArrayList<>(6);
            for (java.util.StringTokenizer tokens = new java.util.StringTokenizer(text); tokens.hasMoreTokens(); ) {
                words.add(tokens.nextToken());
            }
            // From the third field on, a dollar starts a comment.
            return words.subList(
                    0,
                    IntStream.range(2, words.size())
                            .filter(i -> words.get(i).equals("$"))
                            .findFirst()
                            .orElse(words.size()));
        }
        return IntStream.range(0, FIELDS.length / 2)
                .mapToObj(i -> text.substring(
                                Math.min(text.length(), FIELDS[2 * i]),
                                Math.min(
                                        text.length(), i % 2 == 1 && i > 1 ? FIELDS[2 * i + 1] + 3 : FIELDS[2 * i + 1]))
                        .strip())
                .filter(field -> !field.isEmpty())
                .toList();
    }

    private void startSection(List<String> words) throws InputException {
        section = words.get(0).toUpperCase(Locale.ROOT);
        if (!List.of("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
                .contains(section)) {
            throw error("the section " + Source.quote(words.get(0))
                    + " is not part of a program of binary variables and linear rows.");
        }
        if (section.equals("NAME")) {
            program.negated = words.equals(List.of("NAME", "bmatching", "FREE"));
            hasSense |= program.negated;
        } else if (words.size() == 2 && section.equals("OBJSENSE")) {
            sense(words.get(1));
        } else if (words.size() == 2 && section.equals("OBJNAME")) {
            objective = words.get(1);
        } else if (words.size() > 1) {
            throw error("text follows the section " + section + ". Maybe a line of data lacks its leading space.");
        }
    }

    private void sense(String word) throws InputException {
        if (!word.matches("(?i)M(AX|IN)(IMI[SZ]E)?")) {
            throw error("the sense " + Source.quote(word) + " is neither MAX nor MIN.");
        }
        program.minimizing = word.toUpperCase(Locale.ROOT).startsWith("MIN");
        program.negated = false;
        hasSense = true;
    }

    private void row(List<String> words) throws InputException {
        if (words.size() != 2 || !words.get(0).matches("[NLGEnlge]")) {
            throw error("a row is one of the letters N, L, G and E, and a name.");
        }
        char kind = Character.toUpperCase(words.get(0).charAt(0));
        String name = words.get(1);
        if (freeRows.contains(name) || (kind == 'N' && program.row(name) != null)) {
            throw error("two rows are named " + Source.quote(name) + ".");
        }
        if (kind != 'N') {
            kinds.put(program.newRow(name, line), kind);
            return;
        }
        freeRows.add(name);
        objective = objective.isEmpty() ? name : objective;
        if (!name.equals(objective)) {
            source.note("Only the row " + Source.quote(objective)
                    + " is the objective; the other rows of type N are unused.");
        }
    }

    private void entries(List<String> words) throws InputException {
        if (words.contains("'MARKER'")) {
            if (!words.contains("'INTORG'") && !words.contains("'INTEND'")) {
                throw error("the marker is neither 'INTORG' nor 'INTEND'.");
            }
            integer = words.contains("'INTORG'");
            return;
        }
        if (words.size() != 3 && words.size() != 5) {
            throw error("an entry is a column and one or two pairs of a row and a number.");
        }
        Program.Column column = program.column(words.get(0), line);
        if (integer && !column.integer) {
            column.integer = true;
            unbounded.add(column);
        }
        for (int i = 1; i < words.size(); i += 2) {
            BigDecimal entry = number(words.get(i + 1));
            if (words.get(i).equals(objective)) {
                if (!weighted.add(column)) {
                    throw error("column " + Source.quote(column.name) + " is twice in the objective.");
                }
                column.weight = entry;
            } else if (!freeRows.contains(words.get(i))) {
                column.add(knownRow(words.get(i)), amount(words.get(i + 1)));
            }
        }
    }

    private void limits(List<String> words) throws InputException {
        if (words.size() < 2 || words.size() > 5) {
            throw error("a line of " + section + " has one or two pairs of a row and a number.");
        }
        checkOneVector(words.size() % 2 == 1 ? words.get(0) : "");
        for (int i = words.size() % 2; i < words.size(); i += 2) {
            if (words.get(i).equals(objective)) {
                constant(number(words.get(i + 1)));
            } else if (!freeRows.contains(words.get(i))
                    && (section.equals("RHS") ? sides : ranges).put(knownRow(words.get(i)), amount(words.get(i + 1)))
                            != null) {
                throw error("row " + Source.quote(words.get(i)) + " is twice in " + section + ".");
            }
        }
    }

    /** The right side of the objective is its constant negated, except in GLPK's files. */
    private void constant(BigDecimal side) throws InputException {
        if (side.signum() != 0 && (!section.equals("RHS") || program.constant.signum() != 0)) {
            throw error("the objective can have one right side, and no range.");
        }
        boolean byGlpk = Pattern.compile("(?m)^\\* Format: +(Free|Fixed) MPS")
                .matcher(source.head)
                .find();
        program.constant = program.constant.add(byGlpk ? side : side.negate());
    }

    private void bound(List<String> words) throws InputException {
        String kind = words.get(0).toUpperCase(Locale.ROOT);
        boolean valued = List.of("UP", "LO", "FX", "UI", "LI").contains(kind);
        int at = valued || (words.size() > 2 && !program.hasColumn(words.get(words.size() - 1))) || words.size() == 4
                ? words.size() - 2
                : words.size() - 1;
        if (at < 1 || at > 2 || !program.hasColumn(words.get(at))) {
            throw error("a bound is its type, an optional name, a known column and, for most types, a number.");
        }
        checkOneVector(at == 2 ? words.get(1) : "");
        Program.Column column = program.column(words.get(at), line);
        BigDecimal value = valued ? finite(number(words.get(at + 1))) : null;
        column.integer |= List.of("BV", "UI", "LI").contains(kind);
        unbounded.remove(column);
        switch (kind) {
            case "UP", "UI", "PL" -> column.upper = value;
            case "LO", "LI", "MI", "FR" -> column.lower = value;
            case "FX", "BV" -> {
                column.lower = valued ? value : BigDecimal.ZERO;
                column.upper = valued ? value : BigDecimal.ONE;
            }
            default ->
                throw error("column " + Source.quote(column.name) + " has a bound of type " + Source.quote(kind)
                        + ", and only binary variables are edges.");
        }
    }

    private void checkOneVector(String name) throws InputException {
        if (!vectorOfSection.computeIfAbsent(section, key -> name).equals(name)) {
            throw error("the section " + section + " holds a second vector, " + Source.quote(name)
                    + ". Maybe keep only one.");
        }
    }

    private Problem finish() throws InputException {
        if (!section.equals("ENDATA")) {
            throw error("the file ends before ENDATA. Maybe it is cut off.");
        }
        if (!objective.isEmpty() && !freeRows.contains(objective)) {
            throw error("the objective " + Source.quote(objective) + " is no row of type N.");
        }
        program.negated &= objective.equals(ProgramWriter.NEGATED_OBJECTIVE);
        if (program.negated) {
            source.note("bmatching wrote this program with its weights negated, and that was undone.");
        }
        if (!unbounded.isEmpty()) {
            source.note(unbounded.size()
                    + " integer columns have no bounds, and were taken for binary, as CPLEX, SCIP and HiGHS do.");
            unbounded.forEach(column -> column.upper = BigDecimal.ONE);
        }
        kinds.forEach((row, kind) -> {
            BigDecimal side = sides.getOrDefault(row, BigDecimal.ZERO);
            BigDecimal range = ranges.get(row);
            boolean upwards = kind == 'G' || (kind == 'E' && range != null && range.signum() > 0);
            BigDecimal other = range == null
                    ? (kind == 'E' ? side : null)
                    : finite(Fraction.sum(
                            side, upwards ? range.abs() : range.abs().negate()));
            row.lower = upwards ? (side.signum() < 0 ? finite(side) : side) : other;
            row.upper = upwards ? other : side.signum() > 0 ? finite(side) : side;
        });
        return program.build();
    }

    private static @Nullable BigDecimal finite(BigDecimal number) {
        return number.abs().compareTo(INFINITE) < 0 ? number : null;
    }

    private Program.Row knownRow(String name) throws InputException {
        Program.Row row = program.row(name);
        if (row == null) {
            throw error("the row " + Source.quote(name) + " is not in the section ROWS.");
        }
        return row;
    }

    private BigDecimal number(String text) throws InputException {
        BigDecimal number = Decimals.parse(text);
        if (number == null && !section.equals("COLUMNS") && text.matches("(?i)[-+]?inf(inity)?")) {
            return text.startsWith("-") ? INFINITE.negate() : INFINITE;
        }
        if (number == null) {
            throw error(Source.quote(text) + " " + Decimals.whyNot(text));
        }
        return number;
    }

    private BigDecimal amount(String text) throws InputException {
        return text.length() == NUMBER_WIDTH ? Fraction.uncut(number(text)) : number(text);
    }

    private InputException error(String cause) {
        return source.error(line, cause);
    }
}
