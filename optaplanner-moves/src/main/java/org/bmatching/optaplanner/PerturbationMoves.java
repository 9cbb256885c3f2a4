package org.bmatching.optaplanner;

import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.session.Session;

/**
 * Moves of perturbations: force an edge in, evict what blocks it, and refill. This is the selector that follows side
 * constraints most closely, and it can reach every matching.
 *
 * @param <S> the planning solution class
 */
public final class PerturbationMoves<S> extends BatchedMoveFactory<S> {
    @Override
    MoveSource createSource(Session session) {
        return MoveSource.perturbations(session.search, batchSize);
    }
}
