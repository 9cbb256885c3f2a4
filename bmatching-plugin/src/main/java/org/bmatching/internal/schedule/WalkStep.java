package org.bmatching.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.internal.search.Dice;
import org.bmatching.internal.search.Leg;
import org.bmatching.internal.search.Outing;
import org.bmatching.internal.search.Portfolio;
import org.jspecify.annotations.Nullable;

/** Lets walks roam from the best matching, a leg on each thread, and keeps every piece in which a walk did better. */
final class WalkStep implements Step {
    /** Cuts and the tree wait for this many walks, which are the quicker way to a good matching. */
    static final int FIRST_WALKS = 3;

    private final Board board;
    private final Dice dice;
    private final int threads;
    private final List<Outing> outings = new ArrayList<>();
    private @Nullable Portfolio portfolio;
    private volatile List<Leg> open = List.of();
    private long workAtLastEnd;

    WalkStep(Board board, Dice dice) {
        this.board = board;
        this.dice = dice;
        threads = board.workers.count();
    }

    @Override
    public boolean isDue() {
        return true;
    }

    /** For an idle thread: walks a little ahead, and says whether there was a leg to do that on. */
    boolean walkAhead() {
        for (Leg leg : open) {
            if (leg.walkAhead()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long advance(long work) {
        Portfolio walks = portfolio != null ? portfolio : new Portfolio(board.graph, board.prices, threads, dice);
        portfolio = walks;
        plan(walks);
        List<Leg> legs = open.subList(0, Math.min(threads, open.size()));
        long[] done = new long[legs.size()];
        board.workers.run(done.length, i -> {
            long setUp = legs.get(i).hasBegun() ? 0 : 100 + board.graph.pins.length / threads;
            done[i] = setUp + legs.get(i).grant(work);
        });
        board.walkWork += Arrays.stream(done).sum();
        for (Outing outing : outings) {
            for (int i = 0; i < done.length; i++) {
                walks.charge(outing.kind, outing.legs.contains(legs.get(i)) ? done[i] : 0);
            }
            if (outing.isOver()) {
                boolean gained = board.report(outing.matching());
                walks.finished(outing.kind, gained);
                board.fruitlessWork += gained ? 0 : board.walkWork - workAtLastEnd;
                workAtLastEnd = board.walkWork;
                board.finishedWalks++;
            }
        }
        outings.removeIf(Outing::isOver);
        // Idle threads can start on the next walks at once. A lone thread chooses later, when more is known.
        if (threads > 1) {
            plan(walks);
        }
        return Arrays.stream(done).max().orElseThrow();
    }

    /** Keeps a leg ready for each thread. A shared walk has as many, so the next starts from its result. */
    private void plan(Portfolio walks) {
        while (outings.stream().mapToInt(o -> o.legs.size()).sum() < threads) {
            outings.add(walks.next(board.best, board.gap()));
        }
        open = outings.stream()
                .flatMap(o -> o.legs.stream())
                .filter(leg -> !leg.isOver())
                .toList();
    }
}
