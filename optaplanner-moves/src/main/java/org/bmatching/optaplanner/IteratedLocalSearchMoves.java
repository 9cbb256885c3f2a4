package org.bmatching.optaplanner;

import org.bmatching.host.internal.config.PluginSettings;
import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.session.Session;

/**
 * Moves from the paper's iterated local search on the kernel. It runs out of moves, which ends a phase that has no
 * others, when its stopping rule fires.
 *
 * @param <S> the planning solution class
 */
public final class IteratedLocalSearchMoves<S> extends MoveFactory<S> {
    private long fruitlessRounds = 1_000_000;

    /** The paper's k: the search ends after this many rounds in a row without a new best; a million unless set. */
    public void setFruitlessRounds(long fruitlessRounds) {
        this.fruitlessRounds = PluginSettings.checkFruitlessRounds(fruitlessRounds);
    }

    @Override
    MoveSource createSource(Session session) {
        return MoveSource.paper(session.search, fruitlessRounds);
    }
}
