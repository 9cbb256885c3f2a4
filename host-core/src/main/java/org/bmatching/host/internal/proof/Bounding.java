package org.bmatching.host.internal.proof;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Certificate;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.relax.Model;
import org.bmatching.host.internal.search.Construction;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.schedule.LevelSearch;
import org.bmatching.internal.solve.Timeline;

/** Bounds the score of the working solution by the model that its constraints give, and improves it where it can. */
public final class Bounding {
    private static final long SLICE = 2_000_000;

    public final ScoreBound bound;
    private final Points score;
    private final int hardLevels;
    private final Set<String> warnings = new LinkedHashSet<>();
    private BoundSource source = BoundSource.SEARCH;

    /** A plan is kept only if it scores better, so the bound describes what a solver keeps too. */
    public Bounding(Workspace workspace, SolveOptions options) {
        Limit limit = new Timeline(options, false).limit(1);
        workspace.ignoreInterfaces();

        workspace.setPresolve(options.presolve());
        hardLevels = workspace.host.hardLevels();
        Model read = workspace.prepare(limit, true) ? workspace.derivedModel() : null;
        ModelSearch model =
                read == null ? null : new ModelSearch(workspace.host, read, options.presolve(), any -> false);
        PooledBound pooled = null;
        if (model != null) {
            Construction.run(workspace, options.greedy(), model.model);
            List<Rule> rules = model.isExact() ? null : workspace.binder.streams.rulesToSearch();
            if (rules != null && !rules.isEmpty()) {
                pooled = new PooledBound(new Slots(workspace.host, Reach.ANY), rules, any -> false);
                pooled.advance(limit);
            }
            improve(workspace, model, options, limit);
        }
        score = workspace.host.calculateScore();
        ScoreBound ofGraph = model != null
                ? model.describe(score)
                : ModelSearch.none(
                        score,
                        Objects.requireNonNullElse(
                                workspace.binder.streams.refusal, "Time ran out while the constraints were read."));
        bound = pooled == null || (model != null && model.isRefuted()) ? ofGraph : pooled.tighten(ofGraph, score);
    }

    private void improve(Workspace workspace, ModelSearch model, SolveOptions options, Limit limit) {
        TrialMirror mirror = workspace.mirror();
        LevelSearch search = model.search(mirror.trial.selection.selected, options);
        if (mirror.trial.selection.isFeasible()) {
            search.learn(mirror.trial.selection.selected);
        }
        while (!search.isFinished() && !limit.getAsBoolean() && !isCloseEnough(search, options.gap())) {
            audit(model, limit);
            search.advance(SLICE);
            warnings.addAll(options.certify() ? search.proveIfStalled(limit) : List.of());
        }
        search.endProof();
        source = search.boundSource();
        audit(model, limit);
        if (search.hasPlan()) {
            Points before = workspace.host.calculateScore();
            mirror.moveTo(search.best());
            mirror.writeTrial();
            Points after = workspace.host.calculateScore();
            model.check(after);
            if (after.beats(before)) {
                mirror.commit();
            } else {
                mirror.takeBack();
            }
        }
    }

    /** It comes as soon as there is a plan, since the search may use up the time. */
    private static void audit(ModelSearch model, Limit limit) {
        model.publish();
        if (model.needsAudit()) {
            model.audit(limit);
        }
    }

    private static boolean isCloseEnough(LevelSearch search, double gap) {
        long[] bound = search.bound();
        int last = search.totals().length - 1;
        return bound != null
                && search.hasPlan()
                && Arrays.mismatch(bound, search.totals()) == last
                && (double) (bound[last] - search.totals()[last]) <= gap * Math.abs((double) bound[last]);
    }

    /** The same in terms of weight, which is the softest level. The bound is the largest long unless the others are proven. */
    Certificate certificate() {
        int last = score.size() - 1;
        int scale = Math.max(
                score.exactLevel(last).stripTrailingZeros().scale(),
                bound.levels().isEmpty()
                        ? 0
                        : bound.levels().get(last).stripTrailingZeros().scale());
        boolean decides = !bound.levels().isEmpty()
                && IntStream.range(hardLevels, last)
                        .allMatch(level ->
                                score.exactLevel(level).compareTo(bound.levels().get(level)) == 0);
        return new Certificate(
                score.exactLevel(last).movePointRight(Math.max(0, scale)).longValue(),
                decides
                        ? bound.levels()
                                .get(last)
                                .movePointRight(Math.max(0, scale))
                                .longValue()
                        : Long.MAX_VALUE,
                source,
                score.unassigned == 0 && score.isFeasible(hardLevels),
                false,
                Map.of(),
                Stream.concat(warnings.stream(), Stream.of(bound.reason()).filter(reason -> !reason.isEmpty()))
                        .toList());
    }
}
