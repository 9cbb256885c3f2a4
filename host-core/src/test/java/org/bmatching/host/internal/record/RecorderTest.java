package org.bmatching.host.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.toy.ConstraintCollectors;
import org.bmatching.host.toy.Shop;
import org.bmatching.host.toy.Shop.Task;
import org.bmatching.host.toy.ShopRule;
import org.bmatching.host.toy.ToyHost;
import org.bmatching.host.toy.core.Streams;
import org.junit.jupiter.api.Test;

/** What the recorder makes of a provider. */
class RecorderTest {
    private final Host host = ToyHost.of(Shop.random(new Random(0), 2, 2));

    @Test
    void aCollectorIsASumOnlyIfItWasMadeAsOne() {
        assertThat(kind(ConstraintCollectors.sum(task -> task.size))).isEqualTo(Collector.Kind.SUM);
        assertThat(kind(ConstraintCollectors.cappedSum(task -> task.size, Integer.MAX_VALUE - 1)))
                .isEqualTo(Collector.Kind.OTHER);
    }

    private Collector.Kind kind(Streams.Collector<Task> collector) {
        ShopRule rule = new ShopRule(
                "load",
                0,
                f -> f.forEach(Task.class).groupBy(t -> t.machine, collector).penalize((m, load) -> load),
                shop -> 0);
        return ((Node.GroupBy) ToyHost.record(host, List.of(rule)).get(0).stream)
                .collectors()
                .get(0)
                .kind();
    }

    @Test
    void aFunctionThatCapturesAnotherSettingIsNotTheSolvers() {
        List<ShopRule> rules =
                List.of(new ShopRule("price", 1, f -> f.forEach(Task.class).penalize(price(2)), shop -> 0));

        assertThat(ToyHost.record(host, rules, price(2)).get(0).isSolvers(host)).isTrue();
        assertThat(ToyHost.record(host, rules, price(3)).get(0).isSolvers(host)).isFalse();
    }

    private static ToIntFunction<Task> price(int perUnit) {
        return task -> perUnit * task.size;
    }
}
