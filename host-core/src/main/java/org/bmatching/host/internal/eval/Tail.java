package org.bmatching.host.internal.eval;

import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** The end of a term: the stage after its source, and the rule's weigher. */
public final class Tail {
    /** The work of a tuple's way through some lambdas. */
    public static final int WORK = 8;

    private final PlanState state;
    private final Rule rule;
    private final double factor;
    private final Stage.Sink sink;
    private double sum;

    public Tail(PlanState state, Rule rule, Stage stage) {
        this.state = state;
        this.rule = rule;
        factor = Evaluator.factorOf(rule);
        sink = stage.into(tuple -> sum += rule.weigh(tuple).doubleValue());
    }

    /** What a tuple adds to its evaluator's total. */
    public double cost(@Nullable Object[] tuple) {
        sum = 0;
        state.work += WORK;
        try {
            sink.accept(tuple);
        } catch (RuntimeException e) {
            throw RuleFailure.of(rule, e);
        }
        return factor * sum;
    }
}
