package org.bmatching.host.internal.costs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bmatching.host.internal.eval.Guess;

/** What the evaluators of a model may take for granted. It outlives the model, so that no guess is refuted twice. */
public final class Guesses {
    /** Whether the model is for a search, which tries each option many times and can do with a guess. */
    final boolean tabulates;

    /** The work that may go into the tables of pairs before the search begins. */
    final long pairWork;

    private final Set<Guess> refuted = new HashSet<>();

    private Guesses(boolean tabulates, long pairWork) {
        this.tabulates = tabulates;
        this.pairWork = pairWork;
    }

    /** For a model that is exact, and keeps no tables by option. */
    public static Guesses none() {
        return new Guesses(false, 0);
    }

    public static Guesses forSearch(long pairWork) {
        return new Guesses(true, pairWork);
    }

    /** Rows that no collector has a part in are exact, unless a demand is too large for them. */
    boolean allows(Object subject, Guess.Kind kind) {
        return (tabulates || kind == Guess.Kind.ROWS) && !refuted.contains(new Guess(subject, kind));
    }

    /** Says whether any is new. */
    boolean refute(List<Guess> guesses) {
        return refuted.addAll(guesses);
    }
}
