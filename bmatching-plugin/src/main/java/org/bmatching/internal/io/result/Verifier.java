package org.bmatching.internal.io.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.api.Matching;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Problem;
import org.bmatching.io.Verification;

/** Recomputes the claims of a result from its problem. */
public final class Verifier {
    private final Problem problem;
    private final StoredResult result;
    private final List<String> checked = new ArrayList<>();
    private final List<String> trusted = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    public Verifier(Problem problem, StoredResult result) {
        this.problem = problem;
        this.result = result;
    }

    public Verification verify() {
        try {
            Matching<?, ?> matching = result.matching(problem.hypergraph());
            checked.add("The " + matching.size() + " selected edges keep every capacity.");
            BigDecimal weight = problem.inUserUnits(matching.weight());
            if ((result.isPlan && !result.numbers.containsKey("weight"))
                    || agrees("weight", weight, "the selected edges weigh")) {
                checked.add("They weigh " + weight.toPlainString() + ".");
            }
            if (!result.isPlan && !List.of("OPTIMAL", "FEASIBLE").contains(result.status)) {
                failures.add("The status " + Source.quote(result.status) + " is neither OPTIMAL nor FEASIBLE.");
            }
            if (result.numbers.containsKey("upperBound") || result.status.equals("OPTIMAL")) {
                verifyBound(weight);
            }
        } catch (IllegalArgumentException e) {
            failures.add("The result does not fit the problem: " + e.getMessage() + ".");
        }
        return new Verification(List.copyOf(checked), List.copyOf(trusted), List.copyOf(failures));
    }

    private void verifyBound(BigDecimal weight) {
        BigDecimal[] prices = new BigDecimal[problem.hypergraph().vertexCount()];
        Arrays.fill(prices, BigDecimal.ZERO);
        int[] vertices = StoredResult.indices(problem.hypergraph().vertexIds(), result.pricedVertices, "priced vertex");
        for (int i = 0; i < vertices.length; i++) {
            prices[vertices[i]] = result.prices.get(i).scaleByPowerOfTen(problem.decimals());
        }
        BigDecimal priceBound =
                problem.inUserUnits(new BigDecimal(PriceBound.of(problem.hypergraph(), Arrays.asList(prices))));
        boolean claimsPrices = vertices.length > 0 || result.numbers.containsKey("priceBound");
        if (claimsPrices && agrees("priceBound", priceBound, "the prices give")) {
            checked.add("By the prices, no matching weighs more than " + priceBound.toPlainString() + ".");
        }
        BigDecimal bound = priceBound.min(result.numbers.getOrDefault("proof", priceBound));
        boolean proofNeeded = bound.compareTo(priceBound) < 0;
        if (proofNeeded && !List.of("SEARCH", "ILP").contains(result.proofSource)) {
            failures.add("The proof's source " + Source.quote(result.proofSource) + " is neither SEARCH nor ILP.");
        }
        if (bound.compareTo(weight) < 0) {
            failures.add("The proof's bound of " + bound.toPlainString() + " is below the weight.");
        }
        agrees("upperBound", bound, "the prices and the proof give");
        double gap = bound.signum() == 0
                ? 0
                : bound.subtract(weight)
                        .divide(bound.abs(), MathContext.DECIMAL64)
                        .doubleValue();
        BigDecimal claimedGap = result.numbers.get("gap");
        if (claimedGap != null && Math.abs(claimedGap.doubleValue() - gap) > 1e-12) {
            failures.add("The gap is given as " + claimedGap + ", but weight and bound give " + gap + ".");
        }
        boolean optimal = result.status.equals("OPTIMAL");
        if (optimal && bound.compareTo(weight) > 0) {
            failures.add("The status is OPTIMAL, but the bound of " + bound.toPlainString() + " is above the weight.");
        } else if (proofNeeded) {
            trusted.add("The tighter bound of " + bound.toPlainString() + (optimal ? ", and so OPTIMAL," : "")
                    + " rests on "
                    + (result.proofSource.equals("ILP")
                            ? "the ILP solver."
                            : "the solver's presolve, cuts and branch and bound."));
        } else if (optimal) {
            checked.add("That equals the weight, so the matching is optimal.");
        }
    }

    private boolean agrees(String field, BigDecimal actual, String how) {
        BigDecimal claimed = result.numbers.get(field);
        boolean agrees = claimed != null && claimed.compareTo(actual) == 0;
        if (!agrees) {
            failures.add("The " + field + " is " + (claimed == null ? "missing" : "given as " + claimed.toPlainString())
                    + ", but " + how + " " + actual.toPlainString() + ".");
        }
        return agrees;
    }
}
