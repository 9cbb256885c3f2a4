package org.bmatching.host.internal.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Work in small tasks, so that it can pause on the solver's thread. What a task adds runs before anything that was waiting,
 * in the order in which it was added, as if it had been called.
 */
public final class Agenda {
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Deque<Runnable> added = new ArrayDeque<>();

    public void then(Runnable task) {
        added.push(task);
    }

    /** One task for each item. The items are asked for only when their turn has come. */
    public <T> void each(Iterable<T> items, Consumer<T> task) {
        then(() -> next(items.iterator(), task));
    }

    public void range(int count, IntConsumer task) {
        this.<Integer>each(() -> IntStream.range(0, count).iterator(), task::accept);
    }

    private <T> void next(Iterator<T> items, Consumer<T> task) {
        if (items.hasNext()) {
            task.accept(items.next());
            then(() -> next(items, task));
        }
    }

    /** Runs a task, or says that there is none. */
    public boolean step() {
        while (!added.isEmpty()) {
            waiting.push(added.pop());
        }
        Runnable task = waiting.poll();
        if (task != null) {
            task.run();
        }
        return task != null;
    }

    public void clear() {
        added.clear();
        waiting.clear();
    }
}
