package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;

/**
 * A price for each vertex, in units of weight. A high price marks a vertex where more capacity would pay: in the linear
 * relaxation, one more unit earns at most the price.
 *
 * <p>The bound is the sum of capacity times price, with the minimum in place of the capacity where the price is negative,
 * plus whatever each edge weighs above the prices of its demands, rounded down. When minimising, the weights are negated
 * before, and the sum after.
 *
 * @param byVertex the prices by vertex index; only a vertex with a minimum can have one below zero
 * @param bound no matching is better; the smallest long if there is none, see {@link SolveResult#conflict}
 */
public record Prices(List<BigDecimal> byVertex, long bound) {}
