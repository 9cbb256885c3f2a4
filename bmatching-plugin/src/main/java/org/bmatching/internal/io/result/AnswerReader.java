package org.bmatching.internal.io.result;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bmatching.internal.io.numbered.NumberRows;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Source;

/** Reads which edges of a kernel another solver selected. */
public final class AnswerReader {
    /** A variable and its value, as HiGHS, SCIP, CBC, GLPK and Gurobi write them. */
    private static final Pattern VARIABLE = Pattern.compile("^\\s*(?:\\d+\\s+)?x(\\d{1,9})[\\s=*]+(\\S+)");
    /** The lines with which those solvers announce a solution, which may list no variable at all. */
    private static final Pattern SOLVER_WORDS = Pattern.compile("(?i)objective");

    private static final double TOLERANCE = 1e-4;

    private AnswerReader() {}

    public static List<Object> read(Source source, int edgeCount) throws IOException {
        String head = source.head.stripLeading();
        if (head.startsWith("{") || head.startsWith("id,")) {
            return StoredResult.selectedIds(source);
        }
        if (SOLVER_WORDS.matcher(head).find()
                || head.lines().anyMatch(line -> VARIABLE.matcher(line).find())) {
            return variables(source);
        }
        NumberRows rows = new NumberRows(source);
        rows.readUpTo(edgeCount + 1L);
        List<BigDecimal> numbers = new ArrayList<>();
        for (int row = 0; row < rows.count(); row++) {
            for (int i = 0; i < rows.length(row); i++) {
                numbers.add(rows.decimal(row, i));
            }
        }
        if (numbers.size() == edgeCount
                && numbers.stream().allMatch(n -> n.signum() == 0 || n.compareTo(BigDecimal.ONE) == 0)) {
            return IntStream.range(0, edgeCount)
                    .filter(e -> numbers.get(e).signum() > 0)
                    .<Object>mapToObj(e -> e + 1)
                    .toList();
        }
        return numbers.stream().<Object>map(BigDecimal::toPlainString).toList();
    }

    private static List<Object> variables(Source source) throws IOException {
        List<Object> selected = new ArrayList<>();
        long number = 1;
        // HiGHS goes on to list the same variables with their dual values.
        for (String line = source.text.readLine();
                line != null && !line.startsWith("# Dual");
                line = source.text.readLine()) {
            Matcher variable = VARIABLE.matcher(line);
            if (variable.find()) {
                BigDecimal value = Decimals.parse(variable.group(2));
                if (value == null || Math.abs(Math.abs(value.doubleValue() - 0.5) - 0.5) > TOLERANCE) {
                    throw source.error(
                            number,
                            "the value " + Source.quote(variable.group(2)) + " of x" + variable.group(1)
                                    + " is neither 0 nor 1.");
                }
                if (value.doubleValue() > 0.5) {
                    selected.add(Integer.valueOf(variable.group(1)));
                }
            }
            number++;
        }
        return selected;
    }
}
