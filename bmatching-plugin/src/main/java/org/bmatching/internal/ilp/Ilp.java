package org.bmatching.internal.ilp;

import org.bmatching.api.IlpBackend;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;

/** A solver for the integer program of a graph. Safe to call from several threads. */
public interface Ilp {
    /** Solves from a start within the capacities until the limit. The outcome is never worse than the start. */
    Outcome solve(Graph graph, boolean[] start, Limit limit);

    /** The OR-Tools solver, which is loaded on its first use and throws {@link Unavailable} if it cannot be. */
    static Ilp of(IlpBackend backend) {
        return (graph, start, limit) -> {
            try {
                return OrTools.solve(backend, graph, start, limit);
            } catch (NoClassDefFoundError e) {
                throw new Unavailable(
                        "The proof needs OR-Tools, which is not on the class path."
                                + " Maybe add the dependency com.google.ortools:ortools-java:9.15.6755.",
                        e);
            } catch (LinkageError e) {
                throw Unavailable.natives(e);
            }
        };
    }

    /** The textbook program in HiGHS or SCIP with their own settings, as a yardstick. It proves nothing for a user. */
    static Outcome plain(IlpBackend backend, Graph graph, double seconds) {
        OrTools.load();
        return new MipJob(backend, graph, new boolean[graph.edgeCount], false).run(seconds);
    }

    /** OR-Tools cannot run here; the message says what to do. */
    final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unavailable(String message, Throwable cause) {
            super(message, cause);
        }

        static Unavailable natives(Throwable cause) {
            return new Unavailable(
                    "The native libraries of OR-Tools did not load (" + cause + "). Maybe the temp folder is missing"
                            + " or forbids executables: set -Djava.io.tmpdir to one that allows them. On Linux they"
                            + " need glibc, which Alpine lacks.",
                    cause);
        }
    }
}
