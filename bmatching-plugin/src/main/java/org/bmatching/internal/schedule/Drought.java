package org.bmatching.internal.schedule;

/** Tells when a method has stalled: it has gained nothing for a set amount of work, and for as much as its last gain took. */
final class Drought {
    private static final long PATIENCE = 150_000_000;
    private static final long PATIENCE_PER_PIN = 600;

    private final long patience;
    private long work;
    private long workAtGain;

    Drought(int pins) {
        patience = Math.max(PATIENCE, PATIENCE_PER_PIN * pins);
    }

    void charge(long done, boolean gained) {
        work += done;
        workAtGain = gained ? work : workAtGain;
    }

    boolean hasStalled() {
        return work - workAtGain > Math.max(patience, workAtGain);
    }
}
