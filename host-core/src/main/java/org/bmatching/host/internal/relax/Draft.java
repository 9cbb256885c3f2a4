package org.bmatching.host.internal.relax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Points;
import org.jspecify.annotations.Nullable;

/** What the constraints have come to so far, by option. */
public final class Draft {
    public final Options options;
    public final BitSet ruledOut = new BitSet();
    public final List<ConstraintReading> readings = new ArrayList<>();

    /** What a hard constraint says on its own. {@code ruledOut} and the limits also have the options of what cannot move. One that is broken in every plan has the {@code pins} that it reads. */
    public record HardRule(
            String name, BitSet ruledOut, List<LoadLimit> limits, boolean alwaysBroken, List<Object> pins) {}

    /** They are kept apart only for {@link Derivation.Purpose#CAUSES}. */
    public final List<HardRule> hardRules = new ArrayList<>();

    /** Why nothing that was read is sure; else null. */
    public @Nullable String doubt;

    /** For each soft level, what each option adds and what is always there, in units of 10 to the minus scale. */
    final long[][] weights;

    final long[] constants;
    final int[] scales;
    final int hardLevels;

    /** Whether nothing was left out, so that the weights are the score of every plan within the limits. */
    boolean whole = true;

    /** Why the model's bound says nothing about the score; null if it does. */
    @Nullable
    String obstacle;

    /** The same, until {@link Derivation#confirm} has made these checks. */
    @Nullable
    String pending;

    final List<Runnable> checks = new ArrayList<>();

    /** The first constraint that every plan breaks. */
    private @Nullable String broken;

    private final Map<LoadLimit, LoadLimit> limits = new LinkedHashMap<>();

    Draft(Options options, int hardLevels, int softLevels) {
        this.options = options;
        this.hardLevels = hardLevels;
        weights = new long[softLevels][options.size()];
        constants = new long[softLevels];
        scales = new int[softLevels];
    }

    public Collection<LoadLimit> limits() {
        return limits.values();
    }

    /** Says why no plan is feasible, unless something casts doubt on the reading. */
    void finish() {
        if (broken != null) {
            preventBound(pending != null ? pending : Model.NO_PLAN + ", since " + broken + " cannot be kept.");
        }
    }

    /** Orders options by their weights, the best first. */
    public int compare(int option, int other) {
        return Arrays.stream(weights)
                .mapToInt(level -> Long.compare(level[other], level[option]))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0);
    }

    void doubtAll(String reason) {
        doubt = doubt == null ? reason : doubt;
        preventBound(reason);
    }

    void preventBound(String reason) {
        obstacle = obstacle == null ? reason : obstacle;
    }

    /** @throws ArithmeticException if the weights would not fit; nothing has changed then */
    void add(Rule rule, Finding finding) {
        if (!rule.isHard()) {
            addWeights(rule.weighted.weight(), finding);
        }
        addLimits(rule, finding);
    }

    void addLimits(Rule rule, Finding finding) {
        String name = "\"" + rule.name() + "\"";
        whole &= finding.whole;
        if (finding.doubt != null) {
            preventBound(name + " was read in part by inference, since " + finding.doubt + ".");
        }
        if (!finding.checks.isEmpty() && pending == null) {
            pending = name + " was read in part by inference, since it has too many pairs to test each in time.";
        }
        checks.addAll(finding.checks);
        boolean broken = finding.alwaysBroken || finding.ruledOut.length() > options.size();
        for (int entity = 0; entity < options.entities.size() && !finding.ruledOut.isEmpty(); entity++) {
            BitSet own = finding.ruledOut.get(options.first(entity), options.first(entity + 1));
            own.or(ruledOut.get(options.first(entity), options.first(entity + 1)));
            // An entity that breaks a rule with every value still needs one.
            boolean none = own.cardinality() == options.first(entity + 1) - options.first(entity);
            broken |= none;
            for (int o = own.nextSetBit(0); o >= 0 && !none; o = own.nextSetBit(o + 1)) {
                ruledOut.set(options.first(entity) + o);
            }
        }
        for (LoadLimit limit : finding.limits) {
            LoadLimit merged = limits.computeIfAbsent(limit, same -> same);
            merged.narrow(limit);
            broken |= merged.minimum(options.size()) > merged.capacity(options.size());
        }
        if (broken) {
            whole = false;
            this.broken = this.broken == null ? name : this.broken;
        }
    }

    private void addWeights(Points weight, Finding finding) {
        long[][] sums = weights.clone();
        long[] constant = constants.clone();
        int[] scale = scales.clone();
        for (int level = 0; level < sums.length; level++) {
            BigDecimal unit = weight.exactLevel(hardLevels + level)
                    .scaleByPowerOfTen(-finding.scale)
                    .stripTrailingZeros();
            if (unit.signum() != 0) {
                scale[level] = Math.max(scales[level], unit.scale());
                long before = BigDecimal.ONE
                        .scaleByPowerOfTen(scale[level] - scales[level])
                        .longValueExact();
                long factor = unit.scaleByPowerOfTen(scale[level]).longValueExact();
                constant[level] = Math.addExact(
                        Math.multiplyExact(constants[level], before), Math.multiplyExact(finding.constant, factor));
                sums[level] = new long[options.size()];
                double size = Math.abs((double) constant[level]) + 1;
                for (int o = 0; o < options.size(); o++) {
                    sums[level][o] = Math.addExact(
                            Math.multiplyExact(weights[level][o], before),
                            Math.multiplyExact(finding.amounts[o], factor));
                }
                // Each edge's weight becomes a difference of two options, and the engine sums them all.
                for (int entity = 0; entity < options.entities.size(); entity++) {
                    size += 2.0
                            * (options.first(entity + 1) - options.first(entity))
                            * Arrays.stream(sums[level], options.first(entity), options.first(entity + 1))
                                    .mapToDouble(w -> Math.abs((double) w))
                                    .max()
                                    .orElse(0);
                }
                if (size > 0x1p60) {
                    throw new ArithmeticException("the weights have too many digits");
                }
            }
        }
        System.arraycopy(sums, 0, weights, 0, sums.length);
        System.arraycopy(constant, 0, constants, 0, sums.length);
        System.arraycopy(scale, 0, scales, 0, sums.length);
    }
}
