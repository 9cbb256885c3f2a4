package org.bmatching.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** One example application. */
public interface Example<S> {
    /** The application's solver configuration, without a time limit. */
    SolverConfig config();

    /** A seeded problem with about this many edges. */
    S generate(int edges, long seed);

    /** Reads a problem. The message of the exception names the place and the cause. */
    default S read(Path file) throws IOException {
        throw new IOException(file + ": this example only generates its problem. Maybe leave out the file.");
    }

    /** Prints the plan for a person. */
    void print(S plan, PrintWriter out);

    default S solve(S problem, Duration time, PrintWriter out) {
        return SolverFactory.<S>create(config().withTerminationSpentLimit(time))
                .buildSolver()
                .solve(problem);
    }
}
