package org.bmatching.host.internal.session;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Batch;
import org.bmatching.internal.moves.PaperSearch;
import org.bmatching.internal.moves.PerturbationBatch;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.SwapBatch;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.Explorer;

/**
 * The moves of one selector during one phase. Each step gets a finite iterator that ends in a move that is no loss.
 * An endless one would hang a step in which nothing is accepted, and one without such a move would make OptaPlanner
 * take a move that its acceptor has rejected.
 */
public final class MoveSource {
    /** With a batch size of 1, a step is offered this many single moves before the one that stays put. */
    private static final int SINGLE_MOVES = 32;

    private final Session session;
    private final Mirror mirror;
    private final Referee referee;
    private final String kind;
    private final Runnable fill;
    private final BooleanSupplier finished;
    private final int movesPerStep;
    private boolean firstStep = true;

    private MoveSource(
            Session session, Referee referee, String kind, Runnable fill, BooleanSupplier finished, int movesPerStep) {
        this.session = session;
        mirror = session.mirror();
        this.referee = referee;
        this.kind = kind;
        this.fill = fill;
        this.finished = finished;
        this.movesPerStep = movesPerStep;
    }

    public static MoveSource swaps(Session session, int batchSize, long seed) {
        Referee referee = session.newReferee();
        return of(session, referee, "OneTwoSwaps", new SwapBatch(session.mirror().trial, referee, seed), batchSize);
    }

    public static MoveSource perturbations(Session session, int batchSize, long seed) {
        Referee referee = session.newReferee();
        return of(
                session,
                referee,
                "Perturbations",
                new PerturbationBatch(session.mirror().trial, referee, seed),
                batchSize);
    }

    public static MoveSource guided(Session session, int threads, long seed) {
        Analysis analysis = session.analysis();
        if (analysis.search == null) {
            analysis.search = new GuidedSearch(analysis.advice.kernel, start(session), seed, new Workers(threads));
        }
        return of(session, "Guided", analysis.search, seed);
    }

    public static MoveSource paper(Session session, long k, long seed) {
        return of(
                session,
                "IteratedLocalSearch",
                new PaperSearch(session.analysis().advice.kernel, start(session), k, seed),
                seed);
    }

    /** Reads the problem, so that a wrong set-up fails when the phase starts, and returns the number of edges. */
    public static long size(Session session) {
        return session.binding().graph.edgeCount;
    }

    private static boolean[] start(Session session) {
        return session.analysis().advice.project(session.mirror().trial.selection.selected);
    }

    private static MoveSource of(Session session, Referee referee, String kind, Batch batch, int size) {
        Trial trial = session.mirror().trial;
        Runnable fill = () -> {
            if (size == 1) {
                batch.single();
            } else {
                batch.run(size);
                session.addLocalWork(trial.work + (referee instanceof ScoreReferee scored ? scored.work() : 0));
            }
        };
        return new MoveSource(
                session, referee, kind, fill, () -> trial.graph.edgeCount == 0, size == 1 ? SINGLE_MOVES + 1 : 1);
    }

    private static MoveSource of(Session session, String kind, Explorer explorer, long seed) {
        Referee referee = session.newReferee();
        Proposer proposer = new Proposer(explorer, session.analysis().advice, session.mirror().trial, referee, seed);
        return new MoveSource(
                session, referee, kind, () -> proposer.propose(session.takeLocalWork()), proposer::isFinished, 1);
    }

    /** The moves for one step. They are built when asked for, since a union may never ask. */
    public Iterator<Proposal> step() {
        boolean over = session.isSolved() || finished.getAsBoolean();
        // Move threads clone the working solution in the background until the first step ends, so it must stay
        // untouched.
        boolean stay = firstStep && !referee.isWeightOnly();
        firstStep = false;
        return new Iterator<>() {
            private int left = over || stay ? 1 : movesPerStep;

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Proposal next() {
                if (left == 0) {
                    throw new NoSuchElementException();
                }
                left--;
                if (over) {
                    return Proposal.NOTHING;
                }
                if (stay || (left == 0 && movesPerStep > 1)) {
                    return new Proposal(kind, mirror, List.of());
                }
                mirror.refresh();
                if (referee instanceof ScoreReferee scored) {
                    scored.startBatch(1);
                }
                fill.run();
                return new Proposal(kind, mirror, mirror.takeBack());
            }
        };
    }
}
