package org.bmatching.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Portfolio;
import org.jspecify.annotations.Nullable;

/** Lets walks roam from the best matching, one on each thread, and keeps every piece in which a walk did better. */
final class WalkStep implements Step {
    /** Cuts and the tree wait for this many walks, which are the quicker way to a good matching. */
    static final int FIRST_WALKS = 3;

    /** In the time of a unit of walking, cuts on another thread get through about this many. */
    private static final int CUT_LEAD = 2;

    private final Board board;
    private final CutStep cuts;
    private final Workers workers;
    private final Portfolio portfolio;
    private final Portfolio.@Nullable Run[] runs;
    private long workAtLastEnd;

    WalkStep(Board board, CutStep cuts, Dice dice, Workers workers) {
        this.board = board;
        this.cuts = cuts;
        this.workers = workers;
        portfolio = new Portfolio(board.graph, dice);
        runs = new Portfolio.Run[workers.count()];
    }

    @Override
    public boolean isDue() {
        return true;
    }

    /** Walks on every thread, or on all but the last while there are cuts to work on. */
    @Override
    public long advance(long work) {
        boolean besideCuts = runs.length > 1 && cuts.isOpen();
        int walkers = runs.length - (besideCuts ? 1 : 0);
        List<Supplier<Portfolio.Run>> next = new ArrayList<>();
        for (int i = 0; i < walkers; i++) {
            Portfolio.Run run = runs[i];
            next.add(run == null ? portfolio.next(board.best, board.prices, board.gap()) : () -> run);
        }
        long[] done = new long[runs.length];
        workers.run(i -> {
            if (i < walkers) {
                Portfolio.Run run = next.get(i).get();
                done[i] = (runs[i] == null ? 100 + board.graph.pins.length : 1) + run.advance(work);
                runs[i] = run;
            }
            while (i == walkers && done[i] < CUT_LEAD * work && !board.cuts().isFinished()) {
                done[i] += board.cuts().advance(work, board.weight());
            }
        });
        if (besideCuts) {
            cuts.round();
        }
        long longest = Arrays.stream(done).max().orElseThrow();
        board.walkWork += longest;
        for (int i = 0; i < walkers; i++) {
            Portfolio.Run run = requireNonNull(runs[i]);
            portfolio.charge(run.kind, done[i]);
            if (run.isFinished()) {
                boolean gained = board.report(run.matching());
                portfolio.finished(run.kind, gained);
                board.fruitlessWork += gained ? 0 : board.walkWork - workAtLastEnd;
                workAtLastEnd = board.walkWork;
                board.finishedWalks++;
                runs[i] = null;
            }
        }
        return longest;
    }
}
