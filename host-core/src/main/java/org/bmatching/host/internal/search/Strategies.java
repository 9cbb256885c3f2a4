package org.bmatching.host.internal.search;

import java.util.List;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.session.Session;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Batch;
import org.bmatching.internal.moves.PaperSearch;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.Explorer;
import org.bmatching.internal.solve.Analysis;

/** The strategies of each move selector. */
public final class Strategies {

    private Strategies() {}

    public static List<Strategy> guided(Session session, Referee referee, int threads, long seed) {
        if (!(referee instanceof ScoreReferee scored)) {
            return List.of(explorer(session, referee, guidedSearch(session, threads, seed), seed));
        }
        return List.of(
                explorer(session, referee, guidedSearch(session, threads, seed), seed),
                new ScoreAnnealing(session, scored, seed));
    }

    public static List<Strategy> paper(Session session, Referee referee, long fruitlessRounds, long seed) {
        return List.of(explorer(
                session,
                referee,
                new PaperSearch(session.analysis().advice.kernel, start(session), fruitlessRounds, seed),
                seed));
    }

    /** A batch evicts and refills, which leaves an entity that needs an edge without one. */
    public static List<Strategy> batch(Session session, Batch batch, int size) {
        TrialMirror mirror = session.mirror();

        return List.of(new Strategy() {
            @Override
            public long run() {
                if (size == 1) {
                    batch.single();
                } else {
                    batch.run(size);
                }
                return mirror.trial.work;
            }

            @Override
            public boolean isIdle() {
                return mirror.trial.graph.edgeCount == 0 || mirror.binding.anyNeedsEdge();
            }
        });
    }

    private static Explorer guidedSearch(Session session, int threads, long seed) {
        Analysis analysis = session.analysis();
        if (analysis.search == null) {
            analysis.search = new GuidedSearch(analysis.advice.kernel, start(session), seed, new Workers(threads));
        }
        return analysis.search;
    }

    private static boolean[] start(Session session) {
        return session.analysis().advice.project(session.mirror().trial.selection.selected);
    }

    private static Strategy explorer(Session session, Referee referee, Explorer explorer, long seed) {
        Proposer proposer = new Proposer(explorer, session.analysis().advice, session.mirror().trial, referee, seed);
        boolean sole = session.binder.hasNoSideConstraint();
        return new Strategy() {
            @Override
            public long run() {
                return proposer.propose();
            }

            @Override
            public boolean isIdle() {
                return proposer.isFinished();
            }

            @Override
            public boolean isSole() {
                return sole;
            }
        };
    }
}
