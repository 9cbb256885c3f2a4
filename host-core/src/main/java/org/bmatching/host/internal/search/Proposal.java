package org.bmatching.host.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.VariableWriter;
import org.jspecify.annotations.Nullable;

/** New values for any number of entities, which a host wraps as one move. With none it is the move that stays put. */
public final class Proposal {
    /** A move that cannot be done. */
    public static final Proposal NOTHING = new Proposal("Nothing", null, List.of());

    /** Stands for the entities and values of the move that stays put, so that tabu search can bar it like any other. */
    private static final List<Object> STAY = List.of("stay");

    /** A move with more changes stands for the same, or tabu search would bar most of the solver's own moves after it. */
    private static final int MAX_NAMED = 8;

    private final String kind;
    private final @Nullable TrialMirror mirror;
    private final List<Change> changes;

    /** With a mirror, the changes name their entities by its index. */
    public Proposal(String kind, @Nullable TrialMirror mirror, List<Change> changes) {
        this.kind = kind;
        this.mirror = mirror;
        this.changes = changes;
    }

    public static Proposal of(String kind, List<Change> changes) {
        return new Proposal(kind, null, changes);
    }

    public String kind() {
        return kind;
    }

    public boolean isDoable() {
        return !kind.equals(NOTHING.kind);
    }

    /** Makes the changes in the session's own working solution. */
    public void applyToOrigin(VariableWriter writer) {
        if (mirror == null) {
            apply(writer);
        } else {
            mirror.apply(changes);
        }
    }

    /** Makes them through any score director. */
    public void apply(VariableWriter writer) {
        Change.applyAll(changes, writer);
    }

    /** The proposal that restores the present values. */
    public Proposal undo() {
        return new Proposal(kind, mirror, changes.stream().map(Change::undo).toList());
    }

    /** The same for another thread's clone. */
    public Proposal rebase(UnaryOperator<@Nullable Object> lookUp) {
        return new Proposal(
                kind,
                mirror,
                changes.stream().map(change -> change.rebase(lookUp)).toList());
    }

    public List<Object> entities() {
        return isAnonymous() ? STAY : changes.stream().map(Change::entity).toList();
    }

    public List<Object> values() {
        return isAnonymous()
                ? STAY
                : changes.stream()
                        .<Object>flatMap(change -> Combination.split(change.variable(), change.value()).stream())
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
    }

    private boolean isAnonymous() {
        return changes.isEmpty() || changes.size() > MAX_NAMED;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Proposal that && changes.equals(that.changes);
    }

    @Override
    public int hashCode() {
        return changes.hashCode();
    }

    @Override
    public String toString() {
        return kind + "(" + changes.size() + " entities)";
    }
}
