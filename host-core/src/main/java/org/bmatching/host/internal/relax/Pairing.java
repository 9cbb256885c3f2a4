package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.record.Joining;
import org.jspecify.annotations.Nullable;

/** Sorts the options on both sides of a join into buckets by their keys, and says which two of a bucket match. */
final class Pairing {
    /** A member with its compared values, and its place in the lists of the tests. */
    private static final int BYTES_PER_MEMBER = 200;

    private final Flow.Pairs source;
    private final World world;
    private @Nullable Object[] joined = new Object[0];

    Pairing(Flow.Pairs source, World world) {
        this.source = source;
        this.world = world;
    }

    /** The result fills as the agenda is worked off. */
    @SuppressWarnings("ReferenceEquality")
    Collection<Bucket> buckets(BitSet ruledOut) {
        Joining joining = source.joining();
        Map<@Nullable Object, Bucket> buckets = new LinkedHashMap<>();
        boolean[] mirrored = {source.isSelfJoin()};
        world.visit(source.left(), ruledOut, BYTES_PER_MEMBER, (subject, option, tuple) -> {
            Bucket.Member member = new Bucket.Member(subject, option);
            member.left = tuple.length == 1 && tuple[0] == subject.object() ? subject.tuple() : tuple.clone();
            member.leftValues = joining.values(true, tuple);
            Object key = joining.key(true, tuple);
            buckets.computeIfAbsent(
                            key,
                            any -> new Bucket(
                                    any instanceof List<?> parts
                                            ? Collections.unmodifiableList(parts)
                                            : Collections.singletonList(any)))
                    .members
                    .add(member);
            mirrored[0] = mirrored[0] && (joining.hasSameKeys() || Objects.equals(key, joining.key(false, tuple)));
            if (mirrored[0]) {
                member.right = member.left;
                member.rightValues = joining.values(false, tuple);
            }
        });
        world.agenda.then(() -> {
            if (!mirrored[0]) {
                buckets.values().forEach(bucket -> bucket.members.forEach(member -> member.right = null));
                addRightSide(buckets, ruledOut);
            }
        });
        return buckets.values();
    }

    private void addRightSide(Map<@Nullable Object, Bucket> buckets, BitSet ruledOut) {
        Joining joining = source.joining();
        // Both sides come in the order of their options, so each bucket keeps its place among the left ones.
        IdentityHashMap<Bucket, int[]> places = new IdentityHashMap<>();
        buckets.values().forEach(bucket -> places.put(bucket, new int[] {0, bucket.members.size()}));
        world.visit(source.right(), ruledOut, BYTES_PER_MEMBER, (subject, option, tuple) -> {
            Bucket bucket = buckets.get(joining.key(false, tuple));
            if (bucket != null) {
                int[] place = requireNonNull(places.get(bucket));
                while (place[0] < place[1] && bucket.members.get(place[0]).option < option) {
                    place[0]++;
                }
                boolean both = place[0] < place[1] && bucket.members.get(place[0]).option == option;
                Bucket.Member member = both ? bucket.members.get(place[0]++) : new Bucket.Member(subject, option);
                member.right = tuple.length == 1 && tuple[0] == subject.object() ? subject.tuple() : tuple.clone();
                member.rightValues = joining.values(false, tuple);
                if (!both) {
                    bucket.members.add(member);
                }
            }
        });
        world.agenda.then(() ->
                buckets.values().removeIf(bucket -> bucket.members.stream().allMatch(member -> member.right == null)));
    }

    /** The tuple that the join passes on with these two on its left and right, or null. The next call may overwrite it. */
    @Nullable
    Object @Nullable [] tupleOf(Bucket.Member a, Bucket.Member b) {
        @Nullable Object[] left = a.left;
        @Nullable Object[] right = b.right;
        if (left == null || right == null || !source.joining().compares(a.leftValues, b.rightValues)) {
            return null;
        }
        world.give(a.subject, a.option);
        world.give(b.subject, b.option);
        joined = joined.length == left.length + right.length ? joined : new Object[left.length + right.length];
        for (int i = 0; i < joined.length; i++) {
            joined[i] = i < left.length ? left[i] : right[i - left.length];
        }
        if (!source.joining().passes(joined)) {
            return null;
        }
        return source.joining().kind == Joining.Kind.JOIN ? joined : left;
    }
}
