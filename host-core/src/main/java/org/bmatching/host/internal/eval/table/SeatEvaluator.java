package org.bmatching.host.internal.eval.table;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.KeyTable;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.jspecify.annotations.Nullable;

/**
 * A pair term whose key follows from the entities' values, such as the same room. Each key has seats on the left and on the right, and
 * a row names those that the option takes. What two entities cost is asked when they first meet, and is taken to hold wherever they do.
 * Until then a move takes them to cost nothing.
 */
public final class SeatEvaluator extends RowEvaluator {
    /** Whether each tuple is on both sides, so that one row of seats serves. */
    private final boolean isMirrored;

    /** Null if each two entities with one key cost the same, which is then the cost of code 1. */
    private final @Nullable PairOracle oracle;

    /** By seats, of which each key has two: the entities there, and how many they are. */
    private int[][] seated = {};

    private int[] sizes = {};

    /** By entity and side: its place among the seated, and a code for its cost with each other entity, which is 0 until they meet. */
    private final int[] places;

    private final byte[] @Nullable [] codes;
    private final double[] costs = new double[Byte.MAX_VALUE];
    private int costCount = 1;

    /** By entity and side, its tuples for the values that it has; null until a meeting needs them. */
    private final PairOracle.@Nullable Side[] tuples;

    private int keyCount;

    /** For the move that is being weighed: each row of seats that an entity leaves or takes, that entity, and a sign of -1 or 1. */
    private final IntArrayList steps = new IntArrayList();

    public SeatEvaluator(PlanState state, Term.Pair term) {
        super(state, List.of(term));
        Joining joining = term.source().joining();
        isMirrored = term.source().isSelfJoin() && joining.hasSameKeys();
        oracle = term.isCount() ? null : new PairOracle(state, term);
        costs[1] = factorOf(term.rule());
        places = new int[2 * held.length];
        codes = new byte[places.length][];
        tuples = new PairOracle.Side[places.length];
        KeyTable<Integer> keys = new KeyTable<>(joining.keys(true).length, state.heap);
        connect(term.source().left(), joining.keys(true), keys, 0);
        if (!isMirrored) {
            connect(term.source().right(), joining.keys(false), keys, 1);
        }
        if (oracle != null) {
            guesses.add(new Guess(term.rule().name(), Guess.Kind.SEATS));
        }
    }

    /** Takes the memory for a term's codes, and says whether there is room. */
    public static boolean lease(PlanState state, Term.Pair term) {
        long entities = term.source().left().objects().size()
                + (term.source().isSelfJoin()
                        ? 0L
                        : term.source().right().objects().size());
        return state.heap.takeForTable(entities * state.slots.entityCount());
    }

    private void connect(Flow flow, Lambda[] functions, KeyTable<Integer> keys, int side) {
        entrances.connect(terms.get(0).rule(), flow, tuple -> {
            Integer found = keys.find(functions, tuple);
            long seats = 2L * (found == null ? keys.put(keyCount++) : found) + side;
            if (!made.isEmpty() && (made.topLong() & 1) == side) {
                throw new Misfit(guesses);
            } else if (2 * keyCount > sizes.length) {
                int known = sizes.length;
                sizes = Arrays.copyOf(sizes, 4 * keyCount);
                seated = Arrays.copyOf(seated, sizes.length);
                Arrays.fill(seated, known, seated.length, new int[0]);
            }
            made.add(seats);
        });
    }

    private int faced(int seats) {
        return isMirrored ? seats : seats ^ 1;
    }

    private void seat(int entity, int seats) {
        if (sizes[seats] == seated[seats].length) {
            seated[seats] = Arrays.copyOf(seated[seats], 2 * sizes[seats] + 2);
        }
        places[2 * entity + (seats & 1)] = sizes[seats];
        seated[seats][sizes[seats]++] = entity;
    }

    private void unseat(int entity, int seats) {
        int place = places[2 * entity + (seats & 1)];
        int last = seated[seats][--sizes[seats]];
        seated[seats][place] = last;
        places[2 * last + (seats & 1)] = place;
    }

    @Override
    void shift(int entity, long[] row, int sign) {
        forget(entity);
        for (long seats : row) {
            if (sign > 0) {
                seat(entity, (int) seats);
            } else {
                unseat(entity, (int) seats);
            }
        }
    }

    private void forget(int entity) {
        tuples[2 * entity] = null;
        tuples[2 * entity + 1] = null;
    }

    @Override
    void weigh(int entity, long[] row, int sign) {
        forget(entity);
        for (long seats : row) {
            if (sign > 0 && oracle != null) {
                meet(oracle, entity, (int) seats);
            }
            charge(sign * sum(entity, (int) seats));
        }
    }

    /** What an entity costs with those that some seats face. */
    private double sum(int entity, int seats) {
        int count = sizes[faced(seats)];
        byte[] own = codes[2 * entity + (seats & 1)];
        if (own == null) {
            return oracle == null ? count * costs[1] : 0;
        }
        int[] others = seated[faced(seats)];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += costs[own[others[i]]];
        }
        state.work += count / 4;
        return sum;
    }

    private void meet(PairOracle lambdas, int entity, int seats) {
        int side = seats & 1;
        byte[] own = codesOf(entity, side);
        for (int i = 0; i < sizes[faced(seats)]; i++) {
            int other = seated[faced(seats)][i];
            if (own[other] == 0) {
                own[other] =
                        codeOf((side == 0 ? lambdas.cost(tuplesOf(lambdas, entity, 0), tuplesOf(lambdas, other, 1)) : 0)
                                + (side == 1 || isMirrored
                                        ? lambdas.cost(tuplesOf(lambdas, other, 0), tuplesOf(lambdas, entity, 1))
                                        : 0));
                codesOf(other, faced(seats) & 1)[entity] = own[other];
            }
        }
    }

    private PairOracle.Side tuplesOf(PairOracle lambdas, int entity, int side) {
        PairOracle.Side known = tuples[2 * entity + side];
        tuples[2 * entity + side] = known == null ? lambdas.side(entity, side == 0) : known;
        return requireNonNull(tuples[2 * entity + side]);
    }

    private byte[] codesOf(int entity, int side) {
        byte[] own = codes[2 * entity + side];
        codes[2 * entity + side] = own == null ? new byte[held.length] : own;
        return requireNonNull(codes[2 * entity + side]);
    }

    private byte codeOf(double cost) {
        int code = 1;
        while (code < costCount && costs[code] != cost) {
            code++;
        }
        if (code == costs.length) {
            throw new Misfit(guesses);
        }
        costs[code] = cost;
        costCount = Math.max(costCount, code + 1);
        return (byte) code;
    }

    /** Each step is weighed against those who are seated now, and then against the other steps, so that nobody need get up. */
    @Override
    public double delta(Move move) {
        steps.clear();
        for (int i = 0; i < move.size(); i++) {
            int entity = move.mover(i);
            long[] old = heldIfMoved(move, entity);
            if (old != null) {
                noteSteps(entity, old, 0, old.length, -1);
                int start = rows.find(entity, move.values);
                noteSteps(entity, rows.found, start, rows.end(start), 1);
            }
        }
        int[] all = steps.elements();
        boolean isFree = total() == 0 && !mayRaise;
        double change = 0;
        for (int i = 0; i < steps.size(); i += 3) {
            int seats = all[i];
            int entity = all[i + 1];
            int sign = all[i + 2];
            // One that leaves has been counted among those that it faces.
            change += sign > 0 ? sum(entity, seats) : isFree ? 0 : costOf(entity, seats, entity) - sum(entity, seats);
            for (int j = 0; j < i; j += 3) {
                change += all[j] == faced(seats) ? sign * all[j + 2] * costOf(entity, seats, all[j + 1]) : 0;
            }
        }
        state.work += 4L * move.size() + (long) steps.size() * steps.size() / 128;
        return change;
    }

    private void noteSteps(int entity, long[] row, int start, int end, int sign) {
        for (int k = start; k < end; k++) {
            steps.add((int) row[k]);
            steps.add(entity);
            steps.add(sign);
        }
    }

    private double costOf(int entity, int seats, int other) {
        byte[] own = codes[2 * entity + (seats & 1)];
        return oracle == null ? costs[1] : own == null ? 0 : costs[own[other]];
    }

    @Override
    public boolean hasRivals() {
        return isConflict;
    }

    @Override
    public void addRivals(int entity, int[] values, IntArrayList rivals) {
        int start = entrances.admits(entity) ? rows.find(entity, values) : 0;
        for (int k = start; start > 0 && k < rows.end(start); k++) {
            int seats = (int) rows.found[k];
            byte[] own = codes[2 * entity + (seats & 1)];
            for (int i = 0; i < sizes[faced(seats)]; i++) {
                int other = seated[faced(seats)][i];
                if (other != entity && (oracle == null || (own != null && costs[own[other]] != 0))) {
                    rivals.add(other);
                }
            }
            state.work += 2 + sizes[faced(seats)] / 2;
        }
    }

    @Override
    public String description() {
        return "Fast: a table has the cost of each two entities with equal keys.";
    }
}
