package org.bmatching.host.internal.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.bmatching.internal.search.Dice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FragmentsTest {
    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** The least cost of the rows from one on, by brute force. */
    private static double least(double[][] costs, int row, int taken) {
        return row == costs.length
                ? 0
                : IntStream.range(0, costs[row].length)
                        .filter(column -> (taken >> column & 1) == 0)
                        .mapToDouble(column -> costs[row][column] + least(costs, row + 1, taken | 1 << column))
                        .min()
                        .orElseThrow();
    }

    @Test
    void anAssignmentCostsTheLeast() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = random(seed);
            int rows = 1 + random.nextInt(5);
            double[][] costs = new double[rows][rows + random.nextInt(3)];
            int range = random.nextBoolean() ? 3 : 1000;
            Arrays.stream(costs).forEach(row -> Arrays.setAll(row, column -> random.nextInt(-range, range)));

            int[] columns = Hungarian.solve(costs);

            assertThat(columns).doesNotHaveDuplicates();
            assertThat(IntStream.range(0, rows)
                            .mapToDouble(row -> costs[row][columns[row]])
                            .sum())
                    .as("seed %d", seed)
                    .isEqualTo(least(costs, 0, 0));
        }
    }

    @Test
    void whereEntitiesDoNotInteractNoOrderOfTheirValuesIsBetter() {
        int fragments = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = random(seed);
            List<ShopRule> rules = ShopRule.LINEAR.subList(0, 3);
            Shop shop = Shop.random(random, 6, 9);
            shop.tasks().forEach(task -> task.machine = shop.machines().get(random.nextInt(9)));
            CostModel model = Trials.read(shop, rules, true);
            int[] before = model.plan.clone();
            Dice dice = new Dice(seed);
            Attempt attempt = Trials.attempt(model, dice, 0);
            attempt.begin(attempt.cutoff);
            if (!new Fragments(model, dice, attempt).reassign(attempt.anySlot())) {
                continue;
            }
            model.commit();
            fragments++;

            int[] members = attempt.members.toIntArray();
            double reached = Trials.energy(shop, rules);
            double[][] changes = new double[members.length][members.length];
            for (int row = 0; row < members.length; row++) {
                for (int column = 0; column < members.length; column++) {
                    model.set(members[row], before[members[column]]);
                    changes[row][column] = Trials.energy(shop, rules) - reached;
                    model.undoTo(0);
                }
            }
            assertThat(least(changes, 0, 0)).as("seed %d", seed).isNotNegative();
        }
        assertThat(fragments).isGreaterThan(80);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whereTheyDoItStaysWithinTheToleranceAndKeepsTheScoreTrue(boolean isFlat) {
        int kept = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = random(seed);
            // A sample may miss the rare costs of two rules, which only a later check finds.
            List<ShopRule> rules = ShopRule.some(
                    random,
                    Stream.of(ShopRule.LINEAR, ShopRule.OTHERS, ShopRule.TIMED)
                            .flatMap(List::stream)
                            .filter(rule -> !isFlat
                                    || !List.of("seldom by machine", "odd hour").contains(rule.name())));
            Shop shop = Shop.random(random, 12, 6).filled(random, 4);
            CostModel model = Trials.read(shop, rules, isFlat);
            Dice dice = new Dice(seed);
            Attempt attempt = Trials.attempt(model, dice, 3);
            Fragments fragments = new Fragments(model, dice, attempt);

            for (int move = 0; move < 40; move++) {
                double before = Trials.energy(shop, rules);
                attempt.begin(attempt.cutoff);
                if (fragments.reassign(attempt.anySlot())) {
                    model.commit();
                    kept++;
                } else {
                    model.undoTo(0);
                }

                assertThat(model.totals())
                        .as("seed %d, move %d", seed, move)
                        .containsExactly(ToyHost.score(shop, rules), within(1e-9));
                assertThat(Trials.energy(shop, rules)).isLessThanOrEqualTo(before + 3);
            }
        }
        assertThat(kept).isGreaterThan(100);
    }
}
