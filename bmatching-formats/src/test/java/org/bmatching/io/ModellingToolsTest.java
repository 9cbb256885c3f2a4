package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What modelling tools add to a binary program. In a text, ; stands for the end of a line. */
class ModellingToolsTest {
    private static final String NO_SENSE =
            "ROWS; N o; L r;COLUMNS; a o 5 r 1; b o 4 r 1;RHS; R r 1;BOUNDS; BV B a; BV B b;ENDATA";

    private static String optimum(String name, String lines, ReadOptions options) throws IOException {
        Problem problem = Texts.read(name, (lines.replace(';', '\n') + "\n").getBytes(UTF_8), options);
        long best = Small.optimum(Graph.of(problem.hypergraph()));
        return best == Graph.NO_PLAN
                ? "none"
                : problem.inUserUnits(problem.hypergraph().isMinimizing() ? -best : best)
                        .toPlainString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        a.lp  => max;2 constant + 4.5;st;r: constant <= 1;binary;constant;end                      => 6.5
        a.lp  => Maximize; o: + 5 a;\\* constant term = -7 *\\;Subject To; r: a <= 1;Binary;a;End  => -2
        a.lp  => min;a + 3 ONE;st;r: a >= 1;c: ONE = 1.0;binary;a;end                              => 4
        a.lp  => max;a + 0 __dummy;st;_dummy: __dummy = 0;r: a <= 1;bounds;__dummy = 0;binary;a;end => 1
        a.lp  => max;3 a + 2 b;st;r: 0.333333333333 z - a - b >= 0;bounds;z = 3;binary;a b;end     => 3
        a.mps => ROWS; N o; G r;COLUMNS; a o 5 r 1;RHS; R o 2 r 1;BOUNDS; BV B a;ENDATA            => 3
        a.mps => * Format:     Free MPS;ROWS; N o; G r;COLUMNS; a o 5 r 1;RHS; R o 2 r 1;BOUNDS; BV B a;ENDATA => 7
        a.mps => ROWS; N o; G r;COLUMNS; a o 1 r 0.3333333333; b o 1 r 0.3333333333; c o 1 r 0.3333333333;RHS; R r 1;BOUNDS; BV B a; BV B b; BV B c;ENDATA => 3
        """)
    void constantsAndFixedVariablesCount(String name, String lines, String expected) throws IOException {
        assertThat(optimum(name, lines, ReadOptions.defaults())).isEqualTo(expected);
    }

    @Test
    void aFileWithoutASenseIsAskedAboutIfNothingIsBest() throws IOException {
        assertThatThrownBy(() -> optimum("a.mps", NO_SENSE, ReadOptions.defaults()))
                .hasMessageContainingAll("--maximize", "--minimize");
        assertThat(optimum("a.mps", NO_SENSE, ReadOptions.defaults().withMaximizing(true)))
                .isEqualTo("5");
        assertThat(optimum("a.mps", NO_SENSE, ReadOptions.defaults().withMinimizing(true)))
                .isEqualTo("0");
        assertThat(optimum("a.mps", NO_SENSE.replace(" L ", " G "), ReadOptions.defaults()))
                .isEqualTo("4");
        assertThat(optimum("a.mps", "NAME bmatching FREE;" + NO_SENSE, ReadOptions.defaults()))
                .isEqualTo("0");
    }

    /** Integers up to 3, one of which may be fixed, and a slack in each row. A program may be refused, but never misread. */
    @Test
    void whatIsReadHasTheOptimumOfTheProgram() throws IOException {
        int read = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            int[] weight = random.ints(4, -2, 6).toArray();
            int[] upper = random.ints(4, 1, 4).toArray();
            int fixed = random.nextInt(6);
            StringBuilder text = new StringBuilder("max;" + terms(weight) + ";st;");
            StringBuilder bounds = new StringBuilder("bounds;");
            Predicate<int[]> holds =
                    x -> IntStream.range(0, 4).allMatch(j -> j == fixed ? x[j] == upper[j] : x[j] <= upper[j]);
            IntStream.range(0, 4).forEach(j -> bounds.append("x" + j + (j == fixed ? " = " : " <= ") + upper[j] + ";"));
            boolean wholeSlacks = random.nextBoolean();
            for (int row = 0; row < 3; row++) {
                int sign = random.nextInt(4) == 0 ? -1 : 1;
                int[] entry = IntStream.range(0, 4)
                        .map(j -> (j == fixed ? random.nextInt(3) - 1 : sign * random.nextInt(4)))
                        .toArray();
                int slack = random.nextInt(5) - 2;
                int range = random.nextInt(4);
                int side = sign * random.nextInt(4);
                int relation = random.nextInt(3);
                text.append(terms(entry) + " + " + slack + " s" + row
                        + List.of(" <= ", " = ", " >= ").get(relation) + side + ";");
                bounds.append("s" + row + " <= " + range + ";");
                holds = holds.and(x -> IntStream.rangeClosed(0, 2 * range)
                        .filter(halves -> !wholeSlacks || halves % 2 == 0)
                        .map(halves -> Integer.signum(2 * product(entry, x) + slack * halves - 2 * side))
                        .anyMatch(order -> order == 0 || order == relation - 1));
            }
            text.append(bounds + "general;x0 x1 x2 x3" + (wholeSlacks ? " s0 s1 s2" : "") + ";end");
            String expected = IntStream.range(0, 256)
                    .mapToObj(code -> IntStream.range(0, 4)
                            .map(j -> (code >> (2 * j)) & 3)
                            .toArray())
                    .filter(holds)
                    .map(x -> product(weight, x))
                    .max(Comparator.naturalOrder())
                    .map(Object::toString)
                    .orElse("none");
            try {
                assertThat(optimum("a.lp", text.toString(), ReadOptions.defaults()))
                        .as("%s", text)
                        .isEqualTo(expected);
                read += expected.equals("none") ? 0 : 1;
            } catch (InputException e) {
                assertThat(e).hasMessageFindingMatch("binary variables|both signs");
            }
        }
        assertThat(read).isGreaterThan(50);
    }

    private static String terms(int[] factors) {
        return IntStream.range(0, factors.length)
                .mapToObj(j -> " + " + factors[j] + " x" + j)
                .collect(Collectors.joining());
    }

    private static int product(int[] one, int[] other) {
        return IntStream.range(0, one.length).map(j -> one[j] * other[j]).sum();
    }
}
