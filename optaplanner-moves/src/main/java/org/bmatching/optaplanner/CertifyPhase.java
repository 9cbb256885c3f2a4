package org.bmatching.optaplanner;

import org.bmatching.api.CertificateListener;
import org.bmatching.host.internal.session.CertifySettings;
import org.bmatching.optaplanner.internal.OptaPlannerHost;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;

/**
 * Bounds the matching weight and tries to prove it optimal with OR-Tools, adopting a better matching where the score
 * agrees. The certificate is logged, and handed to a solution that is a {@link CertificateListener}. OptaPlanner skips
 * this phase once the solver's own limit has passed, so the search before it needs a limit of its own.
 *
 * @param <S> the planning solution class
 */
public final class CertifyPhase<S> extends CertifySettings implements CustomPhaseCommand<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        certify(OptaPlannerHost.sessionOf(director), () -> false);
    }
}
