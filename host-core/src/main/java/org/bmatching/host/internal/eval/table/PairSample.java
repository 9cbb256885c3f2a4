package org.bmatching.host.internal.eval.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.jspecify.annotations.Nullable;

/** What random values show of a pair term: which parts of its key are fixed, who can meet whom, and whether their values matter then. */
public final class PairSample {
    /** So many entities are each given so many values, to tell the parts of the key apart. */
    private static final int ENTITIES = 100;

    private static final int DRAWS = 6;

    /** So many pairs are asked about, at as many cells each. */
    private static final int PAIRS = 200;

    final PairOracle oracle;

    private final PlanState state;
    private final SplittableRandom random = new SplittableRandom(0);
    private final boolean[] varies;

    /** By the parts of the key that no value changes. */
    private final Map<List<@Nullable Object>, Bucket> buckets = new LinkedHashMap<>();

    private int mostTuples;

    private record Bucket(IntArrayList lefts, IntArrayList rights) {}

    /** No entity of the term may be loose. */
    public PairSample(PlanState state, Term.Pair term) {
        this.state = state;
        oracle = new PairOracle(state, term);
        varies = new boolean[term.source().joining().keys(true).length];
        findVarying(true);
        findVarying(false);
        sort(true);
        sort(false);
        buckets.values().removeIf(bucket -> bucket.lefts.isEmpty() || bucket.rights.isEmpty());
    }

    private List<PairOracle.Member> draw(int entity, boolean left) {
        List<PairOracle.Member> members = oracle.side(entity, left, PairCell.draw(state, entity, random)).members;
        mostTuples = Math.max(mostTuples, members.size());
        return members;
    }

    private void findVarying(boolean left) {
        int[] entities = oracle.entities(left).toArray();
        for (int i = 0; i < entities.length && varies.length > 0; i += 1 + entities.length / ENTITIES) {
            int entity = entities[i];
            List<List<PairOracle.Member>> draws = Stream.generate(() -> draw(entity, left))
                    .limit(DRAWS)
                    .filter(members -> !members.isEmpty())
                    .toList();
            for (int part = 0; part < varies.length; part++) {
                int own = part;
                varies[part] |= draws.stream()
                                .map(members -> members.stream()
                                        .map(member -> member.key().get(own))
                                        .collect(Collectors.toSet()))
                                .distinct()
                                .count()
                        > 1;
            }
        }
    }

    /** A filter may pass an entity only with some values, so one that shows no tuple is drawn again. */
    private void sort(boolean left) {
        oracle.entities(left).forEach(entity -> {
            List<PairOracle.Member> members = Stream.generate(() -> draw(entity, left))
                    .limit(DRAWS)
                    .filter(own -> !own.isEmpty())
                    .findFirst()
                    .orElse(List.of());
            for (PairOracle.Member member : members) {
                List<@Nullable Object> fixed = IntStream.range(0, varies.length)
                        .filter(part -> !varies[part])
                        .mapToObj(member.key()::get)
                        .toList();
                Bucket bucket =
                        buckets.computeIfAbsent(fixed, any -> new Bucket(new IntArrayList(), new IntArrayList()));
                IntArrayList own = left ? bucket.lefts : bucket.rights;
                if (own.isEmpty() || own.topInt() != entity) {
                    own.add(entity);
                }
            }
        });
    }

    /** Whether the term is a sum over pairs. A condition is if its fixed key leaves each tuple one partner. */
    public boolean isAdditive() {
        return oracle.term.source().joining().kind == Joining.Kind.JOIN
                || buckets.values().stream().allMatch(bucket -> bucket.rights.size() == 1);
    }

    /** Whether values lead each entity to one key, and two entities cost the same wherever they meet. */
    public boolean suitsSeats() {
        if (mostTuples > 1 || IntStream.range(0, varies.length).noneMatch(part -> varies[part])) {
            return false;
        }
        List<Bucket> all = List.copyOf(buckets.values());
        for (int trial = 0; trial < PAIRS && !all.isEmpty(); trial++) {
            Bucket bucket = all.get(random.nextInt(all.size()));
            int left = bucket.lefts.getInt(random.nextInt(bucket.lefts.size()));
            int right = bucket.rights.getInt(random.nextInt(bucket.rights.size()));
            long costs = Stream.generate(() -> PairCell.of(state, left, right).redraw(state, left, right, random))
                    .limit(left == right ? 0 : DRAWS)
                    .map(cell -> oracle.cost(
                                    left,
                                    oracle.side(left, true, cell.left()),
                                    right,
                                    oracle.side(right, false, cell.right()),
                                    cell)
                            + 0.0)
                    .filter(cost -> !cost.isNaN())
                    .distinct()
                    .count();
            if (costs > 1) {
                return false;
            }
        }
        return true;
    }

    /** At least as many as there are {@link #candidates}. */
    long mostCandidates() {
        return buckets.values().stream()
                .mapToLong(bucket -> (long) bucket.lefts.size() * bucket.rights.size())
                .sum();
    }

    /** The pairs of entities whose fixed keys meet, by their left one. */
    long[] candidates() {
        LongArrayList pairs = new LongArrayList();
        buckets.values()
                .forEach(bucket -> bucket.lefts.forEach(left -> bucket.rights
                        .intStream()
                        .filter(right -> right != left)
                        .forEach(right -> pairs.add(PairOracle.keyOf(left, right)))));
        return pairs.longStream().sorted().distinct().toArray();
    }
}
