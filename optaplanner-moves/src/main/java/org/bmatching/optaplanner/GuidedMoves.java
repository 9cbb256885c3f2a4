package org.bmatching.optaplanner;

import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.config.BoundListeners;
import org.bmatching.host.internal.guest.MoveSource;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.session.StartProperties;

/**
 * Moves from the engine. On an application's constraints it anneals on their costs. On a graph it runs the price-guided
 * search: rounding, ejection chains, annealing, tabu search and exactly solved pieces. The application's score judges each plan.
 *
 * @param <S> the planning solution class
 */
public final class GuidedMoves<S> extends MoveFactory<S> {
    private int threads = 1;
    private boolean anyChange;
    private boolean repeatable;
    private boolean endOnProof;
    private double window = Double.POSITIVE_INFINITY;
    private String startProperties = "";
    private String boundListener = "";

    /** The threads that search side by side; 1 unless set. */
    public void setThreads(int threads) {
        this.threads = SolveOptions.defaults().withThreads(threads).threads();
    }

    /** Whether any entity may get any value, though the other selectors have filters or no plain change move; false unless set. */
    public void setAnyChange(boolean anyChange) {
        this.anyChange = anyChange;
    }

    /** Whether work is counted even under a time limit, so that a step limit beside that gives the same plan; false unless set. */
    public void setRepeatable(boolean repeatable) {
        this.repeatable = repeatable;
    }

    /** Whether the phase ends once its best plan is proven optimal; false unless set. */
    public void setEndOnProof(boolean endOnProof) {
        this.endOnProof = endOnProof;
    }

    /** The termination's limit on unimproved time, which the plugin otherwise learns only after some steps. It ends nothing itself. */
    public void setUnimprovedMillis(long millis) {
        window = 1e6 * (double) millis;
    }

    /** The properties of {@link PresolvePhase} in the form of a URL's query, for a configuration without that phase. */
    public void setStartProperties(String properties) {
        startProperties = properties;
    }

    /** Set by {@link BMatchingPlugin#withBoundListener}. In XML, let the solution class implement {@code CertificateListener} instead. */
    public void setBoundListener(String name) {
        boundListener = name;
    }

    @Override
    MoveSource createSource(Session session) {
        return MoveSource.guided(
                StartProperties.apply(session, startProperties).search,
                new MoveSource.Settings(
                        threads,
                        false,
                        anyChange,
                        repeatable,
                        endOnProof,
                        window,
                        BoundListeners.named(boundListener)));
    }
}
