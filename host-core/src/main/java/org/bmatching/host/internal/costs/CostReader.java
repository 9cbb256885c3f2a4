package org.bmatching.host.internal.costs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.jspecify.annotations.Nullable;

/** Builds a {@link CostModel}, one constraint or entity at a time, so that it can pause. */
public final class CostReader {
    /** An entity's pins and matches in one constraint, and its part of what the moves keep. */
    private static final int BYTES_PER_ENTITY = 200;

    private final WorkingPlan working;
    private final Slots slots;
    private final int[] start;
    private final List<Rule> rules;

    /** Why each constraint that stays unread does, by its name. */
    private final Map<String, String> unread;

    private final Ledger ledger;
    private final List<Object> facts = new ArrayList<>();
    private final List<Account> accounts = new ArrayList<>();
    private final List<Wiring.Entrance> entrances = new ArrayList<>();
    private @Nullable CostModel model;
    private int wired;
    private int linked;

    /** It passes over the constraints in {@code unread}, and adds those that it cannot read. */
    public CostReader(WorkingPlan working, List<Rule> rules, Map<String, String> unread) {
        this.working = working;
        slots = working.slots;
        start = working.read();
        this.rules = rules.stream().filter(rule -> !rule.isDisabled()).toList();
        this.unread = unread;
        ledger = new Ledger(
                rules.isEmpty() ? 1 : rules.get(0).weighted.weight().size(),
                slots.host.heap().part());
        Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());

        slots.host.visitFacts(slots.host.solution(), fact -> {
            if (slots.numberOf(fact) < 0 && known.add(fact)) {
                facts.add(fact);
            }
        });
    }

    /** Gives back the memory of the model, which is of no more use. */
    public void release() {
        ledger.heap.release();
    }

    public long work() {
        return ledger.work;
    }

    /**
     * Goes on until told to stop, and returns the model once it is complete.
     *
     * @throws RuleFailure if a lambda throws; the constraint belongs among the unread ones of a new reader
     */
    public @Nullable CostModel advance(BooleanSupplier stop) {
        return working.<@Nullable CostModel>borrow(() -> {
            working.write(start);
            return readOn(stop);
        });
    }

    private @Nullable CostModel readOn(BooleanSupplier stop) {
        do {
            if (wired < rules.size()) {
                wire(rules.get(wired++));
            } else if (model == null) {
                model = new CostModel(
                        working,
                        start,
                        ledger,
                        new Accounts(accounts, rules, ledger.totals.length),
                        new Footprints(slots, ledger, entrances));
            } else if (linked < slots.entityCount()) {
                model.enter(linked++);
            } else {
                return model;
            }
        } while (!stop.getAsBoolean());
        return null;
    }

    private void wire(Rule rule) {
        if (unread.containsKey(rule.name())) {
            return;
        }
        Account account = new Account(rule, ledger);
        Wiring wiring;
        try {
            Unreadable.require(ledger.heap, (long) BYTES_PER_ENTITY * slots.entityCount());
            wiring = new Wiring(slots, facts, account);
        } catch (RuntimeException e) {
            ledger.made.clear();
            unread.put(rule.name(), String.valueOf(account.failure(e).getMessage()));
            return;
        }
        accounts.add(account);
        entrances.addAll(wiring.entrances);
        wiring.constants.forEach(pin -> pin.link(ledger));
        for (Gate gate : wiring.gates) {
            gate.present = true;
            ledger.touch(gate, true);
        }
        ledger.flush();
        ledger.commit();
    }

    /** What has become of each constraint, given why some are unread. */
    public static List<ConstraintReading> readings(List<Rule> rules, Map<String, String> unread) {
        return rules.stream()
                .map(rule -> {
                    String name = rule.name();
                    return rule.isDisabled()
                            ? new ConstraintReading(name, ConstraintReading.Role.DISABLED, "Its weight is zero.")
                            : unread.containsKey(name)
                                    ? new ConstraintReading(
                                            name, ConstraintReading.Role.SIDE_CONSTRAINT, unread.get(name))
                                    : new ConstraintReading(
                                            name, ConstraintReading.Role.VERTICES, "It is a cost on vertices.");
                })
                .toList();
    }

    /** The model at one go, or null if told to stop. */
    public static @Nullable CostModel read(
            Slots slots, List<Rule> rules, Map<String, String> unread, BooleanSupplier stop) {
        CostReader reader = new CostReader(new WorkingPlan(slots), rules, unread);
        try {
            return reader.advance(stop);
        } catch (RuleFailure e) {
            reader.release();
            unread.put(e.rule.name(), String.valueOf(e.getMessage()));

            return read(slots, rules, unread, stop);
        }
    }
}
