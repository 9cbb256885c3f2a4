package org.bmatching.optaplanner;

import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.search.MoveSource;
import org.bmatching.host.internal.session.Session;

/**
 * Moves from the price-guided search on the kernel: rounding, ejection chains, annealing, tabu search and exactly
 * solved pieces. It is by far the strongest selector for the matching weight. The search does not see side constraints;
 * of what it finds, the pieces that the score likes are offered, and it steps back while they are rejected.
 *
 * @param <S> the planning solution class
 */
public final class GuidedMoves<S> extends MoveFactory<S> {
    private int threads = 1;

    /** The threads that search side by side; 1 unless set. */
    public void setThreads(int threads) {
        this.threads = SolveOptions.defaults().withThreads(threads).threads();
    }

    @Override
    MoveSource createSource(Session session, long seed) {
        return MoveSource.guided(session, threads, seed);
    }
}
