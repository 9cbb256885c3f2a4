package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.EntityType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hard constraint on two entities. Tuples are sorted into buckets by their keys. Where joiners say it all, a
 * bucket is a vertex, or one for each point in time. Otherwise its pairs are tested and the conflicts covered by cliques.
 */
final class PairRule {
    /** Up to this many pairs all are tested. With more, one option stands for all that an entity has in a bucket. */
    private static final long MAX_PAIRS = 1_000_000;

    /** The same where a proof is in reach, which needs every pair. */
    private static final long MAX_PAIRS_FOR_PROOF = 12_000_000;

    /** The most pairs that are then looked at. */
    private static final long MAX_LOOKS = 150_000_000;

    private static final int SAMPLES = 3000;
    private static final int SAMPLES_IN_BUCKET = 200;
    private static final int MAX_MISSES = 2;

    /** If even those are too many, a bucket of more entities than this is passed over if a sample shows no conflict. */
    private static final int LARGE_BUCKET = 200;

    private final Flow.Pairs source;
    private final World world;
    private final Pairing pairing;
    private final Predicate<@Nullable Object[]> forbids;
    private final boolean hasLambdas;
    private final long maxPairs;
    private final Finding finding = new Finding();
    private final SplittableRandom random = new SplittableRandom(0);

    private long looks;

    /** What {@link #recall} knows: for each subject those that it was tested with, and those that it conflicts with. */
    private final Map<Integer, Integer> idOfSubject = new HashMap<>();

    private final List<BitSet> tested = new ArrayList<>();
    private final List<BitSet> remembered = new ArrayList<>();
    private int misses;
    private int named;

    private PairRule(Term.Pair term, World world, boolean thorough) {
        maxPairs = thorough ? MAX_PAIRS_FOR_PROOF : MAX_PAIRS;
        source = term.source();
        this.world = world;
        pairing = new Pairing(source, world);
        forbids = term.rule().test(term.flow().stage());
        hasLambdas = hasLambdas(term);
    }

    static boolean hasLambdas(Term.Pair term) {
        return term.rule().hasWeigher()
                || term.rule().weighted.isMixed()
                || !term.flow().stage().equals(Stage.NONE)
                || !term.source().joining().filters.isEmpty();
    }

    static Finding read(Term.Pair term, World world, BitSet ruledOut, Collection<LoadLimit> earlier, boolean thorough) {
        PairRule reader = new PairRule(term, world, thorough);
        List<Bucket> open = new ArrayList<>();
        world.agenda.each(reader.pairing.buckets(ruledOut), bucket -> {
            world.charge(bucket.members.size());
            if (!reader.readByJoiners(bucket)) {
                open.add(bucket);
            }
            reader.name(bucket);
        });
        world.agenda.then(() -> {
            if (!open.isEmpty()) {
                reader.test(
                        reader.hasLambdas ? reader.splitByVariables(open) : open,
                        new CliqueCover(world, earlier, reader.finding.limits));
            }
        });
        world.agenda.then(() -> reader.finding.reason =
                "Its conflicts are covered by " + reader.finding.limits.size() + " vertices of capacity 1.");
        return reader.finding;
    }

    private boolean readByJoiners(Bucket bucket) {
        List<Joining.Comparison> comparisons = source.joining().comparisons;
        Bucket.Overlap overlap = hasLambdas ? null : bucket.overlap(comparisons);
        if (hasLambdas || !bucket.pairsAll(comparisons, overlap, source.joining().others)) {
            return false;
        }
        forEachPoint(bucket.members, overlap, point -> {
            IntArrayList options = new IntArrayList(point.size());
            point.forEach(m -> options.add(bucket.members.get(m).option));
            if (point.intStream()
                    .anyMatch(m -> bucket.members.get(m).subject.first()
                            != bucket.members.get(point.getInt(0)).subject.first())) {
                finding.limits.add(LoadLimit.clique(options));
            }
        });
        return true;
    }

    private void forEachPoint(
            List<Bucket.Member> members, Bucket.@Nullable Overlap overlap, Consumer<IntArrayList> visitor) {
        if (overlap == null) {
            visitor.accept(IntArrayList.toList(IntStream.range(0, members.size())));
        } else {
            members.sort(overlap.byStart());
            finding.whole &= members.stream().noneMatch(member -> overlap.endsBefore(member, member));
            overlap.forEachPoint(members, visitor);
        }
    }

    /** A filter may ask for equal values where no joiner does. Looking only at such pairs can miss conflicts, but adds none. */
    private List<Bucket> splitByVariables(List<Bucket> given) {
        List<Bucket> buckets = given;
        for (int part = 0; part < 4 && buckets.stream().mapToLong(Bucket::pairs).sum() > maxPairs; part++) {
            int index = part;
            Function<Bucket.Member, @Nullable Object> value = member -> valueOf(member, index);
            int differing = 0;
            for (int i = 0; i < SAMPLES && differing >= 0; i++) {
                List<Bucket.Member> members = buckets.get(random.nextInt(buckets.size())).members;
                Bucket.Member a = any(members);
                Bucket.Member b = any(members);
                differing = Objects.equals(value.apply(a), value.apply(b))
                        ? differing
                        : conflict(a, b) ? -1 : differing + 1;
            }
            if (differing > SAMPLES / 2 && hasConflictsWithin(split(buckets, value))) {
                buckets = split(buckets, value);
            }
        }
        return buckets;
    }

    /** Whether conflicts are so common in these buckets that the earlier sample would have shown those across them. */
    private boolean hasConflictsWithin(List<Bucket> buckets) {
        return IntStream.range(0, SAMPLES)
                        .mapToObj(i -> buckets.get(random.nextInt(buckets.size())).members)
                        .filter(members -> conflict(any(members), any(members)))
                        .count()
                > SAMPLES / 100;
    }

    private @Nullable Object valueOf(Bucket.Member member, int part) {
        Object entity = member.subject.object();
        EntityType type = world.host.domain().find(entity.getClass());
        world.give(member.subject, member.option);
        return type == null || part >= type.genuineVariables().size()
                ? null
                : type.genuineVariables().get(part).get(entity);
    }

    private static List<Bucket> split(List<Bucket> buckets, Function<Bucket.Member, @Nullable Object> value) {
        List<Bucket> parts = new ArrayList<>();
        for (Bucket bucket : buckets) {
            Map<@Nullable Object, Bucket> own = new LinkedHashMap<>();
            bucket.members.forEach(member -> own.computeIfAbsent(value.apply(member), key -> new Bucket(bucket.key))
                    .members
                    .add(member));
            parts.addAll(own.values());
        }
        return parts;
    }

    private void test(List<Bucket> buckets, CliqueCover cover) {
        boolean many = buckets.stream().mapToLong(Bucket::pairs).sum() > maxPairs;
        world.agenda.each(buckets, bucket -> {
            Map<Bucket.Member, List<Bucket.Member>> alike = new LinkedHashMap<>();
            Bucket.Member first = null;
            for (Bucket.Member member : bucket.members) {
                first = first != null && (many || !hasLambdas) && first.looksLike(member) ? first : member;
                alike.computeIfAbsent(first, key -> new ArrayList<>(1)).add(member);
                if (matches(member, member)) {
                    finding.ruledOut.set(member.option);
                }
            }
            boolean costly =
                    alike.size() > LARGE_BUCKET && (double) alike.size() * alike.size() / 2 * buckets.size() > maxPairs;
            if (!costly
                    || IntStream.range(0, 4 * alike.size())
                            .anyMatch(i -> conflict(any(bucket.members), any(bucket.members)))) {
                Bucket.Overlap overlap = bucket.overlap(source.joining().comparisons);
                if (!(many && hasLambdas && recall(alike, overlap, cover))) {
                    testBucket(alike, overlap, cover);
                }
            }
            world.agenda.then(() -> name(bucket));
        });
    }

    /** Gives the newest limits the key of their bucket. */
    private void name(Bucket bucket) {
        while (named < finding.limits.size()) {
            finding.limits.get(named++).key = bucket.key;
        }
    }

    /**
     * Two entities that conflict in one bucket mostly do in each other that has conflicts, so only new pairs are tested.
     * Returns false if that is ruled out at once, and tests the bucket itself if a sample shows otherwise.
     */
    private boolean recall(
            Map<Bucket.Member, List<Bucket.Member>> alike, Bucket.@Nullable Overlap overlap, CliqueCover cover) {
        List<Bucket.Member> units = new ArrayList<>(alike.keySet());
        if (overlap != null) {
            units.sort(overlap.byStart());
        }
        int[] ids = units.stream()
                .mapToInt(unit -> idOfSubject.computeIfAbsent(unit.subject.first(), any -> idOfSubject.size()))
                .toArray();
        BitSet present = new BitSet();
        Arrays.stream(ids).forEach(present::set);
        if (misses > MAX_MISSES
                || present.cardinality() < ids.length
                || (long) idOfSubject.size() * idOfSubject.size() > MAX_LOOKS) {
            return false;
        }
        List<List<Bucket.Member>> groups = new ArrayList<>(Collections.nCopies(idOfSubject.size(), List.of()));
        IntStream.range(0, ids.length).forEach(i -> groups.set(ids[i], requireNonNull(alike.get(units.get(i)))));
        while (tested.size() < groups.size()) {
            tested.add(new BitSet());
            remembered.add(new BitSet());
        }
        world.agenda.range(ids.length, i -> {
            int a = ids[i];
            BitSet fresh = (BitSet) present.clone();
            fresh.andNot(tested.get(a));
            for (int b = fresh.nextSetBit(a + 1); b >= 0; b = fresh.nextSetBit(b + 1)) {
                if (conflict(groups.get(a).get(0), groups.get(b).get(0))) {
                    remembered.get(a).set(b);
                    remembered.get(b).set(a);
                }
            }
            tested.get(a).or(present);
        });
        world.agenda.then(() -> {
            BitSet[] conflicts = remembered.toArray(BitSet[]::new);
            if (agreesOnSample(ids, groups, conflicts)) {
                defer(ids, groups, conflicts);
                coverEachPoint(
                        units,
                        overlap,
                        point -> cover.cover(
                                IntArrayList.toList(point.intStream().map(i -> ids[i])), conflicts, groups));
            } else {
                misses++;
                testBucket(alike, overlap, cover);
            }
        });
        return true;
    }

    private void testBucket(
            Map<Bucket.Member, List<Bucket.Member>> alike, Bucket.@Nullable Overlap overlap, CliqueCover cover) {
        List<Bucket.Member> units = new ArrayList<>(alike.keySet());
        if (overlap != null) {
            units.sort(overlap.byStart());
        } else if (looks + (long) units.size() * units.size() / 2 > MAX_LOOKS) {
            throw tooManyPairs();
        }
        BitSet[] conflicts = Stream.generate(BitSet::new).limit(units.size()).toArray(BitSet[]::new);
        world.agenda.range(units.size(), a -> {
            int b = a + 1;
            for (; b < units.size() && (overlap == null || !overlap.endsBefore(units.get(a), units.get(b))); b++) {
                if (conflict(units.get(a), units.get(b))) {
                    conflicts[a].set(b);
                    conflicts[b].set(a);
                }
            }
            looks += b - a;
            if (looks > MAX_LOOKS) {
                throw tooManyPairs();
            }
        });
        List<List<Bucket.Member>> groups =
                units.stream().map(unit -> requireNonNull(alike.get(unit))).toList();
        world.agenda.then(() -> {
            if (hasLambdas && groups.stream().anyMatch(group -> group.size() > 1)) {
                int[] ids = IntStream.range(0, groups.size()).toArray();
                if (!agreesOnSample(ids, groups, conflicts)) {
                    throw tooManyPairs();
                }
                defer(ids, groups, conflicts);
            }
            coverEachPoint(units, overlap, point -> cover.cover(point, conflicts, groups));
        });
    }

    private void coverEachPoint(
            List<Bucket.Member> units, Bucket.@Nullable Overlap overlap, Consumer<IntArrayList> cover) {
        forEachPoint(units, overlap, point -> {
            IntArrayList own = point.clone();
            world.agenda.then(() -> {
                world.calls += 10L * own.size();
                cover.accept(own);
            });
        });
    }

    private static Unreadable tooManyPairs() {
        return new Unreadable("It has too many pairs to test. Maybe give it an equal joiner.");
    }

    /** Tests random pairs, and as many that are taken to conflict, with any of their options. */
    private boolean agreesOnSample(int[] ids, List<List<Bucket.Member>> groups, BitSet[] conflicts) {

        for (int i = 0; i < SAMPLES_IN_BUCKET; i++) {
            int a = ids[random.nextInt(ids.length)];
            int b = ids[random.nextInt(ids.length)];
            int rival = i % 2 == 0 ? -1 : conflicts[a].nextSetBit(b);
            b = rival < 0 || groups.get(rival).isEmpty() ? b : rival;
            if (conflict(any(groups.get(a)), any(groups.get(b))) != conflicts[a].get(b)) {
                return false;
            }
        }
        return true;
    }

    /** A bound must wait until each pair that is taken to conflict has been tested. The search need not. */
    private void defer(int[] ids, List<List<Bucket.Member>> groups, BitSet[] conflicts) {
        finding.checks.add(() -> world.agenda.range(ids.length, i -> {
            BitSet rivals = conflicts[ids[i]];
            for (int b = rivals.nextSetBit(ids[i] + 1); b >= 0 && b < groups.size(); b = rivals.nextSetBit(b + 1)) {
                for (Bucket.Member one : groups.get(ids[i])) {
                    for (Bucket.Member other : groups.get(b)) {
                        if (!conflict(one, other)) {
                            throw new Unreadable("Two options were wrongly taken to conflict.");
                        }
                    }
                }
            }
        }));
    }

    private Bucket.Member any(List<Bucket.Member> members) {
        return members.get(random.nextInt(members.size()));
    }

    private boolean conflict(Bucket.Member a, Bucket.Member b) {
        world.calls++;
        return a.subject.first() != b.subject.first() && (matches(a, b) || matches(b, a));
    }

    private boolean matches(Bucket.Member a, Bucket.Member b) {
        @Nullable Object[] tuple = pairing.tupleOf(a, b);
        return tuple != null && forbids.test(tuple);
    }
}
