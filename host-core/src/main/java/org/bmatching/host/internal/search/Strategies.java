package org.bmatching.host.internal.search;

import java.util.List;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.moves.Batch;
import org.bmatching.internal.moves.PaperSearch;
import org.bmatching.internal.moves.Proposer;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.WeightReferee;
import org.bmatching.internal.schedule.GuidedSearch;
import org.bmatching.internal.search.Explorer;
import org.bmatching.internal.solve.Analysis;

/** The strategies of each move selector. */
public final class Strategies {

    private Strategies() {}

    /** What judges a batch: the weight if that is the whole score, and else the application. */
    public static Referee referee(Workspace workspace) {
        return workspace.sideConstraints() == SideConstraints.NONE
                ? new WeightReferee(workspace.mirror().trial.selection)
                : new ScoreReferee(workspace.host, workspace.mirror());
    }

    public static List<Strategy> guided(Workspace workspace, Referee referee, int threads, long seed) {
        return List.of(explorer(workspace, referee, guidedSearch(workspace, threads, seed), seed));
    }

    public static List<Strategy> paper(Workspace workspace, Referee referee, long fruitlessRounds, long seed) {
        return List.of(explorer(
                workspace,
                referee,
                new PaperSearch(workspace.analysis().advice.kernel, start(workspace), fruitlessRounds, seed),
                seed));
    }

    /** A batch evicts and refills, which leaves an entity that needs an edge without one. */
    public static List<Strategy> batch(Workspace workspace, Batch batch, int size) {
        TrialMirror mirror = workspace.mirror();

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

    private static Explorer guidedSearch(Workspace workspace, int threads, long seed) {
        Analysis analysis = workspace.analysis();
        if (analysis.search == null) {
            analysis.search = new GuidedSearch(analysis.advice.kernel, start(workspace), seed, new Workers(threads));
        }
        return analysis.search;
    }

    private static boolean[] start(Workspace workspace) {
        return workspace.analysis().advice.project(workspace.mirror().trial.selection.selected);
    }

    private static Strategy explorer(Workspace workspace, Referee referee, Explorer explorer, long seed) {
        Proposer proposer =
                new Proposer(explorer, workspace.analysis().advice, workspace.mirror().trial, referee, seed);
        boolean sole = workspace.binder.hasNoSideConstraint();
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
