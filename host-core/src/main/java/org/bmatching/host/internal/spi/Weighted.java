package org.bmatching.host.internal.spi;

/**
 * A constraint as the solver has built it.
 *
 * @param weight what one unit of match weight adds to the score, so negative for a penalty
 * @param isMixed whether match weights may be negative
 */
public record Weighted(String name, Points weight, boolean isMixed, Object constraint) {}
