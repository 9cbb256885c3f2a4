package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.QuotaTable;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Gives the members of each side and grouping their limits: first its load, then their own quotas. */
final class SideLimits {
    private SideLimits() {}

    /** {@code capacity} is for the sides without a load; such a grouping has no limit. */
    static void set(Pairs pairs, List<SideSettings.Load> loads, long capacity) throws InputException {
        pairs.sides.forEach(side -> side.limitAll(0, capacity));
        Set<Side> done = new HashSet<>();
        for (SideSettings.Load load : loads) {
            if (called(pairs.limited(), load.side()).isEmpty() && load.side().contains("+")) {
                pairs.groupings.add(Grouping.combining(pairs, load));
            }
            Side side = required(pairs, load.side());
            if (!done.add(side)) {
                throw pairs.source.error(0, "--load names the side " + Source.quote(load.side()) + " twice.");
            }
            side.limitAll(load.minimum(), load.capacity());
            side.exact = load.minimum() == load.capacity();
            side.mayClose = load.orNone();
        }
    }

    static Side required(Pairs pairs, String name) throws InputException {
        return called(pairs.limited(), name)
                .orElseThrow(() -> pairs.source.error(
                        0,
                        "--load names the side " + Source.quote(name) + ", but the sides are " + labels(pairs.limited())
                                + "."));
    }

    static Optional<Side> called(List<Side> sides, String name) {
        return sides.stream().filter(side -> side.isCalled(name)).findFirst();
    }

    static void override(List<Side> sides, QuotaTable table) throws InputException {
        List<Side> meant = meant(sides, table);
        Function<QuotaTable.Quota, List<Side>> candidates =
                quota -> quota.side().isEmpty()
                        ? meant
                        : called(sides, quota.side()).stream().toList();
        Function<QuotaTable.Quota, Optional<Side>> owner = quota -> candidates.apply(quota).stream()
                .filter(side -> side.find(quota.name()) >= 0)
                .findFirst();
        Map<Side, BitSet> listed = new HashMap<>();
        for (QuotaTable.Quota quota : table.quotas()) {
            Side side = owner.apply(quota).orElse(null);
            if (side == null) {
                continue;
            }
            BitSet seen = listed.computeIfAbsent(side, any -> new BitSet());
            if (seen.get(side.find(quota.name()))) {
                throw table.source()
                        .error(quota.line(), side.label + " " + Source.quote(quota.name()) + " is listed twice.");
            } else if (quota.single() && !side.exact && !table.unexplained().isEmpty()) {
                throw table.source()
                        .error(
                                quota.line(),
                                "the header " + Source.quote(table.unexplained())
                                        + " does not say which limit this is. Head the column min or max, or write ranges such as 2..2.");
            }
            seen.set(side.find(quota.name()));
            apply(side, quota, table.source());
        }
        // If every member has its row, a further name is one that nobody chose, and no slip of the pen.
        boolean complete = !listed.isEmpty()
                && listed.entrySet().stream()
                        .allMatch(own -> own.getValue().cardinality()
                                == own.getKey().names.size());
        table.reportUnknown(
                quota -> owner.apply(quota).isEmpty(),
                quota -> !complete,
                quota -> candidates.apply(quota).stream()
                        .flatMap(side -> side.names.stream())
                        .toList());
    }

    /** The sides that the names of a table may belong to, of which at most one has each. */
    private static List<Side> meant(List<Side> sides, QuotaTable table) throws InputException {
        List<Side> headed = sides.stream()
                .filter(side -> !table.heading().isEmpty()
                        && !Table.isPosition(table.heading())
                        && (called(sides, table.heading()).isPresent()
                                ? side.isCalled(table.heading())
                                : side.isMeantBy(table.heading())))
                .toList();
        List<QuotaTable.Quota> open =
                table.quotas().stream().filter(quota -> quota.side().isEmpty()).toList();
        QuotaTable.Quota shared = open.stream()
                .filter(quota -> sides.stream()
                                .filter(side -> side.find(quota.name()) >= 0)
                                .count()
                        > 1)
                .findFirst()
                .orElse(null);
        if (headed.size() == 1 && (shared != null || headed.get(0).isCalled(table.heading()))) {
            return headed;
        } else if (shared == null) {
            return sides;
        }
        List<Side> complete = sides.stream()
                .filter(side -> open.stream().allMatch(quota -> side.find(quota.name()) >= 0))
                .toList();
        if (complete.size() != 1) {
            throw table.source()
                    .error(
                            shared.line(),
                            Source.quote(shared.name()) + " is a name on several sides. Put the side, one of "
                                    + labels(sides)
                                    + ", above the names as their header, or into a column of its own.");
        }
        table.source()
                .note("The names of " + table.source().name + " were taken for those of "
                        + Source.quote(complete.get(0).label) + ", the only side that has them all.");
        return complete;
    }

    private static void apply(Side side, QuotaTable.Quota quota, Source source) throws InputException {
        int member = side.find(quota.name());
        long most = whole(quota.capacity(), side.capacity[member], quota, source);
        long least = whole(quota.minimum(), side.minimum[member], quota, source);
        if (quota.single() && side.exact && most != Hypergraph.UNLIMITED) {
            source.note("The load of " + Source.quote(side.label)
                    + " is exact, so each of its quotas is too. For a limit, head the column max.");
            least = most;
        } else if (least > most && quota.minimum() == null) {
            source.note("A quota below the minimum of its side lowers that minimum too.");
            least = most;
        } else if (least > most && quota.capacity() == null) {
            source.note("A minimum above the capacity of its side raises that capacity too.");
            most = least;
        } else if (least > most) {
            throw source.error(
                    quota.line(),
                    "minimum " + least + " of " + Source.quote(quota.name()) + " is above its capacity of " + most
                            + ".");
        }
        side.minimum[member] = least;
        side.capacity[member] = most;
    }

    private static long whole(@Nullable BigDecimal amount, long otherwise, QuotaTable.Quota quota, Source source)
            throws InputException {
        if (amount != null && amount.stripTrailingZeros().scale() > 0) {
            throw source.error(
                    quota.line(),
                    "the quota " + amount + " of " + Source.quote(quota.name()) + " is not a whole number.");
        }
        return amount == null
                ? otherwise
                : amount.min(BigDecimal.valueOf(Hypergraph.UNLIMITED)).longValue();
    }

    private static String labels(List<Side> sides) {
        return Source.some(sides, side -> Source.quote(side.label));
    }
}
