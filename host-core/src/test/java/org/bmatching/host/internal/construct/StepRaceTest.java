package org.bmatching.host.internal.construct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A heuristic on a fake clock, whose steps take 10 ms without the shortlist. */
class StepRaceTest {
    private static final int STEPS = 20_000;
    private static final long PLAIN = 10_000_000;

    /** Its time as a multiple of what always taking the quicker way needs. */
    private static double overhead(IntToLongFunction shortlisted) {
        StepRace race = new StepRace();
        long now = 0;
        long least = 0;
        for (int step = 0; step < STEPS; step++) {
            boolean isShortlisted = race.stepStarts(step > 3, now);
            now += isShortlisted ? shortlisted.applyAsLong(step) : PLAIN;
            least += Math.min(PLAIN, shortlisted.applyAsLong(step));
            race.stepEnded(isShortlisted, 100, now);
        }
        return (double) now / (double) least;
    }

    @ParameterizedTest
    @ValueSource(longs = {PLAIN / 50, PLAIN / 2, 5 * PLAIN})
    void theSlowerWayCostsLittleHoweverSlowItIs(long shortlisted) {
        assertThat(overhead(step -> shortlisted)).isLessThan(1.05);
    }

    @Test
    void aWayThatBecomesTheQuickerOneIsFound() {
        assertThat(overhead(step -> step < STEPS / 4 ? 3 * PLAIN : PLAIN / 5)).isLessThan(1.15);
    }
}
