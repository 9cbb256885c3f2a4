package org.bmatching.host.internal.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Points;
import org.junit.jupiter.api.Test;

/** A solve of 10 s, in which the time is only counted and the plugin never gains. */
class ShareTest {
    private static final long TICK = 1_000_000;
    private static final int TICKS = 10_000;

    private static double shareOfTheTime(Contender.Promise promise, boolean hostGains) {
        return shareOfTheTime(promise, hostGains, false);
    }

    private static double shareOfTheTime(Contender.Promise promise, boolean hostGains, boolean isFresh) {
        Pace pace = new Pace(false);
        pace.observe(new HostMoves.Gradient(0.0037, List.of(), List.of(37L), true));
        Points score = new Points(0, new Number[] {0}, "0");
        Share share = new Share(pace, score, isFresh);
        share.expect(promise, true, false);
        int ours = 0;
        for (int tick = 0; tick < TICKS; tick++) {
            if (hostGains) {
                share.hostGained(score);
            }
            for (long hostNanos = TICK; share.isDue(hostNanos); hostNanos = 0) {
                share.charge(TICK);
                share.judge(score, score);
                ours++;
            }
        }
        return (double) ours / (TICKS + ours);
    }

    @Test
    void aPluginThatNeverGainsTakesUnderFivePercent() {
        assertThat(shareOfTheTime(Contender.Promise.NONE, true)).isBetween(0.03, 0.05);
    }

    @Test
    void theTrialIsShortOnAPlanThatNobodyImproves() {
        assertThat(shareOfTheTime(Contender.Promise.WHOLE_SCORE, false)).isBetween(0.015, 0.025);
    }

    @Test
    void untriedMovesAloneEarnNoLongTrial() {
        assertThat(shareOfTheTime(Contender.Promise.UNTRIED, false)).isBetween(0.015, 0.025);
    }

    @Test
    void theTrialIsLongWhileAScoreThatWasReadWholeStillGains() {
        assertThat(shareOfTheTime(Contender.Promise.WHOLE_SCORE, true)).isGreaterThan(0.1);
    }

    @Test
    void untriedMovesEarnALongTrialOnAPlanThatWasJustConstructed() {
        assertThat(shareOfTheTime(Contender.Promise.UNTRIED, false, true)).isGreaterThan(0.1);
    }
}
