package org.bmatching.cli;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a cancellation, and holds the JVM until the answer is written. */
final class Interruption implements BooleanSupplier, AutoCloseable {
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private volatile boolean requested;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested = true;
            finished.join();
        }));
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    @Override
    public void close() {
        finished.complete(true);
    }
}
