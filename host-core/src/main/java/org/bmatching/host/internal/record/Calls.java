package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls the solver's objects by method name. */
public final class Calls {
    private Calls() {}

    static Optional<Method> find(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name) && !method.isBridge())
                .findFirst();
    }

    public static Object get(Object target, String name, Object... arguments) {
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

    /** The method on its target, as a function of an array. */
    static MethodHandle spread(Method method, Object target) {
        try {
            return MethodHandles.lookup()
                    .unreflect(method)
                    .bindTo(target)
                    .asSpreader(Object[].class, method.getParameterCount())
                    .asType(MethodType.methodType(Object.class, Object[].class));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static @Nullable Object invoke(MethodHandle spread, @Nullable Object[] arguments) {
        try {
            return (Object) spread.invokeExact(arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** Calls a method of two parameters with whichever of the candidates suits its first. */
    public static void call(Object target, String name, List<Object> candidates, Object second) {
        for (Method method : target.getClass().getMethods()) {
            Class<?>[] types = method.getParameterTypes();
            if (method.getName().equals(name)
                    && types.length == 2
                    && types[1].isInstance(second)
                    && method.trySetAccessible()) {
                Object first = types[0] == Object.class
                        ? candidates.get(candidates.size() - 1)
                        : candidates.stream()
                                .filter(types[0]::isInstance)
                                .findFirst()
                                .orElseThrow();
                invoke(method, target, first, second);
                return;
            }
        }
    }
}
