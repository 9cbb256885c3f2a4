package org.bmatching.host.internal.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bmatching.host.internal.spi.HostMoves;
import org.junit.jupiter.api.Test;

class PaceTest {
    @Test
    void aPauseOfTheMachineDoesNotEndASliceUnderAStepLimit() throws InterruptedException {
        Pace bySteps = new Pace(false);
        bySteps.observe(new HostMoves.Gradient(0.25, List.of(5L), List.of(37L), false));
        Pace endless = new Pace(false);
        endless.observe(new HostMoves.Gradient(-1, List.of(5L), List.of(37L), false));
        bySteps.startSlice(Pace.SLICE);
        endless.startSlice(Pace.SLICE);
        Thread.sleep(450);
        assertThat(bySteps.isSliceOver()).isFalse();
        assertThat(endless.isSliceOver()).isTrue();
        bySteps.chargeMoves(Pace.SLICE);
        assertThat(bySteps.isSliceOver()).isTrue();
    }
}
