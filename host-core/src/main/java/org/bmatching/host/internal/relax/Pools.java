package org.bmatching.host.internal.relax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The groups of one count or sum, poured together. For a hard rule, a group goes into the pool of its place among an option's tuples, so that a
 * rule on several resources has a pool for each. For a penalty, it goes with the groups that the same entity may enter, as a teacher's timeslots do.
 */
final class Pools {
    private static final int PLACES = 16;

    /** A group that can have more loads than this is not asked about them, and so holds them all for nothing. */
    private static final long MAX_LOADS = 300_000;

    private static final int KEY_DEPTH = 5;
    private static final int BYTES_PER_GROUP = 250;

    final Rule rule;
    final Flow members;
    final Map<List<@Nullable Object>, Group> groups = new LinkedHashMap<>();

    /** Whether an amount was negative, which makes room that no limit shows. */
    boolean leaks;

    private final Term term;
    private final PooledDraft draft;
    private final HeapBudget.Lease heap;
    private final Lambda[] keys;
    private final @Nullable Object[] key;
    private final @Nullable Pool[] poolOfPlace = new Pool[PLACES];
    private @Nullable Group last;
    private int lastSubject = -1;
    private int lastOption = -1;
    private int place;

    /** The greatest load that the options so far can give. */
    static class Reach {
        long most;

        private int subject = -1;
        private int option = -1;
        private long ofOption;
        private long ofSubject;

        final void add(int ownSubject, int ownOption, long amount) {
            ofOption = Math.addExact(ownOption == option ? ofOption : 0, amount);
            ofSubject = ownSubject == subject ? ofSubject : 0;
            most = Math.addExact(most, Math.max(0, ofOption - ofSubject));
            ofSubject = Math.max(ofSubject, ofOption);
            option = ownOption;
            subject = ownSubject;
        }
    }

    /** Groups that share their loads. */
    static final class Pool extends Reach {
        final Pools owner;
        final int number;
        final CostCurve curve = new CostCurve();

        private Pool(Pools owner, int number) {
            this.owner = owner;
            this.number = number;
        }
    }

    /** One key. After {@link #limit}, a hard rule's has the greatest load of any feasible plan. */
    static final class Group extends Reach {
        final Pool pool;

        /** The charges that every option with a load here brings; null before the first. */
        @Nullable
        List<Pooling.Charge> charges;

        private final @Nullable Object[] key;

        /** The group that came after it last time. All entities mostly meet them in one order. */
        private @Nullable Group next;

        private boolean isVague;

        private Group(@Nullable Object[] key, Pool pool) {
            this.key = key;
            this.pool = pool;
        }

        @SuppressWarnings("ReferenceEquality")
        private boolean has(@Nullable Object[] other) {
            for (int i = 0; i < key.length; i++) {
                if (key[i] != other[i]) {
                    return false;
                }
            }
            return true;
        }
    }

    Pools(Term term, PooledDraft draft, HeapBudget.Lease heap) {
        this.term = term;
        this.draft = draft;
        this.heap = heap;
        rule = term.rule();
        members = term instanceof Term.Pair pair
                ? pair.source().left()
                : ((Term.Load) term).source().members();
        keys = term instanceof Term.Pair pair
                ? pair.source().joining().keys(true)
                : ((Term.Load) term).source().keys().toArray(Lambda[]::new);
        key = new Object[keys.length];
    }

    /** A penalty for each two entities with equal keys is one on their count. */
    static boolean suits(Term term) {
        return term instanceof Term.Load load
                ? load.source().collector().kind() != Collector.Kind.EXACT_SUM
                : term instanceof Term.Pair pair && !term.rule().isHard() && pair.isCount();
    }

    long amountOf(@Nullable Object[] tuple) {
        long amount = term instanceof Term.Load load ? load.source().collector().amount(tuple) : 1;
        leaks |= amount < 0;
        return amount;
    }

    /** Notes the load of a tuple, given the charges of its option, and returns the number of the pool. */
    int add(int subject, int option, @Nullable Object[] tuple, long amount, List<Pooling.Charge> charges) {
        place = option == lastOption ? Math.min(PLACES - 1, place + 1) : 0;
        if (subject != lastSubject && !rule.isHard()) {
            Arrays.fill(poolOfPlace, null);
        }
        lastSubject = subject;
        lastOption = option;
        for (int i = 0; i < key.length; i++) {
            key[i] = keys[i].call(tuple);
        }
        Group group = last != null && last.next != null && last.next.has(key) ? last.next : find();
        if (last != null && !group.equals(last.next)) {
            last.next = group;
        }
        last = group;
        group.add(subject, option, amount);
        if (!rule.isHard()) {
            poolOfPlace[place] = group.pool;
            group.pool.add(subject, option, amount);
        } else if (group.charges == null) {
            group.charges = new ArrayList<>(charges);
        } else if (group.charges.size() != 1 || !charges.contains(group.charges.get(0))) {
            group.charges.retainAll(charges);
        }
        return group.pool.number;
    }

    private Group find() {
        @Nullable Object[] own = key.clone();
        Group group = groups.computeIfAbsent(Arrays.asList(own), any -> {
            Unreadable.require(heap, BYTES_PER_GROUP);
            Pool pool = poolOfPlace[place];
            if (pool == null) {
                pool = new Pool(this, draft.pools.size());
                draft.pools.add(pool);
                poolOfPlace[place] = pool;
            }
            return new Group(own, pool);
        });
        group.isVague |= !Structure.isSame(own, group.key);
        return group;
    }

    /** Asks about each load, since nothing says that the constraint grows with it. */
    void limit(Group group, World world) {
        if (leaks
                || group.isVague
                || group.most > MAX_LOADS
                || world.holdsEntity(Arrays.asList(group.key), KEY_DEPTH)) {
            group.pool.curve.addFree(group.most);
        } else if (rule.isHard()) {
            world.calls += group.most / 8;
            Predicate<@Nullable Object[]> forbids = rule.test(term.flow().stage());
            LongFunction<@Nullable Object[]> tuple = tuplesOf(group);
            while (group.most > 0 && forbids.test(tuple.apply(group.most))) {
                group.most--;
            }
        } else {
            world.calls += group.most;
            group.pool.curve.add(costsOf(group));
        }
    }

    private LongFunction<@Nullable Object[]> tuplesOf(Group group) {
        @Nullable Object[] tuple = Arrays.copyOf(group.key, key.length + 1);
        boolean isLong = ((Term.Load) term).source().collector().isLong();
        return load -> {
            tuple[key.length] = isLong ? (Object) load : (Object) (int) load;
            return tuple;
        };
    }

    private long[] costsOf(Group group) {
        if (term instanceof Term.Pair) {
            return LongStream.rangeClosed(0, group.most)
                    .map(count -> count * (count - 1) / 2)
                    .toArray();
        }
        long[] costs = new long[(int) group.most + 1];
        int[] load = {0};
        Stage.Sink sink = term.flow()
                .stage()
                .into(match -> costs[load[0]] =
                        Math.addExact(costs[load[0]], rule.weigh(match).longValue()));
        LongFunction<@Nullable Object[]> tuple = tuplesOf(group);
        while (++load[0] < costs.length) {
            sink.accept(tuple.apply(load[0]));
        }
        // An int that overflows at a load which no plan has must not count as a reward.
        Arrays.setAll(costs, i -> Math.max(0, costs[i]));
        return costs;
    }
}
