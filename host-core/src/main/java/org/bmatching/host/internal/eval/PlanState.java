package org.bmatching.host.internal.eval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Flows;
import org.bmatching.host.internal.model.Population;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/** What the evaluators of one model share: the plan, its score, and the working objects on which lambdas run. */
public final class PlanState implements Population {
    /** The most calls of lambdas for the rows of one constraint that no variable changes. */
    private static final long MAX_CALLS = 20_000_000;

    public final Slots slots;
    public final WorkingPlan working;
    public final HeapBudget.Lease heap;
    public final Inputs inputs;
    public final Trail trail = new Trail();

    /** The value of each slot, which the working objects have too. */
    public final int[] plan;

    /** The score by level. */
    public final double[] totals;

    /** Whether a join may pass over pairs that never match. It then leaves a task, which must run before the move is kept. */
    public boolean isHasty;

    public final List<Runnable> passedOver = new ArrayList<>();

    /** The pins visited and the lambdas called, as a measure of time that does not depend on the machine. */
    public long work;

    private final List<Object> facts = new ArrayList<>();
    private long callsLeft = Long.MAX_VALUE;
    private long kept;

    /** The working objects must have the plan. */
    public PlanState(WorkingPlan working, int[] plan, int levels, Inputs inputs, HeapBudget.Lease heap) {
        this.working = working;
        this.plan = plan.clone();
        this.inputs = inputs;
        this.heap = heap;
        slots = working.slots;
        totals = new double[levels];
        Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
        slots.host.visitFacts(slots.host.solution(), fact -> {
            if (slots.numberOf(fact) < 0 && known.add(fact)) {
                facts.add(fact);
            }
        });
    }

    /**
     * The term of a rule.
     *
     * @throws Unreadable if the stream has an operation that is not known, or takes too much time or memory
     */
    public Term read(Rule rule) {
        callsLeft = MAX_CALLS;
        try {
            return Term.of(rule, Flows.of(rule.stream, this));
        } finally {
            callsLeft = Long.MAX_VALUE;
        }
    }

    /** The sum of a term's match weights in the present plan, from scratch. */
    public double totalOf(Term term) {
        kept = 0;
        try {
            return term.total(this);
        } catch (RuntimeException e) {
            throw RuleFailure.of(term.rule(), e);
        } finally {
            heap.reuse(kept);
        }
    }

    /** Gives the working objects a value for a moment. The caller must show that of the plan again. */
    public void show(int slot, int value) {
        if (inputs.hasShadows(slot)) {
            working.write(slot, value);
        } else {
            working.show(slot, value);
        }
    }

    /** The same for all inputs of an entity, from an array by slot. */
    public void show(int entity, int[] values) {
        for (int slot : inputs.of(entity)) {
            show(slot, values[slot]);
        }
    }

    /** Whether the key of a group is or holds an entity, so that its cost may read that entity's variables. */
    public boolean holdsEntity(@Nullable Object[] key) {
        return Arrays.stream(key)
                .filter(Objects::nonNull)
                .flatMap(part -> Stream.concat(Stream.of(part), Structure.contentOf(part)))
                .anyMatch(part -> part != null && changes(part));
    }

    @Override
    public Host host() {
        return slots.host;
    }

    @Override
    public List<Object> objects(Class<?> type) {
        return Stream.concat(IntStream.range(0, slots.entityCount()).mapToObj(slots::entity), facts.stream())
                .filter(type::isInstance)
                .toList();
    }

    @Override
    public boolean changes(Object any) {
        return slots.numberOf(any) >= 0;
    }

    @Override
    public void keep(long bytes) {
        Unreadable.require(heap, bytes);
        kept += bytes;
    }

    @Override
    public void charge(long calls) {
        work += 2 * calls;
        callsLeft -= calls;
        if (callsLeft < 0) {
            throw new Unreadable("Reading it would take too long.");
        }
    }
}
