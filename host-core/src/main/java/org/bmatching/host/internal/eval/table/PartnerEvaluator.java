package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.KeyTable;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Keeps, for each tuple of an entity and each condition on it, the number of its partners. Whether an entity suits a tuple is asked when their
 * keys first meet, and is taken to hold wherever they do.
 *
 * <p>A row has, for each condition, the key under which the entity is a partner, or -1. Then come its own tuples, each as its cost and a key for each
 * condition.
 */
public final class PartnerEvaluator extends RowEvaluator {
    private static final byte SUITS = 1;
    private static final byte DIFFERS = 2;

    private final List<Flow.Pairs> conditions;
    private final int width;

    /** The bits of the conditions that want a partner. */
    private final int wanted;

    /** By key, of all conditions together: the entities that offer themselves, and the needs of tuples. A need is a tuple with a condition. */
    private final List<IntArrayList> offers = new ArrayList<>();

    private final List<IntArrayList> needs = new ArrayList<>();

    /** By entity, the numbers of its tuples; by tuple, its entity, its objects, its cost, and the bits of the conditions that have a partner. */
    private final IntArrayList[] tuplesOf;

    private final IntArrayList owners = new IntArrayList();
    private final List<@Nullable Object[]> tuples = new ArrayList<>();
    private double[] costs = {};
    private int[] met = {};

    /** By need, its partners; by entity and need, whether it suits, or 0 until they meet. */
    private int[] partners = {};

    private final byte[][] verdicts;
    private final List<long[]> proposed = new ArrayList<>();
    private int making;

    public PartnerEvaluator(PlanState state, Term.Partnered term) {
        super(state, List.of(term));
        conditions = term.conditions();
        width = conditions.size();
        wanted = IntStream.range(0, width)
                .filter(c -> conditions.get(c).joining().kind == Joining.Kind.EXISTS)
                .map(c -> 1 << c)
                .sum();
        tuplesOf = Stream.generate(IntArrayList::new).limit(held.length).toArray(IntArrayList[]::new);
        verdicts = new byte[held.length][0];
        guesses.add(new Guess(term.rule().name(), Guess.Kind.SEATS));
        List<ToIntFunction<@Nullable Object[]>> leftKeys = new ArrayList<>();
        for (Flow.Pairs condition : conditions) {
            int place = leftKeys.size();
            KeyTable<Integer> keys = new KeyTable<>(condition.joining().keys(true).length, state.heap);
            ToIntFunction<@Nullable Object[]> rightKey =
                    numbering(keys, condition.joining().keys(false));
            leftKeys.add(numbering(keys, condition.joining().keys(true)));
            entrances.connect(term.rule(), condition.right(), tuple -> {
                if (made.set(place, rightKey.applyAsInt(tuple)) >= 0) {
                    throw new Misfit(guesses);
                }
            });
        }
        Tail tail = new Tail(state, term.rule(), term.flow().stage());
        entrances.connect(term.rule(), conditions.get(0).left(), tuple -> {
            if ((made.size() - width) / (width + 1) == tuplesOf[making].size()) {
                number(tuple);
            }
            made.add(Double.doubleToLongBits(guessing(() -> tail.cost(tuple))));
            leftKeys.forEach(
                    key -> made.add(guessing(() -> key.applyAsInt(tuple)).intValue()));
        });
    }

    /** The solver calls these lambdas only for tuples that have passed the earlier conditions, so one that throws here is not at fault. */
    private <T> T guessing(Supplier<T> call) {
        try {
            return call.get();
        } catch (RuntimeException e) {
            throw new Misfit(guesses);
        }
    }

    private ToIntFunction<@Nullable Object[]> numbering(KeyTable<Integer> keys, Lambda[] functions) {
        return tuple -> {
            Integer found = keys.find(functions, tuple);
            if (found != null) {
                return found;
            }
            offers.add(new IntArrayList());
            needs.add(new IntArrayList());
            return keys.put(needs.size() - 1);
        };
    }

    private void number(@Nullable Object[] tuple) {
        tuplesOf[making].add(tuples.size());
        tuples.add(tuple.clone());
        owners.add(making);
        if (tuples.size() > costs.length) {
            int room = tuples.size() + tuples.size() / 4 + held.length;
            if (!state.heap.takeForTable((long) (room - costs.length) * width * held.length)) {
                throw new Misfit(guesses);
            }
            costs = Arrays.copyOf(costs, room);
            met = Arrays.copyOf(met, room);
            partners = Arrays.copyOf(partners, room * width);
            Arrays.setAll(verdicts, entity -> Arrays.copyOf(verdicts[entity], room * width));
        }
    }

    @Override
    LongArrayList make(int entity) {
        making = entity;
        made.clear();
        conditions.forEach(any -> made.add(-1));
        entrances.run(entity);
        return made;
    }

    @Override
    void shift(int entity, long[] row, int sign) {
        apply(entity, row, sign, state.plan);
    }

    @Override
    void weigh(int entity, long[] row, int sign) {
        double change = apply(entity, row, 1, state.plan);
        apply(entity, row, -1, state.plan);
        charge(sign * change);
    }

    /** Puts a row in or takes it out, and returns the change in the total. The entities that are in have {@code values}. */
    private double apply(int entity, long[] row, int sign, int[] values) {
        return sign > 0
                ? offer(entity, row, 1, values) + need(entity, row, 1, values)
                : need(entity, row, -1, values) + offer(entity, row, -1, values);
    }

    private double offer(int entity, long[] row, int sign, int[] values) {
        double change = 0;
        byte[] own = verdicts[entity];
        for (int c = 0; c < width; c++) {
            if (row[c] >= 0) {
                toggle(offers.get((int) row[c]), entity, sign);
                IntArrayList waiting = needs.get((int) row[c]);
                int[] list = waiting.elements();
                for (int i = waiting.size() - 1; i >= 0; i--) {
                    int need = list[i];
                    if (own[need] != DIFFERS && (own[need] == SUITS || ask(entity, need, values))) {
                        partners[need] += sign;
                        change += partners[need] == Math.max(0, sign) ? flip(need / width, c) : 0;
                    }
                }
                state.work += 4 + waiting.size() / 2;
            }
        }
        return change;
    }

    private double flip(int tuple, int condition) {
        double before = met[tuple] == wanted ? costs[tuple] : 0;
        met[tuple] ^= 1 << condition;
        return (met[tuple] == wanted ? costs[tuple] : 0) - before;
    }

    private double need(int entity, long[] row, int sign, int[] values) {
        double change = 0;
        for (int start = width, k = 0; start < row.length; start += width + 1, k++) {
            int tuple = tuplesOf[entity].getInt(k);
            if (sign > 0) {
                costs[tuple] = Double.longBitsToDouble(row[start]);
                met[tuple] = 0;
            }
            for (int c = 0; c < width; c++) {
                int need = tuple * width + c;
                toggle(needs.get((int) row[start + 1 + c]), need, sign);
                if (sign > 0) {
                    partners[need] = count(need, offers.get((int) row[start + 1 + c]), values);
                    met[tuple] |= partners[need] > 0 ? 1 << c : 0;
                }
            }
            change += met[tuple] == wanted ? sign * costs[tuple] : 0;
        }
        return change;
    }

    private int count(int need, IntArrayList entities, int[] values) {
        int count = 0;
        for (int i = 0; i < entities.size(); i++) {
            byte known = verdicts[entities.getInt(i)][need];
            count += known == SUITS || (known == 0 && ask(entities.getInt(i), need, values)) ? 1 : 0;
        }
        state.work += 4 + entities.size();
        return count;
    }

    private static void toggle(IntArrayList list, int item, int sign) {
        if (sign > 0) {
            list.add(item);
        } else {
            list.set(list.lastIndexOf(item), list.topInt());
            list.popInt();
        }
    }

    private boolean ask(int entity, int need, int[] values) {
        Flow.Pairs condition = conditions.get(need % width);
        Joining joining = condition.joining();
        @Nullable Object[] left = tuples.get(need / width);
        int owner = owners.getInt(need / width);
        boolean[] suits = {false};
        state.work += 2 * Tail.WORK;
        state.show(entity, values);
        state.show(owner, values);
        guessing(() -> {
            condition
                    .right()
                    .stage()
                    .into(right -> suits[0] = joining.compares(joining.values(true, left), joining.values(false, right))
                            && joining.passes(Stage.concat(left, right)))
                    .accept(new Object[] {state.slots.entity(entity)});
            return true;
        });
        state.show(entity, state.plan);
        state.show(owner, state.plan);
        verdicts[entity][need] = suits[0] ? SUITS : DIFFERS;
        return suits[0];
    }

    /** It makes the move, and takes it back. */
    @Override
    public double delta(Move move) {
        double change = 0;
        proposed.clear();
        for (int i = 0; i < move.size(); i++) {
            long[] old = heldIfMoved(move, move.mover(i));
            int start = old == null ? 0 : rows.find(move.mover(i), move.values);
            proposed.add(old == null ? LongArrays.EMPTY_ARRAY : Arrays.copyOfRange(rows.found, start, rows.end(start)));
            change += old == null ? 0 : apply(move.mover(i), old, -1, state.plan);
        }
        for (int sign = 1; sign >= -1; sign -= 2) {
            for (int i = 0; i < move.size(); i++) {
                double own = proposed.get(i).length == 0 ? 0 : apply(move.mover(i), proposed.get(i), sign, move.values);
                change += sign > 0 ? own : 0;
            }
        }
        for (int i = 0; i < move.size(); i++) {
            long[] old = heldIfMoved(move, move.mover(i));
            if (old != null) {
                apply(move.mover(i), old, 1, state.plan);
            }
        }
        return change;
    }

    @Override
    public boolean mayRetract() {
        return true;
    }

    @Override
    public String description() {
        return "Fast: a table says which entities can be partners.";
    }
}
