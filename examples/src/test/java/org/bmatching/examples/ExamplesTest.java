package org.bmatching.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bmatching.examples.roster.RosterExample;
import org.bmatching.examples.scheduling.SchedulingExample;
import org.bmatching.examples.timetable.TimetableExample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

@Timeout(120)
class ExamplesTest {
    @TempDir
    Path folder;

    private static String run(int exitCode, String... args) {
        StringWriter text = new StringWriter();
        assertThat(Main.run(new PrintWriter(text), new PrintWriter(text), args))
                .as(text.toString())
                .isEqualTo(exitCode);
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auction", "rides", "scheduling"})
    void eachExamplePrintsAFeasiblePlanAndAComparison(String name) {
        assertThat(run(0, name, "--edges", "300", "--seconds", "1", "--compare"))
                .contains("Score: 0hard/", "default phases");
    }

    @Test
    void aChartHasACurveForEachSolve() throws IOException {
        Path chart = folder.resolve("chart.svg");
        run(0, "auction", "--edges", "300", "--seconds", "1", "--chart", chart.toString());
        assertThat(Files.readString(chart)).contains("With the line", "Alone").doesNotContain("NaN");
    }

    /** It ends by a count, so that a busy machine gets the same plan. */
    private static <S> String solve(Example<S> example, S problem) {
        StringWriter text = new StringWriter();
        SolverConfig config =
                example.config().withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(50_000L));
        example.print(SolverFactory.<S>create(config).buildSolver().solve(problem), new PrintWriter(text));
        return text.toString();
    }

    @Test
    void theExamplesWithoutAnInterfacePrintAFeasiblePlan() {
        TimetableExample timetable = new TimetableExample();
        RosterExample roster = new RosterExample();
        assertThat(solve(timetable, timetable.generate(100, 0))).contains("Score: 0hard/", "The first class");
        assertThat(solve(roster, roster.generate(100, 0))).contains("Score: 0hard/", "No feasible plan beats 0hard/");
    }

    @Test
    void ridesAreConfirmedWhileRequestsComeAndGo() {
        assertThat(run(0, "rides", "--edges", "1500", "--seconds", "2"))
                .contains("Wave 3:", "(confirmed)", "Score: 0hard/");
    }

    @Test
    void theShippedJobsKeepTheirOrder() throws IOException {
        SchedulingExample example = new SchedulingExample();
        assertThat(solve(example, example.read(Path.of("data/jobs.csv"))))
                .contains("after cut frames", "Score: 0hard/");
    }

    @Test
    void dummyGoodsOfACatsFileAreRealConstraints() throws IOException {
        Path file = Files.writeString(
                folder.resolve("cats.txt"),
                "% note\ngoods 2\nbids 3\ndummy 1\n0\t1.5\t0\t2\t#\n1\t2.25\t1\t2\t#\n2\t1\t0\t#\n");
        assertThat(run(0, "auction", file.toString(), "--seconds", "1"))
                .contains("2 of 3 bids win, for a revenue of 3.25");
    }

    @Test
    void anExmasTableGivesPooledRides() throws IOException {
        Path file = Files.writeString(
                folder.resolve("rides.csv"),
                ",indexes,u_veh,times\n0,[0],600,\"[0, 600]\"\n1,[1],600,\"[9, 600]\"\n2,\"[0, 1]\",700,\"[0.0, 50, 600, 50]\"\n");
        assertThat(run(0, "rides", file.toString(), "--seconds", "1", "--compare"))
                .contains("riders 0, 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auction", "rides", "scheduling"})
    void aWrongFileIsRefusedWithItsLine(String name) throws IOException {
        Path file = Files.writeString(folder.resolve("wrong.txt"), "a,b\n1,2\n");
        assertThat(run(2, name, file.toString())).containsPattern("wrong.txt:\\d: ");
    }
}
