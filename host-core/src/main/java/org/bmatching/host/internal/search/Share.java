package org.bmatching.host.internal.search;

/**
 * The work that one way of searching may do for each unit that the solver's own moves do. It grows with each new best
 * score that the way finds, and fades once it has found none for longer than it took before.
 */
final class Share {
    private static final double FIRST_LEAD = 3;
    private static final double GREATEST_LEAD = 12;
    private static final double LEAD_GROWTH = 1.3;

    /** For a model that is the whole score, where the solver's moves have next to nothing to add. */
    private static final double SOLE_LEAD = 600;

    /** Once the solver has found a new best score itself, and at the very least. */
    private static final double OVERTAKEN = 0.5;

    private static final double FLOOR = 0.01;
    private static final double PATIENCE = 1.5;
    private static final int FADING_POWER = 8;

    private final long trial;
    private double lead = FIRST_LEAD;
    private double credit;
    private long work;
    private long workAtGain;
    private long hostWork;
    private int hostGainsAtGain = -1;

    /** {@code trial} is the work that it gets before it must have gained. */
    Share(long trial) {
        this.trial = trial;
    }

    /** {@code sole} says that nothing else is likely to gain, so that only the solver's own gains make it fade. */
    boolean isDue(Standing standing, boolean sole) {
        credit = Math.min(0, credit + ratio(standing, sole) * (double) (standing.hostWork - hostWork));
        hostWork = standing.hostWork;
        return credit >= 0;
    }

    boolean isLeading(Standing standing) {
        return hostGainsAtGain == standing.hostGains && ratio(standing, false) >= 1;
    }

    void charge(long done, boolean gained, Standing standing) {
        credit -= (double) done;
        work += done;
        if (gained) {
            lead = hostGainsAtGain == standing.hostGains ? Math.min(GREATEST_LEAD, lead * LEAD_GROWTH) : FIRST_LEAD;
            workAtGain = work;
            hostGainsAtGain = standing.hostGains;
        }
    }

    private double ratio(Standing standing, boolean sole) {
        boolean overtaken = hostGainsAtGain >= 0 && hostGainsAtGain < standing.hostGains;
        double patience = Math.max((double) trial, PATIENCE * (double) workAtGain);
        double drought = (double) (work - workAtGain);
        if (sole && (!overtaken || drought < 4 * patience)) {
            return SOLE_LEAD;
        }
        double ratio =
                (overtaken ? OVERTAKEN : lead) * Math.pow(Math.min(1, patience / Math.max(1, drought)), FADING_POWER);
        return Math.max(FLOOR, ratio);
    }
}
