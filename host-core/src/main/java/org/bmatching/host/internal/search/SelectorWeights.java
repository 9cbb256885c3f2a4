package org.bmatching.host.internal.search;

import java.util.IdentityHashMap;
import org.bmatching.host.internal.session.Session;

/** How often each selector of a union is asked for a move. */
public final class SelectorWeights {
    /** For a union of the plugin's selectors alone. Where the score is just the weight, each call is a batch. */
    public static final double GUIDED = 8;

    /** The solver's own selectors get this many calls for each that the plugin's get together. */
    private static final double OWN_MOVES = Standing.HOST_MOVES_PER_CALL * (GUIDED + 2);

    private final IdentityHashMap<Object, Double> weights = new IdentityHashMap<>();

    /** A solver wraps a move factory in a selector that tells it only by name. */
    public double of(Object selector, Session session) {
        double weight = weights.computeIfAbsent(
                selector,
                any -> any.toString().matches("(?s).*org\\.bmatching\\.\\w+\\.GuidedMoves.*")
                        ? GUIDED
                        : any.toString()
                                        .matches(
                                                "(?s).*org\\.bmatching\\.\\w+\\.(OneTwoSwap|Perturbation|IteratedLocalSearch)Moves.*")
                                ? 1
                                : OWN_MOVES);
        return weight == OWN_MOVES && session.isSolved() ? 0 : weight;
    }
}
