package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A join in flat form, for as long as each pair of entities costs the same at every meeting. Nothing proves that it does, so
 * some pairs are asked about again, and a difference makes the account opaque.
 */
final class PairTable {
    /** With more entities than this, bytes for each pair would be too many. */
    static final int MAX_ENTITIES = 1500;

    private static final int ARRIVALS_PER_CHECK = 32;

    /** Whether the stream is joined with itself, so that each tuple is on both sides. */
    boolean isMirrored;

    /** Whether each two entities with one key count 1, which needs no table. */
    boolean isCount;

    /** The distinct costs, by their code. That of a pair which has not met is 0. */
    private final double[] costs = new double[Byte.MAX_VALUE];

    private final Account account;
    private final Ledger ledger;
    private final int entities;
    private int count = 1;
    private int arrivals;
    private boolean isLeased;

    /** For each pair a code with the first on the left, and one with it on the right. */
    private byte @Nullable [] codes;

    /** Asks the lambdas about two placed entities at one key. */
    interface Oracle {
        double cost(int left, int right);
    }

    PairTable(Account account, int entities) {
        this.account = account;
        this.entities = entities;
        ledger = account.ledger;
    }

    /** Whether it needs no table, or has room for one. */
    boolean hasRoom() {
        isLeased = isLeased
                || (!isCount && entities <= MAX_ENTITIES && ledger.heap.takeForTable(2L * entities * entities));
        return isCount || isLeased;
    }

    void learn(int left, int right, double cost) {
        if (isCount || account.isOpaque()) {
            return;
        }
        byte[] own = codes();
        int code = own[2 * (left * entities + right)];
        if (code == 0 && !Double.isNaN(cost)) {
            code = codeOf(cost);
            own[2 * (left * entities + right)] = (byte) code;
            own[2 * (right * entities + left) + 1] = (byte) code;
        }
        if (code == 0 || costs[code] != cost || (left == right && cost != 0)) {
            account.makeOpaque();
            // Rows that are linked still need it to leave.
            codes = account.isFlat ? own : null;
        }
    }

    private byte[] codes() {
        codes = codes == null ? new byte[2 * entities * entities] : codes;
        return codes;
    }

    private int codeOf(double cost) {
        for (int code = 1; code < count; code++) {
            if (costs[code] == cost) {
                return code;
            }
        }
        if (count == costs.length) {
            return 0;
        }
        costs[count] = cost;
        return count++;
    }

    /** The entities on one side of a key, or on both if the join is mirrored. */
    final class Seats extends Ledger.Entry implements Site {
        private static final int[] NOBODY = {};

        final Seats faced;
        private final boolean left;
        private final boolean right;
        private final Oracle oracle;

        /** Those that are here, and after them the guests that the screen has brought. */
        private int[] seated = NOBODY;

        private int size;
        private int guests;

        /** Without {@code other} it is the left side, and makes the right one. */
        Seats(Oracle oracle, @Nullable Seats other) {
            this.oracle = oracle;
            left = other == null;
            right = !left || isMirrored;
            faced = other != null ? other : isMirrored ? this : new Seats(oracle, this);
        }

        @Override
        public void move(int entity, int demand, int sign) {
            if (sign < 0) {
                remove(entity);
            } else if (!isCount && faced.size > 0) {
                meet(entity);
            }
            account.charge(sign * (isCount ? size : sum(entity, 0, faced.size, null, 0)));
            if (sign > 0) {
                add(entity);
            }
            ledger.note(this, sign > 0 ? entity : ~entity);
        }

        private void meet(int entity) {
            int checked = ++arrivals % ARRIVALS_PER_CHECK == 0 ? arrivals / ARRIVALS_PER_CHECK % faced.size : -1;
            for (int i = 0; i < faced.size && !account.isOpaque(); i++) {
                int other = faced.seated[i];
                int place = 2 * (entity * entities + other);
                if (left && (i == checked || codes()[place] == 0)) {
                    learn(entity, other, oracle.cost(entity, other));
                }
                if (right && !account.isOpaque() && (i == checked || codes()[place + 1] == 0)) {
                    learn(other, entity, oracle.cost(other, entity));
                }
            }
        }

        private void reserve() {
            seated = size + guests < seated.length ? seated : Arrays.copyOf(seated, 2 * seated.length + 2);
        }

        private void add(int entity) {
            reserve();
            seated[size++] = entity;
        }

        private void remove(int entity) {
            int place = --size;
            while (seated[place] != entity) {
                place--;
            }
            seated[place] = seated[size];
        }

        @Override
        void undo(double noted, @Nullable Object object) {
            if (noted < 0) {
                add(~(int) noted);
            } else {
                remove((int) noted);
            }
        }

        /** The match weights of an entity with some of those that it faces, as far as they have at least a rank. */
        private double sum(int entity, int start, int end, int @Nullable [] ranks, int least) {
            byte[] own = codes;
            int[] others = faced.seated;
            double sum = 0;
            for (int i = start; own != null && i < end; i++) {
                double cost = cost(own, entity, others[i]);
                sum += cost != 0 && (ranks == null || ranks[others[i]] >= least) ? cost : 0;
            }
            ledger.work += (end - start) / 4;
            return sum;
        }

        /** Whether an entity that came here would meet one that stays, and costs it more than so much energy. */
        boolean blocks(int entity, int[] ranks, double room) {
            byte[] own = codes;
            for (int i = 0; i < faced.size && (isCount ? account.unit > room : own != null); i++) {
                int other = faced.seated[i];
                if ((own == null || account.unit * cost(own, entity, other) > room) && ranks[other] == Screen.STAYS) {
                    return true;
                }
            }
            return false;
        }

        private double cost(byte[] own, int entity, int other) {
            int place = 2 * (entity * entities + other);
            return (left ? costs[own[place]] : 0) + (right ? costs[own[place + 1]] : 0);
        }

        /** It also sends the guests away. */
        @Override
        public double change(long shift, Screen screen) {
            guests = 0;
            return isCount ? account.unit * (double) (shift * (2L * size + shift - 1)) / 2 : 0;
        }

        /** The energy between an entity that is here and those of a higher rank. */
        double leave(int entity, int[] ranks) {
            return account.total == 0 ? 0 : account.unit * sum(entity, 0, faced.size, ranks, ranks[entity] + 1);
        }

        /** Takes a guest, and returns the energy between it and the other guests and those that stay. */
        double arrive(int entity, int[] ranks) {
            double sum = sum(entity, 0, faced.size, ranks, Screen.STAYS)
                    + sum(entity, faced.size, faced.size + faced.guests, null, 0);
            reserve();
            seated[size + guests++] = entity;
            return account.unit * sum;
        }

        /** Adds the entities with which one that is here, or came here, would be in conflict. */
        void addRivals(int entity, IntArrayList rivals) {
            for (int i = 0; i < faced.size && account.isConflict; i++) {
                if (faced.seated[i] != entity && (isCount || sum(entity, i, i + 1, null, 0) != 0)) {
                    rivals.add(faced.seated[i]);
                }
            }
            ledger.work += faced.size / 2;
        }
    }
}
