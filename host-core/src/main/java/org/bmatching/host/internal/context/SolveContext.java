package org.bmatching.host.internal.context;

import java.util.function.Supplier;
import org.bmatching.host.internal.binding.StreamReader;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.spi.Host;
import org.jspecify.annotations.Nullable;

/** What the plugin's parts in one solver share. Used on the solver's thread only. */
public final class SolveContext {
    public final Host host;
    public final Workspace workspace;
    public final StreamReader streams;
    public final Summary summary = new Summary();

    public SolveContext(Host host) {
        this.host = host;
        workspace = new Workspace(host);
        streams = workspace.binder.streams;
    }

    /**
     * Runs some of the plugin's work. If that fails, it lets go of what it holds, warns, and returns null. In an assertion mode, and
     * with the system property {@code bmatching.strict}, it throws instead.
     */
    public <T extends @Nullable Object> @Nullable T guard(Supplier<T> work, Runnable letGo) {
        try {
            return work.get();
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            letGo.run();
            workspace.forget();
            host.heap().release();
            if (host.isAsserted() || Boolean.getBoolean("bmatching.strict")) {
                throw e;
            }
            summary.stepAside("It failed with " + e + ".", e);
            return null;
        }
    }
}
