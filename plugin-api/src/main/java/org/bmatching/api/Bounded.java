package org.bmatching.api;

/**
 * A solution with a bound on its score.
 *
 * @param solution a planning clone with an up-to-date score, which is at least that of the solution given
 * @param bound what is known about that clone
 * @param <S> the planning solution class
 */
public record Bounded<S>(S solution, ScoreBound bound) {}
