package org.bmatching.internal.io;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * How the vertices of a problem fall into sides. They come side by side, and are followed by one for each forced pair.
 *
 * @param names for each side, those of its members
 *
 * @param rankOfEdge the rank from 1, or 0
 * @param understanding the problem in one sentence
 */
public record Sides(List<String> labels, List<List<String>> names, IntUnaryOperator rankOfEdge, String understanding) {}
