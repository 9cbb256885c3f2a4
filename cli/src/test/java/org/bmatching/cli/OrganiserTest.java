package org.bmatching.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.Seeds;
import org.bmatching.io.ProblemTable;
import org.bmatching.io.ReadOptions;
import org.bmatching.io.Replanning;
import org.bmatching.io.SideOptions;
import org.bmatching.optaplanner.BMatchingSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads that may be none, groups, combinations and replanning, against brute force. */
class OrganiserTest {
    private static final int STUDENTS = 5;
    private static final int PROJECTS = 4;
    private static final SolveOptions OPTIONS = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(1));

    @TempDir
    Path folder;

    /** A student takes {@code fewest} to 2 projects, and one of each supervisor. A weight of 0 is no pair. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Case(
            int[][] weight, int[] supervisor, int[] published, int fewest, int least, int most, int perSupervisor) {
        static Case of(Random random) {
            int least = 1 + random.nextInt(3);
            return new Case(
                    Stream.generate(() -> IntStream.range(0, PROJECTS)
                                    .map(p -> random.nextInt(4) == 0 ? 0 : 11 + random.nextInt(30))
                                    .toArray())
                            .limit(STUDENTS)
                            .toArray(int[][]::new),
                    random.ints(PROJECTS, 0, 2).toArray(),
                    random.ints(STUDENTS, 0, PROJECTS).toArray(),
                    random.nextInt(2),
                    least,
                    least + random.nextInt(2),
                    2 + random.nextInt(4));
        }

        /** The best of kept pairs times {@code bonus} plus weight, or a negative number. */
        long best(int student, int[] loads, long bonus) {
            if (student == STUDENTS) {
                boolean fits = Arrays.stream(loads).allMatch(load -> load == 0 || (load >= least && load <= most))
                        && IntStream.of(0, 1)
                                .allMatch(s -> IntStream.range(0, PROJECTS)
                                                .filter(p -> supervisor[p] == s)
                                                .map(p -> loads[p])
                                                .sum()
                                        <= perSupervisor);
                return fits ? 0 : Integer.MIN_VALUE;
            }
            long best = Integer.MIN_VALUE;
            for (int set = 0; set < 1 << PROJECTS; set++) {
                int[] own = BitSet.valueOf(new long[] {set}).stream().toArray();
                if (own.length >= fewest
                        && Arrays.stream(own).map(p -> supervisor[p]).distinct().count() == own.length
                        && Arrays.stream(own).allMatch(p -> weight[student][p] > 0)) {
                    int[] next = loads.clone();
                    Arrays.stream(own).forEach(p -> next[p]++);
                    best = Math.max(
                            best,
                            best(student + 1, next, bonus)
                                    + Arrays.stream(own)
                                            .mapToLong(p -> weight[student][p] + (published[student] == p ? bonus : 0))
                                            .sum());
                }
            }
            return best;
        }
    }

    private Path file(String name, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private ProblemTable read(Case own) throws IOException {
        Path grid = file(
                "grid.csv",
                "student,P0,P1,P2,P3",
                STUDENTS,
                s -> "S" + s
                        + Arrays.stream(own.weight[s])
                                .mapToObj(w -> w == 0 ? "," : "," + w)
                                .collect(Collectors.joining()));
        SideOptions sides = SideOptions.matrix()
                .withNames(List.of("student", "project"))
                .withGroups(file("groups.csv", "project,supervisor", PROJECTS, p -> "P" + p + ",V" + own.supervisor[p]))
                .withLoad("student", own.fewest, 2)
                .withLoadOrNone("project", own.least, own.most)
                .withLoad("supervisor", 0, own.perSupervisor)
                .withLoad("student+supervisor", 0, 1);
        return ProblemTable.read(grid, ReadOptions.defaults().withSides(sides));
    }

    @Test
    void theBestPlanAndTheBestReplanAreThoseOfBruteForce() throws IOException {
        Set<Status> seen = new HashSet<>();
        for (int seed = 0; seed < Seeds.of(200); seed++) {
            Case own = Case.of(new Random(seed * 7919L));
            own.weight[0][own.published[0]] = 25;
            ProblemTable table = read(own);
            long best = own.best(0, new int[PROJECTS], 0);
            SolveResult<?, ?> result = BMatchingSolver.solve(table.problem().hypergraph(), OPTIONS);
            seen.add(result.status());
            assertThat(result.status()).as("seed %d", seed).isEqualTo(best < 0 ? Status.INFEASIBLE : Status.OPTIMAL);
            Path plan = folder.resolve(seed % 2 == 0 ? "plan.csv" : "plan.xlsx");
            table.writePlan(result.matching(), plan);
            assertThat(table.verify(plan).passed()).as("seed %d", seed).isEqualTo(best >= 0);
            Replanning replanning = table.replanning(file(
                    "old.csv",
                    "student,project",
                    STUDENTS + 1,
                    s -> s == STUDENTS ? "Gone,P0" : "s" + s + ",P" + own.published[s]));
            SolveResult<?, ?> again = replanning.solve(OPTIONS, BMatchingSolver::solve);
            assertThat(again.status()).as("seed %d", seed).isEqualTo(result.status());
            if (best >= 0) {
                long both = own.best(0, new int[PROJECTS], 1000);
                assertThat(result.weight()).as("seed %d", seed).isEqualTo(best);
                assertThat(again.weight()).as("seed %d", seed).isEqualTo(both % 1000);
                assertThat(replanning.changes(again.matching()))
                        .filteredOn(line -> line.startsWith("Dropped"))
                        .hasSize((int) (STUDENTS + 1 - both / 1000));
            } else if (seed % 2 == 0) {
                assertThat(Files.readString(plan)).contains("NOT A VALID PLAN");
            }
        }
        assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE);
    }
}
