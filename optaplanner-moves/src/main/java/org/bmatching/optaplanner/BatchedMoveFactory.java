package org.bmatching.optaplanner;

/** A move selector whose moves are made of many small attempts. */
abstract class BatchedMoveFactory<S> extends MoveFactory<S> {
    int batchSize;

    /**
     * The attempts in one move. The default, 0, adapts it. With 1 each attempt goes to the acceptor as it is, untried,
     * which suits small problems only.
     */
    public void setBatchSize(int batchSize) {
        if (batchSize < 0) {
            throw new IllegalArgumentException(
                    "The batchSize (" + batchSize + ") is negative. Maybe use 0, which adapts it.");
        }
        this.batchSize = batchSize;
    }
}
