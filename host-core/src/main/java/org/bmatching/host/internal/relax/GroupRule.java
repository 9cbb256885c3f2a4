package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hard constraint on a count or sum for each key. Each key becomes a vertex, whose limits are found by asking the
 * rest of the stream about every load that the group can have.
 */
final class GroupRule {
    /** With more loads than this, in all groups together, they are only sampled. */
    private static final long MAX_LOADS = 4_000_000;

    private static final int SAMPLED_LOADS = 256;

    private static final int KEY_DEPTH = 5;
    private static final int BYTES_PER_MEMBER = 80;

    private final Flow.Groups source;
    private final World world;
    private final Predicate<@Nullable Object[]> forbids;
    private final Map<List<@Nullable Object>, Group> groups = new LinkedHashMap<>();
    private final Finding finding = new Finding();
    private Class<?> resultType = Integer.class;

    private static final class Group {
        final IntArrayList options = new IntArrayList();
        final IntArrayList subjects = new IntArrayList();
        final List<BigDecimal> amounts = new ArrayList<>();
        final @Nullable Object[] key;

        Group(@Nullable Object[] key) {
            this.key = key;
        }
    }

    private GroupRule(Term.Load term, World world) {
        source = term.source();
        this.world = world;
        forbids = term.rule().test(term.flow().stage());
    }

    static Finding read(Term.Load term, World world, BitSet ruledOut) {
        GroupRule reader = new GroupRule(term, world);
        world.visit(reader.source.members(), ruledOut, BYTES_PER_MEMBER, reader::add);
        world.agenda.each(
                reader.groups.entrySet(),
                group -> reader.limit(
                        group.getKey(), group.getValue(), Math.max(SAMPLED_LOADS, MAX_LOADS / reader.groups.size())));
        world.agenda.then(() -> reader.finding.reason = "It limits a count or sum at " + reader.finding.limits.size()
                + " vertices." + (reader.finding.whole ? "" : " It also forbids loads between those limits."));
        return reader.finding;
    }

    private void add(World.Subject subject, int option, @Nullable Object[] tuple) {
        Collector collector = source.collector();
        Object alone = collector.start();
        collector.add(alone, tuple);
        BigDecimal amount = amountOf(collector.result(alone));
        @Nullable Object[] key = Stage.callAll(source.keys(), tuple);
        Group group = groups.computeIfAbsent(Arrays.asList(key), any -> new Group(key));
        if (!Structure.isSame(key, group.key)) {
            finding.doubt = "two of its keys are equal, and yet differ";
        }
        if (amount.signum() < 0) {
            throw new Unreadable("It sums negative amounts.");
        }
        if (!group.options.isEmpty() && group.options.topInt() == option) {
            group.amounts.add(group.amounts.remove(group.amounts.size() - 1).add(amount));
        } else if (amount.signum() > 0) {
            group.options.add(option);
            group.subjects.add(subject.first());
            group.amounts.add(amount);
        }
    }

    private void limit(List<@Nullable Object> key, Group group, long affordable) {
        if (world.holdsEntity(key, KEY_DEPTH)) {
            throw new Unreadable("Its groups have an entity in their key.");
        }
        if (group.amounts.isEmpty()) {
            return;
        }
        int scale = group.amounts.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        long[] demands = group.amounts.stream()
                .mapToLong(amount -> amount.scaleByPowerOfTen(scale).longValueExact())
                .toArray();
        long divisor = Arrays.stream(demands).reduce(0, GroupRule::gcd);
        long most = 0;
        long largest = 0;
        for (int i = 0; i < demands.length; i++) {
            demands[i] /= divisor;
            largest = i > 0 && group.subjects.getInt(i) == group.subjects.getInt(i - 1) ? largest : 0;
            most = Math.addExact(most, Math.max(0, demands[i] - largest));
            largest = Math.max(largest, demands[i]);
        }
        @Nullable Object[] tuple = Arrays.copyOf(key.toArray(), key.size() + 1);
        LongPredicate isAllowedSum = sum -> {
            tuple[key.size()] = resultOf(BigDecimal.valueOf(sum, scale));
            return !forbids.test(tuple);
        };
        LongPredicate isAllowed = load -> isAllowedSum.test(Math.multiplyExact(load, divisor));
        LoadLimit limit = new LoadLimit(group.options.toIntArray(), demands);
        limit.key = key;
        limit.unit = BigDecimal.valueOf(divisor, scale);
        limit.isTime = resultType == Duration.class;
        long least = Arrays.stream(demands).min().orElse(1);
        findRange(limit, isAllowed, least, most, affordable);
        if (limit.high < most) {
            long usable = limit.high * divisor;
            long tooMuch = Math.max(limit.high + 1, least) * divisor;
            finding.details.add(
                    () -> limit.spare = BigDecimal.valueOf(lastAllowed(isAllowedSum, usable, tooMuch) - usable, scale));
        }
        if (limit.low > 1 || limit.high < most) {
            limit.high = limit.high < most ? limit.high : Long.MAX_VALUE;
            finding.limits.add(limit);
        }
    }

    /** Finds the least and the greatest allowed load. Between samples it takes the constraint to change at most once. */
    private void findRange(LoadLimit limit, LongPredicate isAllowed, long least, long most, long affordable) {
        long stride = most - least < affordable ? 1 : (most - least) / SAMPLED_LOADS + 1;
        if (stride > 1) {
            finding.doubt = "its sums can be too many to ask about each";
        }
        world.charge((most - least) / stride);
        long low = -1;
        long high = 0;
        boolean wasAllowed = false;
        for (long load = least, before = least; ; before = load, load = most - load > stride ? load + stride : most) {
            boolean allowed = isAllowed.test(load);
            if (allowed && !wasAllowed) {
                finding.whole &= low < 0;
                low = low >= 0 ? low : load == least ? 1 : lastAllowed(isAllowed, load, before);
            }
            high = allowed ? load : wasAllowed ? lastAllowed(isAllowed, before, load) : high;
            wasAllowed = allowed;
            if (load == most) {
                break;
            }
        }
        limit.low = Math.max(1, low);
        limit.high = high;
    }

    private static long lastAllowed(LongPredicate isAllowed, long allowed, long forbidden) {
        long middle = allowed + (forbidden - allowed) / 2;
        return middle == allowed
                ? allowed
                : isAllowed.test(middle)
                        ? lastAllowed(isAllowed, middle, forbidden)
                        : lastAllowed(isAllowed, allowed, middle);
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    private BigDecimal amountOf(@Nullable Object result) {
        resultType = result == null ? Void.class : result.getClass();
        if (result instanceof Integer || result instanceof Long) {
            return BigDecimal.valueOf(((Number) result).longValue());
        } else if (result instanceof BigDecimal exact) {
            return exact;
        } else if (result instanceof BigInteger whole) {
            return new BigDecimal(whole);
        } else if (result instanceof Duration time) {
            return BigDecimal.valueOf(time.toNanos());
        }
        throw new Unreadable("Its collector is no count or sum.");
    }

    private Object resultOf(BigDecimal amount) {
        if (resultType == Integer.class) {
            return amount.intValueExact();
        } else if (resultType == Long.class) {
            return amount.longValueExact();
        }
        return resultType == Duration.class
                ? Duration.ofNanos(amount.longValueExact())
                : resultType == BigInteger.class ? amount.toBigIntegerExact() : amount;
    }
}
