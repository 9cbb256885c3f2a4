package org.bmatching.host.internal.guest;

import java.util.ArrayList;
import java.util.List;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/**
 * The time that the plugin gets for each unit that the application's own moves get. It starts with a trial, and is then set
 * from time to time by who has gained faster.
 */
final class Share {
    /** A plugin that gains nothing gets this, after a trial of this share of a time limit. Together they stay under 5 %. */
    private static final double FLOOR = 0.005;

    private static final double TRIAL = 0.03;

    /** The trial while the application has gained nothing either, as on a plan that was solved before. */
    private static final double SHORT_TRIAL = 0.015;

    /**
     * While the application still gains and the whole score was read, the plugin nearly always can too, and may try for longer. So it
     * may beside an application that has stalled in this solve, as long as it has tried few of its own moves.
     */
    private static final double LONG_TRIAL = 0.15;
    /** The trial where the score is a b-matching, or was read whole and the application has no feasible plan. */
    private static final double LONGEST_TRIAL = 0.35;

    /** The trial on a b-matching while the application has stopped gaining. */
    private static final double IDLE_TRIAL = 0.6;

    private static final double MAX_TRIAL_NANOS = 5e9;

    /** The same on a b-matching, after its reading. */
    private static final double MAX_MATCHING_NANOS = 3e9;

    private static final double COUNTED_TRIAL_NANOS = 6e8;
    private static final double TRIAL_ODDS = 4;
    private static final double MAX_ODDS = 24;

    /** The least for a plugin that leads on a score that it has read whole. Its first rounds run cold, and understate it. */
    private static final double LEADER_ODDS = 8;

    /** The same while its code is cold and the application still gains faster. */
    private static final double COLD_ODDS = 1.5;

    /** A verdict changes the odds by at most this factor, unless it is the first gain. */
    private static final double STEP = 4;

    private final Pace pace;
    private final boolean isFresh;
    private final List<Gain> hostGains = new ArrayList<>();
    private double odds = FLOOR;
    private double credit;
    private double leastTrial;
    private double ourTime;
    private double hostTime;
    private double hostGainedAt;
    private boolean hasLed;
    private Contender.Promise promise = Contender.Promise.NONE;
    private boolean isFeasible;

    /** The time that the plugin had had when it was last seen reading a b-matching. */
    private double preparedAt;

    /** The period since the last verdict: how things stood at its start, and the best score that the plugin has found in it. */
    private double ourStart;

    private double hostStart;
    private Points scoreAtStart;
    private @Nullable Points ourScore;

    private record Gain(double hostTime, Points before) {}

    /** A start that {@code isFresh} has just been constructed. */
    Share(Pace pace, Points start, boolean isFresh) {
        this.isFresh = isFresh;
        this.pace = pace;
        scoreAtStart = start;
    }

    /** The application gains fast on a rough plan, which says nothing. So the trial lasts as long as making that plan has saved. */
    void owe(double savedNanos) {
        leastTrial = Math.min(MAX_TRIAL_NANOS, savedNanos);
    }

    boolean hasLed() {
        return hasLed;
    }

    void expect(Contender.Promise promise, boolean isFeasible, boolean isPreparing) {
        preparedAt = isPreparing ? ourTime : preparedAt;
        this.promise = promise;
        this.isFeasible = isFeasible;
    }

    /** The part of the time that the plugin gets at present. */
    double fraction() {
        double now = isOnTrial() ? trialOdds() : odds;
        return now / (1 + now);
    }

    /** A b-matching gives nothing until it is read, so its trial is not drawn out. */
    private double trialOdds() {
        return Math.max(odds, promise == Contender.Promise.MATCHING ? LEADER_ODDS : TRIAL_ODDS);
    }

    boolean isOnTrial() {
        if (!pace.isClock()) {
            return ourTime < COUNTED_TRIAL_NANOS;
        } else if (ourTime < leastTrial) {
            return true;
        }
        boolean isHostGaining = hostGainedAt >= hostTime / 2;
        if (promise == Contender.Promise.MATCHING) {
            return ourTime
                    < Math.min(
                            preparedAt + MAX_MATCHING_NANOS,
                            (isHostGaining ? LONGEST_TRIAL : IDLE_TRIAL) * pace.limit());
        }
        boolean isWhole = promise != Contender.Promise.NONE;
        boolean isUntried = (hostGainedAt > 0 || isFresh) && promise == Contender.Promise.UNTRIED;
        double share = isWhole && (!isFeasible || (!hasLed && (isHostGaining || isUntried)))
                ? LONG_TRIAL
                : hostGainedAt > 0 || hasLed ? TRIAL : SHORT_TRIAL;
        // A slow construction heuristic may leave little of the limit. Reading then takes as long, so only the longest
        // trial shrinks.
        double longest = isWhole && !isFeasible ? LONGEST_TRIAL * (hostTime + ourTime + pace.remaining()) : 0;
        return ourTime < Math.min(MAX_TRIAL_NANOS, Math.max(longest, share * pace.limit()));
    }

    /** Counts the application's time since the last call, and says whether it is the plugin's turn. */
    boolean isDue(long hostNanos) {
        hostTime += (double) hostNanos;
        boolean trial = isOnTrial();
        credit = trial && !pace.isClock() ? 0 : Math.min(0, credit + (trial ? trialOdds() : odds) * (double) hostNanos);
        return credit >= 0;
    }

    void charge(long nanos) {
        ourTime += (double) nanos;
        credit -= (double) nanos;
    }

    void hostGained(Points before) {
        hostGainedAt = hostTime;
        if (hostGains.isEmpty() || hostTime > hostGains.get(hostGains.size() - 1).hostTime) {
            hostGains.add(new Gain(hostTime, before));
        }
    }

    void weGained(Points score) {
        // The first verdict may be a round away, and the trial may end before.
        odds = hasLed ? odds : Math.max(1, odds);
        ourScore = score;
    }

    /** Sets the odds anew, if the period has been long enough. {@code hostBest} is the best score that the application's moves have found. */
    void judge(Points hostBest, Points best) {
        if (ourTime - ourStart < 0.5 * ourStart && (hasLed || ourScore == null)) {
            return;
        }
        if (hasLed && promise == Contender.Promise.UNTRIED && ourTime < Pace.WARM_UP) {
            odds = ourScore != null && lead(ourScore, hostBest) >= 1 ? Math.max(odds, LEADER_ODDS) : odds;
            return;
        } else if (ourScore == null) {
            odds = hostGains.isEmpty() && hasLed ? Math.max(Math.min(1, odds), odds / Math.sqrt(STEP)) : odds / STEP;
        } else {
            double lead = lead(ourScore, hostBest);
            odds = lead >= 1
                    ? Math.max(promise == Contender.Promise.NONE ? 2 : LEADER_ODDS, lead * lead)
                    : hasLed ? Math.max(odds / STEP, lead) : promise == Contender.Promise.UNTRIED ? COLD_ODDS : 1;
            hasLed = true;
        }
        odds = Math.max(FLOOR, Math.min(MAX_ODDS, odds));

        ourStart = ourTime;
        hostStart = hostTime;
        scoreAtStart = best;
        ourScore = null;
        hostGains.clear();
    }

    /** Our rate in this period over the application's. That counts for the second half alone, since it falls fast after a plan of ours. */
    private double lead(Points ourBest, Points hostBest) {
        double half = (hostTime - hostStart) / 2;
        return hostGains.stream()
                .filter(gain -> gain.hostTime >= hostStart + half)
                .findFirst()
                .map(late -> ratio(scoreAtStart, ourBest, late.before, hostBest) * half / (ourTime - ourStart))
                .orElse(MAX_ODDS);
    }

    /** One gain over another, on the hardest level where either is one. */
    private static double ratio(Points from, Points to, Points otherFrom, Points otherTo) {
        int level = Math.min(from.firstDifference(to), otherFrom.firstDifference(otherTo));
        return level == from.size()
                ? 1
                : Math.max(0, to.level(level) - from.level(level))
                        / Math.max(1e-9, otherTo.level(level) - otherFrom.level(level));
    }
}
