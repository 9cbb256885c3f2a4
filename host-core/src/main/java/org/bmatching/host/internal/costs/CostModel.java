package org.bmatching.host.internal.costs;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Change;
import org.jspecify.annotations.Nullable;

/**
 * A plan with its score. A move lifts entities, sets their slots and places them again, and is then committed or
 * undone. The energy is the score's levels in one number, with the sign turned: lower is better.
 */
public final class CostModel {

    public final Slots slots;
    public final WorkingPlan working;

    public final Accounts accounts;

    /** Only {@link #set} changes it. */
    public final int[] plan;

    /** What each level counts in the energy. A change must be passed to {@link Accounts#reprice}. */
    public final double[] worth;

    /** The slots that were set since the last commit. */
    public final IntArrayList changed = new IntArrayList();

    /** Whether the application's score adds the constraints that were not read. */
    public boolean isRefereed;

    final Footprints footprints;

    /** The rows, once the model is flat, and whether they show the whole score. */
    @Nullable
    Sketches sketches;

    boolean showsAll;

    final Ledger ledger;

    private final int tiers;
    private final Pin[][] linked;
    private final boolean[] isLifted;
    private final @Nullable Shadows shadows;

    /** The entities that were lifted since the last commit, of which the first so many are placed again. */
    private final IntArrayList lifted = new IntArrayList();

    private final Undo undo = new Undo();
    private int placed;

    /** The part of the totals that the referee has added. */
    private double[] unread;

    /** The totals at which the energy is 0. Near that, a large worth does not drown a small one. */
    private final double[] origin;

    /** {@code start} is the plan at which the constraints were wired. */
    CostModel(WorkingPlan working, int[] start, Ledger ledger, Accounts accounts, Footprints footprints) {
        this.working = working;
        this.ledger = ledger;
        this.accounts = accounts;
        this.footprints = footprints;
        slots = working.slots;
        tiers = footprints.tiers;
        plan = start.clone();
        worth = new double[ledger.totals.length];
        unread = new double[worth.length];
        origin = new double[worth.length];
        linked = new Pin[slots.entityCount() * tiers][];
        Arrays.fill(linked, Pin.NONE);
        isLifted = new boolean[slots.entityCount()];
        shadows = slots.host.domain().hasShadows() ? new Shadows(this) : null;
    }

    /** Gives the working objects the model's plan for the time of an action. Nothing may move or weigh outside of one. */
    public <T extends @Nullable Object> T borrow(Supplier<T> action) {
        return working.borrow(() -> {
            working.write(plan);
            return action.get();
        });
    }

    /** The changes that give the working solution the model's plan, one for each movable slot. */
    public List<Change> changes() {
        return Arrays.stream(slots.movable)
                .mapToObj(slot -> working.change(slot, plan[slot]))
                .toList();
    }

    void enter(int entity) {
        lift(entity);
        place();
        commit();
    }

    /**
     * Links all constraints that fit through rows, which is many times faster, if the options are few enough to come up often.
     * Call it between moves: once there is room, and whenever the model {@link #isStale}.
     */
    public void flatten() {
        while (footprints.keepsAny() && (sketches == null || ledger.isStale)) {
            IntStream.range(0, isLifted.length).forEach(this::lift);
            liftSoft();
            Arrays.fill(linked, Pin.NONE);
            ledger.flush();
            if (sketches != null) {
                sketches.drop();
            }
            footprints.flatten();
            ledger.isStale = false;
            sketches = new Sketches(footprints, ledger, plan, isLifted.length);
            place();
            commit();
        }
        showsAll = accounts.isWhole() && shadows == null && !accounts.isAnyOpaque();
        accounts.reprice(worth);
    }

    /** Whether rows have given wrong totals. */
    public boolean isStale() {
        return ledger.isStale;
    }

    public long work() {
        return ledger.work;
    }

    public void charge(long work) {
        ledger.work += work;
    }

    /** Lets it keep so many more bytes of pins. */
    public void allow(long bytes) {
        footprints.room += bytes;
    }

    /** The score by level. The caller must not change it. */
    public double[] totals() {
        return ledger.totals;
    }

    public double energy() {
        double energy = 0;
        for (int level = 0; level < worth.length; level++) {
            energy -= worth[level] * (ledger.totals[level] - origin[level]);
        }
        return energy;
    }

    public Cutoff newCutoff(boolean cautious) {
        return new Cutoff(tiers, cautious);
    }

    boolean isLifted(int entity) {
        return isLifted[entity];
    }

    /** Takes an entity's pins off their vertices. Those of soft constraints follow only once a move has passed the hard ones. */
    public void lift(int entity) {
        if (!isLifted[entity]) {
            isLifted[entity] = true;
            lifted.add(entity);
            ledger.note(undo.lift, entity);
            if (sketches != null) {
                sketches.unlink(entity);
            }
            for (int tier = 0; tier < footprints.firstSoft; tier++) {
                Pin.unlink(linked[entity * tiers + tier], ledger);
            }
            ledger.propagate();
        }
    }

    /** Lifts the slot's entity, and gives it a value. */
    public void set(int slot, int value) {
        int before = plan[slot];
        if (before != value) {
            lift(slots.entityOf[slot]);
            plan[slot] = value;
            ledger.work += 4;
            if (shadows == null) {
                working.show(slot, value);
            } else {
                shadows.write(slot, value);
            }
            changed.add(slot);
            // Noted after what the shadow variables have lifted, so that those get their old values back first.
            ledger.note(undo.set, before);
        }
    }

    /** Places the lifted entities, whatever that costs, and without the referee. */
    public void place() {
        ledger.hasty = false;
        linkRows();
        for (int tier = 0; tier < tiers; tier++) {
            link(tier);
        }
        finish();
    }

    /** Places the lifted entities, and says whether the energy stays within a limit. If not, the move can only be undone. */
    public boolean place(double limit, Cutoff cutoff) {
        boolean thorough = cutoff.begin();
        ledger.hasty = true;
        linkRows();
        for (int tier = 0; tier < tiers; tier++) {
            if (link(tier) && cutoff.isHopeless(tier, energy(), limit) && !thorough) {
                return false;
            }
        }
        finish();
        if (isRefereed || energy() <= limit) {
            for (int i = 0; i < ledger.skipping.size(); i++) {
                ledger.skipping.get(i).complete();
                ledger.flush();
            }
            judge();
        }
        cutoff.learn(tiers, energy());
        return energy() <= limit;
    }

    private void linkRows() {
        for (int i = placed; sketches != null && i < lifted.size(); i++) {
            sketches.link(lifted.getInt(i));
        }
    }

    /** Says whether the tier has pins of its own. */
    private boolean link(int tier) {
        if (tier == footprints.firstSoft) {
            liftSoft();
        }
        return linkPins(tier);
    }

    boolean linkPins(int tier) {
        if (footprints.isFlat[tier]) {
            return false;
        }
        for (int i = placed; i < lifted.size(); i++) {
            int entity = lifted.getInt(i);
            int index = entity * tiers + tier;
            Pin[] pins = footprints.of(entity, tier, plan);
            if (pins.length + linked[index].length > 0) {
                ledger.note(undo.pins, index, linked[index]);
                linked[index] = pins;
                Pin.link(pins, ledger);
            }
        }
        ledger.flush();
        return true;
    }

    void liftSoft() {
        for (int i = placed; i < lifted.size(); i++) {
            for (int tier = footprints.firstSoft; tier < tiers; tier++) {
                Pin.unlink(linked[lifted.getInt(i) * tiers + tier], ledger);
            }
        }
        ledger.propagate();
    }

    private void finish() {
        ledger.flush();
        ledger.note(undo.place, placed);
        for (; placed < lifted.size(); placed++) {
            isLifted[lifted.getInt(placed)] = false;
        }
    }

    /** Asks the referee, if there is one, about the placed plan. */
    public void judge() {
        if (isRefereed) {
            double[] score = working.score().toDoubles();
            double[] next = new double[score.length];
            Arrays.setAll(next, level -> score[level] - ledger.totals[level] + unread[level]);
            ledger.note(undo.verdict, 0, unread);
            replaceUnread(next);
        }
    }

    private void replaceUnread(double[] next) {
        for (int level = 0; level < next.length; level++) {
            ledger.totals[level] += next[level] - unread[level];
        }
        unread = next;
    }

    /** How much the energy would fall if these entities were taken out. Call it while all are placed. */
    public double burden(int... entities) {
        double before = energy();
        int mark = takeOut(entities);
        double burden = before - energy();
        undoTo(mark);
        return burden;
    }

    /** The score if an entity were taken out. Call it while all are placed. */
    public double[] totalsWithout(int entity) {
        int mark = takeOut(entity);
        double[] totals = ledger.totals.clone();
        undoTo(mark);
        return totals;
    }

    private int takeOut(int... entities) {
        int mark = mark();
        ledger.hasty = true;
        for (int entity : entities) {
            lift(entity);
        }
        liftSoft();
        ledger.flush();
        return mark;
    }

    /** Adds the entities with which a placed one is in conflict. */
    public void addRivals(int entity, IntArrayList rivals) {
        addRivals(entity, rivals, tiers);
    }

    /** Adds the entities with which the lifted ones would break a hard constraint. */
    public void probe(IntArrayList rivals) {
        int mark = mark();
        ledger.hasty = true;
        linkRows();
        for (int tier = 0; tier < footprints.firstSoft; tier++) {
            link(tier);
        }
        for (int i = placed; i < lifted.size(); i++) {
            addRivals(lifted.getInt(i), rivals, footprints.firstSoft);
        }
        undoTo(mark);
    }

    private void addRivals(int entity, IntArrayList rivals, int endTier) {
        if (sketches != null) {
            sketches.addRivals(entity, sketches.held[entity], 0, endTier < tiers, rivals);
        }
        for (int tier = 0; tier < endTier; tier++) {
            for (Pin pin : linked[entity * tiers + tier]) {
                if (pin instanceof JoinNode.Member member) {
                    member.addRivals(rivals);
                }
            }
        }
    }

    /** The present point, for {@link #undoTo}. That of the last commit is 0. */
    public int mark() {
        return ledger.mark();
    }

    public void undoTo(int mark) {
        ledger.flush();

        ledger.undoTo(mark);
    }

    public void commit() {
        System.arraycopy(ledger.totals, 0, origin, 0, origin.length);
        ledger.commit();
        lifted.clear();
        changed.clear();
        placed = 0;
    }

    /** Takes on the values that another plan has for one entity. */
    public void copy(int entity, int[] other) {
        for (int slot = slots.first[entity]; slot < slots.first[entity + 1]; slot++) {
            set(slot, other[slot]);
        }
        if (!changed.isEmpty()) {
            place();
            commit();
        }
    }

    /** Takes on the values that the solver has given an entity, which must be all that it has changed. Call it between loans. */
    public void follow(int entity) {
        working.reread(slots.first[entity], slots.first[entity + 1]);
        working.resume(() -> {
            IntStream.range(slots.first[entity], slots.first[entity + 1])
                    .forEach(slot -> working.write(slot, plan[slot]));
            int[] values = plan.clone();
            IntStream.range(slots.first[entity], slots.first[entity + 1])
                    .forEach(slot -> values[slot] = working.original(slot));
            copy(entity, values);
            return true;
        });
    }

    /** The model's own entries in the journal. */
    private final class Undo {
        final Ledger.Entry lift = new Ledger.Entry() {
            @Override
            void undo(double entity, @Nullable Object object) {
                isLifted[lifted.popInt()] = false;
            }
        };

        final Ledger.Entry set = new Ledger.Entry() {
            @Override
            void undo(double before, @Nullable Object object) {
                int slot = changed.popInt();
                plan[slot] = (int) before;
                working.write(slot, plan[slot]);
            }
        };

        final Ledger.Entry pins = new Ledger.Entry() {
            @Override
            void undo(double index, @Nullable Object before) {
                linked[(int) index] = (Pin[]) requireNonNull(before);
            }
        };

        final Ledger.Entry place = new Ledger.Entry() {
            @Override
            void undo(double before, @Nullable Object object) {
                while (placed > before) {
                    isLifted[lifted.getInt(--placed)] = true;
                }
            }
        };

        final Ledger.Entry verdict = new Ledger.Entry() {
            @Override
            void undo(double amount, @Nullable Object before) {
                replaceUnread((double[]) requireNonNull(before));
            }
        };
    }
}
