package org.bmatching.host.internal.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeapBudgetTest {
    private static final long MEGABYTE = 1 << 20;
    private static final long FREE = 900 * MEGABYTE;

    private final HeapBudget budget = new HeapBudget(wanted -> FREE);

    private static long fill(BooleanSupplier takesMegabyte) {
        long taken = 0;
        while (takesMegabyte.getAsBoolean()) {
            taken += MEGABYTE;
        }
        return taken;
    }

    @Test
    void eightJobsTogetherGetAThirdOfWhatIsFree() {
        List<HeapBudget.Lease> jobs = Stream.generate(budget::lease).limit(8).toList();
        long taken = jobs.parallelStream()
                .mapToLong(job -> fill(() -> job.take(MEGABYTE)))
                .sum();
        assertThat(taken).isEqualTo(FREE / 3);
        jobs.forEach(HeapBudget.Lease::release);
        assertThat(budget.leased()).isZero();
    }

    @Test
    void tablesLeaveRoomForAnotherJobsModel() {
        HeapBudget.Lease first = budget.lease();
        HeapBudget.Lease second = budget.lease();
        long tables = fill(() -> first.takeForTable(MEGABYTE));
        assertThat(second.takeForTable(MEGABYTE)).isFalse();
        assertThat(fill(() -> second.take(MEGABYTE)))
                .isEqualTo(FREE / 3 - tables)
                .isGreaterThan(FREE / 10);
        first.release();
    }

    @Test
    void aPartEndsAloneOrWithItsWhole() {
        HeapBudget.Lease whole = budget.lease();
        List<HeapBudget.Lease> parts = List.of(whole.part(), whole.part());
        parts.forEach(part -> part.take(MEGABYTE));
        parts.get(0).release();
        assertThat(budget.leased()).isEqualTo(MEGABYTE);
        whole.release();
        assertThat(budget.leased()).isZero();
        assertThat(parts.get(1).take(FREE / 3)).isTrue();
    }

    @Test
    void theJvmHasNoRoomForMoreThanAThirdOfItsHeap() {
        HeapBudget.Lease lease = HeapBudget.JVM.lease();
        assertThat(lease.take(Runtime.getRuntime().maxMemory() / 3 + MEGABYTE)).isFalse();
        assertThat(lease.take(MEGABYTE)).isTrue();
        lease.release();
    }
}
