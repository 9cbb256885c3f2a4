package org.bmatching.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyPartRunsOnceAndIsSeenAfterwards(int threads) {
        Workers workers = new Workers(threads);
        int[] calls = new int[7];
        for (int round = 1; round <= 3000; round++) {
            workers.run(calls.length, part -> calls[part]++);
            assertThat(calls).containsOnly(round);
        }
    }

    @Test
    void aFailureComesBackAsItWasThrownOnceAllPartsHaveEnded() {
        Workers workers = new Workers(3);
        for (int failing : new int[] {0, 1, 2}) {
            boolean[] ran = new boolean[3];
            assertThatThrownBy(() -> workers.run(part -> {
                        ran[part] = true;
                        if (part == failing) {
                            throw new OutOfMemoryError("part " + part);
                        }
                    }))
                    .isInstanceOf(OutOfMemoryError.class)
                    .hasMessage("part " + failing);
            assertThat(ran).containsOnly(true);
        }
    }

    @Test
    void aCallerDoesNotWaitForAThreadThatAnotherKeepsBusy() {
        Workers workers = new Workers(2);
        CompletableFuture<Boolean> taken = new CompletableFuture<>();
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        CompletableFuture<Void> slow = workers.start(() -> workers.run(part -> {
            if (part == 1) {
                taken.complete(true);
            }
            released.join();
        }));
        taken.join();
        Thread[] threads = new Thread[2];
        workers.run(part -> threads[part] = Thread.currentThread());
        released.complete(true);
        slow.join();
        assertThat(threads).containsOnly(Thread.currentThread());
    }

    @Test
    void anIdleThreadDoesTheChoreWhileTheJobRuns() {
        CompletableFuture<Thread> chore = new CompletableFuture<>();
        new Workers(2).withChore(() -> chore.complete(Thread.currentThread()), chore::join);
        assertThat(chore.join()).isNotSameAs(Thread.currentThread());
    }

    @Test
    void sharesAreEvenAndRise() {
        assertThat(new Workers(2).deal(List.of(3, 9, 1, 5), size -> size))
                .containsExactly(List.of(9), List.of(1, 3, 5));
        assertThat(new Workers(3).deal(List.of(4), size -> size)).containsExactly(List.of(4));
    }
}
