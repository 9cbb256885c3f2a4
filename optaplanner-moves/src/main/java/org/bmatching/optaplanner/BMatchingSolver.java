package org.bmatching.optaplanner;

import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.optaplanner.internal.OneCallSolve;
import org.optaplanner.core.config.solver.SolverConfig;

/** Solves a hypergraph in one call: presolve, greedy, late acceptance, bound and, on request, proof. Thread-safe. */
public final class BMatchingSolver {
    private BMatchingSolver() {}

    /** Solves with the default options: until the answer is proven optimal, or for ten seconds. */
    public static <V, E> SolveResult<V, E> solve(Hypergraph<V, E> hypergraph) {
        return solve(hypergraph, SolveOptions.defaults());
    }

    public static <V, E> SolveResult<V, E> solve(Hypergraph<V, E> hypergraph, SolveOptions options) {
        return OneCallSolve.solve(hypergraph, null, options, null, IteratedLocalSearchMoves.class);
    }

    /** Continues from a matching. The answer is never lighter. */
    public static <V, E> SolveResult<V, E> solve(Matching<V, E> warmStart, SolveOptions options) {
        return OneCallSolve.solve(warmStart.hypergraph(), warmStart, options, null, IteratedLocalSearchMoves.class);
    }

    /**
     * Runs the phases of a configuration in place of the default pipeline. The configuration needs no planning classes
     * and no score; the options' presolve, greedy and search are left to it.
     */
    public static <V, E> SolveResult<V, E> solve(
            Hypergraph<V, E> hypergraph, SolveOptions options, SolverConfig phases) {
        return OneCallSolve.solve(hypergraph, null, options, phases, IteratedLocalSearchMoves.class);
    }

    /** Continues from a matching with the phases of a configuration. */
    public static <V, E> SolveResult<V, E> solve(Matching<V, E> warmStart, SolveOptions options, SolverConfig phases) {
        return OneCallSolve.solve(warmStart.hypergraph(), warmStart, options, phases, IteratedLocalSearchMoves.class);
    }
}
