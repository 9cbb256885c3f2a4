package org.bmatching.internal.proof;

import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Workers;

/**
 * Solves what the prices leave open for a plan that is at least as good as the start. Without an ILP, narrower cores go
 * first, since a better plan from one of them shrinks the rest.
 */
final class Cores {
    /** The first core is for the gap divided by two to this power. */
    private static final int NARROWEST = 4;

    /** A narrower core is passed over if it has more than this share of the edges, since it would be about as hard. */
    private static final double NARROW = 0.4;

    private Cores() {}

    static Outcome solve(ComponentSolver solver, Graph graph, ExactPrices prices, boolean[] start, Workers workers) {
        Outcome outcome = new Outcome(graph, start, prices.bound);
        boolean solved = true;
        long startWeight = outcome.weight;
        Core widest = Core.of(graph, prices, startWeight);
        for (int shift = solver.hasIlp() ? 0 : NARROWEST; shift >= 0 && solved && !outcome.isOptimal(); shift -= 2) {
            long floor = outcome.weight == Graph.NO_PLAN
                    ? Graph.NO_PLAN
                    : prices.bound - ((prices.bound - outcome.weight) >> shift);
            Core core = floor == startWeight ? widest : Core.of(graph, prices, floor);
            if (shift > 0 && core != null && widest != null && core.graph.edgeCount > NARROW * widest.graph.edgeCount) {
                continue;
            }
            long bound = Math.max(outcome.weight, Graph.plus(-1, floor));
            boolean[] plan = outcome.selected;
            if (core != null) {
                long threshold = Graph.plus(-core.offset, bound);
                Outcome found = solver.solve(core.graph, core.start(plan), threshold, workers);
                plan = Graph.plus(core.offset, found.weight) > outcome.weight ? core.lift(found.selected) : plan;
                bound = Math.max(bound, Graph.plus(core.offset, found.bound));
                solved = found.isOptimalAbove(threshold);
            }
            outcome = new Outcome(graph, plan, Math.min(outcome.bound, bound));
        }
        return outcome;
    }
}
