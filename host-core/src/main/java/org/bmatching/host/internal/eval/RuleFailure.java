package org.bmatching.host.internal.eval;

import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;

/** A constraint has turned out to be unreadable while it was searched on. The model is of no more use. */
public final class RuleFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient Rule rule;

    /** What to throw if something has thrown on a rule's way. */
    public static RuntimeException of(Rule rule, RuntimeException cause) {
        return cause instanceof RuleFailure || cause instanceof Misfit ? cause : new RuleFailure(rule, cause);
    }

    private RuleFailure(Rule rule, RuntimeException cause) {
        super(cause instanceof Unreadable ? cause.getMessage() : "Reading it threw " + cause + ".", cause);
        this.rule = rule;
    }
}
