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
        return shareOfTheTime(begin(promise, isFresh), hostGains);
    }

    private static Points points(int level) {
        return new Points(0, new Number[] {level}, String.valueOf(level));
    }

    private static Share begin(Contender.Promise promise, boolean isFresh) {
        Pace pace = new Pace(false);
        pace.observe(new HostMoves.Gradient(0.0037, List.of(), List.of(37L), true));
        Share share = new Share(pace, points(0), isFresh);
        share.expect(promise, true, false);
        return share;
    }

    private static double shareOfTheTime(Share share, boolean hostGains) {
        Points score = points(0);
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

    @Test
    void aSlowHeuristicLeavesTheTrialTimeToRead() {
        Pace pace = new Pace(false);
        pace.observe(new HostMoves.Gradient(0.7037, List.of(), List.of(7037L), true));
        Share share = new Share(pace, points(0), true);
        share.expect(Contender.Promise.UNTRIED, true, false);

        share.charge(1400 * TICK);
        assertThat(share.isOnTrial()).isTrue();
        share.charge(200 * TICK);
        assertThat(share.isOnTrial()).isFalse();
    }

    @Test
    void theTrialLastsAsLongAsARoughPlanHasSaved() {
        Share share = begin(Contender.Promise.WHOLE_SCORE, true);
        share.owe(4000 * TICK);

        assertThat(shareOfTheTime(share, true)).isBetween(0.27, 0.31);
    }

    /** The plugin has gained in its first 400 ms, but far less than the application. */
    private static Share behindWhileCold() {
        Share share = begin(Contender.Promise.UNTRIED, true);
        share.isDue(100 * TICK);
        share.hostGained(points(0));
        share.charge(400 * TICK);
        share.weGained(points(1));
        share.judge(points(100), points(100));
        return share;
    }

    @Test
    void theGreaterShareOfColdMovesEndsOnceTheyAreWarm() {
        Share share = behindWhileCold();

        share.charge(2000 * TICK);
        share.judge(points(100), points(100));
        assertThat(share.fraction()).isGreaterThan(0.55);

        share.charge(200 * TICK);
        share.judge(points(100), points(100));
        assertThat(share.fraction()).isLessThan(0.55);
    }

    @Test
    void coldMovesKeepTheGreaterShareAndLeadOnceTheyGainFaster() {
        Share share = behindWhileCold();

        share.charge(500 * TICK);
        share.judge(points(100), points(100));
        assertThat(share.fraction()).isBetween(0.55, 0.65);

        share.charge(500 * TICK);
        share.weGained(points(10_000));
        share.judge(points(100), points(10_000));
        assertThat(share.fraction()).isGreaterThan(0.85);
    }
}
