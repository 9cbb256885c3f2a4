package org.bmatching.host.internal.binding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Trial} and the working solution in step, in both directions: it follows the variables whoever changes
 * them, and it can write a trial to the variables and take that back. It never opens a variable that needs a value.
 */
public final class TrialMirror {
    public final Binding binding;
    public final Trial trial;

    private final Host host;
    private final IntArrayList stale = new IntArrayList();
    private final boolean[] isStale;
    private final List<Change> originals = new ArrayList<>();
    private final boolean[] isWritten;

    /** The values that are neither an edge nor idle, such as one that breaks a hard rule. They stay until the trial replaces them. */
    private final Map<Integer, Change> strays = new TreeMap<>();

    /** Whether the trial stands for a whole plan, in which no stray value stays. */
    private boolean settled;

    /** The entities that need an edge, and to which the trial has left neither one nor their value. */
    private final BitSet unplaced = new BitSet();

    private boolean writing;

    public TrialMirror(Host host, Binding binding, @Nullable Reduced decided) {
        this.host = host;
        this.binding = binding;
        trial = new Trial(binding.graph, decided);
        isStale = new boolean[binding.entityCount()];
        isWritten = new boolean[isStale.length];
        IntStream.range(0, isStale.length).forEach(this::read);
    }

    /** Hears of a change by someone else. */
    public void entityChanging(Object entity) {
        if (!writing) {
            markStale(binding.indexOf(entity));
        }
    }

    /** Brings the trial up to date with the variables. */
    public void refresh() {
        for (int i = 0; i < stale.size(); i++) {
            isStale[stale.getInt(i)] = false;
            read(stale.getInt(i));
        }
        stale.clear();
    }

    private void read(int entity) {
        boolean known = binding.read(entity, trial.selection)
                || (!binding.needsEdge(entity)
                        && binding.according(entity, e -> false).isDone());
        if (!known) {
            strays.put(entity, binding.present(entity));
        } else if (!strays.isEmpty()) {
            strays.remove(entity);
        }
    }

    /** Applies the changes of a move. They name their entities by index, which saves looking them up. */
    public void apply(List<Change> changes) {
        write(changes);
        changes.forEach(change -> markStale(change.index()));
    }

    /** Takes the trial to a whole plan. */
    public void moveTo(boolean[] plan) {
        trial.moveTo(plan);
        settled = true;
    }

    /** Undoes all of the trial. */
    public void reset() {
        trial.undoTo(0);
        boolean wasSettled = settled;
        settled = false;
        if (wasSettled) {
            writeEntities(strays.keySet());
        }
    }

    /** Whether the trial's selection tells every value. */
    public boolean isWhole() {
        return settled || strays.keySet().stream().allMatch(entity -> hasEdge(entity, trial::isSelected));
    }

    /** Writes the trial's selection to the variables, and returns how many entities it leaves unplaced. */
    public int writeTrial() {
        List<Integer> entities = new ArrayList<>(settled ? strays.keySet() : List.of());
        trial.drainChanges(edge -> entities.add(binding.entityOf(edge)));
        writeEntities(entities);
        return unplaced.cardinality();
    }

    private void writeEntities(Collection<Integer> entities) {
        List<Change> changes = new ArrayList<>(entities.size());
        for (int entity : entities) {
            Change change = according(entity, trial::isSelected);
            unplaced.set(entity, change == null);
            if (change != null && !change.isDone()) {
                if (!isWritten[entity]) {
                    isWritten[entity] = true;
                    originals.add(change.undo());
                }
                changes.add(change);
            }
        }
        write(changes);
        host.triggerListeners();
    }

    /** Null if the entity is unplaced. */
    private @Nullable Change according(int entity, IntPredicate isSelected) {
        Change stray = strays.isEmpty() ? null : strays.get(entity);
        if ((stray == null && !binding.needsEdge(entity)) || hasEdge(entity, isSelected)) {
            return binding.according(entity, isSelected);
        }
        return stray != null && !settled
                ? stray
                : binding.needsEdge(entity) ? null : binding.according(entity, isSelected);
    }

    private boolean hasEdge(int entity, IntPredicate isSelected) {
        for (int e = binding.firstEdge(entity); e < binding.firstEdge(entity + 1); e++) {
            if (isSelected.test(e)) {
                return true;
            }
        }
        return false;
    }

    /** The changes that give the variables the values that they had before the trial. */
    public List<Change> originals() {
        return originals;
    }

    /** Keeps the trial for good, as a phase does. */
    public void commit() {
        writeTrial();
        trial.commit();
        originals.forEach(original -> markStale(original.index()));
        forgetOriginals();
    }

    /** Puts the trial and the variables back as they were, and returns what the trial had changed. */
    public List<Change> takeBack() {
        int[] flipped = trial.takeBack();
        trial.drainChanges(edge -> {});
        write(originals);
        host.triggerListeners();
        List<@Nullable Change> changes = new ArrayList<>();
        Set<Integer> untouched = new LinkedHashSet<>(settled ? strays.keySet() : List.of());
        // An entity's edges are consecutive, and so are its flips.
        for (int i = 0; i < flipped.length; i++) {
            int entity = binding.entityOf(flipped[i]);
            int last = i + 1 < flipped.length && binding.entityOf(flipped[i + 1]) == entity ? flipped[++i] : flipped[i];
            int first = i > 0 && binding.entityOf(flipped[i - 1]) == entity ? flipped[i - 1] : last;
            changes.add(according(entity, e -> (e == first || e == last) && !trial.isSelected(e)));
            untouched.remove(entity);
        }
        untouched.forEach(entity -> changes.add(according(entity, e -> false)));
        forgetOriginals();
        return changes.stream().filter(Objects::nonNull).toList();
    }

    /** Gives every open variable that has an idle value that value, and returns the changes that undo this. */
    public List<Change> initialise() {
        List<Change> changes = Stream.concat(
                        binding.forced.stream(),
                        strays.values().stream()
                                .filter(stray ->
                                        stray.variable().isOpen(stray.value()) && !binding.needsEdge(stray.index()))
                                .map(stray -> binding.according(stray.index(), e -> false)))
                .filter(change -> !change.isDone())
                .toList();
        List<Change> undo = changes.stream().map(Change::undo).toList();
        apply(changes);
        host.triggerListeners();
        refresh();
        return undo;
    }

    private void write(List<Change> changes) {
        writing = true;
        try {
            Change.applyAll(changes, host);
        } finally {
            writing = false;
        }
    }

    private void forgetOriginals() {
        originals.forEach(original -> isWritten[original.index()] = false);
        originals.clear();
        unplaced.clear();
        settled = false;
    }

    private void markStale(int entity) {
        if (entity >= 0 && !isStale[entity]) {
            isStale[entity] = true;
            stale.add(entity);
        }
    }
}
