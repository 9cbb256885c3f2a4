package org.bmatching.host.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solve on a fake clock, in which each arm gains at a given rate. */
class TimeAllocatorTest {
    private static final double SECOND = 1e9;
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final long LOOK = 1_000_000;

    private long now;
    private double limit = NEVER;
    private double window = NEVER;
    private final TimeAllocator allocator =
            new TimeAllocator(realClock(), () -> Math.max(0, limit - (double) now), () -> window);
    private final TimeAllocator.Arm application = allocator.application;
    private final Map<TimeAllocator.Arm, long[]> gainsPerMilli = new HashMap<>();
    private final Set<TimeAllocator.Arm> unready = new HashSet<>();

    private WorkClock realClock() {
        WorkClock clock = new WorkClock(() -> now);
        clock.goReal();
        return clock;
    }

    private TimeAllocator.Arm arm(TimeAllocator.Role role) {
        TimeAllocator.Arm arm = allocator.add();
        allocator.setRole(arm, role);
        return arm;
    }

    private void gains(TimeAllocator.Arm arm, long hard, long soft) {
        gainsPerMilli.put(arm, new long[] {hard, soft});
    }

    private static Points points(long hard, long soft) {
        return new Points(0, new Number[] {hard, soft}, "");
    }

    /** The part of these seconds that each arm gets. */
    private ToDoubleFunction<TimeAllocator.Arm> run(double seconds) {
        Map<TimeAllocator.Arm, Long> times = new HashMap<>();
        long start = now;
        while (now - start < seconds * SECOND) {
            TimeAllocator.Arm arm = allocator.next();
            long slice = arm.equals(application) ? LOOK : WorkClock.SLICE;
            now += slice;
            times.merge(arm, slice, Long::sum);
            allocator.charge(arm, slice);
            long[] gain = gainsPerMilli.get(arm);
            if (gain != null) {
                allocator.gained(arm, points(0, 0), points(gain[0] * slice / LOOK, gain[1] * slice / LOOK));
            } else if (!unready.contains(arm)) {
                allocator.concluded(arm);
            }
        }
        double all = (double) (now - start);
        return arm -> (double) times.getOrDefault(arm, 0L) / all;
    }

    @ParameterizedTest
    @CsvSource({"3, 0.35", "30, 0.07", "300, 0.04"})
    void aPluginThatNeverGainsCostsLittle(double seconds, double most) {
        limit = seconds * SECOND;
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(application, 0, 1);
        assertThat(run(seconds).applyAsDouble(annealer)).isBetween(0.02, most);
    }

    @Test
    void theFasterArmGetsNearlyAllButNobodyStarves() {
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(application, 0, 1);
        gains(annealer, 0, 10);
        run(3);
        assertThat(run(20).applyAsDouble(application)).isBetween(0.02, 0.04);
    }

    @Test
    void anArmComesBackFromTheFloorOnceItGainsFaster() {
        window = 3 * SECOND;
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(application, 0, 1);
        run(10);
        assertThat(annealer.share()).isLessThan(0.04);
        gains(annealer, 0, 10);
        run(7);
        assertThat(annealer.share()).isGreaterThan(0.9);
    }

    @Test
    void aHardGainOutweighsAnySoftOne() {
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(application, 1, -1000);
        gains(annealer, 0, 1000);
        run(10);
        assertThat(application.share()).isGreaterThan(0.9);
    }

    @Test
    void untilAnybodyGainsTheTimeGoesToTheApplication() {
        arm(TimeAllocator.Role.HEURISTIC);
        run(80);
        assertThat(application.share()).isGreaterThan(0.9);
    }

    @Test
    void aPluginThatHasLedKeepsTheLeadWhileNobodyGains() {
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(annealer, 0, 1);
        run(1);
        gainsPerMilli.clear();
        assertThat(run(60).applyAsDouble(annealer)).isGreaterThan(0.9);
    }

    @Test
    void whereWorkIsCountedThePluginBeginsAndGivesWayOnceNobodyGains() {
        WorkClock counted = new WorkClock(() -> 0);
        TimeAllocator own = new TimeAllocator(counted, () -> NEVER, () -> NEVER);
        TimeAllocator.Arm annealer = own.add();
        own.setRole(annealer, TimeAllocator.Role.HEURISTIC);
        own.giveHeadStart();
        assertThat(own.next()).isSameAs(annealer);
        own.gained(annealer, points(0, 0), points(0, 1));
        while (counted.now() < 30 * SECOND) {
            TimeAllocator.Arm arm = own.next();
            counted.charge(LOOK / WorkClock.NANOS_PER_WORK);
            own.charge(arm, LOOK);
            own.concluded(arm);
        }
        assertThat(own.application.share()).isGreaterThan(0.75);
    }

    @Test
    void anArmWithoutAResultKeepsItsShareButNotForEver() {
        TimeAllocator.Arm engine = arm(TimeAllocator.Role.EXACT);
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        unready.add(engine);
        gains(annealer, 1, 0);
        assertThat(run(5).applyAsDouble(engine)).isGreaterThan(0.7);
        run(300);
        assertThat(engine.share()).isLessThan(0.04);
    }

    @Test
    void workOnBoundsTakesAPartOfThePluginsTimeAndNoneOfTheApplications() {
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        List<TimeAllocator.Arm> bounds = List.of(arm(TimeAllocator.Role.BOUND), arm(TimeAllocator.Role.BOUND));
        gains(application, 0, 1);
        run(10);
        assertThat(bounds.stream().mapToDouble(TimeAllocator.Arm::share).sum())
                .isBetween(annealer.share() / 17, annealer.share() / 15);
        assertThat(application.share()).isGreaterThan(0.95);
    }

    @Test
    void anAuditGetsAFifthOfThePluginsTimeAndLeavesTheApplicationItsOwn() {
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        TimeAllocator.Arm audit = arm(TimeAllocator.Role.AUDIT);
        gains(application, 0, 1);
        run(10);
        assertThat(audit.share() / (audit.share() + annealer.share())).isBetween(0.19, 0.21);
        assertThat(application.share()).isGreaterThan(0.95);
    }

    @Test
    void anArmIsOwedNothingForTheTimeInWhichItWasIdle() {
        TimeAllocator.Arm late = allocator.add();
        gains(application, 0, 1);
        run(10);
        allocator.setRole(late, TimeAllocator.Role.HEURISTIC);
        assertThat(run(1).applyAsDouble(application)).isGreaterThan(0.15);
    }

    /** The seconds at which rounds end, if each begins when the one before is due. */
    private List<Double> rounds(double seconds) {
        gains(arm(TimeAllocator.Role.HEURISTIC), 0, 1);
        List<Double> ends = new ArrayList<>();
        while (now < seconds * SECOND) {
            double due = allocator.dueAt();
            ends.add(due / SECOND);
            run(Math.max(LOOK, due - (double) now) / SECOND);
        }
        return ends;
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 15, 300})
    void roundsGrowAndTheLastEndsWithTheLimit(double seconds) {
        limit = seconds * SECOND;
        List<Double> ends = rounds(seconds);
        assertThat(ends.get(ends.size() - 1)).isEqualTo(seconds);
        assertThat(ends.get(ends.size() - 2)).isBetween(0.25 * seconds, 0.55 * seconds);
        assertThat(ends.get(0)).isLessThan(0.3);
    }

    @Test
    void underAWindowRoundsEndWellWithinIt() {
        window = 2 * SECOND;
        List<Double> ends = rounds(20);
        assertThat(IntStream.range(1, ends.size()).mapToObj(i -> ends.get(i) - ends.get(i - 1)))
                .allMatch(length -> length <= 1);
    }

    @Test
    void anApplicationThatHasNotBeenBeatenHasMostOfASilentWindow() {
        window = 3 * SECOND;
        unready.add(arm(TimeAllocator.Role.EXACT));
        assertThat(run(2.9).applyAsDouble(application)).isGreaterThan(0.65);
    }

    @Test
    void theApplicationHasTheEndOfAWindowInWhichNobodyHasGained() {
        window = 3 * SECOND;
        TimeAllocator.Arm annealer = arm(TimeAllocator.Role.HEURISTIC);
        gains(annealer, 0, 1);
        run(10);
        gainsPerMilli.clear();
        assertThat(run(2.05).applyAsDouble(annealer)).isGreaterThan(0.9);
        assertThat(run(0.8).applyAsDouble(application)).isEqualTo(1);
    }
}
