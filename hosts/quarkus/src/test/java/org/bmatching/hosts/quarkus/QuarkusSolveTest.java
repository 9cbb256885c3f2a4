package org.bmatching.hosts.quarkus;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.solver.SolverJob;
import org.optaplanner.core.api.solver.SolverManager;

@QuarkusTest
class QuarkusSolveTest {
    @Inject
    SolverManager<Shop, Long> manager;

    /** The solver has no termination, so only the plugin's proof can end it. */
    @Test
    void theXmlLinesLeadToAProof() throws InterruptedException, ExecutionException {
        SolverJob<Shop, Long> job = manager.solve(1L, new Shop());
        Assertions.assertEquals(HardSoftScore.ofSoft(-45), job.getFinalBestSolution().score);
    }
}
