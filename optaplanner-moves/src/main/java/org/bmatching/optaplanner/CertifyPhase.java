package org.bmatching.optaplanner;

import java.time.Duration;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.optaplanner.internal.Certification;
import org.bmatching.optaplanner.internal.Session;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Bounds the matching weight and tries to prove it optimal with OR-Tools, adopting a better matching where the score
 * agrees. The certificate is logged, and handed to a solution that is a {@link CertificateListener}. OptaPlanner skips
 * this phase once the solver's own limit has passed, so the search before it needs a limit of its own.
 *
 * @param <S> the planning solution class
 */
public final class CertifyPhase<S> implements CustomPhaseCommand<S> {
    private static final Logger LOGGER = LoggerFactory.getLogger(CertifyPhase.class);

    private SolveOptions options = SolveOptions.defaults().withCertify(true);
    private @Nullable SideConstraints sideConstraints;
    private @Nullable String variableName;

    /** The most time that the phase takes; 10 unless set. */
    public void setSecondsLimit(double seconds) {
        options = options.withTimeLimit(Duration.ofMillis(Math.round(1000 * seconds)));
    }

    public void setIlp(IlpBackend ilp) {
        options = options.withIlp(ilp);
    }

    public void setThreads(int threads) {
        options = options.withThreads(threads);
    }

    /** Stops once the gap is at most this share of the bound. */
    public void setGap(double gap) {
        options = options.withGap(gap);
    }

    /** Needed only if no earlier phase has said it. */
    public void setSideConstraints(SideConstraints sideConstraints) {
        this.sideConstraints = sideConstraints;
    }

    /** Needed only if the entity has several variables that could select its edge, and no earlier phase named one. */
    public void setVariableName(String variableName) {
        this.variableName = variableName;
    }

    @Override
    public void changeWorkingSolution(ScoreDirector<S> director) {
        Session<S> session = Session.of(director, variableName);
        if (sideConstraints != null) {
            session.declare(sideConstraints);
        }
        CertificateListener listener =
                director.getWorkingSolution() instanceof CertificateListener own ? own : unheard -> {};
        Certificate certificate = Certification.run(session, options.withCancellation(listener::proofCancelled), true);
        certificate.warnings().forEach(LOGGER::warn);
        LOGGER.info("Certificate: {}.", certificate);
        listener.certified(certificate);
    }
}
