package org.bmatching.host.internal.construct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.context.SolveContext;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The plugin in one construction heuristic, on which it looks from between the moves. If that is slow and the whole score can be read,
 * a {@link Shortlist} spares the solver most scores. Only if the heuristic still would not finish within the time limit does a
 * {@link RoughStart} place the other entities, and the heuristic's steps then just let the solver see its termination.
 */
public final class Takeover {
    /** The constraints are read for this long in a step. */
    private static final long TURN = 100_000_000;

    private final SolveContext context;
    private final Host host;
    private final Supplier<@Nullable List<Rule>> source;
    private final LongSupplier clock;
    private final Forecast forecast;
    private final StepRace race = new StepRace();

    /** The entities that the rough start has left without a value. The heuristic would try them all again. */
    private final Set<Object> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The order in which the heuristic has tried the values of shared ranges in the first step that was watched. */
    private final Map<Variable, Map<Object, Integer>> ranks = new HashMap<>();

    private @Nullable CostReader reader;
    private @Nullable Shortlist shortlist;
    private @Nullable RoughStart rough;
    private boolean isAwake;
    private boolean isOver;
    private boolean fillsAll;
    private long calculations;
    private int open;
    private int steps;

    /** The present step: its entity and moves so far, and what is done with those. */
    private @Nullable Object entity;

    private int moves;
    private boolean isShortlisted;
    private boolean isCut;
    private boolean hasMoved;

    /** The source is asked for the constraints once they are needed. {@code limit} is the solver's time limit, or infinite if a rough plan is not to be made. Times are in nanoseconds. */
    public Takeover(SolveContext context, Supplier<@Nullable List<Rule>> source, double limit, LongSupplier clock) {
        this.context = context;

        this.clock = clock;
        host = context.host;
        forecast = new Forecast(limit, clock.getAsLong());
        this.source = source;
    }

    /** Call before each step. */
    public void stepComes() {
        entity = null;
        isAwake = isAwake || forecast.isDue(clock.getAsLong());
    }

    /** Whether it wants to be asked about the moves of this step. */
    public boolean isWatching() {
        return isAwake && !(isOver && leftOut.isEmpty());
    }

    /** Whether the solver is to score a move. That is null if it is not made of changes to one entity. */
    @SuppressWarnings("ReferenceEquality")
    public boolean passes(@Nullable Placement move) {
        if (move == null) {
            return true;
        } else if (entity == null) {
            beginStep(move);
        } else if (move.entity() != entity) {
            leave();
        }
        moves++;
        if (steps == 1) {
            noteRanks(move);
        }
        if (isCut) {
            boolean passes = !hasMoved && leavesOpen(move);
            hasMoved |= passes;
            return passes;
        }
        Shortlist list = isShortlisted ? shortlist : null;
        return list == null || !Boolean.FALSE.equals(guard(() -> list.passes(move)));
    }

    private void beginStep(Placement first) {
        race.stepEnded(isShortlisted, moves, clock.getAsLong());
        entity = first.entity();
        if (!isOver && !Boolean.TRUE.equals(guard(() -> goesOn(first)))) {
            leave();
        }
        isShortlisted = race.stepStarts(shortlist != null, clock.getAsLong());
        isCut = (rough != null && rough.isPlacing()) || leftOut.contains(entity);
        hasMoved = false;
        moves = 0;
    }

    /** A constraint that turns out to be unreadable is no failure. */
    private @Nullable Boolean guard(BooleanSupplier work) {
        return context.<@Nullable Boolean>guard(
                () -> {
                    try {
                        return work.getAsBoolean();
                    } catch (RuleFailure | Misfit e) {
                        leave();
                        return null;
                    }
                },
                this::leave);
    }

    private void leave() {
        isOver = true;
        reader = null;
        shortlist = null;
        rough = null;
    }

    /** Call before the first move of a step, when the plan can change without misleading the heuristic. */
    private boolean goesOn(Placement first) {
        // Move threads score the moves elsewhere, and would not hear of a rough plan.
        fillsAll = ++steps == 1 ? countOpen(first) : fillsAll && host.calculations() > calculations;
        calculations = host.calculations();
        if (rough != null) {
            return rough.advance(first.entity(), leftOut::add);
        }
        forecast.note(open - steps, clock.getAsLong());
        if (reader == null && !plan()) {
            return false;
        }
        CostReader own = reader;
        if (own != null) {
            long start = clock.getAsLong();
            CostModel model = own.advance(() -> clock.getAsLong() - start > TURN || !own.unread.isEmpty());
            shortlist = model == null ? null : new Shortlist(model);
            reader = model == null ? own : null;
            forecast.restart(open - steps, clock.getAsLong());
        }
        return (own == null || own.unread.isEmpty()) && (shortlist == null || shortlist.beginStep(first.entity()));
    }

    /** Begins a shortlist or a rough plan where that is due, and says whether it goes on. */
    private boolean plan() {
        boolean isLate = fillsAll && forecast.isLate();
        if (isLate || (forecast.isSlow() && shortlist == null)) {
            List<Rule> rules = source.get();
            if (rules == null) {
                return false;
            }
            // The rough plan needs the memory of the shortlist.
            host.heap().release();
            rough = isLate ? new RoughStart(host, rules, ranks, forecast.left()) : null;
            reader = isLate ? null : CostReader.exact(new Slots(host, Reach.ANY), rules);
            shortlist = null;
        }
        return true;
    }

    /** Says whether the heuristic is to fill every variable that is open, as a rough plan does. */
    private boolean countOpen(Placement first) {
        List<Object> all = new ArrayList<>();
        host.visitEntities(host.solution(), all::add);
        all.removeIf(any -> variablesOf(any).stream().allMatch(variable -> variable.get(any) != null));
        open = all.size();
        return first.size() == variablesOf(first.entity()).size()
                && all.stream()
                        .filter(any -> any.getClass() != first.entity().getClass())
                        .flatMap(any -> variablesOf(any).stream())
                        .noneMatch(variable -> variable.kind() == Variable.Kind.NULLABLE);
    }

    private void noteRanks(Placement move) {
        for (int i = 0; i < move.size(); i++) {
            Variable variable = variableOf(move, i);
            if (move.value(i) != null && variable.isRangeShared()) {
                Map<Object, Integer> own = ranks.computeIfAbsent(variable, any -> new IdentityHashMap<>());
                own.putIfAbsent(move.value(i), own.size());
            }
        }
    }

    private boolean leavesOpen(Placement move) {
        return IntStream.range(0, move.size())
                .allMatch(i -> move.value(i) == null || variableOf(move, i).kind() != Variable.Kind.NULLABLE);
    }

    private Variable variableOf(Placement move, int index) {
        return variablesOf(move.entity()).stream()
                .filter(variable -> variable.name().equals(move.variable(index)))
                .findFirst()
                .orElseThrow();
    }

    private List<Variable> variablesOf(Object any) {
        return host.domain().typeOf(any).genuineVariables();
    }
}
