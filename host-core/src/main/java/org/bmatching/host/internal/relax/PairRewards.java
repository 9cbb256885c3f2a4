package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * Turns a soft constraint on two entities that may raise the score into weights that no plan beats. Each option on the left gets
 * what it would earn if every other entity took the value that suits it best. Matches that lower the score are left out.
 */
final class PairRewards {
    private static final int MAX_OPTIONS = 500_000;
    private static final long MAX_PAIRS = 12_000_000;

    private final Flow.Pairs source;
    private final World world;
    private final Pairing pairing;
    private final Stage.Sink sink;

    private final Int2ObjectMap<BigDecimal> byOption = new Int2ObjectOpenHashMap<>();

    /** What the matches with one option on the right have earned. */
    private BigDecimal earned = BigDecimal.ZERO;

    /** Puts the reading on the agenda. */
    PairRewards(Term.Pair term, World world) {
        source = term.source();
        this.world = world;
        pairing = new Pairing(source, world);

        sink = term.flow().stage().into(tuple -> earn(term.rule().weigh(tuple)));
        world.agenda.then(world::allowCalls);
        Collection<Bucket> buckets = pairing.buckets(new BitSet());
        world.agenda.then(() -> {
            if (buckets.stream().mapToLong(Bucket::pairs).sum() > MAX_PAIRS) {
                throw new Unreadable("A reward has too many pairs.");
            }
        });
        world.agenda.each(buckets, this::read);
    }

    static boolean suits(Term term, World world) {
        return term instanceof Term.Pair
                && term.rule().mayRaise()
                && term.rule().isPositive()
                && world.options.size() <= MAX_OPTIONS;
    }

    /** The match weight that stands for all matches with this option on their left. */
    BigDecimal of(int option) {
        return byOption.getOrDefault(option, BigDecimal.ZERO);
    }

    private void earn(Number weight) {
        BigDecimal exact = weight instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(weight.longValue());
        earned = exact.signum() > 0 ? earned.add(exact) : earned;
    }

    private void read(Bucket bucket) {
        List<Bucket.Member> rights = bucket.members.stream()
                .filter(member -> member.right != null)
                .sorted(Comparator.comparingInt(member -> member.option))
                .toList();
        world.agenda.each(bucket.members, left -> {
            if (left.left != null) {
                world.charge(rights.size());
                byOption.merge(left.option, most(left, rights), BigDecimal::add);
            }
        });
    }

    /** The tuples of an option lie side by side, and so do the options of a subject. */
    private BigDecimal most(Bucket.Member left, List<Bucket.Member> rights) {
        BigDecimal total = BigDecimal.ZERO;
        BigDecimal ofSubject = BigDecimal.ZERO;
        Bucket.Member last = null;
        for (Bucket.Member right : rights) {
            if (last == null || right.option != last.option) {
                earned = BigDecimal.ZERO;
            }
            if (last != null && right.subject.first() != last.subject.first()) {
                total = total.add(ofSubject);
                ofSubject = BigDecimal.ZERO;
            }
            last = right;
            boolean canMeet = right.subject.first() != left.subject.first() || right.option == left.option;
            @Nullable Object[] tuple = canMeet ? pairing.tupleOf(left, right) : null;
            if (tuple != null) {
                sink.accept(tuple);
                if (source.joining().kind == Joining.Kind.EXISTS) {
                    return earned;
                }
                ofSubject = ofSubject.max(earned);
            }
        }
        return total.add(ofSubject);
    }
}
