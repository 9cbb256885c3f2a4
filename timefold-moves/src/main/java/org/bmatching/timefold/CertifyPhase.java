package org.bmatching.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import java.util.function.BooleanSupplier;
import org.bmatching.api.CertificateListener;
import org.bmatching.host.internal.session.CertifySettings;
import org.bmatching.timefold.internal.TimefoldHost;

/**
 * Bounds the matching weight and tries to prove it optimal with OR-Tools, adopting a better matching where the score
 * agrees. The certificate is logged, and handed to a solution that is a {@link CertificateListener}. Timefold skips
 * this phase once the solver's own limit has passed, so the search before it needs a limit of its own.
 *
 * @param <S> the planning solution class
 */
public final class CertifyPhase<S> extends CertifySettings implements PhaseCommand<S> {
    @Override
    public void changeWorkingSolution(ScoreDirector<S> director, BooleanSupplier isTerminated) {
        certify(TimefoldHost.sessionOf(director), isTerminated);
    }
}
