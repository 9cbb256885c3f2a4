package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bmatching.host.internal.record.Rule;
import org.jspecify.annotations.Nullable;

/** The sum of one constraint's match weights, and what that adds to each level. */
final class Account extends Ledger.Entry {
    private static final int MAX_CHARGES = 4096;

    final Rule rule;
    final Ledger ledger;
    final double[] weight;

    /** Whether it is hard, or lowers a score that has no hard level on its first. */
    final boolean isConflict;

    /** Whether any match can raise a level, and whether one more tuple can take a match away, as in a group or an ifNotExists. */
    final boolean mayRaise;

    boolean mayRetract;

    /** The tiers by which entities enter it. */
    int tiers;

    boolean isOnPairs;
    double total;

    /** The match weights that the end of the stream has been given since this was last reset. */
    double matched;

    /** The energy of a match weight of 1 as the screen counts it, which is 0 if the screen cannot see the constraint. */
    double unit;

    /** Whether rows link some of its pins. */
    boolean isFlat;

    private boolean isOpaque;
    private final int firstLevel;
    private final int endLevel;
    private final Double2ObjectOpenHashMap<Pin> charges = new Double2ObjectOpenHashMap<>();

    Account(Rule rule, Ledger ledger) {
        this.rule = rule;
        this.ledger = ledger;
        weight = rule.weighted.weight().toDoubles();
        int[] levels = IntStream.range(0, weight.length)
                .filter(level -> weight[level] != 0)
                .toArray();
        mayRaise = Arrays.stream(levels).anyMatch(rule::mayRaise);
        firstLevel = levels[0];
        endLevel = levels[levels.length - 1] + 1;
        isConflict = (rule.isHard() || firstLevel == 0) && weight[firstLevel] < 0;
    }

    boolean isOpaque() {
        return isOpaque;
    }

    void makeOpaque() {
        ledger.isStale |= isFlat;
        isOpaque = true;
        unit = 0;
    }

    void reprice(double[] worth) {
        unit = 0;
        for (int level = firstLevel; !isOpaque && level < endLevel; level++) {
            unit -= worth[level] * weight[level];
        }
    }

    void charge(double amount) {
        if (amount != 0) {
            undo(-amount, null);
            ledger.note(this, amount);
        }
    }

    @Override
    void undo(double amount, @Nullable Object object) {
        total -= amount;

        for (int level = firstLevel; level < endLevel; level++) {
            ledger.totals[level] -= amount * weight[level];
        }
    }

    /** A pin that costs this much wherever it is. Few amounts are common, and sharing them keeps them in the processor's cache. */
    Pin pin(double amount) {
        Pin pin = charges.get(amount);
        if (pin == null) {
            pin = new Charge(amount);
            if (charges.size() < MAX_CHARGES) {
                charges.put(amount, pin);
            }
        }
        return pin;
    }

    /** What to throw if one of the constraint's lambdas has thrown. */
    RuleFailure failure(RuntimeException cause) {
        return cause instanceof RuleFailure known ? known : new RuleFailure(rule, cause);
    }

    private final class Charge extends Pin {
        private final double amount;

        Charge(double amount) {
            this.amount = amount;
        }

        @Override
        void link(Ledger unused) {
            charge(amount);
        }

        @Override
        void unlink(Ledger unused) {
            charge(-amount);
        }

        @Override
        void sketch(Sketches row) {
            row.addCharge(Account.this, amount);
        }

        @Override
        void undo(double noted, @Nullable Object object) {
            // The account has noted it.
        }
    }
}
