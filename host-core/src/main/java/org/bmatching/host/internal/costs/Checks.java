package org.bmatching.host.internal.costs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;

/** Holds a model against its terms from scratch, and those against the application's score. Call it between moves, within a loan. */
public final class Checks {
    private static final double ROUNDING = 1e-6;

    private Checks() {}

    /**
     * Checks each evaluator that guesses, has it learn where it is wrong, and says whether all were right.
     *
     * @throws Misfit if one cannot learn it
     */
    public static boolean ofGuesses(CostModel model) {
        List<Guess> inputs = model.state.inputs.guesses;
        boolean wereRight = true;
        for (Evaluator evaluator : model.evaluators) {
            while (!(evaluator.guesses.isEmpty() && inputs.isEmpty()) && !evaluator.check()) {
                if (!evaluator.repair()) {
                    throw new Misfit(evaluator.guesses.isEmpty() ? inputs : evaluator.guesses);
                }
                wereRight = false;
                model.judge();
                model.commit();
            }
        }
        return wereRight;
    }

    /** The rules whose evaluators, guessing or not, have another total than their terms have from scratch. */
    public static List<Rule> astray(CostModel model) {
        return Arrays.stream(model.evaluators)
                .filter(own -> !own.check())
                .flatMap(own -> own.terms.stream())
                .map(Term::rule)
                .toList();
    }

    /**
     * Compares each constraint with what the application says that it adds to the score, by its name.
     *
     * @throws RuleFailure for the first that differs
     */
    public static void ofReadings(CostModel model, Map<String, double[]> theirs) {
        model.terms()
                .collect(Collectors.groupingBy(term -> term.rule().name(), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, terms) -> {
                    double[] ours = new double[model.worth.length];
                    for (Term term : terms) {
                        double total = model.state.totalOf(term);
                        Arrays.setAll(
                                ours,
                                level -> ours[level]
                                        + total * term.rule().weighted.weight().level(level));
                    }
                    double[] right = theirs.getOrDefault(name, new double[ours.length]);
                    if (IntStream.range(0, ours.length)
                            .anyMatch(level ->
                                    Math.abs(ours[level] - right[level]) > ROUNDING + 1e-12 * Math.abs(right[level]))) {
                        throw RuleFailure.of(
                                terms.get(0).rule(),
                                new Unreadable("It adds " + Arrays.toString(right) + " to the score, and "
                                        + Arrays.toString(ours) + " as it was read."));
                    }
                });
        astray(model).stream().findFirst().ifPresent(rule -> {
            throw RuleFailure.of(rule, new Unreadable("It changes when an entity does that is not in its tuples."));
        });
    }
}
