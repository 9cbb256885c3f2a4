package org.bmatching.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** Runs an application with the plugin and with OptaPlanner's default phases, one after the other, on one problem. */
final class Comparison {
    private Comparison() {}

    private record Improvement<C>(long millis, C score) {}

    private record Run<S, C>(S plan, C score, List<Improvement<C>> improvements) {}

    static <S, C extends Score<C>> void run(
            Example<S> example, S problem, Duration time, @Nullable Path chart, PrintWriter out) throws IOException {
        SolverConfig plain = example.config();
        plain.setPhaseConfigList(null);
        // Both get a short run first, so that neither pays for the JVM's warm-up.
        Comparison.<S, C>solve(example.config(), problem, time.dividedBy(5));
        Comparison.<S, C>solve(plain, problem, time.dividedBy(5));
        Run<S, C> ours = solve(example.config(), problem, time);
        Run<S, C> theirs = solve(plain, problem, time);
        example.print(ours.plan, out);
        out.printf(
                "%nIn %.1f s each:%n  bmatching       %s%n  default phases  %s%n",
                time.toMillis() / 1e3, ours.score, theirs.score);
        out.println(ours.improvements.stream()
                .filter(improvement -> improvement.score.compareTo(theirs.score) >= 0)
                .findFirst()
                .map(improvement ->
                        "bmatching reached the default phases' final score after " + improvement.millis + " ms.")
                .orElse("bmatching did not reach the default phases' final score."));
        if (chart != null) {
            Files.writeString(chart, Chart.of(points(ours), points(theirs), time.toMillis() / 1e3));
        }
    }

    private static <C extends Score<C>> List<Chart.Point> points(Run<?, C> run) {
        return run.improvements.stream()
                .map(own -> new Chart.Point(
                        (double) own.millis / 1e3,
                        own.score.toLevelDoubles()[own.score.toLevelDoubles().length - 1],
                        own.score.isFeasible()))
                .toList();
    }

    @SuppressWarnings("unchecked") // One solver gives one type of score.
    private static <S, C extends Score<C>> Run<S, C> solve(SolverConfig config, S problem, Duration time) {
        SolverFactory<S> factory = SolverFactory.create(config.copyConfig().withTerminationSpentLimit(time));
        Solver<S> solver = factory.buildSolver();
        List<Improvement<C>> improvements = new ArrayList<>();
        solver.addEventListener(
                event -> improvements.add(new Improvement<>(event.getTimeMillisSpent(), (C) event.getNewBestScore())));
        S plan = solver.solve(problem);
        return new Run<>(plan, SolutionManager.<S, C>create(factory).update(plan), improvements);
    }
}
