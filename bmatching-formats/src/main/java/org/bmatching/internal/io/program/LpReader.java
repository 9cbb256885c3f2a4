package org.bmatching.internal.io.program;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.internal.io.program.LpTokens.Kind;
import org.bmatching.internal.io.program.LpTokens.Token;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Fraction;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/** The CPLEX LP format, as GLPK, Gurobi, HiGHS, SCIP, PuLP and Pyomo write it too. */
public final class LpReader {
    private static final BigDecimal INFINITE = new BigDecimal("1e20");

    private final Source source;
    private final LpTokens tokens;
    private final Program program;
    private final List<Program.Column> binaries = new ArrayList<>();
    private int rows;

    private LpReader(Source source) {
        this.source = source;
        tokens = new LpTokens(source);
        program = new Program(source);
    }

    public static Problem read(Source source) throws IOException {
        LpReader reader = new LpReader(source);
        reader.objective();
        reader.sections();
        for (Program.Column column : reader.binaries) {
            column.lower = column.lower == null ? BigDecimal.ZERO : column.lower.max(BigDecimal.ZERO);
            column.upper = column.upper == null ? BigDecimal.ONE : column.upper.min(BigDecimal.ONE);
        }
        return reader.program.build();
    }

    private void objective() throws IOException {
        Token sense = tokens.next();
        if (sense.kind() != Kind.SECTION || !List.of("max", "min").contains(sense.text())) {
            throw unexpected(sense, "Maximize or Minimize, as in the CPLEX LP format");
        }
        program.minimizing = sense.text().equals("min");
        label();
        Map<Program.Column, BigDecimal> terms = new LinkedHashMap<>();
        program.constant = sum(terms);
        terms.forEach((column, weight) -> column.weight = weight);
    }

    private void sections() throws IOException {
        for (Token section = tokens.next();
                !section.text().equals("end") || section.kind() != Kind.SECTION;
                section = tokens.next()) {
            if (section.kind() != Kind.SECTION) {
                throw unexpected(
                        section, section.kind() == Kind.END ? "End. Maybe the file is cut off" : "a sign or a section");
            }
            while (!tokens.isAt(Kind.SECTION) && !tokens.isAt(Kind.END)) {
                switch (section.text()) {
                    case "st" -> row();
                    case "bounds" -> bound();
                    case "general" -> variable().integer = true;
                    case "binary" -> {
                        binaries.add(variable());
                        binaries.get(binaries.size() - 1).integer = true;
                    }
                    default ->
                        throw source.error(
                                section.line(),
                                "the section " + Source.quote(section.text())
                                        + " is not part of a program of binary variables and linear rows.");
                }
            }
        }
        if (!tokens.isAt(Kind.END)) {
            throw source.error(tokens.next().line(), "there is more text after End.");
        }
    }

    private @Nullable String label() throws IOException {
        if (tokens.peek(1).kind() != Kind.COLON || tokens.isAt(Kind.SECTION)) {
            return null;
        }
        String name = tokens.next().text();
        tokens.next();
        return name;
    }

    private void row() throws IOException {
        long line = tokens.peek(0).line();
        String name = Objects.requireNonNullElse(label(), "row " + ++rows);
        Program.Row row = program.newRow(name, line);
        Sides limits = leadingLimit();
        Map<Program.Column, BigDecimal> terms = new LinkedHashMap<>();
        BigDecimal constant = sum(terms);
        if (!limits.given || tokens.isAt(Kind.RELATION)) {
            limits.add(relation(), value());
        }
        if (tokens.isAt(Kind.NAME)
                && tokens.peek(0).line() == line
                && tokens.peek(1).kind() != Kind.COLON) {
            throw source.error(line, "row " + Source.quote(name) + " has a variable on its right side.");
        }
        row.lower = limits.lower == null ? null : Fraction.sum(limits.lower, constant.negate());
        row.upper = limits.upper == null ? null : Fraction.sum(limits.upper, constant.negate());
        terms.forEach((column, entry) -> column.add(row, entry));
    }

    private void bound() throws IOException {
        Sides limits = leadingLimit();
        Program.Column column = variable();
        if (tokens.peek(0).text().equalsIgnoreCase("free")) {
            tokens.next();
            column.lower = null;
        } else if (!limits.given || tokens.isAt(Kind.RELATION)) {
            limits.add(relation(), value());
        }
        column.lower = limits.hasLower ? limits.lower : column.lower;
        column.upper = limits.hasUpper ? limits.upper : column.upper;
    }

    /** What relations say about a row or a variable. A null limit is infinite. */
    private static final class Sides {
        @Nullable
        BigDecimal lower;

        @Nullable
        BigDecimal upper;

        boolean hasLower;
        boolean hasUpper;
        boolean given;

        void add(String relation, BigDecimal limit) {
            given = true;
            if (!relation.contains("<")) {
                hasLower = true;
                lower = limit.negate().compareTo(INFINITE) >= 0 ? null : limit;
            }
            if (!relation.contains(">")) {
                hasUpper = true;
                upper = limit.compareTo(INFINITE) >= 0 ? null : limit;
            }
        }
    }

    /** Reads a limit that stands before its row or variable, if there is one. */
    private Sides leadingLimit() throws IOException {
        Sides sides = new Sides();
        int at = tokens.isAt(Kind.SIGN) ? 1 : 0;
        if ((tokens.peek(at).kind() == Kind.NUMBER || isInfinity(tokens.peek(at)))
                && tokens.peek(at + 1).kind() == Kind.RELATION) {
            BigDecimal limit = value();
            String relation = relation();
            sides.add(relation.contains("<") ? ">" : relation.contains(">") ? "<" : "=", limit);
        }
        return sides;
    }

    /** Reads terms into the map, and returns the sum of the constants among them. */
    private BigDecimal sum(Map<Program.Column, BigDecimal> terms) throws IOException {
        BigDecimal constant = BigDecimal.ZERO;
        for (boolean first = true;
                tokens.isAt(Kind.SIGN) || (first && (tokens.isAt(Kind.NAME) || tokens.isAt(Kind.NUMBER)));
                first = false) {
            BigDecimal factor = sign();
            boolean numbered = tokens.isAt(Kind.NUMBER);
            factor = numbered ? factor.multiply(number(tokens.next())) : factor;
            if (numbered && (!tokens.isAt(Kind.NAME) || tokens.peek(1).kind() == Kind.COLON)) {
                constant = constant.add(factor);
            } else {
                terms.merge(variable(), factor, BigDecimal::add);
            }
        }
        return constant;
    }

    private BigDecimal sign() throws IOException {
        BigDecimal sign = BigDecimal.ONE;
        while (tokens.isAt(Kind.SIGN)) {
            sign = tokens.next().text().equals("-") ? sign.negate() : sign;
        }
        return sign;
    }

    private BigDecimal value() throws IOException {
        BigDecimal sign = sign();
        Token token = tokens.next();
        return sign.multiply(isInfinity(token) ? INFINITE : number(token));
    }

    private static boolean isInfinity(Token token) {
        return token.kind() == Kind.NAME && token.text().matches("(?i)inf(inity)?");
    }

    private BigDecimal number(Token token) throws InputException {
        BigDecimal number = token.kind() == Kind.NUMBER ? Decimals.parse(token.text()) : null;
        if (number == null) {
            throw unexpected(token, "a number");
        }
        return number;
    }

    private String relation() throws IOException {
        return expect(Kind.RELATION, "a sign, <=, >= or =").text();
    }

    private Program.Column variable() throws IOException {
        Token name = expect(Kind.NAME, "a variable");
        return program.column(name.text(), name.line());
    }

    private Token expect(Kind kind, String what) throws IOException {
        if (!tokens.isAt(kind)) {
            throw unexpected(tokens.next(), what);
        }
        return tokens.next();
    }

    private InputException unexpected(Token token, String what) {
        return source.error(token.line(), "found " + Source.quote(token.text()) + " in place of " + what + ".");
    }
}
