package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls the solver's objects by method name. */
final class Calls {
    private Calls() {}

    static Optional<Method> find(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name) && !method.isBridge())
                .findFirst();
    }

    static Object get(Object target, String name, Object... arguments) {
        return requireNonNull(invoke(method(target, name), target, arguments));
    }

    /** The function that a getter returns. */
    static Lambda lambda(Object target, String name, Object... arguments) {
        return Lambda.of(get(target, name, arguments), method(target, name).getReturnType());
    }

    /** Throws what the method threw. */
    static @Nullable Object invoke(Method method, Object target, @Nullable Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Method method(Object target, String name) {
        Method method = find(target.getClass(), name)
                .orElseThrow(() -> new IllegalStateException(target.getClass().getName() + " has no method " + name));
        method.trySetAccessible();
        return method;
    }
}
