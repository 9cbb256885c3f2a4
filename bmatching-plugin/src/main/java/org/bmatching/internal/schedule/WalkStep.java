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
        portfolio = new Portfolio(board.graph, workers.count(), dice);
        runs = new Portfolio.Run[workers.count()];
    }

    @Override
    public boolean isDue() {
        return true;
    }

    /** Walks on every thread, or on all but the last while the cuts are owed work. */
    @Override
    public long advance(long work) {
        boolean besideCuts = runs.length > 1 && cuts.isOwed();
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
            while (i == walkers && done[i] < work && !board.cuts().isFinished()) {
                done[i] += board.cuts().advance(work - done[i], board.weight());
            }
        });
        if (besideCuts) {
            cuts.charge(done[walkers]);
            cuts.round();
        }
        long longest = Arrays.stream(done).max().orElseThrow();
        board.walkWork += Arrays.stream(done, 0, walkers).sum();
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
