package org.bmatching.host.internal.costs;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The pins of each entity for its present values, tier by tier. They are found when a move needs them, and kept only where
 * that is quicker than asking the lambdas again.
 */
final class Footprints {
    /** With more options than this in all, hardly one is tried twice. With fewer than the second number, all pins stay at hand. */
    private static final long MAX_OPTIONS = 1_500_000;

    private static final long FEW_OPTIONS = 20_000;

    /** Fetching kept pins from memory costs about this much work. */
    private static final int FETCH_WORK = 30;

    private static final int BYTES_PER_PIN = 90;
    private static final int MAX_SHARED = 1 << 14;

    /** The bytes that may still be filled. */
    long room;

    final int tiers;

    /** The tiers before this one are those of single entities and of hard constraints. */
    final int firstSoft;

    /** Whether rows link a tier in place of its pins, and whether they hold all hard constraints on pairs. */
    final boolean[] isFlat;

    boolean showsHardPairs;

    private final Slots slots;
    private final Ledger ledger;
    private final Outlet.Tier[] kinds;
    private final @Nullable Account[] accounts;

    /** All constraints of each tier. */
    final List<List<Account>> members;

    private final boolean few;

    /** By entity and tier: where it enters, and its pins for each option. */
    private final Outlet[][][] outlets;

    private final Pin[] @Nullable [][] kept;

    /** For each entity the number of its options, or 0 if its pins depend on more than its values. */
    private final int[] options;

    /** Many options have the same weights, and one array for them all stays in the processor's cache. */
    private final Map<List<Pin>, Pin[]> shared = new HashMap<>();

    Footprints(Slots slots, Ledger ledger, List<Wiring.Entrance> entrances) {
        this.slots = slots;
        this.ledger = ledger;
        // A tier for all constraints on one entity, and one for each other constraint.
        Collection<List<Wiring.Entrance>> groups = entrances.stream()
                .sorted(Comparator.comparing(entrance -> entrance.out().tier()))
                .collect(Collectors.groupingBy(
                        entrance -> entrance.out().isEnd()
                                ? List.of()
                                : List.of(entrance.out().tier(), entrance.out().account()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        tiers = groups.size();
        kinds = groups.stream().map(group -> group.get(0).out().tier()).toArray(Outlet.Tier[]::new);
        accounts = groups.stream()
                .map(group -> group.get(0).out())
                .map(out -> out.isEnd() ? null : out.account())
                .toArray(Account[]::new);
        members = groups.stream()
                .map(group -> group.stream()
                        .map(entrance -> entrance.out().account())
                        .distinct()
                        .toList())
                .toList();
        members.forEach(tier -> tier.forEach(account -> account.tiers++));
        isFlat = new boolean[tiers];
        firstSoft = (int) Arrays.stream(kinds)
                .filter(kind -> kind.compareTo(Outlet.Tier.SOFT_LOAD) < 0)
                .count();
        int count = slots.entityCount();
        outlets = new Outlet[count][][];
        kept = new Pin[count * tiers][][];
        options = new int[count];
        long all = slots.options();
        few = all <= FEW_OPTIONS;
        Map<Class<?>, Outlet[][]> ofClass = new HashMap<>();
        for (int e = 0; e < count; e++) {
            Object entity = slots.entity(e);
            outlets[e] = ofClass.computeIfAbsent(
                    entity.getClass(),
                    type -> groups.stream()
                            .map(group -> group.stream()
                                    .filter(entrance -> entrance.types().contains(type))
                                    .map(Wiring.Entrance::out)
                                    .toArray(Outlet[]::new))
                            .toArray(Outlet[][]::new));
            boolean plain =
                    slots.host.domain().typeOf(entity).variables().size() == slots.first[e + 1] - slots.first[e];
            options[e] = all <= MAX_OPTIONS && plain ? (int) slots.options(e) : 0;
        }
    }

    /** Says whether there is room for more pins or rows, and if so takes it. After a refusal no more are made to be kept. */
    boolean spend(long bytes) {
        if (bytes > room) {
            return false;
        }
        boolean isGranted = ledger.heap.takeForTable(bytes);
        room = isGranted ? room - bytes : 0;
        return isGranted;
    }

    void refund(long bytes) {
        room += bytes;
        ledger.heap.reuse(bytes);
    }

    /** The constraint of a tier; null for that of single entities, which has several. */
    @Nullable
    Account accountOf(int tier) {
        return accounts[tier];
    }

    int options(int entity) {
        return options[entity];
    }

    boolean keepsAny() {
        return Arrays.stream(options).anyMatch(count -> count > 1);
    }

    /** Hands the tiers over to rows, as far as their constraints are not opaque and need no tuples. Call it while none is linked. */
    void flatten() {
        for (int tier = 0; tier < tiers; tier++) {
            Account account = accounts[tier];
            // A row that cannot be kept costs more than the pins.
            if (account != null
                    && entrants(tier)
                                    .map(entity -> options[entity] > 0 ? 1 : -1)
                                    .sum()
                            < 0) {
                account.makeOpaque();
            }
        }
        showsHardPairs = true;
        for (int tier = 0; tier < tiers; tier++) {
            Account account = accounts[tier];
            if (account != null) {
                isFlat[tier] = !account.isOpaque() && !kinds[tier].needsTuples();
                account.isFlat = !account.isOpaque();
                showsHardPairs &= !(account.isOpaque() && account.isOnPairs && tier < firstSoft);
            }
        }
    }

    private IntStream entrants(int tier) {
        return IntStream.range(0, options.length).filter(entity -> outlets[entity][tier].length > 0);
    }

    /** The number of an entity's combination of values, or -1 if its pins are not to be kept. */
    int option(int entity, int[] plan) {
        int option = options[entity] == 0 ? -1 : 0;
        for (int slot = slots.first[entity]; option >= 0 && slot < slots.first[entity + 1]; slot++) {
            option = plan[slot] >= slots.size(slot) ? -1 : option * slots.size(slot) + plan[slot];
        }
        return option;
    }

    Pin[] of(int entity, int tier, int[] plan) {
        Pin @Nullable [][] table = kept[entity * tiers + tier];
        int option = table == null ? -1 : option(entity, plan);
        Pin[] pins = table == null || option < 0 ? null : table[option];
        if (pins != null) {
            return pins;
        }
        long before = ledger.work;
        ledger.owner = entity;
        ledger.isKeeping = room > 0 && options[entity] > 0;
        Object[] tuple = {slots.entity(entity)};
        for (Outlet out : outlets[entity][tier]) {
            out.collect(tuple);
        }
        pins = Outlet.take(ledger);
        boolean mayKeep = ledger.isKeeping && !isFlat[tier];
        ledger.isKeeping = false;
        return mayKeep && isWorthKeeping(kinds[tier], ledger.work - before, pins.length)
                ? keep(entity, tier, option(entity, plan), pins)
                : pins;
    }

    /** A collector knows a set of members only by their pins. The pins of a join are too large to fetch. */
    private boolean isWorthKeeping(Outlet.Tier kind, long work, int pins) {
        return switch (kind) {
            case END, HARD_LOAD, SOFT_LOAD -> work > (few ? 0 : FETCH_WORK);
            case HARD_COLLECTOR, SOFT_COLLECTOR -> work > 0;
            case HARD_PAIR, SOFT_PAIR -> few ? work > 0 : work > (long) FETCH_WORK * (2 + pins);
        };
    }

    private Pin[] keep(int entity, int tier, int option, Pin[] pins) {
        Pin @Nullable [][] table = kept[entity * tiers + tier];
        boolean share = kinds[tier] == Outlet.Tier.END && shared.size() < MAX_SHARED;
        if (option < 0
                || !spend((table == null ? (long) Integer.BYTES * options[entity] : 0)
                        + (share ? 0 : (long) BYTES_PER_PIN * pins.length))) {
            return pins;
        }
        if (table == null) {
            table = new Pin[options[entity]][];
            kept[entity * tiers + tier] = table;
        }
        table[option] = share ? shared.computeIfAbsent(Arrays.asList(pins), any -> pins) : pins;
        return table[option];
    }
}
