package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** The tuples of a join that have one key, and what its comparisons say about them without any lambda. */
final class Bucket {
    final List<Member> members = new ArrayList<>();
    final List<@Nullable Object> key;

    Bucket(List<@Nullable Object> key) {
        this.key = key;
    }

    /** One option of a subject, on the left of the join, on the right, or on both. */
    static final class Member {
        final World.Subject subject;
        final int option;

        /** The tuple and its compared values, for the left side and for the right. */
        @Nullable
        Object @Nullable [] left;

        @Nullable
        Object @Nullable [] right;

        @Nullable
        Object[] leftValues = Stage.NOTHING;

        @Nullable
        Object[] rightValues = leftValues;

        Member(World.Subject subject, int option) {
            this.subject = subject;
            this.option = option;
        }

        boolean looksLike(Member other) {
            return subject.first() == other.subject.first()
                    && (left == null) == (other.left == null)
                    && (right == null) == (other.right == null)
                    && Arrays.equals(leftValues, other.leftValues)
                    && Arrays.equals(rightValues, other.rightValues);
        }
    }

    /** Two comparisons that together say that intervals overlap; {@code start} and {@code end} index the left values. */
    record Overlap(int start, int end, boolean closed) {
        /** Whether the first interval is over where the second starts. */
        boolean endsBefore(Member first, Member second) {
            return Joining.compare(first.leftValues[end], second.leftValues[start]) < (closed ? 0 : 1);
        }

        Comparator<Member> byStart() {
            return (a, b) -> Joining.compare(a.leftValues[start], b.leftValues[start]);
        }

        /** The largest sets of these members, sorted by start, whose intervals share a point. */
        void forEachPoint(List<Member> sorted, Consumer<IntArrayList> visitor) {
            IntArrayList open = new IntArrayList();
            Member firstToEnd = null;
            for (int i = 0; i < sorted.size(); i++) {
                Member next = sorted.get(i);
                if (endsBefore(next, next)) {
                    continue;
                }
                if (firstToEnd != null && endsBefore(firstToEnd, next)) {
                    visitor.accept(open);
                    open.removeIf(m -> endsBefore(sorted.get(m), next));
                    firstToEnd = open.intStream()
                            .mapToObj(sorted::get)
                            .min((a, b) -> Joining.compare(a.leftValues[end], b.leftValues[end]))
                            .orElse(null);
                }
                open.add(i);
                firstToEnd = firstToEnd == null || Joining.compare(next.leftValues[end], firstToEnd.leftValues[end]) < 0
                        ? next
                        : firstToEnd;
            }
            visitor.accept(open);
        }
    }

    long pairs() {
        return (long) members.size() * members.size() / 2;
    }

    @Nullable
    Overlap overlap(List<Joining.Comparison> comparisons) {
        for (int i = 0; i < comparisons.size(); i++) {
            for (int j = 0; j < comparisons.size(); j++) {
                Joining.Comparison less = comparisons.get(i);
                Joining.Comparison greater = comparisons.get(j);
                if (less.isLess()
                        && !greater.isLess()
                        && less.isStrict() == greater.isStrict()
                        && mirrors(i, j)
                        && mirrors(j, i)) {
                    return new Overlap(i, j, !less.isStrict());
                }
            }
        }
        return null;
    }

    /** Whether, apart from the overlap, the comparisons let every two subjects match one way round, and none with itself. */
    boolean pairsAll(List<Joining.Comparison> comparisons, @Nullable Overlap overlap, boolean others) {
        int[] rest = IntStream.range(0, comparisons.size())
                .filter(i -> overlap == null || (i != overlap.start && i != overlap.end))
                .toArray();
        if (rest.length == 0) {
            return others
                    && members.stream().allMatch(member -> member.left != null && member.right != null)
                    && areDistinct(member -> member.subject.object());
        }
        int order = rest[0];
        // A value that is equal to itself alone could still compare as equal, as decimals do.
        return rest.length == 1
                && comparisons.get(order).isStrict()
                && mirrors(order, order)
                && members.stream()
                        .map(member -> member.leftValues[order])
                        .allMatch(id -> id instanceof Integer
                                || id instanceof Long
                                || id instanceof String
                                || id instanceof java.util.UUID)
                && areDistinct(member -> member.leftValues[order]);
    }

    /** Whether members of different subjects have different values, and those of one option do not come twice. */
    private boolean areDistinct(Function<Member, @Nullable Object> value) {
        Map<@Nullable Object, Member> owners = new HashMap<>(2 * members.size());
        for (Member member : members) {
            Member owner = owners.putIfAbsent(value.apply(member), member);
            if (owner != null && owner.subject.first() != member.subject.first()) {
                return false;
            }
        }
        return true;
    }

    /** Whether each member is on both sides, with one of its left values as one of its right ones. */
    private boolean mirrors(int left, int right) {
        for (Member member : members) {
            if (member.left == null
                    || member.right == null
                    || !Objects.equals(member.leftValues[left], member.rightValues[right])) {
                return false;
            }
        }
        return true;
    }
}
