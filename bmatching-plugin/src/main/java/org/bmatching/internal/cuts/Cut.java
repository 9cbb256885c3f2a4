package org.bmatching.internal.cuts;

/**
 * An inequality that every matching meets: the demands of its selected edges sum to at most the capacity.
 *
 * @param edges rising
 * @param demands beside the edges
 * @param halved for a zero-half cut, the vertices whose sum it is half of
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Cut(int[] edges, int[] demands, long capacity, int[] halved) {}
