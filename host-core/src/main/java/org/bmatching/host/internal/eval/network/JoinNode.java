package org.bmatching.host.internal.eval.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.host.internal.eval.KeyTable;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * A join or condition between two streams that both change. Each key is a vertex, and a tuple that arrives asks the lambdas about those
 * on the other side of its vertex alone. Matches are kept, so that it can leave without any lambda.
 */
final class JoinNode {
    /** Two entities that have not matched this many times, and never did, are passed over until a move is about to be kept. */
    private static final byte PATIENCE = 6;

    private static final byte MATCHED = -1;
    private static final int BYTES_PER_MATCH = 80;

    private final Joining joining;
    private final Outlet out;
    private final Network network;
    private final PlanState state;
    private final KeyTable<Side> leftSides;

    /** By entity, how often it has missed each other one. Those for which the budget has no room stay null. */
    private final byte[] @Nullable [] misses;

    private boolean hasRoom = true;
    private @Nullable Object[] joined = Stage.NOTHING;
    private int stamp;

    /** The matches that there are, and the most that there have been. */
    private long live;

    private long leased;

    JoinNode(Joining joining, Outlet out) {
        this.joining = joining;
        this.out = out;
        network = out.network();
        state = network.state;
        leftSides = new KeyTable<>(joining.keys(true).length, state.heap);
        misses = new byte[state.slots.entityCount()][];
    }

    /** Where the tuples of one side enter, or those of a stream that is joined with itself by the same keys. */
    Stage.Sink inlet(boolean left, boolean right) {
        Lambda[] keys = joining.keys(left);
        return tuple -> {
            Side found = leftSides.find(keys, tuple);
            Side side = found == null ? leftSides.put(new Side(null)) : found;
            @Nullable Object[] own = tuple.clone();
            if (left) {
                network.made.add(new Member(side, true, own));
            }
            if (right) {
                network.made.add(new Member(side.opposite, false, own));
            }
        };
    }

    /** The tuples on one side of a key. */
    private static final class Side {
        private static final Member[] EMPTY = {};

        final Side opposite;
        Member[] members = EMPTY;
        int size;

        Side(@Nullable Side given) {
            opposite = given == null ? new Side(this) : given;
        }
    }

    /** A tuple at its key. Running it looks at the partners that it has passed over. */
    final class Member extends Pin implements Runnable {
        private static final Match[] NO_MATCHES = {};
        private static final int SKIPPED = 0;

        private final Side side;
        private final boolean left;
        private final @Nullable Object[] tuple;
        private final @Nullable Object[] values;
        private final int owner = network.owner;
        private final @Nullable Gate gate;
        private Match[] matches = NO_MATCHES;
        private int matchCount;
        private int index = -1;
        private int seen;

        private Member(Side side, boolean left, @Nullable Object[] tuple) {
            this.side = side;
            this.left = left;
            this.tuple = tuple;
            values = joining.values(left, tuple);
            gate = left && joining.kind != Joining.Kind.JOIN
                    ? new Gate(out, tuple, owner, joining.kind == Joining.Kind.EXISTS)
                    : null;
        }

        @Override
        void link() {
            enter();
            network.trail.note(this, 1);
            if (gate != null) {
                gate.touch();
            }
            if (side.opposite.size > 0 && scan(state.isHasty, false)) {
                state.passedOver.add(this);
                network.trail.note(this, SKIPPED);
            }
        }

        @Override
        public void run() {
            if (index >= 0) {
                stamp++;
                for (int i = 0; i < matchCount; i++) {
                    matches[i].partnerOf(this).seen = stamp;
                }
                scan(false, true);
                network.settle();
            }
        }

        /** Says whether it has passed over any partner. */
        private boolean scan(boolean hasty, boolean again) {
            Side opposite = side.opposite;
            byte[] missed = hasty && owner >= 0 ? misses[owner] : null;
            boolean skipped = false;
            state.work += opposite.size;
            try {
                for (int i = 0; i < opposite.size; i++) {
                    Member other = opposite.members[i];
                    if (missed != null && other.owner >= 0 && missed[other.owner] >= PATIENCE) {
                        skipped = true;
                    } else if (!again || other.seen != stamp) {
                        meet(this, left ? this : other, left ? other : this);
                    }
                }
            } catch (RuntimeException e) {
                throw RuleFailure.of(network.rule, e);
            }
            return skipped;
        }

        @Override
        void unlink() {
            while (matchCount > 0) {
                matches[matchCount - 1].unlink();
            }
            leave();
            network.trail.note(this, -1);
            if (gate != null) {
                // At once, so that no later node holds a tuple that is gone.
                gate.weigh();
            }
        }

        @Override
        protected void undo(double amount, @Nullable Object object) {
            if (amount == SKIPPED) {
                state.passedOver.remove(state.passedOver.size() - 1);
            } else if (amount > 0) {
                leave();
            } else {
                enter();
            }
        }

        private void enter() {
            if (side.size == side.members.length) {
                side.members = Arrays.copyOf(side.members, 2 * side.size + 2);
            }
            index = side.size++;
            side.members[index] = this;
            if (gate != null) {
                gate.isPresent = true;
            }
        }

        private void leave() {
            Member last = side.members[--side.size];
            side.members[index] = last;
            last.index = index;
            index = -1;
            if (gate != null) {
                gate.isPresent = false;
            }
        }

        /** Adds the entities that this tuple matches. */
        void addRivals(IntArrayList rivals) {
            for (int i = 0; i < matchCount && joining.kind != Joining.Kind.NOT_EXISTS; i++) {
                int rival = matches[i].partnerOf(this).owner;
                if (rival >= 0 && rival != owner) {
                    rivals.add(rival);
                }
            }
        }

        private int add(Match match) {
            if (matchCount == matches.length) {
                matches = Arrays.copyOf(matches, 2 * matchCount + 2);
            }
            matches[matchCount] = match;
            return matchCount++;
        }

        private void remove(int place) {
            Match last = matches[--matchCount];
            matches[place] = last;
            if (left) {
                last.leftPlace = place;
            } else {
                last.rightPlace = place;
            }
        }
    }

    private boolean passes(Member left, Member right) {
        joined = joined.length == 0 ? new Object[left.tuple.length + right.tuple.length] : joined;
        for (int i = 0; i < joined.length; i++) {
            joined[i] = i < left.tuple.length ? left.tuple[i] : right.tuple[i - left.tuple.length];
        }
        state.work += 4L * joining.filters.size();
        return joining.passes(joined);
    }

    private void meet(Member arriving, Member left, Member right) {
        state.work += left.values.length;
        if (!joining.compares(left.values, right.values)) {
            return;
        }
        Match match = passes(left, right) ? match(left, right) : null;
        if (match != null) {
            match.link();
        }
        if (left.owner >= 0 && right.owner >= 0) {
            count(arriving.owner, arriving.equals(left) ? right.owner : left.owner, match != null);
        }
    }

    private void count(int entity, int other, boolean isMatch) {
        if (misses[entity] == null && !isMatch && hasRoom) {
            hasRoom = state.heap.takeForTable(misses.length);
            misses[entity] = hasRoom ? new byte[misses.length] : null;
        }
        byte[] own = misses[entity];
        if (own != null && own[other] != MATCHED && (isMatch || own[other] < PATIENCE)) {
            own[other] = isMatch ? MATCHED : (byte) (own[other] + 1);
        }
    }

    private @Nullable Match match(Member left, Member right) {
        if (joining.kind != Joining.Kind.JOIN) {
            return new Match(left, right, 0, Pin.NONE);
        }
        double cost = out.isEnd() ? out.cost(joined) : 0;
        Pin[] outputs = out.isEnd() ? Pin.NONE : out.pins(joined, -1);
        return cost == 0 && outputs.length == 0 ? null : new Match(left, right, cost, outputs);
    }

    /** Two tuples that match, with what follows from that. */
    private final class Match extends Pin {
        private final Member left;
        private final Member right;
        private final double cost;
        private final Pin[] outputs;
        private int leftPlace;
        private int rightPlace;

        Match(Member left, Member right, double cost, Pin[] outputs) {
            this.left = left;
            this.right = right;
            this.cost = cost;
            this.outputs = outputs;
        }

        Member partnerOf(Member member) {
            return member.left ? right : left;
        }

        @Override
        void link() {
            if (live == leased) {
                state.keep(BYTES_PER_MATCH);
                leased++;
            }
            undo(-1, null);
            network.trail.note(this, 1);
            network.evaluator.charge(cost);
            Pin.link(outputs);
            if (left.gate != null) {
                left.gate.link();
            }
        }

        @Override
        void unlink() {
            undo(1, null);
            network.trail.note(this, -1);
            network.evaluator.charge(-cost);
            Pin.unlink(outputs);
            if (left.gate != null) {
                left.gate.unlink();
            }
        }

        @Override
        protected void undo(double amount, @Nullable Object object) {
            if (amount > 0) {
                live--;
                left.remove(leftPlace);
                right.remove(rightPlace);
            } else {
                live++;
                leftPlace = left.add(this);
                rightPlace = right.add(this);
            }
        }
    }
}
