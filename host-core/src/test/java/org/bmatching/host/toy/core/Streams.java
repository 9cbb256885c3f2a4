package org.bmatching.host.toy.core;

import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;

/** As much of a solver's stream API as the tests need. The recorder knows such types by their names alone. */
public final class Streams {
    private Streams() {}

    /** Defines constraints. */
    public interface Provider {
        Constraint[] defineConstraints(Factory factory);
    }

    /** Starts streams. */
    public interface Factory {
        <A> UniConstraintStream<A> forEach(Class<A> type);

        <A> UniConstraintStream<A> forEachIncludingNullVars(Class<A> type);

        <A> BiConstraintStream<A, A> forEachUniquePair(Class<A> type, Joiner<A, A> joiner);
    }

    /** A stream of single objects. */
    public interface UniConstraintStream<A> {
        UniConstraintStream<A> filter(Predicate<A> test);

        <B> UniConstraintStream<A> ifNotExists(Class<B> type, Joiner<A, B> joiner);

        <K> BiConstraintStream<K, Integer> groupBy(Function<A, K> key, Collector<A> collector);

        /** An operation that the plugin has never heard of. */
        UniConstraintStream<A> shuffle();

        Builder penalize(ToIntFunction<A> weigher);
    }

    /** A stream of pairs. */
    public interface BiConstraintStream<A, B> {
        BiConstraintStream<A, B> filter(BiPredicate<A, B> test);

        Builder penalize(ToIntBiFunction<A, B> weigher);
    }

    /** Names a constraint. */
    public interface Builder {
        Constraint asConstraint(String name);
    }

    /** The end of a stream. */
    public interface Constraint {}

    /** Joins on one equal key. */
    public record Joiner<A, B>(Function<A, ?> left, Function<B, ?> right) {
        public int getJoinerCount() {
            return 1;
        }

        public Function<A, ?> getLeftMapping(int index) {
            return left;
        }

        public Function<B, ?> getRightMapping(int index) {
            return right;
        }

        public JoinerType getJoinerType(int index) {
            return JoinerType.EQUAL;
        }
    }

    /** How two keys compare. */
    public enum JoinerType {
        EQUAL
    }

    /** Collects into one number. */
    public record Collector<A>(
            Supplier<int[]> supplier, BiFunction<int[], A, Runnable> accumulator, Function<int[], Integer> finisher) {}
}
