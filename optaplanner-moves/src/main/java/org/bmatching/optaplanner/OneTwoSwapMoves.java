package org.bmatching.optaplanner;

import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.session.Session;

/**
 * Moves of (1,2)-swaps: one selected edge gives way to two that together weigh more, and whatever else fits is added.
 *
 * @param <S> the planning solution class
 */
public final class OneTwoSwapMoves<S> extends BatchedMoveFactory<S> {
    @Override
    MoveSource createSource(Session session) {
        return MoveSource.swaps(session.search, batchSize);
    }
}
