package org.bmatching.host.internal.costs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Inputs;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.Agenda;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.HeapBudget;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds a {@link CostModel} in small steps, so that it can pause. Whatever turns out not to be readable is left out of the next try. */
public final class CostReader {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.model");

    /** An entity's pins and matches in one constraint, and its part of what the moves keep. */
    private static final int BYTES_PER_ENTITY = 200;

    /** Why each constraint that stays unread does, by its name. */
    public final Map<String, String> unread = new LinkedHashMap<>();

    private final WorkingPlan working;
    private final List<Rule> rules;
    private final Guesses guesses;
    private final HeapBudget.Lease heap;
    private final Agenda agenda = new Agenda();
    private int[] start;
    private @Nullable PlanState state;
    private @Nullable CostModel model;
    private long earlierWork;

    /** Reads at the solver's plan. */
    public CostReader(WorkingPlan working, List<Rule> rules, Guesses guesses) {
        this(working, rules, guesses, working.read());
    }

    public CostReader(WorkingPlan working, List<Rule> rules, Guesses guesses, int[] start) {
        this.working = working;
        this.rules = rules;
        this.guesses = guesses;
        heap = working.slots.host.heap().part();
        this.start = start;
        agenda.then(this::begin);
    }

    /** A reader of an exact model. */
    public static CostReader exact(Slots slots, List<Rule> rules) {
        return new CostReader(new WorkingPlan(slots), rules, Guesses.none());
    }

    public long work() {
        return earlierWork + (state == null ? 0 : state.work);
    }

    /** Goes on until told to stop, and returns the model once it is complete. */
    public @Nullable CostModel advance(BooleanSupplier stop) {
        return working.<@Nullable CostModel>borrow(() -> {
            working.write(start);
            do {
                try {
                    if (!agenda.step()) {
                        return model;
                    }
                } catch (RuleFailure | Misfit e) {
                    note(e);
                    working.write(start);
                }
            } while (!stop.getAsBoolean());
            return null;
        });
    }

    /** Begins anew from the solver's plan, after a model has thrown a {@link RuleFailure} or a {@link Misfit}. Call it between loans. */
    public void retry(RuntimeException failure) {
        start = working.read();
        note(failure);
    }

    private void note(RuntimeException failure) {
        if (failure instanceof RuleFailure thrown) {
            LOGGER.info(
                    "The constraint \"{}\" is left to the application's score. {}",
                    thrown.rule.name(),
                    thrown.getMessage());
            unread.put(thrown.rule.name(), String.valueOf(thrown.getMessage()));
        } else if (failure instanceof Misfit misfit && guesses.refute(misfit.guesses)) {
            LOGGER.debug("The costs are read again without {}.", misfit.guesses);
        } else {
            throw failure;
        }
        heap.release();
        earlierWork = work();
        state = null;
        model = null;
        agenda.clear();
        agenda.then(this::begin);
    }

    private void begin() {
        List<Rule> enabled = rules.stream().filter(rule -> !rule.isDisabled()).toList();
        Inputs inputs = new Inputs(working, start, type -> guesses.allows(type, Guess.Kind.INPUTS));
        PlanState own = new PlanState(
                working,
                start,
                rules.isEmpty() ? 1 : rules.get(0).weighted.weight().size(),
                inputs,
                heap);
        state = own;
        Evaluators evaluators = new Evaluators(own, guesses, agenda);
        agenda.each(enabled, rule -> read(rule, own, evaluators));
        agenda.then(() -> {
            List<Evaluator> all = evaluators.finish();
            CostModel built = new CostModel(own, all, enabled);
            agenda.range(own.slots.entityCount(), built::enter);
            agenda.each(all, evaluators::tabulate);
            agenda.then(() -> model = built);
        });
    }

    private void read(Rule rule, PlanState own, Evaluators evaluators) {
        if (unread.containsKey(rule.name())) {
            return;
        }
        Term term;
        try {
            own.keep((long) BYTES_PER_ENTITY * own.slots.entityCount());
            term = own.read(rule);
        } catch (RuntimeException e) {
            // Nothing of it is in the model yet, so the others need not be read again.
            unread.put(rule.name(), String.valueOf(RuleFailure.of(rule, e).getMessage()));
            return;
        }
        try {
            evaluators.add(term);
        } catch (RuntimeException e) {
            throw RuleFailure.of(rule, e);
        }
    }

    /** What has become of each constraint so far. */
    public List<ConstraintReading> readings() {
        Map<String, String> descriptions = model == null ? Map.of() : model.descriptions();
        return rules.stream()
                .map(rule -> {
                    String name = rule.name();
                    return rule.isDisabled()
                            ? new ConstraintReading(name, ConstraintReading.Role.DISABLED, "Its weight is zero.")
                            : unread.containsKey(name)
                                    ? new ConstraintReading(
                                            name,
                                            ConstraintReading.Role.SIDE_CONSTRAINT,
                                            "Not read, so your score judges each move, which is slowest. "
                                                    + unread.get(name))
                                    : new ConstraintReading(
                                            name,
                                            rule.isHard()
                                                    ? ConstraintReading.Role.VERTICES
                                                    : ConstraintReading.Role.WEIGHTS,
                                            descriptions.getOrDefault(name, "It is being read."));
                })
                .toList();
    }
}
