package org.bmatching.examples.scheduling;

/** A machine and the hour at which a job starts on it. */
public record Slot(String machine, int start) {}
