package org.bmatching.host.internal.proof;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bmatching.api.PresolveOptions;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.derive.Model;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.schedule.LevelGraph;
import org.bmatching.internal.schedule.LevelSearch;
import org.bmatching.internal.search.GreedyOrder;
import org.jspecify.annotations.Nullable;

/** The engine's search on a derived model, and what its bound says about the application's score. */
public final class ModelSearch {
    public final Model model;
    public final LevelGraph problem;

    private final Host host;
    private final PresolveOptions presolve;
    private @Nullable LevelSearch search;
    private boolean whole;
    private @Nullable String obstacle;
    private long @Nullable [] boundTotals;
    private @Nullable Points bound;

    public ModelSearch(Host host, Model model, PresolveOptions presolve) {
        this.host = host;
        this.model = model;
        this.presolve = presolve;
        problem = new LevelGraph(model.graph, model.levels, model.firstEdge);
        whole = model.whole;
        obstacle = model.obstacle;
    }

    /** The search, which starts from what fits of a selection if there is none yet. */
    public LevelSearch search(boolean[] start, SolveOptions options) {
        if (search == null) {

            search = new LevelSearch(
                    problem,
                    model.graph.isWithinCapacity(start) ? start : GreedyOrder.repair(model.graph, e -> start[e]),
                    options.withPresolve(presolve));
        }
        return search;
    }

    /** Whether the model is the whole score, as far as anything has shown. */
    public boolean isWhole() {
        return whole && !(search != null && search.bound() == null);
    }

    /** Compares the score of a plan within the model's limits with what the model says of it. */
    public void check(long[] totals, Points actual) {
        Points expected = toPoints(totals, actual);
        whole &= expected != null && expected.compareTo(actual) == 0;
        if (expected != null && actual.beats(expected) && obstacle == null) {
            obstacle = "A plan scores " + actual + " where the constraints as read give " + expected + ".";
        }
    }

    public boolean isOptimal(Points best) {
        Points limit = bound(best);
        return limit != null && best.compareTo(limit) == 0;
    }

    public ScoreBound describe(Points best) {
        Points limit = bound(best);
        if (limit == null) {
            return none(
                    best,
                    obstacle != null
                            ? obstacle
                            : search == null
                                    ? "The search has not started."
                                    : search.bound() == null
                                            ? "No plan is feasible."
                                            : "The bound is beyond the score's type.");
        }
        return new ScoreBound(
                best.toString(),
                Optional.of(limit.toString()),
                IntStream.range(0, limit.size()).mapToObj(limit::exactLevel).toList(),
                best.compareTo(limit) == 0,
                "");
    }

    static ScoreBound none(Points best, String reason) {
        return new ScoreBound(best.toString(), Optional.empty(), List.of(), false, reason);
    }

    private @Nullable Points bound(Points best) {
        long[] totals = search == null || obstacle != null ? null : search.bound();
        if (totals != null && !Arrays.equals(totals, boundTotals)) {
            boundTotals = totals;
            bound = toPoints(totals, best);
        }
        if (totals != null && bound != null && best.beats(bound)) {
            obstacle =
                    "A plan beats the bound, so a lambda reads what the plugin cannot see, or a value is outside its range.";
        }
        return totals == null || obstacle != null ? null : bound;
    }

    private @Nullable Points toPoints(long[] totals, Points like) {
        try {
            List<BigDecimal> levels = model.scoreLevels(totals);
            return levels.size() == like.size() ? host.scoreOf(levels) : null;
        } catch (ArithmeticException e) {
            return null;
        }
    }
}
