package org.bmatching.host.internal.session;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.construct.Takeover;
import org.bmatching.host.internal.context.SolveContext;
import org.bmatching.host.internal.guest.SearchPhase;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** The plugin's state for one score director. The host keeps it as a supply, so there is none in statics or in the user's objects. */
public final class Session {
    public final Host host;
    public final SolveContext context;
    public final Workspace workspace;
    public final SearchPhase search;

    /** The plugin in the construction heuristic that is under way, if any. */
    public @Nullable Takeover takeover;

    public Session(Host host) {
        this.host = host;
        context = new SolveContext(host);
        workspace = context.workspace;
        search = new SearchPhase(context);
    }

    /** A variable name that one component gives holds for all that follow. */
    public Session select(@Nullable String variableName) {
        if (variableName != null) {
            workspace.binder.select(variableName);
        }
        return this;
    }

    /** {@code limit} is the solver's time limit, or infinite if a rough plan is not to be made. Times are in nanoseconds. */
    public void constructionStarted(String startProperties, double limit, LongSupplier clock) {
        takeover = new Takeover(
                context,
                () -> StartProperties.apply(this, startProperties)
                        .context
                        .streams
                        .rulesToSearch(),
                limit,
                clock);
    }

    public void constructionEnded(boolean hasSolution) {
        if (hasSolution && isHalfBuilt()) {
            context.summary.begin();
            context.summary.end();
        }
        takeover = null;
        host.heap().release();
    }

    /** Whether a variable has a value in some entities and not yet in others. A heuristic leaves that only if the solve has ended. */
    private boolean isHalfBuilt() {
        Map<Variable, Set<Boolean>> states = new HashMap<>();
        host.visitEntities(
                host.solution(),
                entity -> host.domain().typeOf(entity).genuineVariables().stream()
                        .filter(variable -> variable.kind() == Variable.Kind.REQUIRED && host.isMovable(entity))
                        .forEach(variable -> states.computeIfAbsent(variable, any -> new HashSet<>())
                                .add(variable.get(entity) == null)));
        return states.values().stream().anyMatch(own -> own.size() > 1);
    }
}
