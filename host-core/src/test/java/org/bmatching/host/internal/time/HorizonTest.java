package org.bmatching.host.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bmatching.host.internal.spi.HostMoves;
import org.junit.jupiter.api.Test;

class HorizonTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final long MILLI = 1_000_000;

    /** The phase starts this long after the solve. */
    private static final long START = 437;

    private long millis;
    private Horizon horizon = new Horizon(() -> millis * MILLI, NEVER);

    private void step(long at, long steps, long sinceBest, double gradient, double window) {
        millis = at;
        horizon.observe(new HostMoves.Gradient(
                gradient,
                List.of(steps, steps / 2),
                List.of(1000 + 77 * at),
                List.of(at, at - START, sinceBest, sinceBest),
                window,
                at * MILLI));
    }

    @Test
    void aTimeLimitShowsAtTheFirstStep() {
        step(START, 0, 0, START / 3000.0, NEVER);
        millis = 1000;
        assertThat(horizon.goesByTime()).isTrue();
        assertThat(horizon.remaining()).isCloseTo(2000.0 * MILLI, within(1.0));
    }

    @Test
    void aPhasesOwnLimitShowsAtTheSecond() {
        step(START + 1, 0, 1, 1 / 5000.0, NEVER);
        step(START + 103, 7, 11, 103 / 5000.0, NEVER);
        assertThat(horizon.remaining()).isCloseTo(4897.0 * MILLI, within(1.0));
    }

    @Test
    void aLimitThatHasEndedNothingIsForgotten() {
        step(START, 0, 0, 0.93, NEVER);
        millis = 2000;
        assertThat(horizon.remaining()).isInfinite();
    }

    @Test
    void unimprovedTimeIsAWindowAndNoLimit() {
        step(START + 3, 0, 3, 3 / 2000.0, NEVER);
        step(START + 303, 7, 61, 61 / 2000.0, NEVER);
        assertThat(horizon.window()).isCloseTo(2000.0 * MILLI, within(1.0));
        assertThat(horizon.remaining()).isInfinite();
    }

    @Test
    void anAnnouncedWindowHoldsFromTheStartAndIsNoLimitOfThePhase() {
        horizon = new Horizon(() -> millis * MILLI, 2e9);
        step(START, 0, 0, 0, NEVER);
        assertThat(horizon.goesByTime()).isTrue();
        assertThat(horizon.window()).isEqualTo(2e9);
        step(START + 100, 1, 100, 100 / 2000.0, NEVER);
        step(START + 900, 2, 900, 900 / 2000.0, NEVER);
        assertThat(horizon.remaining()).isInfinite();
    }

    @Test
    void anAnnouncedWindowThatHasEndedNothingIsForgotten() {
        horizon = new Horizon(() -> millis * MILLI, 2e9);
        step(START + 1000, 1, 900, (START + 1000) / 30_000.0, NEVER);
        assertThat(horizon.window()).isEqualTo(2e9);
        step(START + 2200, 2, 2100, (START + 2200) / 30_000.0, NEVER);
        assertThat(horizon.window()).isInfinite();
        assertThat(horizon.remaining()).isCloseTo((27_800.0 - START) * MILLI, within(1.0));
    }

    @Test
    void aLimitAndAWindowAreBothKept() {
        step(START, 0, 0, START / 300_000.0, NEVER);
        step(937, 7, 1, 937 / 300_000.0, NEVER);
        step(1537, 9, 601, 601 / 30_000.0, NEVER);
        step(1937, 11, 1001, 1001 / 30_000.0, NEVER);
        assertThat(horizon.window()).isCloseTo(30_000.0 * MILLI, within(1.0));
        assertThat(horizon.remaining()).isCloseTo(298_063.0 * MILLI, within(1.0));
    }

    @Test
    void aWindowWithoutAGradientGoesByTheClock() {
        step(START, 0, 0, 0, 2e9);
        assertThat(horizon.goesByTime()).isTrue();
        assertThat(horizon.window()).isEqualTo(2e9);
    }

    @Test
    void aStepLimitCountsAndNoTerminationDoesNot() {
        step(START, 0, 0, 0, NEVER);
        step(START + 50, 6, 9, 6 / 40.0, NEVER);
        assertThat(horizon.goesByTime()).isFalse();
        assertThat(horizon.countsSteps()).isTrue();
        step(START + 90, 8, 9, 0, NEVER);
        assertThat(horizon.goesByTime()).isTrue();
    }
}
