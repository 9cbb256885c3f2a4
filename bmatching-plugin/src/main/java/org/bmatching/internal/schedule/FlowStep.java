package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.ExactPrices;
import org.bmatching.internal.flow.Bipartition;
import org.bmatching.internal.flow.FlowSolver;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Solves a kernel that is a flow. It goes first for a while, and then shares the work with the walks. */
final class FlowStep implements Step {
    private static final long TRIAL_WORK = 200_000_000;
    private static final long TRIAL_WORK_PER_PIN = 200;

    private final Board board;
    private @Nullable Bipartition sides;
    private @Nullable FlowSolver solver;

    FlowStep(Board board) {
        this.board = board;
        sides = Bipartition.of(board.graph);
    }

    @Override
    public boolean isDue() {
        return sides != null
                && (solver == null
                        || solver.work()
                                < TRIAL_WORK + TRIAL_WORK_PER_PIN * board.graph.pins.length + 2 * board.walkWork);
    }

    @Override
    public long advance(long work) {
        FlowSolver running = solver == null ? new FlowSolver(requireNonNull(sides)) : solver;
        solver = running;
        if (running.advance(work)) {
            Graph graph = board.graph;
            boolean[] matching = running.matching();
            board.report(matching);
            board.reportBound(graph.valueOf(matching), BoundSource.SEARCH);
            if (graph.valueOf(matching) == Graph.NO_PLAN) {
                board.prices.keepIfBest(ExactPrices.refutation(graph, running.ray()));
            } else {
                board.prices.finishWith(
                        running.prices(),
                        IntStream.range(0, matching.length)
                                .mapToDouble(e -> matching[e] ? 1 : 0)
                                .toArray());
            }
            sides = null;
            solver = null;
        }
        return Math.max(1, work);
    }
}
