package org.bmatching.host.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkClockTest {
    private long machine;
    private final WorkClock clock = new WorkClock(() -> machine);

    @Test
    void aPauseOfTheMachineDoesNotEndACountedSlice() {
        clock.startSlice(WorkClock.SLICE);
        machine += 450_000_000;
        assertThat(clock.isSliceOver()).isFalse();
        clock.chargeMoves(WorkClock.SLICE);
        assertThat(clock.isSliceOver()).isTrue();
    }

    @Test
    void aSlowLambdaDoes() {
        clock.startSlice(WorkClock.SLICE);
        machine += 5_000_000_000L;
        assertThat(clock.isSliceOver()).isTrue();
    }

    @Test
    void byTheMachineItGoesOnFromWhatWasCounted() {
        clock.charge(1000);
        long counted = clock.now();
        machine = 777;
        clock.goReal();
        clock.startSlice(WorkClock.SLICE);
        clock.chargeMoves(WorkClock.SLICE);
        assertThat(clock.isSliceOver()).isFalse();
        machine += WorkClock.SLICE;
        assertThat(clock.isSliceOver()).isTrue();
        assertThat(clock.now()).isEqualTo(counted + WorkClock.SLICE);
    }
}
