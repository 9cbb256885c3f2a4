package org.bmatching.host.internal.relax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.bmatching.host.toy.core.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The derived graph against the rules' plain code, on every plan of small shops. */
class DerivationTest {
    private static final int TASKS = 4;
    private static final int MACHINES = 3;

    @Test
    void aGraphKeepsEveryFeasiblePlanAndAWholeOneHasTheSameScores() {
        int whole = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<ShopRule> rules = ShopRule.some(
                    random,
                    Stream.concat(
                            ShopRule.LINEAR.stream(), ShopRule.OTHERS.stream().limit(seed % 2 * 4L)));
            Shop shop = Shop.random(random, TASKS, MACHINES);
            Model model = new Model(read(shop, rules, random));
            assertThat(model.whole)
                    .as("seed %d: %s", seed, model.readings)
                    .isEqualTo(ShopRule.LINEAR.containsAll(rules));
            whole += model.whole ? 1 : 0;
            for (int plan = 0; plan < Math.pow(MACHINES + 1, TASKS); plan++) {
                boolean[] selected = write(plan, model, shop);
                double[] score = ToyHost.score(shop, rules);
                boolean allowed = selected != null && model.graph.isFeasible(selected);
                if (model.whole || score[0] == 0) {
                    assertThat(allowed).as("seed %d, plan %d", seed, plan).isEqualTo(score[0] == 0);
                }
                if (allowed) {
                    long total = IntStream.range(0, selected.length)
                            .filter(e -> selected[e])
                            .mapToLong(e -> model.levels.get(0)[e])
                            .sum();
                    assertThat(model.scoreLevels(new long[] {total}).get(1).doubleValue())
                            .as("seed %d, plan %d", seed, plan)
                            .isBetween(score[1], model.whole ? score[1] : 0);
                }
            }
        }
        assertThat(whole).isBetween(75, 100);
    }

    @Test
    void anUnknownOperationIsNamed() {
        ShopRule odd =
                new ShopRule("odd", 0, f -> f.forEach(Shop.Task.class).shuffle().penalize(t -> 1), shop -> 0);
        Random random = new Random(0);

        Draft draft = read(Shop.random(random, TASKS, MACHINES), List.of(odd), random);

        assertThat(draft.whole).isFalse();
        assertThat(draft.readings.get(0).reason()).contains("shuffle");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void conflictsThatWereInferredAreConfirmedOnlyIfEachPairHasThem(boolean holds) {
        ShopRule teams = new ShopRule(
                "teams",
                0,
                f -> f.forEachUniquePair(Shop.Task.class, new Streams.Joiner<>(t -> 0, t -> 0))
                        .filter((a, b) ->
                                a.team == b.team && (holds || a.id != 1 || a.machine.id() != 7 || b.machine.id() != 8))
                        .penalize((a, b) -> 1),
                shop -> 0);
        Host host = ToyHost.of(Shop.random(new Random(0), 60, 90));
        Derivation derivation = new Derivation(
                host,
                ToyHost.record(host, List.of(teams)),
                Options.of(new Slots(host, Reach.ANY), 0, Options.MAX_OPTIONS),
                Derivation.Purpose.BOUND);
        Draft draft = derivation.advance(() -> false);
        assertThat(draft.pending).contains("teams");

        assertThat(derivation.confirm(() -> true)).isNull();
        assertThat(derivation.confirm(() -> false)).isEqualTo(holds);
        assertThat(draft.pending == null).isEqualTo(holds);
    }

    /** Pauses at random, as slices do. */
    private static Draft read(Shop shop, List<ShopRule> rules, Random random) {
        Host host = ToyHost.of(shop);
        Derivation derivation = new Derivation(
                host,
                ToyHost.record(host, rules),
                Options.of(new Slots(host, Reach.ANY), 0, Options.MAX_OPTIONS),
                Derivation.Purpose.BOUND);
        return Stream.generate(() -> derivation.advance(random::nextBoolean))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    /** Gives the tasks the plan of this number, and returns its edges, or null if an option is ruled out. */
    private static boolean[] write(int plan, Model model, Shop shop) {
        boolean[] selected = new boolean[model.graph.edgeCount];
        boolean ruledOut = false;
        for (int task = 0, rest = plan; task < TASKS; task++, rest /= MACHINES + 1) {
            int option = model.options.first(task) + rest % (MACHINES + 1);
            shop.tasks().get(task).machine = (Shop.Machine) model.options.value(task, option);
            int edge = model.edgeOf(task, option);
            ruledOut |= edge < 0 && option != model.idle[task];
            if (edge >= 0) {
                selected[edge] = true;
            }
        }
        return ruledOut ? null : selected;
    }
}
