package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/** One constraint: its recorded stream, and the weight that the solver gives it. */
public final class Rule {
    public final Call stream;
    public final Weighted weighted;
    private final @Nullable Lambda weigher;
    private final int hardLevels;

    /** The sign that all nonzero hard levels of the weight have, or 0 if there is none or they differ. */
    private final int hardSign;

    public Rule(Call call, Weighted weighted, int hardLevels) {
        Call impact = call.impact();
        stream = Objects.requireNonNullElse(impact.parent, impact);
        weigher = impact.functions.isEmpty() ? null : impact.functions.get(0);
        this.weighted = weighted;
        this.hardLevels = hardLevels;
        int[] signs = signs(0, hardLevels).distinct().toArray();
        hardSign = signs.length == 1 ? signs[0] : 0;
    }

    public boolean isDisabled() {
        return signs(0, weighted.weight().size()).findAny().isEmpty();
    }

    public boolean isHard() {
        return signs(0, hardLevels).findAny().isPresent();
    }

    /** Whether its matches can lower a hard level, and some of them can only do that. */
    public boolean canForbid() {
        return hardSign < 0 || (hardSign > 0 && weighted.isMixed());
    }

    /** Whether leaving it out could make the bound on feasible plans too low. */
    public boolean mayRaise() {
        return weighted.isMixed()
                ? !isDisabled()
                : hardSign >= 0 && signs(0, weighted.weight().size()).anyMatch(sign -> sign > 0);
    }

    public boolean hasWeigher() {
        return weigher != null;
    }

    public Number weigh(@Nullable Object[] tuple) {
        return weigher == null ? (Number) 1 : (Number) requireNonNull(weigher.call(tuple));
    }

    /** Whether a match of a hard constraint lowers the score. */
    public boolean forbids(@Nullable Object[] tuple) {
        Number weight = weigh(tuple);
        int sign = hardSign * (weight instanceof BigDecimal exact ? exact.signum() : Long.signum(weight.longValue()));
        if (sign > 0 && weighted.isMixed()) {
            throw new Unreadable("It can raise a hard level, which may offset a penalty.");
        }
        return sign != 0;
    }

    /** Tells whether a tuple leads through a stage to a match that is forbidden. */
    public Predicate<@Nullable Object[]> test(Stage stage) {
        boolean[] found = {false};
        Stage.Sink sink = stage.into(tuple -> found[0] |= forbids(tuple));
        return tuple -> {
            found[0] = false;
            sink.accept(tuple);
            return found[0];
        };
    }

    private IntStream signs(int from, int to) {
        return IntStream.range(from, to)
                .map(level -> weighted.weight().exactLevel(level).signum())
                .filter(sign -> sign != 0);
    }
}
