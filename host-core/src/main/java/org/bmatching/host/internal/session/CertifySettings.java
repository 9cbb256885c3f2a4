package org.bmatching.host.internal.session;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.IlpBackend;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.proof.Certification;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The properties and the work of the certify phase. Released classes extend it, so its name is fixed. */
public abstract class CertifySettings {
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

    protected final void certify(Session session, BooleanSupplier isTerminated) {
        session.select(variableName);
        if (sideConstraints != null) {
            session.workspace.declare(sideConstraints);
        }
        CertificateListener listener = session.host.solution() instanceof CertificateListener own ? own : unheard -> {};
        Certificate certificate = Certification.run(
                session.workspace,
                options.withCancellation(() -> listener.proofCancelled() || isTerminated.getAsBoolean()),
                true);
        Logger logger = LoggerFactory.getLogger(getClass());
        certificate.warnings().forEach(logger::warn);
        logger.info("Certificate: {}.", certificate);
        listener.certified(certificate);
    }
}
