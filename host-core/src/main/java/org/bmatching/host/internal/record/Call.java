package org.bmatching.host.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call on a stream, or on the factory if there is no parent, with its arguments sorted by kind. */
public final class Call {
    final String method;
    final @Nullable Call parent;
    final List<Lambda> functions = new ArrayList<>();
    final List<Collector> collectors = new ArrayList<>();
    final List<Joining.Joiner> joiners = new ArrayList<>();

    /** The predicates of filtering joiners. */
    final List<Lambda> filters = new ArrayList<>();

    final List<String> texts = new ArrayList<>();

    /** The functions, joiners and collectors as they were given. */
    final List<Object> arguments = new ArrayList<>();

    /** The class or the stream that is selected or joined, if any. */
    @Nullable
    Class<?> type;

    @Nullable
    Call other;

    /** The size of the tuples that leave this call; 0 if it returns no stream. */
    int arity;

    /** For a source: whether it begins a stream inside {@code precompute}. */
    boolean isPrecomputed;

    /** Whether Drools runs the stream. */
    boolean isDrools;

    /** The class in which the first function was written, or null. */
    @Nullable
    Class<?> author;

    Call(String method, @Nullable Call parent) {
        this.method = method;
        this.parent = parent;
    }

    /** The name of the constraint that this call completes. */
    String constraintName() {
        return texts.isEmpty()
                ? ""
                : texts.get(method.equals("asConstraintDescribed") ? 0 : texts.size() - 1)
                        .trim();
    }

    /** The call that penalises or rewards, at or before this one. */
    Call impact() {
        return method.matches("(penalize|reward|impact).*") || parent == null ? this : parent.impact();
    }

    /** Whether this is one of the plugin's ready-made constraints. */
    boolean isReadyMade() {
        return (author != null && author.getName().matches("org\\.bmatching\\.\\w+\\.MatchingConstraints"))
                || (parent != null && parent.isReadyMade());
    }

    /** This call and all that lead to it. */
    Stream<Call> withSources() {
        return Stream.concat(
                Stream.of(this),
                Stream.of(parent, other).filter(Objects::nonNull).flatMap(Call::withSources));
    }
}
