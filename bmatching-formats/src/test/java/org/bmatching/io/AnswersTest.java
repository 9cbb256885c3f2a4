package org.bmatching.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.PresolveOptions;
import org.bmatching.engine.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other solvers' answers for a kernel, and plans. In the cases, a slash stands for a line break. */
class AnswersTest {
    @TempDir
    Path folder;

    /** A path of three edges, of which the first and the last weigh 9 together. */
    private KernelFile.Lifted lift(String answer) throws IOException {
        Hypergraph<Integer, Integer> path =
                Hypergraph.numbered(4).edge(4, 1, 2).edge(6, 2, 3).edge(5, 3, 4).build();
        KernelFile.write(Problem.of(path), Kernel.of(path, PresolveOptions.none()), folder.resolve("k.lp"), Format.LP);
        return KernelFile.lift(
                folder.resolve("k.lp"), Files.writeString(folder.resolve("answer"), answer.replace('/', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c Objective:  weight = 9 (MAXimum)/s mip 4 3 o 9/i 1 1/i 2 1/j 1 1/j 2 0/j 3 1/e o f",
                "Problem:/Status:     INTEGER OPTIMAL/Objective:  weight = 9 (MAXimum)/  1 v1  1  1/  1 x1  *  1  0  1/  2 x2  *  0  0  1/  3 x3  *  1  0  1",
                "Optimal - objective value -9.00000000/  0 x1  1  -4/  2 x3  1  -5",
                "solution status: optimal solution found/objective value:   9/x1  1 \t(obj:4)/x3  1 \t(obj:5)",
                "Model status/Optimal//# Primal solution values/Feasible/Objective 9/# Columns 3/x1 1/x2 -0/x3 1/# Rows 1/v1 1/# Dual solution values/None",
                "# Objective value = 9/x1 1/x2 0/x3 1",
                "<header/   objectiveValue=\"9\"/<variable name=\"x1\" index=\"0\" value=\"1\">/<variable name=\"x3\" index=\"2\" value=\"1\">",
                "x1 = 1/x3 = 1",
                "id,weight/1,4/3,5"
            })
    void aKnownLayoutIsLifted(String answer) throws IOException {
        assertThat(lift(answer).selected()).containsExactly(1, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            The objective is fine/take the first and the last => belongs to no layout
            x1 1/x_3 1                                        => answer:2: "x_3 1" belongs to no layout
            objective value: 9/C1 1/C3 1                      => is given as 9, but the selected edges weigh 0
            s mip 4 3 o 9/j 1 1                               => is given as 9, but the selected edges weigh 4
            {"weight": 7, "selected": [2]}                    => is given as 7
            Infeasible - objective value 0.00                 => has no solution
            s mip 4 3 u 0/j 1 0                               => has no solution
            x1 0.5                                            => neither 0 nor 1
            % nothing                                         => only comments
            """)
    void anyOtherAnswerIsRefused(String answer, String cause) {
        assertThatThrownBy(() -> lift(answer))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anEmptyKernelIsAValidProgramAndLiftsToAnOptimum() throws IOException {
        Problem problem = Texts.read("a.csv", "id,weight,vertices\np,2,x\nq,3,x");
        Path kernel = folder.resolve("k.lp");
        KernelFile.write(problem, Kernel.of(problem.hypergraph()), kernel, Format.LP);
        assertThat(Files.readString(kernel)).containsPattern("weight: \\+ 0 \\w+\nSubject To\n \\w+: ");
        StringWriter result = new StringWriter();
        KernelFile.lift(kernel, Files.writeString(folder.resolve("answer"), "s mip 1 1 o 0\ni 1 0\nj 1 0\n"), result);
        assertThat(result.toString()).contains("\"OPTIMAL\"", "\"upperBound\": 3");
        assertThat(verify(problem, result.toString()).failures()).isEmpty();
    }

    @Test
    void aPlanIsVerified() throws IOException {
        Problem problem = Texts.read("a.csv", "id,weight,vertices\np,2,x\nq,3,x\nr,1.5,y");
        assertThat(verify(problem, "id,weight\nq,3\nr,1.5").checked()).contains("They weigh 4.5.");
        assertThat(verify(problem, "id\nq").failures()).isEmpty();
        assertThat(verify(problem, "id\np\nq").failures())
                .singleElement()
                .asString()
                .contains("over its capacity");
        assertThat(verify(problem, "id,weight\nq,30").failures())
                .singleElement()
                .asString()
                .contains("given as 30");
    }

    @Test
    void aPlanWithRowNumbersStillOpensForATableWithLabels() throws IOException {
        Problem problem = Texts.read("a.csv", ",weight,vertices\np,2,x\nq,3.5,x\nr,1,y");
        Path plan = Files.writeString(folder.resolve("plan.csv"), "id,weight,vertices\n2,3.5,x\n3,1,y\n");
        assertThat(ResultFiles.readMatching(problem.hypergraph(), plan).edgeIds())
                .isEqualTo(List.of("q", "r"));
        assertThat(verify(problem, "id,weight\n1,3.5\n3,1").failures())
                .singleElement()
                .asString()
                .contains("not in the problem");
    }

    private Verification verify(Problem problem, String result) throws IOException {
        return ResultFiles.verify(problem, Files.writeString(folder.resolve("result"), result));
    }
}
