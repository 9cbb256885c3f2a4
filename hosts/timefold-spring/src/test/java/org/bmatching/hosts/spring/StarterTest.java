package org.bmatching.hosts.spring;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.solver.SolverManager;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

@Timeout(120)
@SpringBootApplication
class StarterTest {
    /** The solver has no termination, so only the plugin's proof can end it. */
    @Test
    @SuppressWarnings("unchecked") // The starter makes the manager for the one solution class.
    void theXmlLinesLeadToAProof() throws InterruptedException, ExecutionException {
        try (ConfigurableApplicationContext context = SpringApplication.run(
                StarterTest.class, "--logging.level.root=error", "--spring.main.banner-mode=off")) {
            SolverManager<Shop, Long> manager = context.getBean(SolverManager.class);
            assertThat(manager.solve(1L, new Shop()).getFinalBestSolution().score)
                    .isEqualTo(HardSoftScore.ofSoft(-45));
        }
    }
}
