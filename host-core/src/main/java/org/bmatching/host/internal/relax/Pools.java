package org.bmatching.host.internal.relax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The groups of one hard count or sum, poured together. A group goes into the pool of its place among an option's tuples, so
 * that a rule on several resources has a pool for each.
 */
final class Pools {
    static final int COUNT = 16;

    /** A group that can have more loads than this is not asked about them, and so holds them all. */
    private static final long MAX_LOADS = 300_000;

    private static final int KEY_DEPTH = 5;
    private static final int BYTES_PER_GROUP = 250;

    final Rule rule;
    final Map<List<@Nullable Object>, Group> groups = new LinkedHashMap<>();

    /** Whether an amount was negative, which makes room that no limit shows. */
    boolean leaks;

    private final Flow.Groups source;
    private final Predicate<@Nullable Object[]> forbids;
    private final HeapBudget.Lease heap;
    private final boolean isLong;
    private final Lambda[] keys;
    private final @Nullable Object[] key;
    private @Nullable Group last;
    private int lastOption = -1;
    private int place;

    /** One key. */
    static final class Group {
        final int pool;

        /** The charges that every option with a load here brings; null before the first. */
        @Nullable
        List<Pooling.Charge> charges;

        /** The greatest load of any plan, and after {@link #limit} that of any feasible one. */
        long most;

        private final @Nullable Object[] key;

        /** The group that came after it last time. All entities mostly meet them in one order. */
        private @Nullable Group next;

        private boolean isVague;
        private int subject = -1;
        private int option = -1;
        private long ofOption;
        private long ofSubject;

        private Group(@Nullable Object[] key, int pool) {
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

    Pools(Term.Load term, HeapBudget.Lease heap) {
        this.heap = heap;
        rule = term.rule();
        source = term.source();
        keys = source.keys().toArray(Lambda[]::new);
        key = new Object[keys.length];
        forbids = rule.test(term.flow().stage());
        isLong = source.collector().isLong();
    }

    static boolean suits(Term term) {
        return term instanceof Term.Load load && load.source().collector().kind() != Collector.Kind.EXACT_SUM;
    }

    Flow members() {
        return source.members();
    }

    long amountOf(@Nullable Object[] tuple) {
        long amount = source.collector().amount(tuple);
        leaks |= amount < 0;
        return amount;
    }

    /** Notes the load of a tuple, given the charges of its option, and returns the pool. */
    int add(int subject, int option, @Nullable Object[] tuple, long amount, List<Pooling.Charge> charges) {
        place = option == lastOption ? Math.min(COUNT - 1, place + 1) : 0;
        lastOption = option;
        for (int i = 0; i < key.length; i++) {
            key[i] = keys[i].call(tuple);
        }
        Group group = last != null && last.next != null && last.next.has(key) ? last.next : find();
        if (last != null && !group.equals(last.next)) {
            last.next = group;
        }
        last = group;
        group.ofOption = Math.addExact(option == group.option ? group.ofOption : 0, amount);
        group.ofSubject = subject == group.subject ? group.ofSubject : 0;
        group.most = Math.addExact(group.most, Math.max(0, group.ofOption - group.ofSubject));
        group.ofSubject = Math.max(group.ofSubject, group.ofOption);
        group.option = option;
        group.subject = subject;
        if (group.charges == null) {
            group.charges = new ArrayList<>(charges);
        } else if (group.charges.size() != 1 || !charges.contains(group.charges.get(0))) {
            group.charges.retainAll(charges);
        }
        return group.pool;
    }

    private Group find() {
        @Nullable Object[] own = key.clone();
        Group group = groups.computeIfAbsent(Arrays.asList(own), any -> {
            Unreadable.require(heap, BYTES_PER_GROUP);
            return new Group(own, place);
        });
        group.isVague |= !Structure.isSame(own, group.key);
        return group;
    }

    /** Asks about each load from the top down, since nothing says that the constraint grows with it. */
    void limit(Group group, World world) {
        if (leaks
                || group.isVague
                || group.most > MAX_LOADS
                || world.holdsEntity(Arrays.asList(group.key), KEY_DEPTH)) {
            return;
        }
        @Nullable Object[] tuple = Arrays.copyOf(group.key, group.key.length + 1);
        world.calls += group.most / 8;
        for (; group.most > 0; group.most--) {
            tuple[group.key.length] = isLong ? (Object) group.most : (Object) (int) group.most;
            if (!forbids.test(tuple)) {
                break;
            }
        }
    }
}
