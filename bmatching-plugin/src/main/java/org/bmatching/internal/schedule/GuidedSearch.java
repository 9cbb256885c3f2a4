package org.bmatching.internal.schedule;

import java.util.List;
import org.bmatching.api.BoundSource;
import org.bmatching.internal.bound.PriceSolver;
import org.bmatching.internal.cuts.CliqueMerge;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Explorer;
import org.jspecify.annotations.Nullable;

/** The default search on a kernel: its steps, in the order in which the {@link Scheduler} asks them. */
public final class GuidedSearch implements Explorer {
    private final Board board;
    private final TreeStep tree;
    private final WalkStep walks;
    private final boolean merged;
    private final Scheduler scheduler;
    private @Nullable IlpStep ilp;

    /** The kernel must be one that presolve left, and the start within its capacities. */
    public GuidedSearch(Graph kernel, boolean[] start, long seed, Workers workers) {
        board = new Board(CliqueMerge.of(kernel), start, workers);
        merged = !board.graph.equals(kernel);
        tree = new TreeStep(board);
        CutStep cuts = new CutStep(board);
        walks = new WalkStep(board, new Dice(seed));
        FlowStep flow = new FlowStep(board);
        List<Step> steps = List.of(
                flow,
                new BlossomStep(board, flow.isDue()),
                new PieceStep(board, null),
                new FeasibilityStep(board, seed),
                new RelaxationStep(board),
                new SwapStep(board, seed),
                new PriceStep(board),
                CoreStep.wide(board),
                CoreStep.narrow(board),
                tree,
                cuts,
                new PieceStep(board, cuts),
                new CoverStep(board, seed),
                new RepairStep(board, seed),
                walks);
        scheduler = new Scheduler(steps, this::isFinished, slice -> board.work += slice);
    }

    /** Runs a proof with an ILP solver beside the other steps, until it is over or the limit comes. */
    public void proveWith(Ilp backend, Workers workers, Limit limit) {
        ilp = new IlpStep(board, backend, workers, limit);
        scheduler.addFirst(ilp);
    }

    /** Starts such a proof if there was none and the search has stalled, and returns what went wrong in it so far. */
    List<String> proveIfStalled(Ilp backend, Workers workers, Limit limit) {
        if (ilp == null && hasStalled()) {
            proveWith(backend, workers, limit);
        }
        return ilp == null ? List.of() : ilp.warnings;
    }

    /** Ends such a proof, and returns what went wrong in it. */
    public List<String> endProof() {
        IlpStep running = ilp;
        if (running == null) {
            return List.of();
        }
        ilp = null;
        scheduler.remove(running);
        return running.end();
    }

    public boolean isProving() {
        return ilp != null && ilp.isOpen();
    }

    @Override
    public boolean advance(long work) {
        board.changed = false;
        board.workers.withChore(walks::walkAhead, () -> scheduler.run(work));
        return board.changed;
    }

    /** The prices of the kernel; null if the search has other vertices. */
    public @Nullable PriceSolver prices() {
        return merged ? null : board.prices;
    }

    /** The prices of the kernel's merged cliques, if the search has such. */
    public @Nullable PriceSolver cliquePrices() {
        return merged ? board.prices : null;
    }

    /** The weight of {@link #best}, or {@link Graph#NO_PLAN} while that misses a minimum. */
    public long weight() {
        return board.weight();
    }

    /** No matching of the kernel is heavier. */
    public long bound() {
        return board.bound();
    }

    public BoundSource boundSource() {
        return board.source();
    }

    /** Whether the branch and bound looks like finishing. */
    public boolean isNearProof() {
        return tree.isPromising();
    }

    /** Whether the search has done what it does quickly, so that an ILP should take over if one is wanted. */
    public boolean hasStalled() {
        long patience = board.isProvable() ? PieceStep.WORK : 6 * PieceStep.WORK;
        return !isNearProof()
                && (board.proofs > 0 || !board.isProvable())
                && board.walkWork - board.walkWorkAtLastGain > Math.max(patience, 40L * board.graph.pins.length);
    }

    @Override
    public boolean[] best() {
        return board.best;
    }

    @Override
    public boolean isFinished() {
        return board.weight() >= board.bound();
    }

    @Override
    public void learn(boolean[] matching) {
        board.report(matching);
    }
}
