package org.bmatching.host.internal.construct;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastTest {
    private static final int ENTITIES = 10_000;

    /** The second at which a heuristic is found to be late, or -1. Its code is twenty times slower at first, and warm after a second. */
    private static double lateAt(double needs, double limit) {
        Forecast forecast = new Forecast(1e9 * limit, 0);
        double seconds = 0;
        for (int open = ENTITIES; open > 0 && seconds < limit; open--) {
            forecast.note(open, (long) (1e9 * seconds));
            if (forecast.isLate()) {
                return seconds;
            }
            seconds += needs / ENTITIES * Math.max(1, 20 * (1 - seconds));
        }
        return -1;
    }

    @ParameterizedTest
    @CsvSource({"1.5, 3", "4, 6", "22, 35", "250, 300", "1000, Infinity"})
    void aHeuristicThatFinishesIsNeverLate(double needs, double limit) {
        assertThat(lateAt(needs, limit)).isNegative();
    }

    @ParameterizedTest
    @CsvSource({"12, 6, 3", "60, 15, 4", "40, 35, 22", "3000, 300, 30"})
    void oneThatCannotIsFoundOutInTime(double needs, double limit, double latest) {
        assertThat(lateAt(needs, limit)).isBetween(0.0, latest);
    }
}
