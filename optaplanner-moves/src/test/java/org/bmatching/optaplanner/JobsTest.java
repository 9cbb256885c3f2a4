package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.bmatching.host.internal.spi.Internals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.optaplanner.core.api.solver.SolverJob;
import org.optaplanner.core.api.solver.SolverManager;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.SolverManagerConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

@Timeout(240)
class JobsTest {
    @Test
    void twentyJobsOfWhichSomeAreCancelledLeaveNoThreadAndNoProblemBehind()
            throws InterruptedException, ExecutionException {
        SolverConfig config = BMatchingPlugin.defaults()
                .withThreads(2)
                .addTo(SchoolRules.config("weights taste,weights no room,vertices overlap,side soft load", false));
        config.setTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(4000L));
        List<WeakReference<Object>> facts = new ArrayList<>();
        try (SolverManager<School, Integer> manager =
                SolverManager.create(config, new SolverManagerConfig().withParallelSolverCount("4"))) {
            assertThat(run(manager, facts)).isGreaterThanOrEqualTo(15);
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().startsWith("bmatching-")) {
                    thread.join(60_000);
                    assertThat(thread.isAlive()).as(thread.getName()).isFalse();
                }
            }
            // The manager is still open, so whatever its solvers or their threads hold on to would show.
            for (int i = 0; i < 100 && facts.stream().anyMatch(fact -> !fact.refersTo(null)); i++) {
                System.gc();
            }
            assertThat(facts).hasSize(20).allMatch(fact -> fact.refersTo(null));
        }
    }

    private static int run(SolverManager<School, Integer> manager, List<WeakReference<Object>> facts)
            throws InterruptedException, ExecutionException {
        List<SolverJob<School, Integer>> jobs = new ArrayList<>();
        for (int id = 0; id < 20; id++) {
            School school = School.random(new Random(id), 16, 5, 4, 0, false);
            facts.add(new WeakReference<>(school.rooms.get(0)));
            jobs.add(manager.solve(id, school));
        }
        int feasible = 0;
        for (int id = 0; id < 20; id++) {
            if (id % 4 == 1) {
                jobs.get(id).terminateEarly();
            } else {
                feasible += jobs.get(id).getFinalBestSolution().score.isFeasible() ? 1 : 0;
            }
        }
        return feasible;
    }

    @Test
    void aSolverWithoutTheNeededInternalsIsRefusedWithTheSupportedVersions() {
        assertThatThrownBy(() -> Internals.require(
                        getClass().getClassLoader(),
                        "version 7",
                        List.of("java.lang.String#length", "java.lang.String#gone")))
                .hasMessageContainingAll("String#gone", "Maybe use version 7");
    }

    @Test
    @EnabledIfSystemProperty(named = "solver.version", matches = ".+")
    void theSolverIsTheVersionThatTheBuildAskedFor() {
        assertThat(SolverConfig.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString())
                .contains(System.getProperty("solver.version"));
    }
}
