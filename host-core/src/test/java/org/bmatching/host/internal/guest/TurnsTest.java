package org.bmatching.host.internal.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.time.TimeAllocator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurnsTest {
    private static final long MILLI = 1_000_000;

    private long now;

    /** The length in milliseconds of the fifth turn of an arm that needs so long to give the working solution back. */
    private long turnWith(long overheadMillis, double window) {
        Turns turns = new Turns(new BestScores(new Points(0, new Number[] {-1}, "")), false, window, () -> now);
        turns.observe(new HostMoves.Gradient(-1, List.of(1L), List.of(1L), List.of(0L, 0L, 0L, 0L), window, now));
        turns.add(new SearchArm() {
            @Override
            public Offer run(Turn turn) {
                while (!turn.clock().isSliceOver()) {
                    now += MILLI;
                }
                now += overheadMillis * MILLI;
                return null;
            }

            @Override
            public TimeAllocator.Role role(double remaining) {
                return TimeAllocator.Role.HEURISTIC;
            }
        });
        turns.review(false);
        turns.begin();
        long start = now;
        for (int turn = 0; turn < 5; turn++) {
            start = now;
            turns.take(turns.next(0, true), true);
        }
        return (now - start) / MILLI - overheadMillis;
    }

    @ParameterizedTest
    @CsvSource({"0, Infinity, 25", "8, Infinity, 80", "500, Infinity, 250", "20, 1e9, 100"})
    void aSliceGrowsWithItsOverheadButStaysShort(long overheadMillis, double window, long slice) {
        assertThat(turnWith(overheadMillis, window)).isEqualTo(slice);
    }
}
