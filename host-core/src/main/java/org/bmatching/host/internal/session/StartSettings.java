package org.bmatching.host.internal.session;

import java.util.function.BooleanSupplier;
import org.bmatching.api.GreedyPriority;
import org.bmatching.api.PresolveLimit;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.Reduction;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.guest.Gaps;
import org.bmatching.host.internal.search.Construction;
import org.jspecify.annotations.Nullable;

/**
 * The properties of the presolve and the greedy phase. OptaPlanner gives each property of a {@code customPhase} to all
 * of its commands, so both accept all of them and can share one phase, which saves a clone and a full score calculation.
 * Released classes extend it, so its name is fixed.
 */
public abstract class StartSettings {
    private PresolveOptions presolve = PresolveOptions.defaults();
    private GreedyPriority priority = GreedyPriority.PIN;
    private @Nullable SideConstraints sideConstraints;
    private @Nullable String variableName;
    private @Nullable String providerClass;
    private String providerProperties = "";
    private boolean constructionFollows;

    /** Only a domain that describes itself is presolved ahead. Constraints are read while the search runs. */
    protected final void presolve(Session session) {
        configureAll(session);
        if (session.workspace.isDescribed()) {
            session.workspace.presolve();
        }
    }

    protected final void construct(Session session, BooleanSupplier isTerminated) {
        if (configure(session).workspace.isDescribed()) {
            Construction.run(session.workspace, priority);
        } else {
            session.context.guard(
                    () -> {
                        Gaps.fill(session.workspace, constructionFollows, isTerminated);
                        return true;
                    },
                    () -> {});
        }
    }

    final void configureAll(Session session) {
        configure(session).workspace.setPresolve(presolve);
    }

    private Session configure(Session session) {
        session.select(variableName);
        if (providerClass != null) {
            session.context.streams.nameProvider(providerClass, providerProperties);
        }
        if (sideConstraints != null) {
            session.workspace.declare(sideConstraints);
        }
        return session;
    }

    /** What the score holds besides the matching. It holds for all later phases and moves. */
    public void setSideConstraints(SideConstraints sideConstraints) {
        this.sideConstraints = sideConstraints;
    }

    /** The variable that selects the edge, if the entity has several that could. */
    public void setVariableName(String variableName) {
        this.variableName = variableName;
    }

    /** Whether a construction heuristic follows. The greedy then leaves the start to it unless it has read the whole score. */
    public void setConstructionFollows(boolean follows) {
        constructionFollows = follows;
    }

    /** The constraint provider, which is otherwise found by its lambdas. */
    public void setConstraintProviderClass(String className) {
        providerClass = className;
    }

    /** Its custom properties, in the form of a URL's query. */
    public void setConstraintProviderProperties(String properties) {
        providerProperties = properties;
    }

    public void setPriority(GreedyPriority priority) {
        this.priority = priority;
    }

    public void setAbundantVertices(boolean enabled) {
        presolve = presolve.withRule(Reduction.ABUNDANT_VERTICES, enabled);
    }

    public void setNeighbourhoodRemoval(boolean enabled) {
        presolve = presolve.withRule(Reduction.NEIGHBOURHOOD_REMOVAL, enabled);
    }

    public void setIsolatedEdgeRemoval(boolean enabled) {
        presolve = presolve.withRule(Reduction.ISOLATED_EDGE_REMOVAL, enabled);
    }

    public void setEdgeFolding(boolean enabled) {
        presolve = presolve.withRule(Reduction.EDGE_FOLDING, enabled);
    }

    public void setTwin(boolean enabled) {
        presolve = presolve.withRule(Reduction.TWIN, enabled);
    }

    public void setDomination(boolean enabled) {
        presolve = presolve.withRule(Reduction.DOMINATION, enabled);
    }

    public void setNeighbourhoodEdgeSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.NEIGHBOURHOOD_EDGE_SIZE, limit);
    }

    public void setIsolatedEdgeSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.ISOLATED_EDGE_SIZE, limit);
    }

    public void setIsolatedCliqueSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.ISOLATED_CLIQUE_SIZE, limit);
    }

    public void setFoldingEdgeSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.FOLDING_EDGE_SIZE, limit);
    }

    public void setTwinEdgeSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.TWIN_EDGE_SIZE, limit);
    }

    public void setDominationEdgeSize(int limit) {
        presolve = presolve.withLimit(PresolveLimit.DOMINATION_EDGE_SIZE, limit);
    }

    public void setDominationCandidates(int limit) {
        presolve = presolve.withLimit(PresolveLimit.DOMINATION_CANDIDATES, limit);
    }
}
