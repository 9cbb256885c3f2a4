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
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Reads which edges of a kernel another solver selected. It takes only the layouts that it knows. */
public final class AnswerReader {
    /** A variable and its value, as HiGHS, SCIP, CBC, GLPK and Gurobi write them. */
    private static final Pattern VARIABLE =
            Pattern.compile("^\\s*(?:\\*\\*\\s*)?(?:\\d+\\s+)?x(\\d{1,9})[\\s=*]+(\\S+)");

    private static final Pattern CPLEX_VARIABLE =
            Pattern.compile("<variable name=\"x(\\d{1,9})\".* value=\"([^\"]*)\"");

    /** In GLPK's raw layout the variables have only their numbers. */
    private static final Pattern RAW_VARIABLE = Pattern.compile("^j (\\d{1,9}) (\\S+)\\s*$");

    private static final Pattern RAW_HEADER = Pattern.compile("^s mip \\d+ \\d+ [of] (\\S+)\\s*$");

    /** The line with the objective's value, in the order: GLPK, CBC, SCIP, HiGHS, Gurobi, CPLEX. */
    private static final Pattern OBJECTIVE = Pattern.compile(
            "^(?:Objective:\\s+(?:\\S+ = )?|(?:Optimal|Stopped on).* - objective value +"
                    + "|objective value:\\s+|Objective |# Objective value = |\\s*objectiveValue=\")([-+]?[\\d.][-+\\d.eE]*)");

    private static final Pattern NO_SOLUTION = Pattern.compile(
            "(?i)^(?:(?:integer )?infeasible\\b|unbounded\\b|no solution available|None\\s*$"
                    + "|Status:\\s+(?:INTEGER )?(?:UNDEFINED|EMPTY|INFEASIBLE)|s mip \\d+ \\d+ [nu] |.*\\(no integer solution)");

    private static final double TOLERANCE = 1e-4;

    private AnswerReader() {}

    /**
     * What an answer says.
     *
     * @param objective the weight that it claims, if it does; a program that minimises has it negated
     */
    public record Answer(List<Object> selected, @Nullable BigDecimal objective) {}

    public static Answer read(Source source, int edgeCount) throws IOException {
        String head = source.head.stripLeading();
        if (head.startsWith("{") || head.matches("(?s)id[,;\\t].*")) {
            StoredResult result = StoredResult.read(source);
            return new Answer(
                    result.selected.stream().map(AnswerReader::edgeOf).toList(), result.numbers.get("weight"));
        }
        if (head.lines().anyMatch(line -> OBJECTIVE.matcher(line).find() || !line.matches("[-+\\d.eE\\s]*([#%].*)?"))) {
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
        if (numbers.isEmpty() && edgeCount > 0) {
            throw source.error(0, "the file has only comments. Maybe the solver failed.");
        }
        if (numbers.size() == edgeCount
                && numbers.stream().allMatch(n -> n.signum() == 0 || n.compareTo(BigDecimal.ONE) == 0)) {
            return new Answer(
                    IntStream.range(0, edgeCount)
                            .filter(e -> numbers.get(e).signum() > 0)
                            .<Object>mapToObj(e -> e + 1)
                            .toList(),
                    null);
        }
        return new Answer(
                numbers.stream().<Object>map(BigDecimal::toPlainString).toList(), null);
    }

    /** A kernel's edges are numbers, and in a program the variables x1, x2 and so on. */
    private static Object edgeOf(Object id) {
        return id instanceof String name && name.matches("x\\d{1,9}") ? Integer.valueOf(name.substring(1)) : id;
    }

    /** A solver's own lines are passed over only where its objective value shows that nothing was missed. */
    private static Answer variables(Source source) throws IOException {
        List<Object> selected = new ArrayList<>();
        BigDecimal objective = null;
        InputException unknown = null;
        boolean raw = false;
        long number = 0;
        // HiGHS goes on to list the same variables with their dual values.
        for (String line = source.text.readLine();
                line != null && !line.startsWith("# Dual");
                line = source.text.readLine()) {
            number++;
            raw |= RAW_HEADER.matcher(line).find();
            Matcher variable =
                    (raw ? RAW_VARIABLE : line.contains("<variable") ? CPLEX_VARIABLE : VARIABLE).matcher(line);
            Matcher claim = (raw ? RAW_HEADER : OBJECTIVE).matcher(line);
            if (NO_SOLUTION.matcher(line).find()) {
                throw source.error(number, "the solver says that it has no solution.");
            } else if (variable.find()) {
                if (isOne(variable, source, number)) {
                    selected.add(Integer.valueOf(variable.group(1)));
                }
            } else if (claim.find()) {
                objective = Decimals.parse(claim.group(1));
            } else if (unknown == null && !line.matches("\\s*([#%].*)?")) {
                unknown = source.error(
                        number,
                        Source.quote(line) + " belongs to no layout of a solution that is known."
                                + " Maybe write a line such as \"x12 1\" for each variable.");
            }
        }
        if (objective == null && unknown != null) {
            throw unknown;
        }
        return new Answer(selected, objective);
    }

    private static boolean isOne(Matcher variable, Source source, long line) throws InputException {
        BigDecimal value = Decimals.parse(variable.group(2));
        if (value == null || Math.abs(Math.abs(value.doubleValue() - 0.5) - 0.5) > TOLERANCE) {
            throw source.error(
                    line,
                    "the value " + Source.quote(variable.group(2)) + " of x" + variable.group(1)
                            + " is neither 0 nor 1.");
        }
        return value.doubleValue() > 0.5;
    }
}
