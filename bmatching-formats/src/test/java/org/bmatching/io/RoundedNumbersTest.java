package org.bmatching.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decimals that stand for fractions, and weights that are too far apart to be scaled. */
class RoundedNumbersTest {
    private static String printed(long numerator, long denominator, int digits) {
        return new BigDecimal((double) numerator / (double) denominator)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static long optimum(String name, String text) throws IOException {
        return Small.optimum(Graph.of(Texts.read(name, text).hypergraph()));
    }

    /** Each limit is the exact load of some edges. The large denominators have no common one that is small enough. */
    @ParameterizedTest
    @ValueSource(ints = {12, 15, 17})
    void fractionalDemandsHaveTheOptimumOfTheExactFractions(int digits) throws IOException {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            int edges = 3 + random.nextInt(6);
            int[] weights = random.ints(edges, -4, 12).toArray();
            StringBuilder text = new StringBuilder("Maximize\n");
            IntStream.range(0, edges).forEach(e -> text.append(" + " + weights[e] + " x" + e));
            text.append("\nSubject To\n");
            int witness = random.nextInt(1 << edges);
            IntPredicate holds = plan -> true;
            for (int row = 0; row <= seed % 2; row++) {
                long denominator = seed % 3 == 0 ? 1_000_003 : seed % 3 == 1 ? 27_720 : 3 + random.nextInt(120);
                long[] demands =
                        random.longs(edges, 1, (seed % 5 + 1) * denominator).toArray();
                IntStream.range(0, edges)
                        .forEach(e -> text.append(" + " + printed(demands[e], denominator, digits) + " x" + e));
                int relation = random.nextInt(3);
                long limit = sum(witness, e -> demands[e]);
                text.append(List.of(" <= ", " = ", " >= ").get(relation) + printed(limit, denominator, digits) + "\n");
                holds = holds.and(plan -> sum(plan, e -> demands[e]) == limit
                        || Long.signum(sum(plan, e -> demands[e]) - limit) == relation - 1);
            }
            text.append("Binary\n");
            IntStream.range(0, edges).forEach(e -> text.append(" x" + e));
            assertThat(optimum("a.lp", text + "\nEnd\n"))
                    .as("seed %d:%n%s", seed, text)
                    .isEqualTo(IntStream.range(0, 1 << edges)
                            .filter(holds)
                            .mapToLong(plan -> sum(plan, e -> weights[e]))
                            .max()
                            .orElseThrow());
        }
    }

    private static long sum(int plan, java.util.function.IntToLongFunction amount) {
        return IntStream.range(0, Integer.SIZE)
                .filter(e -> (plan >> e & 1) == 1)
                .mapToLong(amount)
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        0.666666666667 0.666666666667 0.666666666667 => 2                  => 3
        0.6667 0.6667 0.6667                         => 2                  => 2
        0.66666666667 0.66666666667 0.66666666667    => 2                  => 2
        0.30303030303 0.69696969697 1                => 1                  => 2
        0.30000000000000004 0.7 0.1                  => 1.1                => 3
        1 1 1                                        => 2.9999999999999996 => 3
        1000000000000 1 0.666666666667               => 1000000000000      => 2
        500000000.01 500000000.01 999999999.99       => 1000000000.01      => 1
        """)
    void shortNumbersStayExact(String demands, String capacity, long fitting) throws IOException {
        StringBuilder text = new StringBuilder("id,vertex,demand,capacity\n");
        for (String demand : demands.split(" ", -1)) {
            text.append("e" + text.length() + ",v," + demand + "," + capacity + "\n");
        }
        assertThat(optimum("a.csv", text.toString())).isEqualTo(fitting);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1e20 0.4 0.1",
                "-1e30 1e10 3 4",
                "1e12 0.12345678901234567 0.12345678901234",
                "1 1e-25 2e-25",
                "-1.7976931348623157e308 2 3"
            })
    void aHugeWeightDoesNotRoundTheOthersAway(String weights) {
        assertThatThrownBy(() -> read(weights)).hasMessageContainingAll("a.csv:2: ", "rounded away", "=forbidden");
    }

    @Test
    void theLastDigitsOfOrdinaryWeightsMayGo() throws IOException {
        assertThat(Texts.describe(read("150.25 2.5 5.551115123125783e-17"))).isEqualTo("1=150.25[v] 2=2.5[v] 3=0[v]");
        assertThat(Texts.describe(read("-1e7 123.45678901234567"))).contains("123.456789");
    }

    private static Problem read(String weights) throws IOException {
        return Texts.read("a.csv", "weight,vertices\n" + weights.replace(" ", ",v\n") + ",v\n");
    }
}
