package org.bmatching.internal.io.csv;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** A collection as Python, NumPy, pandas, R, SQL, Scala or Java prints it into a cell. */
final class PrintedList {
    private static final Pattern WRAPPER = Pattern.compile(
            "(?i)((np|numpy|pd)\\.)?(frozenset|set|list|tuple|array|c|tensor|deque|o?dict_keys"
                    + "|o?dict_values|\\w*index|nodeview|seq|vector|row|optional|(hash|tree|sorted|ordered)set|array(buffer|seq)|wrappedarray)|");

    private static final Pattern CALL = Pattern.compile("([A-Za-z_][\\w.]*+|)[\\[({]\\x00*+[\\])}](::[\\w ]++\\[])?");
    private static final Pattern SCALAR =
            Pattern.compile("(?:(?:np|numpy)\\.\\w+|Decimal|UUID|tensor)\\((.*)\\)|(\\d+)L", Pattern.DOTALL);
    private static final Pattern KEYWORD = Pattern.compile("[a-z_]+=.*", Pattern.DOTALL);
    private static final Pattern EMPTY_IN_R = Pattern.compile("(character|integer|numeric)\\(0\\)");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern NUMBERS = Pattern.compile("(?:[-+\\d.e\\s]|nan)*+");
    private static final int MAX_DEPTH = 20;
    private static final int MAX_RANGE = 1_000_000;

    /** R prints a run of whole numbers as its ends. */
    static final Pattern RANGE = Pattern.compile("(0|[1-9]\\d{0,8}):(0|[1-9]\\d{0,8})");

    private final Source source;
    private final VertexNames names;
    private final long line;
    private final boolean commasElsewhere;

    /** {@code commasElsewhere} says that the column's lists are split by commas, so that a space splits no name. */
    PrintedList(Source source, VertexNames names, long line, boolean commasElsewhere) {
        this.source = source;
        this.names = names;
        this.line = line;
        this.commasElsewhere = commasElsewhere;
    }

    /** What stands before the brackets of a text that is one bracketed whole, else null. */
    static @Nullable String wrapperOf(String text) {
        String mask = text.isEmpty() || "])}".indexOf(text.charAt(text.length() - 1)) < 0 ? null : Brackets.mask(text);
        Matcher call = mask == null ? null : CALL.matcher(mask);
        return call != null && call.matches() ? call.group(1) : null;
    }

    static boolean isList(String cell) {
        String wrapper = wrapperOf(cell);
        return wrapper != null
                && (WRAPPER.matcher(wrapper).matches()
                        || EMPTY_IN_R.matcher(cell).matches());
    }

    /** The names in a cell that {@link #isList is a list}. */
    List<String> read(String cell) throws InputException {
        return EMPTY_IN_R.matcher(cell).matches() ? List.of() : read(cell, 0);
    }

    private List<String> read(String list, int depth) throws InputException {
        if (depth > MAX_DEPTH) {
            throw source.error(line, "lists are nested more than " + MAX_DEPTH + " deep.");
        }
        String wrapper = requireNonNull(wrapperOf(list));
        List<String> items = items(list, wrapper.length());
        if (!wrapper.isEmpty()
                && !items.isEmpty()
                && isList(items.get(0))
                && items.stream().skip(1).allMatch(item -> KEYWORD.matcher(item).matches())) {
            return read(items.get(0), depth + 1);
        }
        List<String> found = new ArrayList<>();
        for (String item : items) {
            if (isPair(item, list.charAt(wrapper.length()) == '{')) {
                throw source.error(
                        line, Source.quote(list) + " has keys and values. Maybe give each vertex a row of its own.");
            }
            if (wrapper.equals("c") && RANGE.matcher(item).matches()) {
                found.addAll(range(item));
            } else {
                Stream.ofNullable(name(item, depth)).forEach(found::add);
            }
        }
        return found;
    }

    /** The numbers of a {@link #RANGE}. */
    List<String> range(String text) throws InputException {
        int[] ends = Pattern.compile(":")
                .splitAsStream(text)
                .mapToInt(Integer::parseInt)
                .sorted()
                .toArray();
        if (ends[1] - ends[0] > MAX_RANGE) {
            throw source.error(line, "the range " + text + " has more than " + MAX_RANGE + " vertices.");
        }
        source.note("As in R, a:b was read as the whole numbers from a to b.");
        return IntStream.rangeClosed(ends[0], ends[1])
                .mapToObj(Integer::toString)
                .toList();
    }

    private List<String> items(String list, int opening) throws InputException {
        int closing = opening + 1;
        for (String outer = requireNonNull(Brackets.mask(list)); outer.charAt(closing) == Brackets.INSIDE; ) {
            closing++;
        }
        String inner = Table.trim(list.substring(opening + 1, closing));
        String mask = Brackets.mask(inner);
        if (mask == null) {
            throw source.error(line, "the list " + Source.quote(list) + " has an unmatched quote.");
        }
        List<String> items = Brackets.split(inner, mask, separator(inner, mask));
        // A tuple of one item ends in a comma.
        if (items.get(items.size() - 1).isEmpty()) {
            items.remove(items.size() - 1);
        }
        if (items.contains("")) {
            throw source.error(line, "the list " + Source.quote(list) + " has an empty item.");
        }
        return items;
    }

    private Pattern separator(String inner, String mask) {
        for (String mark : List.of(",", "|", ";")) {
            if (mask.contains(mark)) {
                return Pattern.compile(Pattern.quote(mark));
            }
        }
        if (mask.contains(": ") || mask.contains(" = ")) {
            return COMMA;
        }
        if (mask.indexOf(Brackets.INSIDE) < 0
                && !NUMBERS.matcher(inner).matches()
                && VertexCells.SPACES.matcher(inner).find()) {
            if (commasElsewhere) {
                return COMMA;
            }
            source.note("Lists without commas were split at spaces. If names contain spaces, put quotes around them.");
        }
        return VertexCells.SPACES;
    }

    private static boolean isPair(String item, boolean inBraces) {
        String mask = Objects.requireNonNullElse(Brackets.mask(item), item);
        return mask.contains(" = ")
                || mask.contains(" -> ")
                || (inBraces && (mask.contains(": ") || mask.contains("=") || mask.contains(Brackets.INSIDE + ":")));
    }

    private @Nullable String name(String text, int depth) throws InputException {
        Matcher scalar = SCALAR.matcher(text);
        String item = !scalar.matches() ? text : scalar.group(1) != null ? scalar.group(1) : scalar.group(2);
        if (item.startsWith("\"") || item.startsWith("'")) {
            return unquote(item);
        }
        if (isList(item)) {
            source.note("A list within a list, such as a tuple, is the name of one vertex.");
            List<String> parts = read(item, depth + 1);
            boolean unordered = item.contains("{");
            return (unordered ? parts.stream().sorted() : parts.stream()).collect(Collectors.joining(", ", "(", ")"));
        }
        return names.bare(item, line, true);
    }

    private String unquote(String item) throws InputException {
        char quote = item.charAt(0);
        String mask = Brackets.mask(item);
        if (mask == null || mask.chars().skip(1).anyMatch(c -> c != Brackets.INSIDE)) {
            throw source.error(
                    line, "text follows the quoted name in " + Source.quote(item) + ". Maybe a comma is missing.");
        }
        if (item.indexOf('\\') < 0) {
            return item.substring(1, item.length() - 1).replace("" + quote + quote, "" + quote);
        }
        try {
            return JsonInput.MAPPER
                    .readerFor(String.class)
                    .with(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES)
                    .readValue(item);
        } catch (JsonProcessingException e) {
            throw source.error(line, "the name " + Source.quote(item) + " has a broken escape.");
        }
    }
}
