package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.eval.Entrances;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** Asks a pair term's lambdas what two entities cost together. */
final class PairOracle {
    /** A side with more tuples than this gets an index. */
    private static final int SCANNED = 4;

    final PlanState state;
    final Term.Pair term;

    private final Joining joining;
    private final Tail tail;
    private final Entrances lefts;
    private final Entrances rights;
    private List<Member> made = new ArrayList<>();
    private @Nullable Object[] joined = Stage.NOTHING;

    /** A tuple with its key, that key's hash code, and the values that are compared. */
    @SuppressWarnings("ArrayRecordComponent")
    record Member(
            @Nullable Object[] tuple,
            List<@Nullable Object> key,
            int hash,
            @Nullable Object[] values) {}

    /** The tuples of one entity on one side, as they were for the values that it had. */
    static final class Side {
        final List<Member> members;
        private @Nullable Map<Integer, List<Member>> byHash;

        Side(List<Member> members) {
            this.members = members;
        }

        private List<Member> near(Member other) {
            if (members.size() <= SCANNED) {
                return members;
            }
            byHash = byHash == null ? members.stream().collect(Collectors.groupingBy(Member::hash)) : byHash;
            return byHash.getOrDefault(other.hash, List.of());
        }
    }

    PairOracle(PlanState state, Term.Pair term) {
        this.state = state;
        this.term = term;
        joining = term.source().joining();
        tail = new Tail(state, term.rule(), term.flow().stage());
        lefts = entrances(term.source().left(), true);
        rights = entrances(term.source().right(), false);
    }

    private Entrances entrances(Flow flow, boolean left) {
        Entrances entrances = new Entrances(state);
        List<Lambda> keys = List.of(joining.keys(left));
        entrances.connect(term.rule(), flow, tuple -> {
            List<@Nullable Object> key = Arrays.asList(Stage.callAll(keys, tuple));
            made.add(new Member(tuple.clone(), key, key.hashCode(), joining.values(left, tuple)));
            state.work += Tail.WORK;
        });
        return entrances;
    }

    IntStream entities(boolean left) {
        return (left ? lefts : rights).entities();
    }

    /** For the values that an entity's working object has. */
    Side side(int entity, boolean left) {
        made = new ArrayList<>(1);
        (left ? lefts : rights).run(entity);
        return new Side(made);
    }

    /** For a value of each input. */
    Side side(int entity, boolean left, int[] values) {
        show(entity, values);
        Side side = side(entity, left);
        hide(entity);
        return side;
    }

    /** Gives each input that can move its value from an array in their order. */
    private void show(int entity, int[] values) {
        int[] inputs = state.inputs.of(entity);
        for (int i = 0; i < inputs.length; i++) {
            state.show(inputs[i], state.slots.isMovable(inputs[i]) ? values[i] : state.plan[inputs[i]]);
        }
    }

    private void hide(int entity) {
        state.show(entity, state.plan);
    }

    /** Their cost at a cell, for which the sides were taken. It is not a number if no keys meet. */
    double cost(int left, Side one, int right, Side other, PairCell cell) {
        state.work += 2;
        double bare = cost(one, other, false);
        if (bare > 0) {
            show(left, cell.left());
            show(right, cell.right());
            double cost = cost(one, other);
            hide(right);
            hide(left);
            return cost;
        }
        return bare;
    }

    /** The cost of two entities whose working objects still have the values for which the sides were taken. */
    double cost(Side left, Side right) {
        double cost = cost(left, right, true);
        return Double.isNaN(cost) ? 0 : cost;
    }

    /** Unless it may {@code call} filters and weighers, it only counts the pairs of tuples that would reach them. */
    private double cost(Side left, Side right, boolean call) {
        boolean isLeftFewer = left.members.size() <= right.members.size();
        double sum = Double.NaN;
        try {
            for (Member one : (isLeftFewer ? left : right).members) {
                for (Member other : (isLeftFewer ? right : left).near(one)) {
                    if (one.hash == other.hash && one.key.equals(other.key)) {
                        sum = (Double.isNaN(sum) ? 0 : sum)
                                + (isLeftFewer ? cost(one, other, call) : cost(other, one, call));
                    }
                }
            }
        } catch (RuntimeException e) {
            throw RuleFailure.of(term.rule(), e);
        }
        return sum;
    }

    private double cost(Member left, Member right, boolean call) {
        state.work++;
        if (!joining.compares(left.values, right.values)) {
            return 0;
        } else if (!call) {
            return 1;
        }
        joined = joined.length == 0 ? Stage.concat(left.tuple, right.tuple) : joined;
        System.arraycopy(left.tuple, 0, joined, 0, left.tuple.length);
        System.arraycopy(right.tuple, 0, joined, left.tuple.length, right.tuple.length);
        state.work += Tail.WORK;
        return joining.passes(joined) ? tail.cost(joining.kind == Joining.Kind.JOIN ? joined : left.tuple) : 0;
    }

    /** The pairs that cost something in the plan, by {@link #keyOf}. */
    Long2DoubleOpenHashMap allCosts() {
        Map<List<@Nullable Object>, IntOpenHashSet> byKey = new HashMap<>();
        Side[] sides = new Side[state.slots.entityCount()];
        entities(false).forEach(right -> {
            sides[right] = side(right, false);
            sides[right].members.forEach(member -> byKey.computeIfAbsent(member.key, any -> new IntOpenHashSet())
                    .add(right));
        });
        Long2DoubleOpenHashMap costs = new Long2DoubleOpenHashMap();
        entities(true).forEach(left -> {
            Side own = side(left, true);
            own.members.stream()
                    .map(member -> byKey.get(member.key))
                    .filter(Objects::nonNull)
                    .flatMapToInt(IntOpenHashSet::intStream)
                    .distinct()
                    .forEach(right -> {
                        double cost = cost(own, sides[right]);
                        if (cost != 0) {
                            costs.put(keyOf(left, right), cost);
                        }
                    });
        });
        return costs;
    }

    /** One number for an ordered pair of entities. */
    static long keyOf(int left, int right) {
        return (long) left << Integer.SIZE | right;
    }

    static int leftOf(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    static int rightOf(long pair) {
        return (int) pair;
    }
}
