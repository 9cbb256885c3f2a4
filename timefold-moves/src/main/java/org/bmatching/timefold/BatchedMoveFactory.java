package org.bmatching.timefold;

import org.bmatching.host.internal.config.PluginSettings;

/** A move selector whose moves are made of many small attempts. */
abstract class BatchedMoveFactory<S> extends MoveFactory<S> {
    int batchSize;

    /**
     * The attempts in one move. The default, 0, adapts it. With 1 each attempt goes to the acceptor as it is, untried,
     * which suits small problems only.
     */
    public void setBatchSize(int batchSize) {
        this.batchSize = PluginSettings.checkBatchSize(batchSize);
    }
}
