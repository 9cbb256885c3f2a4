package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * A join or condition between two streams that both change. Each key is a vertex, and a tuple that arrives asks the lambdas
 * about those on the other side of its vertex alone. Matches are kept, so that it can leave without any lambda.
 */
final class JoinNode {
    /** Two entities that have not matched this many times, and never did, are passed over until a move is about to be kept. */
    private static final byte PATIENCE = 6;

    private static final byte MATCHED = -1;
    private static final int BYTES_PER_MATCH = 80;

    private final Joining joining;
    private final Outlet out;
    private final Ledger ledger;
    private final Joining.Kind kind;

    private final int entities;
    private final KeyTable<Side> leftSides;
    private final PairTable table;
    private byte @Nullable [] misses;
    private @Nullable Object[] joined = Stage.NOTHING;
    private boolean lacksMisses;
    private int stamp;

    /** The matches that there are, and the most that there have been. */
    private long live;

    private long leased;

    JoinNode(Joining joining, Outlet out, int entities) {
        this.joining = joining;
        this.out = out;
        kind = joining.kind;
        this.entities = entities;
        ledger = out.account().ledger;
        out.account().isOnPairs |= kind != Joining.Kind.NOT_EXISTS;
        table = new PairTable(out.account(), entities);
        leftSides = new KeyTable<>(joining.keys(true).length, ledger.heap);
    }

    /** Where the tuples of one side enter, or those of a stream that is joined with itself by the same keys. */
    Outlet inlet(boolean left, boolean right) {
        Lambda[] keys = joining.keys(left);
        table.isMirrored = left && right;
        table.isCount = table.isMirrored && joining.pairsAll() && out.isBare();
        if (kind != Joining.Kind.JOIN || !out.isEnd() || !table.hasRoom()) {
            out.account().makeOpaque();
        }
        Stage.Sink sink = tuple -> {
            Side found = leftSides.find(keys, tuple);
            Side side = found == null ? leftSides.put(new Side(null)) : found;
            @Nullable Object[] own = tuple.clone();
            if (left) {
                ledger.made.add(new Member(side, true, own));
            }
            if (right) {
                ledger.made.add(new Member(side.opposite, false, own));
            }
        };
        return new Outlet(out.account(), sink, Outlet.Tier.HARD_PAIR.of(out.account()));
    }

    /** The tuples on one side of a key. */
    private static final class Side {
        private static final Member[] EMPTY = {};

        final Side opposite;
        Member[] members = EMPTY;
        int size;

        /** The same key in flat form, on the left side. */
        PairTable.@Nullable Seats seats;

        Side(@Nullable Side given) {
            opposite = given == null ? new Side(this) : given;
        }
    }

    /** A tuple at its key. */
    final class Member extends Pin {
        private static final Match[] NO_MATCHES = {};
        private static final int SKIPPED = 0;

        private final Side side;
        private final boolean left;
        private final @Nullable Object[] tuple;
        private final @Nullable Object[] values;
        private final int owner = ledger.owner;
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
            if (owner < 0) {
                out.account().makeOpaque();
            }
            gate = left && kind != Joining.Kind.JOIN ? new Gate(out, tuple, owner, kind == Joining.Kind.EXISTS) : null;
        }

        @Override
        void link(Ledger unused) {
            enter();
            ledger.note(this, 1);
            if (gate != null) {
                ledger.touch(gate, !out.isEnd());
            }
            if (side.opposite.size > 0 && scan(ledger.hasty, false)) {
                ledger.skipping.add(this);
                ledger.note(this, SKIPPED);
            }
        }

        @Override
        void sketch(Sketches row) {
            Side key = left ? side : side.opposite;
            if (key.seats == null) {
                key.seats =
                        table.new Seats((one, other) -> ask(find(row, one, key), find(row, other, key.opposite)), null);
            }
            if (left || !table.isMirrored) {
                row.addSeat(left ? key.seats : key.seats.faced, table.isCount);
            }
        }

        /** Looks at the partners that were passed over. */
        void complete() {
            if (index >= 0) {
                stamp++;
                for (int i = 0; i < matchCount; i++) {
                    matches[i].partnerOf(this).seen = stamp;
                }
                scan(false, true);
            }
        }

        /** Says whether it has passed over any partner. */
        private boolean scan(boolean hasty, boolean again) {
            Side opposite = side.opposite;
            byte[] missed = owner < 0 ? null : misses;
            boolean skipped = false;
            ledger.work += opposite.size;
            try {
                for (int i = 0; i < opposite.size; i++) {
                    Member other = opposite.members[i];
                    if (hasty
                            && missed != null
                            && other.owner >= 0
                            && missed[owner * entities + other.owner] >= PATIENCE) {
                        skipped = true;
                    } else if (!again || other.seen != stamp) {
                        meet(left ? this : other, left ? other : this);
                    }
                }
            } catch (RuntimeException e) {
                throw out.account().failure(e);
            }
            return skipped;
        }

        @Override
        void unlink(Ledger unused) {
            while (matchCount > 0) {
                matches[matchCount - 1].unlink(ledger);
            }
            leave();
            ledger.note(this, -1);
            if (gate != null) {
                ledger.touch(gate, !out.isEnd());
            }
        }

        @Override
        void undo(double amount, @Nullable Object object) {
            if (amount == SKIPPED) {
                ledger.skipping.remove(ledger.skipping.size() - 1);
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
                gate.present = true;
            }
        }

        private void leave() {
            Member last = side.members[--side.size];
            side.members[index] = last;
            last.index = index;
            index = -1;
            if (gate != null) {
                gate.present = false;
            }
        }

        /** Adds the entities that this tuple matches in a conflict. */
        void addRivals(IntArrayList rivals) {
            for (int i = 0; i < matchCount && kind != Joining.Kind.NOT_EXISTS && out.account().isConflict; i++) {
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

    /** The tuple of a placed entity on a side. Rows cannot tell several apart. */
    private @Nullable Member find(Sketches rows, int entity, Side side) {
        List<Member> found = rows.pinsOf(entity, out.account())
                .filter(Member.class::isInstance)
                .map(Member.class::cast)
                .filter(member -> member.side.equals(side))
                .toList();
        return found.size() == 1 ? found.get(0) : null;
    }

    /** Not a number if either is missing, which no table can hold. */
    private double ask(@Nullable Member left, @Nullable Member right) {
        try {
            return left == null || right == null
                    ? Double.NaN
                    : compares(left, right) && passes(left, right) ? out.cost(joined) : 0;
        } catch (RuntimeException e) {
            throw out.account().failure(e);
        }
    }

    private boolean compares(Member left, Member right) {
        ledger.work += left.values.length;
        return joining.compares(left.values, right.values);
    }

    private boolean passes(Member left, Member right) {
        joined = joined.length == 0 ? new Object[left.tuple.length + right.tuple.length] : joined;
        for (int i = 0; i < joined.length; i++) {
            joined[i] = i < left.tuple.length ? left.tuple[i] : right.tuple[i - left.tuple.length];
        }
        ledger.work += 4L * joining.filters.size();
        return joining.passes(joined);
    }

    private void meet(Member left, Member right) {
        if (!compares(left, right)) {
            table.learn(left.owner, right.owner, 0);
            return;
        }
        Match match = passes(left, right) ? match(left, right) : null;
        table.learn(left.owner, right.owner, match == null ? 0 : match.cost);
        if (match != null) {
            match.link(ledger);
        }
        if (left.owner >= 0 && right.owner >= 0 && (misses != null || (match == null && mayCountMisses()))) {
            misses = misses == null ? new byte[entities * entities] : misses;
            byte before = misses[left.owner * entities + right.owner];
            byte after = match != null || before == MATCHED ? MATCHED : (byte) Math.min(PATIENCE, before + 1);
            if (after != before) {
                misses[left.owner * entities + right.owner] = after;
                misses[right.owner * entities + left.owner] = after;
            }
        }
    }

    private boolean mayCountMisses() {
        lacksMisses = lacksMisses
                || entities > PairTable.MAX_ENTITIES
                || !ledger.heap.takeForTable((long) entities * entities);
        return !lacksMisses;
    }

    private @Nullable Match match(Member left, Member right) {
        if (kind != Joining.Kind.JOIN) {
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
        void link(Ledger unused) {
            if (live == leased) {
                Unreadable.require(ledger.heap, BYTES_PER_MATCH);
                leased++;
            }
            undo(-1, null);
            ledger.note(this, 1);
            out.account().charge(cost);
            Pin.link(outputs, ledger);
            if (left.gate != null) {
                left.gate.link(ledger);
            }
        }

        @Override
        void unlink(Ledger unused) {
            undo(1, null);
            ledger.note(this, -1);
            out.account().charge(-cost);
            Pin.unlink(outputs, ledger);
            if (left.gate != null) {
                left.gate.unlink(ledger);
            }
        }

        @Override
        void undo(double amount, @Nullable Object object) {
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
