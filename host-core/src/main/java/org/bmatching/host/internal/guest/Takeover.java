package org.bmatching.host.internal.guest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bmatching.host.internal.costs.RuleFailure;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.Weighted;
import org.bmatching.host.internal.streams.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Looks on from between the moves of a construction heuristic. If that is slow and the whole score can be read, a {@link RoughStart}
 * places the other entities, and the heuristic's steps only let the solver see its termination.
 */
public final class Takeover {
    /** A heuristic may be slow if its moves, times the constraints, are more than this. */
    private static final long SLOW = 100_000;

    /** Its speed is measured over this time. */
    private static final long TURN = 100_000_000;

    /**
     * It has this long to itself, and is left alone once it needs less than the second time. Under a limit not much longer than the
     * heuristic, the annealing cannot make up for a rough plan.
     */
    private static final long HEAD_START = 500_000_000;

    private static final long LONG = 8_000_000_000L;

    private final Session session;

    /** The entities that the rough start has left without a value. The heuristic would try them all again. */
    private final Set<Object> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());

    private @Nullable Object solution;
    private @Nullable Run run;

    /** The entity of the heuristic's present step, whether that step is cut to one move, and whether it has had it. */
    private @Nullable Object entity;

    private boolean isCut;
    private boolean hasMoved;

    /** A move of the heuristic, with the number of variables that it sets and the value for each by name. */
    public record Placement(Object entity, int variables, Function<String, @Nullable Object> valueOf) {}

    public Takeover(Session session) {
        this.session = session;
    }

    /**
     * Call before each move of the heuristic is scored, which is needless if this says no. The supplier gives null for a move that
     * is not made of changes.
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean beforeMove(Supplier<@Nullable Placement> move) {
        if (solution != session.host.solution()) {
            solution = session.host.solution();

            leftOut.clear();
            entity = null;
            run = session.<@Nullable Run>guard(this::begin, () -> run = null);
        }
        Placement placement = run == null && leftOut.isEmpty() ? null : move.get();
        if (placement == null) {
            run = null;
            return true;
        } else if (placement.entity != entity) {
            beginStep(placement);
        }
        if (run != null && run.steps == 1) {
            run.note(placement);
        }
        if (!isCut) {
            return true;
        }
        boolean passes = !hasMoved
                && variablesOf(placement.entity).stream()
                        .allMatch(variable -> variable.kind() != Variable.Kind.NULLABLE
                                || placement.valueOf.apply(variable.name()) == null);
        hasMoved |= passes;
        return passes;
    }

    private void beginStep(Placement first) {
        Run own = run;
        if (own != null && !Boolean.TRUE.equals(session.guard(() -> own.goesOn(first), () -> run = null))) {
            run = null;
        }
        entity = first.entity;
        isCut = (run != null && run.start != null && run.start.isPlacing()) || leftOut.contains(entity);
        hasMoved = false;
    }

    private List<Variable> variablesOf(Object any) {
        return session.host.domain().typeOf(any).genuineVariables();
    }

    private @Nullable Run begin() {
        List<Weighted> constraints = session.host.constraints();
        // An inverse relation often orders the entities of a value, and a search hardly mends rough sequences.
        boolean hasInverse = session.host.domain().entityTypes().stream()
                .anyMatch(type -> type.genuineVariables().isEmpty());
        return constraints == null || hasInverse || openOptions() * constraints.size() < SLOW ? null : new Run();
    }

    private double openOptions() {
        Host host = session.host;
        Map<Variable, Long> shared = new HashMap<>();
        double[] sum = {0};
        host.visitEntities(
                host.solution(),
                any -> sum[0] += host.domain().typeOf(any).genuineVariables().stream()
                        .filter(variable -> variable.kind().isPlain() && variable.get(any) == null)
                        .mapToDouble(variable -> variable.isRangeShared()
                                ? shared.computeIfAbsent(
                                        variable,
                                        own -> own.range(host.solution(), any).size())
                                : variable.range(host.solution(), any).size())
                        .reduce((a, b) -> a * b)
                        .orElse(0));
        return sum[0];
    }

    /** One attempt, on one working solution. */
    private final class Run {
        private final Host host = session.host;
        private final long begin = System.nanoTime();
        private long turnStart = begin;
        private long calculations;
        private int open;
        private int openAtTurn;
        private int steps;
        private double surelyNeeded;
        private @Nullable RoughStart start;

        /** The order in which the heuristic has tried the values of shared ranges in its first step. */
        private final Map<Variable, Map<Object, Integer>> ranks = new HashMap<>();

        void note(Placement move) {
            for (Variable variable : variablesOf(move.entity)) {
                Object value = move.valueOf.apply(variable.name());
                if (value != null && variable.isRangeShared()) {
                    Map<Object, Integer> own = ranks.computeIfAbsent(variable, any -> new IdentityHashMap<>());
                    own.putIfAbsent(value, own.size());
                }
            }
        }

        /** Call before the first move of a step, when the plan can change without misleading the heuristic. */
        boolean goesOn(Placement first) {
            long before = calculations;
            calculations = host.calculations();
            if (++steps == 1) {
                return isPlain(first);
            }
            // Move threads score the moves elsewhere, and would not hear of the plan.
            return calculations > before && (start == null ? watch() : advance(start, first.entity));
        }

        /** Whether the heuristic is to fill every variable that is open. The search after it cannot start without those that need a value. */
        private boolean isPlain(Placement first) {
            List<Object> all = new ArrayList<>();
            host.visitEntities(host.solution(), all::add);
            all.removeIf(any -> variablesOf(any).stream().allMatch(variable -> variable.get(any) != null));
            open = all.size();
            openAtTurn = open;
            return first.variables == variablesOf(first.entity).size()
                    && all.stream()
                            .filter(any -> any.getClass() != first.entity.getClass())
                            .flatMap(any -> variablesOf(any).stream())
                            .noneMatch(variable -> variable.kind() == Variable.Kind.NULLABLE);
        }

        private boolean watch() {
            long now = System.nanoTime();
            open--;
            if (now - turnStart < TURN) {
                return true;
            }
            double needed = (double) (now - turnStart) * open / (openAtTurn - open);
            turnStart = now;
            openAtTurn = open;
            surelyNeeded = needed * Math.min(1, (double) (now - begin) / 2.5e9);
            if (now - begin < HEAD_START || (needed > LONG && surelyNeeded <= LONG)) {
                return true;
            }
            List<Rule> rules = needed > LONG ? session.rulesToSearch() : null;
            start = rules == null ? null : new RoughStart(session, rules, ranks, surelyNeeded);
            return start != null;
        }

        private boolean advance(RoughStart own, Object present) {
            try {
                boolean goesOn = own.advance(present, leftOut::add);

                return goesOn;
            } catch (RuleFailure e) {
                return false;
            }
        }
    }
}
