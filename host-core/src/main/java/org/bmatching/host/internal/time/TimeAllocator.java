package org.bmatching.host.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Points;

/**
 * Shares a phase's time between arms: the application's own moves, and the plugin's searches. Time runs in epochs that grow, of which
 * the last ends with the time limit. After each, the arm that has gained most per second on the hardest level that changed keeps its
 * standing, and the others lose in proportion. If nobody has gained, the last winner wins again, which at first is the application.
 * Under a termination that counts it is always the application, since only its moves bring the end nearer.
 *
 * <p>An arm is judged only once it has a result to show, so that reading a model, or the hot half of a round, counts against nobody.
 */
public final class TimeAllocator {
    private static final double FIRST_EPOCH = 2e8;

    /** Each epoch is this many times as long as the one before. */
    private static final double GROWTH = 3;

    /** A verdict takes an arm's standing down by at most this factor, and by the clock one without any gain by its root. */
    private static final double STEP = 4;

    /** No search gets less than this part of what the leading one gets. */
    private static final double FLOOR = 1.0 / 32;

    /** A termination that watches for progress has this many epochs in its window. Without a gain the last belongs to the
     * application, and all but the first while that is the winner. */
    private static final int EPOCHS_PER_WINDOW = 3;

    /** An arm is judged after this much time of its own, even if it has no result. */
    private static final double PATIENCE = 5e9;

    /** What an arm is good for at present. Each role starts one verdict ahead of the one before it. */
    public enum Role {
        IDLE,
        /** It works on a bound, which no gain can measure. Such arms together claim a part of what the searches get. */
        BOUND,
        /** The same for work that ends, and that may show a bound near the plan. */
        AUDIT,
        APPLICATION,
        HEURISTIC,
        /** It has the whole score as a b-matching, on which it mostly beats all others. */
        EXACT;

        @SuppressWarnings("EnumOrdinal")
        private double claim() {
            return this == IDLE ? 0 : Math.pow(STEP, ordinal() - APPLICATION.ordinal());
        }
    }

    /** One that takes turns. */
    public static final class Arm {
        private Role role = Role.IDLE;
        private double standing = 1;
        private double share;

        /** Its time divided by its share at the time. The arm that would have the least after a slice is next. */
        private double usage;

        /** Since its last verdict: its time, what it has gained on each level, and whether it has a result. */
        private double time;

        private double[] gain = {};
        private boolean hasResult;

        /** The part of the time that it gets at present. */
        public double share() {
            return share;
        }

        private boolean searches() {
            return role != Role.IDLE && role != Role.BOUND && role != Role.AUDIT;
        }

        private double usageAfterSlice() {
            return usage + (role == Role.APPLICATION ? 0 : WorkClock.SLICE / share);
        }

        private double weight() {
            return role.claim() * standing;
        }

        private double rate(int level) {
            return level < gain.length ? Math.max(0, gain[level]) / Math.max(1, time) : 0;
        }
    }

    public final Arm application = new Arm();

    private final List<Arm> arms = new ArrayList<>(List.of(application));
    private final WorkClock clock;
    private final DoubleSupplier remaining;
    private final DoubleSupplier window;
    private Arm winner = application;
    private double epoch;
    private double epochEnd;
    private double gainedAt;

    /** The usage of the arm that had the last turn. */
    private double turnAt;

    /** The last two are those of a {@link Horizon}. */
    public TimeAllocator(WorkClock clock, DoubleSupplier remaining, DoubleSupplier window) {
        this.clock = clock;
        this.remaining = remaining;
        this.window = window;
        gainedAt = (double) clock.now();
        epoch = FIRST_EPOCH;
        epochEnd = gainedAt + epoch;
        setRole(application, Role.APPLICATION);
    }

    /** Has the plugin go first for a while. A solve that counts may be over before the application has had an epoch. */
    public void giveHeadStart() {
        application.usage += GROWTH * FIRST_EPOCH;
    }

    /** A new arm, which is idle. */
    public Arm add() {
        Arm arm = new Arm();
        arms.add(arm);
        return arm;
    }

    public void setRole(Arm arm, Role role) {
        if (arm.role == role) {
            return;
        } else if (arm.role == Role.IDLE) {
            // It is owed nothing for the time in which it had nothing to do.
            arm.usage = Math.max(arm.usage, turnAt);
        }
        arm.role = role;
        divide();
    }

    /** Whether work on a bound that needs so long can end in the time that is left. */
    public static boolean affords(Role role, double nanos, double remaining) {
        return nanos <= role.claim() * remaining;
    }

    private void divide() {
        double most = arms.stream()
                .filter(Arm::searches)
                .mapToDouble(Arm::weight)
                .max()
                .orElse(0);
        double plugin = 0;
        for (Arm arm : arms) {
            if (arm.searches()) {
                arm.standing = Math.max(arm.standing, FLOOR * most / arm.role.claim());
                plugin += arm.role == Role.APPLICATION ? 0 : arm.weight();
            }
        }
        double sum = 0;
        for (Arm arm : arms) {
            arm.share = arm.searches()
                    ? arm.weight()
                    : arm.role.claim()
                            * (plugin > 0 ? plugin : 1)
                            / (double) arms.stream()
                                    .filter(other -> other.role == arm.role)
                                    .count();
            sum += arm.share;
        }
        for (Arm arm : arms) {
            arm.share = sum == 0 ? 0 : arm.share / sum;
        }
    }

    /** Whose turn it is. That is the application's if nobody has anything to do. */
    public Arm next() {
        double now = (double) clock.now();
        if (now >= epochEnd) {
            judge();
            epoch = nextEpoch(remaining.getAsDouble());
            epochEnd = now + epoch;
        }
        double silence = EPOCHS_PER_WINDOW * (now - gainedAt) / window.getAsDouble();
        Arm next = application;
        if (application.share > 0
                && silence > (winner.equals(application) ? 1 : EPOCHS_PER_WINDOW - 1)
                && silence < EPOCHS_PER_WINDOW) {
            return application;
        }
        for (Arm arm : arms) {
            next = arm.share > 0 && (next.share == 0 || arm.usageAfterSlice() < next.usageAfterSlice()) ? arm : next;
        }
        turnAt = next.usage;
        return next;
    }

    /** The length nearest to the one that is due with which growing epochs fill the time that is left. */
    private double nextEpoch(double left) {
        double length = GROWTH * epoch;
        if (left < Double.POSITIVE_INFINITY) {
            double count = Math.max(1, Math.rint(Math.log1p(left / length * (GROWTH - 1)) / Math.log(GROWTH)));
            length = left * (GROWTH - 1) / (Math.pow(GROWTH, count) - 1);
        }
        return Math.max(WorkClock.SLICE, Math.min(length, window.getAsDouble() / EPOCHS_PER_WINDOW));
    }

    /** When a round that begins now should be over: with this epoch, or with the next if less than half of this one is left. */
    public double dueAt() {
        double now = (double) clock.now();
        double left = remaining.getAsDouble();
        double rest = Math.max(0, epochEnd - now);
        return now + Math.min(left, rest >= epoch / 2 || left <= rest ? rest : rest + nextEpoch(left - rest));
    }

    public void charge(Arm arm, long nanos) {
        arm.time += (double) nanos;
        arm.usage += arm.share > 0 ? (double) nanos / arm.share : 0;
    }

    /** Hears that an arm has found a new best plan, and from what score it had searched. */
    public void gained(Arm arm, Points from, Points to) {
        arm.gain = Arrays.copyOf(arm.gain, to.size());
        Arrays.setAll(arm.gain, level -> arm.gain[level] + to.level(level) - from.level(level));
        arm.hasResult = true;
        gainedAt = (double) clock.now();
    }

    /** Hears that an arm has come to a point at which having gained nothing says something. */
    public void concluded(Arm arm) {
        arm.hasResult = true;
    }

    private void judge() {
        arms.forEach(arm -> arm.hasResult |= arm.equals(application) || arm.time >= PATIENCE);
        List<Arm> judged =
                arms.stream().filter(arm -> arm.hasResult && arm.searches()).toList();
        int level = IntStream.range(
                        0, arms.stream().mapToInt(arm -> arm.gain.length).max().orElse(0))
                .filter(any -> judged.stream().anyMatch(arm -> arm.rate(any) > 0))
                .findFirst()
                .orElse(-1);
        if (level >= 0) {
            winner = Collections.max(judged, Comparator.comparingDouble(arm -> arm.rate(level)));
        } else if (!clock.isReal()) {
            winner = application;
        }
        double inVain = 1 / (clock.isReal() ? Math.sqrt(STEP) : STEP);
        double top = judged.stream().mapToDouble(arm -> arm.standing).max().orElse(1);
        for (Arm arm : judged) {
            arm.standing *= level >= 0
                    ? Math.max(1 / STEP, arm.rate(level) / winner.rate(level))
                    : arm.equals(winner) ? 1 : inVain;
        }
        // Those that were not judged stand as before beside the best of the others.
        double scale =
                top / judged.stream().mapToDouble(arm -> arm.standing).max().orElse(1);
        judged.forEach(arm -> arm.standing *= scale);
        for (Arm arm : arms) {
            if (arm.hasResult) {
                arm.time = 0;
                arm.gain = new double[0];
                arm.hasResult = false;
            }
        }
        divide();
    }
}
