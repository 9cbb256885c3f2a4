package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One of the application's functions, predicates or weighers, applied to a tuple. */
public interface Lambda {
    @Nullable
    Object call(@Nullable Object[] tuple);

    default boolean test(@Nullable Object[] tuple) {
        return (Boolean) requireNonNull(call(tuple));
    }

    /** {@code type} is the functional interface as which the solver takes it. */
    @SuppressWarnings("unchecked") // The stream's own types have made sure of the arguments.
    static Lambda of(Object function, Class<?> type) {
        if (type == Function.class) {
            return t -> ((Function<@Nullable Object, ?>) function).apply(t[0]);
        } else if (type == Predicate.class) {
            return t -> ((Predicate<@Nullable Object>) function).test(t[0]);
        } else if (type == BiFunction.class) {
            return t -> ((BiFunction<@Nullable Object, @Nullable Object, ?>) function).apply(t[0], t[1]);
        } else if (type == BiPredicate.class) {
            return t -> ((BiPredicate<@Nullable Object, @Nullable Object>) function).test(t[0], t[1]);
        } else if (type == ToIntBiFunction.class) {
            return t -> ((ToIntBiFunction<@Nullable Object, @Nullable Object>) function).applyAsInt(t[0], t[1]);
        } else if (type == Supplier.class) {
            return t -> ((Supplier<?>) function).get();
        } else if (type == ToIntFunction.class) {
            return t -> ((ToIntFunction<@Nullable Object>) function).applyAsInt(t[0]);
        } else if (type == ToLongFunction.class) {
            return t -> ((ToLongFunction<@Nullable Object>) function).applyAsLong(t[0]);
        }
        Method method = Arrays.stream(type.getMethods())
                .filter(any -> java.lang.reflect.Modifier.isAbstract(any.getModifiers()))
                .findFirst()
                .orElseThrow();
        method.trySetAccessible();
        MethodHandle handle = Calls.spread(method, function);
        return t -> Calls.invoke(handle, t);
    }
}
