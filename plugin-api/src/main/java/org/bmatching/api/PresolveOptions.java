package org.bmatching.api;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which reduction rules run, and their limits. Immutable. */
public final class PresolveOptions {
    private final Set<Reduction> rules;
    private final Map<PresolveLimit, Integer> limits;

    private PresolveOptions(Set<Reduction> rules, Map<PresolveLimit, Integer> limits) {
        this.rules = Set.copyOf(rules);
        this.limits = Map.copyOf(limits);
    }

    /** Every rule, with the paper's limits. */
    public static PresolveOptions defaults() {
        return new PresolveOptions(EnumSet.allOf(Reduction.class), Map.of());
    }

    /** No rule. Edges that can never be selected are still dropped. */
    public static PresolveOptions none() {
        return new PresolveOptions(Set.of(), Map.of());
    }

    /** Switches one rule on or off. */
    public PresolveOptions withRule(Reduction rule, boolean enabled) {
        Set<Reduction> changed = new HashSet<>(rules);
        if (enabled) {
            changed.add(rule);
        } else {
            changed.remove(rule);
        }
        return new PresolveOptions(changed, limits);
    }

    /** Changes one limit, to zero or more. */
    public PresolveOptions withLimit(PresolveLimit limit, int value) {
        if (value < 0) {
            throw new IllegalArgumentException("The presolve limit " + limit + " (" + value + ") is negative.");
        }
        Map<PresolveLimit, Integer> changed = new HashMap<>(limits);
        changed.put(limit, value);
        return new PresolveOptions(rules, changed);
    }

    public boolean isEnabled(Reduction rule) {
        return rules.contains(rule);
    }

    public int limit(PresolveLimit limit) {
        return limits.getOrDefault(limit, limit.defaultValue());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PresolveOptions that && rules.equals(that.rules) && limits.equals(that.limits);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rules, limits);
    }
}
