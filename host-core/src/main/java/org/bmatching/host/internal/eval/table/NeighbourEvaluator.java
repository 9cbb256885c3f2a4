package org.bmatching.host.internal.eval.table;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.Move;
import org.jspecify.annotations.Nullable;

/**
 * A pair term whose cost depends on the values of both entities, such as exams with students in common on neighbouring days. Each entity
 * lists those that it can interact with, by the {@link PairClasses class} of the pair, and a move looks each up in that class's tables.
 */
public final class NeighbourEvaluator extends Evaluator {
    private static final int OUT = -1;

    private final PairClasses classes;
    private final Neighbours[] lists;

    /** By place among the inputs and by entity: the number of its value, or {@link #OUT}. */
    private final int[][] values;

    /** The values that slots which cannot move had when the tables were made. */
    private final int[] fixed;

    private final int[] wanted;
    private final IntArrayList saved = new IntArrayList();
    private boolean isIntegral;

    /** The tables of a class as one of its sides sees them. Without a second, the first is the whole product. */
    private static final class View {
        final PairTable first;
        final @Nullable PairTable second;
        final boolean isLeft;

        View(PairTable first, @Nullable PairTable second, boolean isLeft) {
            this.first = first;
            this.second = second;
            this.isLeft = isLeft;
        }
    }

    /** The neighbours of one entity with the scale of each pair, in runs that share a view. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Neighbours(View[] views, int[] ends, int[] others, double[] scales) {}

    private record Link(int other, double scale) {}

    /** The classes must have been learnt. */
    public NeighbourEvaluator(PairClasses classes) {
        super(classes.oracle.state, List.of(classes.oracle.term));
        this.classes = classes;
        lists = new Neighbours[state.slots.entityCount()];
        wanted = new int
                [IntStream.range(0, lists.length)
                        .map(entity -> state.inputs.of(entity).length)
                        .reduce(1, Math::max)];
        values = new int[wanted.length][lists.length];
        fixed = state.plan.clone();
        guesses.add(new Guess(terms.get(0).rule().name(), Guess.Kind.NEIGHBOURS));
        link();
    }

    /** Lists the neighbours anew, with every entity out. */
    private void link() {
        List<Map<View, List<Link>>> links = Stream.<Map<View, List<Link>>>generate(LinkedHashMap::new)
                .limit(lists.length)
                .toList();
        IdentityHashMap<List<PairTable>, List<View>> views = new IdentityHashMap<>();
        for (PairBlock block : classes.blocks.values()) {
            for (int i = 0; i < block.pairs.size(); i++) {
                int left = PairOracle.leftOf(block.pairs.getLong(i));
                int right = PairOracle.rightOf(block.pairs.getLong(i));
                for (View view : views.computeIfAbsent(block.tablesOf(i), NeighbourEvaluator::viewsOf)) {
                    links.get(view.isLeft ? left : right)
                            .computeIfAbsent(view, any -> new ArrayList<>())
                            .add(new Link(view.isLeft ? right : left, block.scales.getDouble(i)));
                }
            }
        }
        reads = 0;
        Arrays.setAll(lists, entity -> pack(entity, links.get(entity)));
        reads = reads == 0 ? ALL : reads;
        isIntegral = classes.blocks.values().stream().allMatch(block -> block.isIntegral);
        Arrays.stream(values).forEach(own -> Arrays.fill(own, OUT));
    }

    private static List<View> viewsOf(List<PairTable> tables) {
        PairTable second = tables.size() > 1 ? tables.get(1) : null;
        return tables.isEmpty()
                ? List.of()
                : List.of(
                        new View(tables.get(0), second, true),
                        new View(tables.get(0).turned(), second == null ? null : second.turned(), false));
    }

    private Neighbours pack(int entity, Map<View, List<Link>> runs) {
        int[] inputs = state.inputs.of(entity);
        IntArrayList ends = new IntArrayList();
        IntArrayList others = new IntArrayList();
        DoubleArrayList scales = new DoubleArrayList();
        runs.forEach((view, run) -> {
            for (Link link : run) {
                others.add(link.other);
                scales.add(link.scale);
            }
            ends.add(others.size());
            for (PairTable table : List.of(view.first, Objects.requireNonNullElse(view.second, view.first))) {
                reads |= table.place() < inputs.length ? state.slots.bit(inputs[table.place()]) : 0;
            }
        });
        return new Neighbours(
                runs.keySet().toArray(View[]::new), ends.toIntArray(), others.toIntArray(), scales.toDoubleArray());
    }

    /** Puts the values that an array by slot gives an entity into {@link #wanted}. */
    private void want(int entity, int[] plan) {
        int[] inputs = state.inputs.of(entity);
        for (int place = 0; place < wanted.length; place++) {
            int slot = place < inputs.length ? inputs[place] : -1;
            int size = slot < 0 ? 0 : state.slots.size(slot);
            if (slot >= 0 && (size > 0 ? plan[slot] >= size : plan[slot] != fixed[slot])) {
                throw new Misfit(guesses);
            }
            wanted[place] = size > 0 ? plan[slot] : 0;
        }
    }

    /** What an entity costs with its neighbours at the wanted values, less what it costs now if {@code net}. */
    private double cost(int entity, boolean net) {
        Neighbours own = lists[entity];
        int[] others = own.others;
        double[] scales = own.scales;
        double sum = 0;
        for (int run = 0, i = 0; run < own.ends.length; run++) {
            PairTable first = own.views[run].first;
            PairTable second = own.views[run].second;
            int[] theirs = values[first.place()];
            int now = net ? theirs[entity] : OUT;
            int next = wanted[first.place()];
            if (second == null) {
                double[] cells = first.cells();
                int before = first.base() + now * first.ownStride();
                int after = first.base() + next * first.ownStride();
                int stride = first.otherStride();
                for (int end = own.ends[run]; i < end; i++) {
                    int value = theirs[others[i]];
                    sum += value == OUT
                            ? 0
                            : scales[i] * (cells[after + value * stride] - (net ? cells[before + value * stride] : 0));
                }
            } else {
                int[] seconds = values[second.place()];
                for (int end = own.ends[run]; i < end; i++) {
                    int value = theirs[others[i]];
                    int other = seconds[others[i]];
                    sum += value == OUT
                            ? 0
                            : scales[i]
                                    * (first.at(next, value) * second.at(wanted[second.place()], other)
                                            - (net ? first.at(now, value) * second.at(seconds[entity], other) : 0));
                }
            }
        }
        state.work += 5 + own.ends.length + others.length / 2;
        // A ratio such as a third must leave no trace in a hard level.
        return isIntegral ? Math.rint(sum) : sum;
    }

    /** Gives an entity the wanted values, and leaves its old ones there. */
    private void exchange(int entity) {
        for (int place = 0; place < wanted.length; place++) {
            int old = values[place][entity];
            values[place][entity] = wanted[place];
            wanted[place] = old;
        }
    }

    @Override
    public void add(int entity) {
        if (values[0][entity] == OUT && lists[entity].others.length > 0) {
            want(entity, state.plan);
            charge(cost(entity, false));
            exchange(entity);
            state.trail.note(this, entity, wanted.clone());
        }
    }

    @Override
    public void remove(int entity) {
        if (values[0][entity] != OUT) {
            Arrays.fill(wanted, OUT);
            exchange(entity);
            state.trail.note(this, entity, wanted.clone());
            charge(total() == 0 && !mayRaise ? 0 : -cost(entity, false));
        }
    }

    @Override
    protected void undo(double entity, @Nullable Object old) {
        System.arraycopy((int[]) requireNonNull(old), 0, wanted, 0, wanted.length);
        exchange((int) entity);
    }

    @Override
    public boolean weighsAhead() {
        return true;
    }

    /** The movers take their values in turn, so that each pair among them counts once. Then all go back. */
    @Override
    public double delta(Move move) {
        double change = 0;
        for (int i = 0; i < move.size(); i++) {
            int entity = move.mover(i);
            if (lists[entity].others.length > 0 && move.touches(entity, reads)) {
                want(entity, move.values);
                change += cost(entity, true);
                if (i + 1 < move.size()) {
                    exchange(entity);
                    for (int old : wanted) {
                        saved.add(old);
                    }
                    saved.add(entity);
                }
            }
        }
        while (!saved.isEmpty()) {
            int entity = saved.popInt();
            for (int place = wanted.length - 1; place >= 0; place--) {
                values[place][entity] = saved.popInt();
            }
        }
        return change;
    }

    /** Hears of a neighbour that is in, with what it costs. */
    private interface Visitor {
        void visit(View view, int other, double cost);
    }

    private void visit(int entity, int[] plan, Visitor visitor) {
        Neighbours own = lists[entity];
        for (int run = 0, i = 0; run < own.ends.length; run++) {
            want(entity, plan);
            View view = own.views[run];
            for (; i < own.ends[run]; i++) {
                int other = own.others[i];
                if (values[0][other] != OUT) {
                    visitor.visit(
                            view,
                            other,
                            own.scales[i] * at(view.first, other) * (view.second == null ? 1 : at(view.second, other)));
                }
            }
        }
        state.work += 1 + own.others.length / 2;
    }

    private double at(PairTable table, int other) {
        return table.at(wanted[table.place()], values[table.place()][other]);
    }

    @Override
    public boolean hasRivals() {
        return isConflict;
    }

    @Override
    public void addRivals(int entity, int[] plan, IntArrayList rivals) {
        visit(entity, plan, (view, other, cost) -> {
            if (cost != 0) {
                rivals.add(other);
            }
        });
    }

    /** Finds the pairs whose tables are wrong in the present plan, and splits their classes there. */
    @Override
    public boolean repair() {
        Long2DoubleOpenHashMap right = classes.oracle.allCosts();
        LongArrayList witnesses = new LongArrayList();
        IntStream.range(0, lists.length)
                .forEach(entity -> visit(entity, state.plan, (view, other, cost) -> {
                    if (view.isLeft && !PairBlock.isClose(right.remove(PairOracle.keyOf(entity, other)), cost)) {
                        witnesses.add(PairOracle.keyOf(entity, other));
                    }
                }));
        witnesses.addAll(right.keySet());
        if (!classes.relearn(witnesses.toLongArray())) {
            return false;
        }
        charge(-total());
        link();
        IntStream.range(0, lists.length).forEach(this::add);
        return true;
    }

    @Override
    public String description() {
        return "Fast: a table has the cost of each two entities by their values.";
    }
}
