package org.bmatching.hosts.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bmatching.examples.roster.RosterExample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.optaplanner.benchmark.api.PlannerBenchmarkFactory;
import org.optaplanner.benchmark.config.PlannerBenchmarkConfig;

@Timeout(240)
class BenchmarkTest {
    @Test
    void theSampleConfigGivesAReportOfBothSolvers(@TempDir Path folder) throws IOException {
        PlannerBenchmarkConfig config =
                PlannerBenchmarkConfig.createFromXmlFile(new File("../../samples/benchmark.xml"));
        config.setBenchmarkDirectory(folder.toFile());
        PlannerBenchmarkFactory.create(config)
                .buildPlannerBenchmark(new RosterExample().generate(100, 0))
                .benchmark();
        try (Stream<Path> runs = Files.list(folder)) {
            Path report = runs.findFirst().orElseThrow();
            assertThat(Files.readString(report.resolve("plannerBenchmarkResult.xml")))
                    .contains("Default phases", "With bmatching", "<succeeded>true</succeeded>")
                    .doesNotContain("<succeeded>false</succeeded>");
            assertThat(report.resolve("index.html")).exists();
        }
    }
}
