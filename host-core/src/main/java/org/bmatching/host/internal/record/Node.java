package org.bmatching.host.internal.record;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** An operation of a recorded stream. These few stand for all that a solver offers; {@link Operations} says which is which. */
public sealed interface Node {
    /** The objects of a class. An entity is among them while the variables that are {@code needed} have a value. */
    record Source(Class<?> type, Predicate<Variable> needed) implements Node {}

    /** Treats each tuple on its own. The stage is given a counter for the calls that it makes. */
    record Transform(Node parent, Function<LongConsumer, Stage> stage) implements Node {}

    /** Matches the tuples of two streams. */
    record Join(Node left, Node right, Joining joining) implements Node {}

    /** Matches each two objects of a source, one way round. */
    record UniquePairs(Source source, Joining joining) implements Node {}

    /** One tuple for each key, with what the collectors make of its members. Without any member it gives {@code whenEmpty}. */
    record GroupBy(Node parent, List<Lambda> keys, List<Collector> collectors, List<@Nullable Object[]> whenEmpty)
            implements Node {}

    /** The tuples of two streams. */
    record Concat(Node first, Node second) implements Node {}

    /** An operation that the plugin cannot read, with a sentence that says so. */
    record Unknown(String reason) implements Node {}

    /** Those that it starts from. */
    default Stream<Source> sources() {
        if (this instanceof Transform step) {
            return step.parent.sources();
        } else if (this instanceof Join join) {
            return Stream.concat(join.left.sources(), join.right.sources());
        } else if (this instanceof UniquePairs pairs) {
            return Stream.of(pairs.source);
        } else if (this instanceof GroupBy group) {
            return group.parent.sources();
        } else if (this instanceof Concat both) {
            return Stream.concat(both.first.sources(), both.second.sources());
        }
        return this instanceof Source source ? Stream.of(source) : Stream.empty();
    }
}
