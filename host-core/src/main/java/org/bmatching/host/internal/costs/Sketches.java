package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pins of each option as a row of numbers, made when a move first asks for it. A row holds where its hard pins end and where
 * the soft ones do, then the option's own score by level as floats, and then the pins: a site with a kind, and maybe a demand.
 */
final class Sketches extends Ledger.Entry {
    /** The kinds of pins. Only a demand takes a second number. */
    static final int UNIT = 0;

    static final int DEMAND = 1;
    static final int PAIR = 2;
    static final int KIND_BITS = 2;
    static final int END_BITS = 16;

    private static final int[] NO_ROW = {0};

    Site[] sites = new Site[64];

    /** For each entity the rows of its options, and a copy of the row that is linked. */
    final int[][] rows;

    final int[][] held;
    final int firstPin;
    /** How far apart the rows of each entity start. */
    final int[] widths;

    private final Footprints footprints;
    private final Ledger ledger;
    private final int[] plan;
    private final Object2IntOpenHashMap<Site> numbers = new Object2IntOpenHashMap<>(64, 0.5f);
    private final IntArrayList row = new IntArrayList();
    private final double[] score;

    Sketches(Footprints footprints, Ledger ledger, int[] plan, int entities) {
        this.plan = plan;
        this.footprints = footprints;
        this.ledger = ledger;
        rows = new int[entities][];
        held = new int[entities][];
        Arrays.fill(held, NO_ROW);
        widths = new int[entities];
        score = new double[ledger.totals.length];
        firstPin = 1 + score.length;
    }

    /** Where the row of an option starts, or -1 if it has not been made. */
    int find(int entity, int option) {
        int start = option * widths[entity];
        return widths[entity] > 0 && rows[entity][start] != 0 ? start : -1;
    }

    /** Makes the row of the values that an entity shows, and keeps it unless there is no room or no option. */
    int make(int entity, int option, int[] values) {
        Arrays.fill(score, 0);
        row.size(firstPin);
        int hardEnd = firstPin;
        for (int tier = 0; tier < footprints.tiers; tier++) {
            Account account = footprints.accountOf(tier);
            int start = row.size();
            if (account == null ? footprints.options(entity) > 0 : !account.isOpaque()) {
                for (Pin pin : footprints.of(entity, tier, values)) {
                    pin.sketch(this);
                }
            }
            if (account != null && row.size() > Short.MAX_VALUE) {
                account.makeOpaque();
                row.size(start);
            }
            hardEnd = tier < footprints.firstSoft ? row.size() : hardEnd;
        }
        row.set(0, hardEnd << END_BITS | row.size());
        for (int level = 0; level < score.length; level++) {
            row.set(1 + level, Float.floatToRawIntBits((float) score[level]));
        }
        if (option < 0 || (row.size() > widths[entity] && !widen(entity, row.size()))) {
            return -1;
        }
        row.getElements(0, rows[entity], option * widths[entity], row.size());
        return option * widths[entity];
    }

    private boolean widen(int entity, int width) {
        int options = footprints.options(entity);
        long bytes = (long) Integer.BYTES * options * (width - widths[entity]);
        if (!footprints.spend(bytes)) {
            return false;
        }
        int[] wider = new int[options * width];
        for (int option = 0; option < options && widths[entity] > 0; option++) {
            System.arraycopy(rows[entity], option * widths[entity], wider, option * width, widths[entity]);
        }
        rows[entity] = wider;
        widths[entity] = width;
        return true;
    }

    /** The pins that a placed entity has in a constraint. */
    Stream<Pin> pinsOf(int entity, Account account) {
        ledger.work += 20;
        return IntStream.range(0, footprints.tiers)
                .filter(tier -> account.equals(footprints.accountOf(tier)))
                .mapToObj(tier -> footprints.of(entity, tier, plan))
                .flatMap(Arrays::stream);
    }

    /** Gives the room of all rows back. */
    void drop() {
        for (int entity = 0; entity < rows.length; entity++) {
            footprints.refund((long) Integer.BYTES * footprints.options(entity) * widths[entity]);
        }
    }

    /** What a pin may add to the row: match weights that depend on nothing else, a load, or the entity itself. */
    void addCharge(Account account, double amount) {
        for (int level = 0; level < score.length; level++) {
            score[level] += amount * account.weight[level];
        }
    }

    void addLoad(Site site, int demand) {
        row.add(numberOf(site) << KIND_BITS | (demand == 1 ? UNIT : DEMAND));
        if (demand != 1) {
            row.add(demand);
        }
    }

    void addSeat(PairTable.Seats site, boolean isCount) {
        row.add(numberOf(site) << KIND_BITS | (isCount ? UNIT : PAIR));
    }

    int numberOf(Site site) {
        int number = numbers.getOrDefault(site, -1);
        if (number < 0) {
            number = numbers.size();
            numbers.put(site, number);
            sites = number < sites.length ? sites : Arrays.copyOf(sites, 2 * number);
            sites[number] = site;
        }
        return number;
    }

    /** Links the row of the values that a lifted entity has now. */
    void link(int entity) {
        int option = footprints.option(entity, plan);
        int start = option < 0 ? -1 : find(entity, option);
        start = start < 0 ? make(entity, option, plan) : start;
        ledger.note(this, entity, held[entity]);
        held[entity] = start < 0
                ? row.toIntArray()
                : Arrays.copyOfRange(rows[entity], start, start + (char) rows[entity][start]);
        move(entity, 1);
    }

    void unlink(int entity) {
        move(entity, -1);
        ledger.note(this, entity, held[entity]);
        held[entity] = NO_ROW;
    }

    private void move(int entity, int sign) {
        int[] own = held[entity];
        for (int i = firstPin; i < own.length; i++) {
            sites[own[i] >>> KIND_BITS].move(entity, (own[i] & DEMAND) == 0 ? 1 : own[++i], sign);
        }
    }

    @Override
    void undo(double entity, @Nullable Object before) {
        held[(int) entity] = (int[]) requireNonNull(before);
    }

    /** Adds the entities with which one would be in conflict if it had a row. */
    void addRivals(int entity, int[] own, int start, boolean onlyHard, IntArrayList rivals) {
        int end = start + (onlyHard ? own[start] >>> END_BITS : (char) own[start]);
        for (int i = start + firstPin; i < end; i += 1 + (own[i] & DEMAND)) {
            if (sites[own[i] >>> KIND_BITS] instanceof PairTable.Seats seats) {
                seats.addRivals(entity, rivals);
            }
        }
    }

    /** Whether an entity holds the very row that starts here among another's. */
    boolean holds(int entity, int other, int start) {
        return Arrays.equals(
                held[entity], 0, held[entity].length, rows[other], start, start + (char) rows[other][start]);
    }
}
