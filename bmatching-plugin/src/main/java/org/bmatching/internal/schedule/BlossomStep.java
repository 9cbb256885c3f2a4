package org.bmatching.internal.schedule;

import java.util.stream.IntStream;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.blossom.BlossomSolver;
import org.bmatching.internal.blossom.Network;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Solves a kernel that is a graph and no flow. Like the flow, it goes first for a while and then shares the work with the walks. */
final class BlossomStep implements Step {
    private static final long TRIAL_WORK = 200_000_000;
    private static final long TRIAL_WORK_PER_PIN = 400;

    private final Board board;
    private boolean open;
    private @Nullable BlossomSolver solver;

    BlossomStep(Board board, boolean isFlow) {
        this.board = board;
        open = !isFlow && Network.isGraph(board.graph);
    }

    @Override
    public boolean isDue() {
        return open
                && (solver == null
                        || solver.work()
                                < TRIAL_WORK + TRIAL_WORK_PER_PIN * board.graph.pins.length + 2 * board.walkWork);
    }

    @Override
    public long advance(long work) {
        if (solver == null) {
            Network network = Network.of(board.graph);
            open = network != null;
            solver = network == null ? null : new BlossomSolver(network);
            return 1L + board.graph.pins.length;
        }
        if (solver.advance(work)) {
            double[] prices = solver.prices();
            boolean[] matching = solver.matching();
            if (matching != null) {
                board.report(matching);
                board.prices.finishWith(
                        prices,
                        IntStream.range(0, matching.length)
                                .mapToDouble(e -> matching[e] ? 1 : 0)
                                .toArray());
            }
            board.reportBound(matching == null ? Graph.NO_PLAN : board.graph.valueOf(matching), BoundSource.SEARCH);
            open = false;
            solver = null;
        }
        return Math.max(1, work);
    }
}
