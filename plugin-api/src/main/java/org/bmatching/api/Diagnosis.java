package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Why a problem has no feasible plan, as far as that can be proven. {@link #toString} is for people.
 *
 * @param status {@code INFEASIBLE} if there is a cause, {@code FEASIBLE} if the plan given is, and else {@code UNKNOWN}
 * @param causes each is a proof of its own
 * @param broken the penalty of each hard constraint that the plan given breaks
 * @param blocked for each entity that the plan leaves unassigned, its best few values
 * @param leftOut a sentence for each hard constraint that the search for causes could not use
 */
public record Diagnosis(
        Status status, List<Cause> causes, Map<String, Double> broken, List<Blocked> blocked, List<String> leftOut) {
    private static final int LINES = 10;

    @Override
    public String toString() {
        String headline =
                switch (status) {
                    case INFEASIBLE -> "No feasible plan exists." + lines(causes);
                    case UNKNOWN ->
                        "It cannot tell whether a feasible plan exists."
                                + lines(broken.entrySet().stream()
                                        .map(own -> "The plan breaks \"" + own.getKey() + "\" by "
                                                + BigDecimal.valueOf(own.getValue())
                                                        .stripTrailingZeros()
                                                        .toPlainString()
                                                + ".")
                                        .toList())
                                + lines(leftOut);
                    default -> "The plan is feasible.";
                };
        return headline + lines(blocked);
    }

    private static String lines(List<?> items) {
        return items.stream().limit(LINES).map(item -> "\n  " + item).collect(Collectors.joining())
                + (items.size() > LINES ? "\n  And " + (items.size() - LINES) + " more." : "");
    }
}
