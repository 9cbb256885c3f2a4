package org.bmatching.host.internal.session;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.internal.moves.Trial;
import org.bmatching.internal.presolve.Reduced;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Trial} and the working solution in step, in both directions: it follows the variables whoever changes
 * them, and it can write a trial to the variables and take that back.
 */
final class Mirror {
    final Binding binding;
    final Trial trial;

    private final Host host;
    private final IntArrayList stale = new IntArrayList();
    private final boolean[] isStale;
    private final List<Change> originals = new ArrayList<>();
    private final boolean[] isWritten;
    private boolean writing;

    Mirror(Host host, Binding binding, @Nullable Reduced decided) {
        this.host = host;
        this.binding = binding;
        trial = new Trial(binding.graph, decided);
        isStale = new boolean[binding.entityCount()];
        isWritten = new boolean[isStale.length];
        for (int entity = 0; entity < isStale.length; entity++) {
            binding.read(entity, trial.selection);
        }
    }

    /** Hears of a change by someone else. */
    void entityChanging(Object entity) {
        if (!writing) {
            markStale(binding.indexOf(entity));
        }
    }

    /** Brings the trial up to date with the variables. */
    void refresh() {
        for (int i = 0; i < stale.size(); i++) {
            isStale[stale.getInt(i)] = false;
            binding.read(stale.getInt(i), trial.selection);
        }
        stale.clear();
    }

    /** Applies the changes of a move. They name their entities by index, which saves looking them up. */
    void apply(List<Change> changes) {
        for (Change change : changes) {
            write(change);
            markStale(change.index());
        }
    }

    /** Writes the trial's selection to the variables. */
    void writeTrial() {
        trial.drainChanges(edge -> {
            int entity = binding.entityOf(edge);
            Change change = binding.according(entity, trial::isSelected);
            if (!isWritten[entity] && !change.isDone()) {
                isWritten[entity] = true;
                originals.add(change.undo());
            }
            write(change);
        });
        host.triggerListeners();
    }

    /** Keeps the trial for good, as a phase does. */
    void commit() {
        writeTrial();
        trial.commit();
        forgetOriginals();
    }

    /** Puts the trial and the variables back as they were, and returns what the trial had changed. */
    List<Change> takeBack() {
        int[] flipped = trial.takeBack();
        trial.drainChanges(edge -> {});
        originals.forEach(this::write);
        host.triggerListeners();
        forgetOriginals();
        List<Change> changes = new ArrayList<>();
        // An entity's edges are consecutive, and so are its flips.
        for (int i = 0; i < flipped.length; i++) {
            int entity = binding.entityOf(flipped[i]);
            int last = i + 1 < flipped.length && binding.entityOf(flipped[i + 1]) == entity ? flipped[++i] : flipped[i];
            int first = i > 0 && binding.entityOf(flipped[i - 1]) == entity ? flipped[i - 1] : last;
            changes.add(binding.according(entity, e -> (e == first || e == last) && !trial.isSelected(e)));
        }
        return changes;
    }

    /**
     * Gives every boolean variable a value of its range, since local search refuses to start without one. Returns the
     * changes that undo this.
     */
    List<Change> initialise() {
        List<Change> undo = new ArrayList<>();
        Stream.concat(
                        binding.forced.stream(),
                        IntStream.range(0, isStale.length)
                                .mapToObj(entity -> binding.according(entity, trial::isSelected)))
                .filter(change -> !change.isDone())
                .forEach(change -> {
                    undo.add(change.undo());
                    write(change);
                });
        host.triggerListeners();
        return undo;
    }

    private void write(Change change) {
        writing = true;
        try {
            change.applyTo(host);
        } finally {
            writing = false;
        }
    }

    private void forgetOriginals() {
        originals.forEach(original -> isWritten[original.index()] = false);
        originals.clear();
    }

    private void markStale(int entity) {
        if (entity >= 0 && !isStale[entity]) {
            isStale[entity] = true;
            stale.add(entity);
        }
    }
}
