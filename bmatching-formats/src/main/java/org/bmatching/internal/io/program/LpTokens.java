package org.bmatching.internal.io.program;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.internal.io.text.Source;

/** The words of an LP file, with a look ahead. Comments run from a backslash to the end of the line. */
final class LpTokens {
    /** What a word is. */
    enum Kind {
        SECTION,
        NAME,
        NUMBER,
        SIGN,
        RELATION,
        COLON,
        END
    }

    /** A section's text is the first of its spellings, in lower case. */
    record Token(Kind kind, String text, long line) {}

    private static final Pattern SECTION = Pattern.compile(
            "(?i)\\s*(?:(?<max>max(?:imi[sz]e|imum)?)|(?<min>min(?:imi[sz]e|imum)?)"
                    + "|(?<st>subject\\s+to|such\\s+that|st\\.?|s\\.t\\.)|(?<bounds>bounds?)|(?<binary>bin(?:ary|aries)?)|(?<general>gen(?:erals?)?|integers?)"
                    + "|(?<end>end)|(?<other>semi(?:s|-continuous)?|sos|lazy\\s+constraints|user\\s+cuts|general\\s+constraints))(?=\\s|$)(?!\\s*(?:[:<>=]|constraints))");

    private static final Pattern WORD =
            Pattern.compile("\\G\\s*+(?:(?<NUMBER>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(?<SIGN>[-+])"
                    + "|(?<RELATION>[<>]=?|=[<>=]?)|(?<COLON>:)|(?<NAME>[^\\s+\\-<>=:*^\\[][^\\s+\\-<>=:*^]*+))");

    /** GLPK writes the constant of the objective below it, as a comment. */
    private static final Pattern CONSTANT = Pattern.compile("\\\\\\* constant term = (\\S+) \\*\\\\\\s*");

    private static final List<Kind> WORD_KINDS = List.of(Kind.NAME, Kind.SIGN, Kind.NUMBER, Kind.RELATION, Kind.COLON);

    private final Source source;
    private final List<Token> ahead = new ArrayList<>();
    private int position;
    private long line;

    LpTokens(Source source) {
        this.source = source;
    }

    Token peek(int distance) throws IOException {
        while (position + distance >= ahead.size()) {
            ahead.subList(0, position).clear();
            position = 0;
            readLine();
        }
        return ahead.get(position + distance);
    }

    boolean isAt(Kind kind) throws IOException {
        return peek(0).kind == kind;
    }

    Token next() throws IOException {
        Token token = peek(0);
        position++;
        return token;
    }

    private void readLine() throws IOException {
        String raw = source.text.readLine();
        if (raw == null) {
            ahead.add(new Token(Kind.END, "the end of the file", line));
            return;
        }
        line++;
        Matcher constant = CONSTANT.matcher(raw);
        raw = constant.matches() ? " + " + constant.group(1) : raw;
        String text = (raw.indexOf('\\') < 0 ? raw : raw.substring(0, raw.indexOf('\\'))).stripTrailing();
        int from = 0;
        Matcher section = SECTION.matcher(text);
        // An indented word in a list of variables is a name, even if it could start a section.
        if (section.lookingAt()
                && (!Character.isWhitespace(text.charAt(0))
                        || section.end() == text.length()
                        || line == 1
                        || section.group("max") != null
                        || section.group("min") != null)) {
            String name = Stream.of("max", "min", "st", "bounds", "binary", "general", "end")
                    .filter(group -> section.group(group) != null)
                    .findFirst()
                    .orElse(section.group().strip());
            ahead.add(new Token(Kind.SECTION, name, line));
            from = section.end();
        }
        for (Matcher word = WORD.matcher(text).region(from, text.length()); word.find(); from = word.end()) {
            Kind kind = WORD_KINDS.stream()
                    .filter(group -> word.start(group.name()) >= 0)
                    .findFirst()
                    .orElseThrow();
            ahead.add(new Token(kind, word.group(kind.name()), line));
        }
        if (from < text.length()) {
            throw source.error(
                    line,
                    Source.quote(text.substring(from).strip())
                            + " is not part of a linear row in the CPLEX LP format.");
        }
    }
}
