package org.bmatching.host.internal.spi;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells of the entities whose shadow variables the solver's listeners change. A score director keeps its observers for good. */
public final class ShadowWatch implements VariableObserver {
    private final Host host;
    private @Nullable Consumer<Object> follower;
    private boolean isWatching;

    public ShadowWatch(Host host) {
        this.host = host;
    }

    /** From now on this one is told, just before each change; null for nobody. */
    public void tell(@Nullable Consumer<Object> next) {
        if (!isWatching) {
            isWatching = true;
            host.domain()
                    .variables()
                    .filter(variable -> variable.kind() == Variable.Kind.SHADOW)
                    .forEach(variable -> host.watch(variable, this));
        }
        follower = next;
    }

    @Override
    public void changing(Object entity) {
        if (follower != null) {
            follower.accept(entity);
        }
    }
}
