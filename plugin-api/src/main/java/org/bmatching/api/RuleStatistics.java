package org.bmatching.api;

/**
 * What one reduction rule did.
 *
 * @param applications how often it fired
 * @param edgesRemoved the edges that it selected, excluded or merged away
 * @param weightGained its share of the kernel's weight offset
 */
public record RuleStatistics(int applications, int edgesRemoved, long weightGained) {}
