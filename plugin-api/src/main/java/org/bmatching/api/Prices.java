package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;

/**
 * A price for each vertex, in units of weight. A high price marks a vertex where more capacity would pay: in the linear
 * relaxation, one more unit earns at most the price.
 *
 * @param byVertex the prices by vertex index, each zero or more
 * @param bound the sum of capacity times price, plus the sum of whatever each edge weighs above the prices of its
 *     vertices, rounded down; no matching is heavier
 */
public record Prices(List<BigDecimal> byVertex, long bound) {}
