package org.bmatching.host.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Objects;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.search.Dice;

/** Random changes to a trial that keep the limits of its graph: an entity takes another edge, and those in its way move too. */
final class Ejections {
    private static final int MAX_VICTIMS = 2;

    /** An entity with more edges than this looks at a random stretch of them. */
    private static final int MAX_CANDIDATES = 1000;

    private static final int TRIES = 40;

    private final Binding binding;
    private final Trial trial;
    private final Graph graph;
    private final Dice dice;
    private final IntArrayList victims = new IntArrayList();

    /** The entities that the last change moved, each followed by its former edge. */
    private final IntArrayList journal = new IntArrayList();

    private int[] choice = new int[0];
    private int mark;

    Ejections(TrialMirror mirror, Dice dice) {
        binding = mirror.binding;
        trial = mirror.trial;
        graph = binding.graph;
        this.dice = dice;
    }

    /** Call whenever someone else has changed the trial. */
    void follow() {
        choice = binding.choices(trial.selection.selected);
        trial.work += graph.edgeCount / 8;
    }

    /** Makes a change, or makes none and returns false. */
    boolean change() {
        Selection selection = trial.selection;
        long violation = selection.overload() + selection.shortfall();
        mark = trial.mark();
        journal.clear();
        trial.work += 20;
        int entity = dice.below(binding.entityCount());
        boolean made =
                dice.below(5) == 0 ? exchange(entity, dice.below(binding.entityCount())) : force(entity, pick(entity));
        if (!made || selection.overload() + selection.shortfall() > violation) {
            undo();
        }
        return trial.mark() > mark;
    }

    void undo() {
        trial.undoTo(mark);
        for (int i = journal.size() - 2; i >= 0; i -= 2) {
            choice[journal.getInt(i)] = journal.getInt(i + 1);
        }
        journal.clear();
    }

    /** A random edge or none, mostly one that changes a single variable. */
    private int pick(int entity) {
        int first = binding.firstEdge(entity);
        int count = binding.firstEdge(entity + 1) - first;
        int parts = Combination.partsOf(binding.variable(entity)).size();
        int edge = -1;
        for (int tries = parts > 1 && choice[entity] >= 0 && dice.below(4) > 0 ? TRIES : 1;
                tries > 0 && count > 0;
                tries--) {
            edge = first + dice.below(binding.needsEdge(entity) || choice[entity] < 0 ? count : count + 1);
            if (edge == first + count || tries == 1 || common(edge, choice[entity]) == parts - 1) {
                break;
            }
        }
        return edge == first + count ? -1 : edge;
    }

    private boolean force(int entity, int edge) {
        int former = choice[entity];
        if (edge == former || !give(entity, -1)) {
            return false;
        }
        victims.clear();
        for (int p = edge < 0 ? 0 : graph.pinStart[edge]; edge >= 0 && p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            while (!trial.selection.hasRoom(p)) {
                if (victims.size() == MAX_VICTIMS || trial.selection.holders(v) == 0) {
                    return false;
                }
                victims.add(trial.selection.holder(v, dice.below(trial.selection.holders(v))));
                if (!give(binding.entityOf(victims.topInt()), -1)) {
                    return false;
                }
            }
        }
        boolean placed = give(entity, edge);
        for (int i = 0; i < victims.size() && placed; i++) {
            int victim = binding.entityOf(victims.getInt(i));
            int refuge = refuge(victims.getInt(i), former);
            placed = (refuge >= 0 || !binding.needsEdge(victim)) && give(victim, refuge);
        }
        return placed;
    }

    /** An edge that fits for the entity of an evicted one: mostly like that of the entity that took its place, or like its own. */
    private int refuge(int evicted, int vacated) {
        int entity = binding.entityOf(evicted);
        int first = binding.firstEdge(entity);
        int count = binding.firstEdge(entity + 1) - first;
        int like = vacated >= 0 && dice.below(3) > 0 ? vacated : evicted;
        int best = -1;
        int closest = -1;
        int ties = 0;
        for (int i = 0, offset = count > MAX_CANDIDATES ? dice.below(count) : 0;
                i < Math.min(count, MAX_CANDIDATES);
                i++) {
            int edge = first + (offset + i) % count;
            if (edge != evicted && trial.selection.fits(edge)) {
                int common = common(edge, like);
                ties = common > closest ? 1 : ties + (common == closest ? 1 : 0);
                best = common >= closest && dice.below(ties) == 0 ? edge : best;
                closest = Math.max(closest, common);
            }
        }
        trial.work += 2L * Math.min(count, MAX_CANDIDATES);
        return best;
    }

    private boolean exchange(int first, int second) {
        int forFirst = counterpart(choice[second], first);
        int forSecond = counterpart(choice[first], second);
        return forFirst != choice[first]
                && (forFirst >= 0 || !binding.needsEdge(first))
                && (forSecond >= 0 || !binding.needsEdge(second))
                && give(first, -1)
                && give(second, forSecond)
                && give(first, forFirst);
    }

    /** The edge of an entity that has the same value as another's, or -1. */
    private int counterpart(int edge, int entity) {
        trial.work += (binding.firstEdge(entity + 1) - binding.firstEdge(entity)) / 2;
        for (int e = binding.firstEdge(entity); edge >= 0 && e < binding.firstEdge(entity + 1); e++) {
            if (Objects.equals(binding.value(e), binding.value(edge))) {
                return e;
            }
        }
        return -1;
    }

    /** The number of variables to which two edges give the same value. */
    @SuppressWarnings(
            "ReferenceEquality") // Equal values of one range are mostly the same object, and this only steers.
    private int common(int edge, int other) {
        Object value = binding.value(edge);
        if (value instanceof List<?> own
                && binding.value(other) instanceof List<?> theirs
                && own.size() == theirs.size()) {
            int common = 0;
            for (int i = 0; i < own.size(); i++) {
                common += own.get(i) == theirs.get(i)
                                || (own.get(i) instanceof Number && own.get(i).equals(theirs.get(i)))
                        ? 1
                        : 0;
            }
            return common;
        }
        return Objects.equals(value, binding.value(other)) ? 1 : 0;
    }

    private boolean give(int entity, int edge) {
        int former = choice[entity];
        if (former == edge || (former >= 0 && !trial.mayDrop(former)) || (edge >= 0 && !trial.mayAdd(edge))) {
            return former == edge;
        }
        journal.add(entity);
        journal.add(former);
        choice[entity] = edge;
        if (former >= 0) {
            trial.flip(former);
        }
        if (edge >= 0) {
            trial.flip(edge);
        }
        return true;
    }
}
