package org.bmatching.host.internal.eval;

import java.util.List;

/** An evaluator cannot follow its terms. The model is of no more use. */
public final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What must not be guessed again. */
    public final transient List<Guess> guesses;

    public Misfit(List<Guess> guesses) {
        super(guesses.toString(), null, false, false);
        this.guesses = guesses;
    }

    public Misfit(Object subject, Guess.Kind kind) {
        this(List.of(new Guess(subject, kind)));
    }
}
