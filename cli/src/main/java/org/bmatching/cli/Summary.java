package org.bmatching.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Progress;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.io.result.Failure;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemTable;

/** A solve in words, for a terminal. */
final class Summary {
    private static final int LISTED_EDGES = 12;

    private Summary() {}

    static String progress(Problem problem, Progress moment, double seconds) {
        if (moment.upperBound() == Long.MIN_VALUE) {
            return String.format(Locale.ROOT, "no plan exists; looking for the closest  %.1f s", seconds);
        }
        return String.format(
                Locale.ROOT,
                "%-8s  weight %s  bound %s  gap %s  %.1f s",
                moment.phase(),
                moment.hasPlan() ? amount(problem, moment.weight()) : "none",
                amount(problem, moment.upperBound()),
                percent(moment.gap()),
                seconds);
    }

    static String headline(Problem problem, SolveResult<?, ?> result) {
        double seconds = result.totalTime().toMillis() / 1e3;
        if (!result.matching().meetsMinimums()) {
            return String.format(
                    Locale.ROOT,
                    "%s: the closest plan weighs %s, in %.1f s",
                    result.status(),
                    amount(problem, result.weight()),
                    seconds);
        }
        return String.format(
                Locale.ROOT,
                "%s: weight %s, %s bound %s, gap %s, in %.1f s",
                result.status(),
                amount(problem, result.weight()),
                problem.hypergraph().isMinimizing() ? "lower" : "upper",
                amount(problem, result.bound()),
                percent(result.gap()),
                seconds);
    }

    static List<String> leftOut(ProblemTable table, SolveResult<?, ?> result) {
        List<String> lines = new ArrayList<>();
        for (int side = 0; side < table.sides().size(); side++) {
            List<String> names = table.leftOut(result.matching(), side);
            if (!names.isEmpty()) {
                lines.add("Left out of " + Source.quote(table.sides().get(side)) + ": " + Source.some(names) + ".");
            }
        }
        return lines;
    }

    static String selection(ProblemTable table, SolveResult<?, ?> result, boolean isWritten) {
        Hypergraph<?, ?> graph = result.matching().hypergraph();
        int[] pairs =
                IntStream.range(0, graph.edgeCount()).filter(table::isPair).toArray();
        List<?> selected = Arrays.stream(pairs)
                .filter(result.matching()::isSelected)
                .mapToObj(graph.edgeIds()::get)
                .toList();
        return selected.size() + " of " + pairs.length + " edges selected"
                + (selected.isEmpty() ? "" : ": ")
                + selected.stream().limit(LISTED_EDGES).map(Object::toString).collect(Collectors.joining(", "))
                + (selected.size() <= LISTED_EDGES ? "" : isWritten ? ", ..." : ", ... (--output plan.csv lists all)");
    }

    /** Why there is no plan, and what the closest one lacks; nothing if there is one. */
    static List<String> failure(SolveResult<?, ?> result) {
        if (result.matching().meetsMinimums()) {
            return List.of();
        }
        return List.of(
                result.status() == Status.INFEASIBLE
                        ? "No plan meets every minimum. " + Failure.reason(result)
                        : "No plan that meets every minimum was found in time, though there may be one. Maybe raise --time-limit.",
                "In the closest plan, " + Failure.shortfalls(result.matching()) + ".");
    }

    /** How a plan of this weight compares with the best that a solve has found. */
    static String loss(Problem problem, long weight, SolveResult<?, ?> best) {
        if (!best.matching().meetsMinimums()) {
            return "Weight lost: unknown, since no plan "
                    + (best.status() == Status.INFEASIBLE ? "meets every minimum." : "was found in time.");
        }
        BigDecimal lost = problem.inUserUnits(best.weight()).subtract(problem.inUserUnits(weight));
        lost = (problem.hypergraph().isMinimizing() ? lost.negate() : lost).max(BigDecimal.ZERO);
        return "Weight lost: " + lost.stripTrailingZeros().toPlainString() + ", against "
                + amount(problem, best.weight()) + " for the best plan"
                + (best.status() == Status.OPTIMAL
                        ? "."
                        : " found in time; the bound is " + amount(problem, best.bound()) + ".");
    }

    /** Rounded up, so that an open gap never shows as zero. */
    static String percent(double share) {
        return Double.isInfinite(share)
                ? "open"
                : BigDecimal.valueOf(100 * share)
                                .round(new MathContext(3, RoundingMode.UP))
                                .stripTrailingZeros()
                                .toPlainString()
                        + "%";
    }

    private static String amount(Problem problem, long weight) {
        return problem.inUserUnits(weight).toPlainString();
    }
}
