package org.bmatching.api;

/**
 * For a planning solution class that wants the certificate of the certify phase. The methods are called on one of the
 * solver's clones, so pass the certificate on through something that all clones share, such as a problem fact.
 */
public interface CertificateListener {
    /** Called on the solver's thread when the phase ends. */
    void certified(Certificate certificate);

    /** Called on the solver's thread while a model that was read from the constraints is searched, as plan or bound improve. */
    default void bounded(ScoreBound bound) {}

    /** Polled from any thread. OptaPlanner hides {@code terminateEarly()} from a custom phase; this stands in for it. */
    default boolean proofCancelled() {
        return false;
    }
}
