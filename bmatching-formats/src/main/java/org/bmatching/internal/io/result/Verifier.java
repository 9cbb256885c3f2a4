package org.bmatching.internal.io.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.Problem;
import org.bmatching.io.Verification;
import org.jspecify.annotations.Nullable;

/** Recomputes the claims of a result from its problem. */
public final class Verifier {
    private final Problem problem;
    private final StoredResult result;
    private final boolean minimizing;
    private final String boundField;
    private final List<String> checked = new ArrayList<>();
    private final List<String> trusted = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    public Verifier(Problem problem, StoredResult result) {
        this.problem = problem;
        this.result = result;
        minimizing = problem.hypergraph().isMinimizing();
        boundField = JsonOutput.boundField(problem.hypergraph());
    }

    public Verification verify() {
        if (result.isPlan && listBrokenLimits()) {
            return new Verification(List.copyOf(checked), List.of(), List.copyOf(failures));
        }
        try {
            Matching<?, ?> matching = result.matching(problem.hypergraph());
            checked.add("The " + matching.size() + " selected edges keep every capacity.");
            BigDecimal weight = problem.inUserUnits(matching.weight());
            if ((result.isPlan && !result.numbers.containsKey("weight"))
                    || agrees("weight", weight, "the selected edges weigh")) {
                checked.add("They weigh " + weight.toPlainString() + ".");
            }
            verifyStatus(matching);
            String other = minimizing ? "upperBound" : "lowerBound";
            if (result.numbers.containsKey(other)) {
                failures.add("The result has the field " + other + ", so its objective is not the problem's. Maybe "
                        + (minimizing ? "leave out" : "pass") + " --minimize.");
            } else if (result.status.equals("INFEASIBLE")) {
                verifyRefutation(matching);
            } else if (result.numbers.containsKey(boundField) || result.status.equals("OPTIMAL")) {
                verifyBound(matching.meetsMinimums() ? weight : null);
            }
        } catch (IllegalArgumentException e) {
            failures.add("The result does not fit the problem: " + e.getMessage() + ".");
        }
        return new Verification(List.copyOf(checked), List.copyOf(trusted), List.copyOf(failures));
    }

    /** A plan may have been edited, so each of its faults is named. Says whether it has any. */
    private boolean listBrokenLimits() {
        Hypergraph<?, ?> graph = problem.hypergraph();
        OptionalLong weight = result.planWeight(graph);
        if (weight.isEmpty()) {
            return false;
        }
        result.faults.forEach(fault -> failures.add("The row on " + fault + "."));
        long[] loads = new long[graph.vertexCount()];
        for (int e : result.edges(graph)) {
            for (int i = 0; i < graph.size(e); i++) {
                loads[graph.pin(e, i)] += graph.demand(e, i);
            }
        }
        for (int v = 0; v < loads.length; v++) {
            if (loads[v] > graph.longCapacity(v) || loads[v] < graph.minimum(v)) {
                failures.add(Source.quote(graph.vertexIds().get(v)) + " has a load of " + loads[v]
                        + (loads[v] < graph.minimum(v)
                                ? ", under its minimum of " + graph.minimum(v)
                                : ", over its capacity of " + graph.longCapacity(v))
                        + ".");
            }
        }
        if (!failures.isEmpty()) {
            checked.add("The " + result.selected.size() + " selected edges weigh "
                    + problem.inUserUnits(weight.getAsLong()).toPlainString() + ".");
        }
        return !failures.isEmpty();
    }

    private void verifyStatus(Matching<?, ?> matching) {
        boolean claimsPlan = result.isPlan || List.of("OPTIMAL", "FEASIBLE").contains(result.status);
        if (!claimsPlan
                && !(problem.hypergraph().hasMinimums()
                        && List.of("INFEASIBLE", "UNKNOWN").contains(result.status))) {
            failures.add("The status " + Source.quote(result.status) + " is neither OPTIMAL nor FEASIBLE.");
        } else if (!matching.meetsMinimums()) {
            (claimsPlan ? failures : checked).add("They miss minimums: " + Failure.shortfalls(matching) + ".");
        } else if (problem.hypergraph().hasMinimums()) {
            checked.add("They meet every minimum.");
        }
    }

    private void verifyRefutation(Matching<?, ?> matching) {
        if (matching.meetsMinimums()) {
            failures.add("The status is INFEASIBLE, but the selected edges are a plan.");
        } else if (PriceBound.refutes(problem.hypergraph(), prices())) {
            checked.add("By the prices, no plan meets every minimum.");
        } else if (List.of("SEARCH", "ILP").contains(result.proofSource)) {
            trusted.add("INFEASIBLE rests on " + prover());
        } else {
            failures.add("The status is INFEASIBLE, but the prices do not prove it.");
        }
    }

    private String prover() {
        return result.proofSource.equals("ILP")
                ? "the ILP solver."
                : "the solver's presolve, cuts and branch and bound.";
    }

    private List<BigDecimal> prices() {
        BigDecimal[] prices = new BigDecimal[problem.hypergraph().vertexCount()];
        Arrays.fill(prices, BigDecimal.ZERO);
        int[] vertices = StoredResult.indices(problem.hypergraph().vertexIds(), result.pricedVertices, "priced vertex");
        for (int i = 0; i < vertices.length; i++) {
            prices[vertices[i]] = result.prices.get(i).scaleByPowerOfTen(problem.decimals());
        }
        return Arrays.asList(prices);
    }

    /** Whether the first amount is a better weight than the second. */
    private boolean beats(BigDecimal first, BigDecimal second) {
        return minimizing ? first.compareTo(second) < 0 : first.compareTo(second) > 0;
    }

    /** The weight is null if the selected edges are no plan. */
    private void verifyBound(@Nullable BigDecimal weight) {
        BigDecimal priceBound = problem.inUserUnits(new BigDecimal(PriceBound.of(problem.hypergraph(), prices())));
        boolean claimsPrices = !result.prices.isEmpty() || result.numbers.containsKey("priceBound");
        if (claimsPrices && agrees("priceBound", priceBound, "the prices give")) {
            checked.add("By the prices, no matching weighs " + (minimizing ? "less" : "more") + " than "
                    + priceBound.toPlainString() + ".");
        }
        BigDecimal shown = verifyCuts(priceBound);
        boolean proofNeeded = beats(shown, result.numbers.getOrDefault("proof", shown));
        BigDecimal bound = proofNeeded ? result.numbers.getOrDefault("proof", shown) : shown;
        if (proofNeeded && !List.of("SEARCH", "ILP").contains(result.proofSource)) {
            failures.add("The proof's source " + Source.quote(result.proofSource) + " is neither SEARCH nor ILP.");
        }
        if (weight != null && beats(weight, bound)) {
            failures.add("The proof's bound of " + bound.toPlainString() + " is " + (minimizing ? "above" : "below")
                    + " the weight.");
        }
        agrees(boundField, bound, "the prices and the proof give");
        BigDecimal claimedGap = result.numbers.get("gap");
        if (weight != null && claimedGap != null) {
            double gap = bound.subtract(weight)
                    .abs()
                    .divide(bound.abs().max(problem.inUserUnits(1)), MathContext.DECIMAL64)
                    .doubleValue();
            if (Math.abs(claimedGap.doubleValue() - gap) > 1e-12 * Math.max(1, gap)) {
                failures.add("The gap is given as " + claimedGap + ", but weight and bound give " + gap + ".");
            }
        }
        boolean optimal = result.status.equals("OPTIMAL");
        if (optimal && weight != null && beats(bound, weight)) {
            failures.add("The status is OPTIMAL, but the bound of " + bound.toPlainString() + " is "
                    + (minimizing ? "below" : "above") + " the weight.");
        } else if (proofNeeded) {
            trusted.add("The tighter bound of " + bound.toPlainString() + (optimal ? ", and so OPTIMAL," : "")
                    + " rests on " + prover());
        } else if (optimal) {
            checked.add("That equals the weight, so the matching is optimal.");
        }
    }

    /** Returns the tighter of the prices' bound and that of the cuts. */
    private BigDecimal verifyCuts(BigDecimal priceBound) {
        if (result.cuts.isEmpty() && !result.numbers.containsKey("cutBound")) {
            return priceBound;
        }
        BigDecimal cutBound = CutBound.of(problem, result.cuts);
        if (agrees("cutBound", cutBound, "the cuts give")) {
            checked.add("By the cuts, no matching weighs " + (minimizing ? "less" : "more") + " than "
                    + cutBound.toPlainString() + ".");
        }
        return beats(priceBound, cutBound) ? cutBound : priceBound;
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
