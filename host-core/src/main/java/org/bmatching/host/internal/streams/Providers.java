package org.bmatching.host.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * Finds the application's constraint provider, which a solver does not keep. Its class is either named, or found as the
 * one in which the constraints' lambdas were written.
 */
public final class Providers {
    private static final int MAX_OBJECTS = 200_000;

    private Providers() {}

    /** The properties of a provider as one text, which fits a custom property. */
    public static String encode(Map<String, String> properties) {
        return properties.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + java.net.URLEncoder.encode(entry.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
    }

    /**
     * The application's constraint provider.
     *
     * @throws IllegalStateException if there is none that is sure to define the same constraints
     */
    public static Object find(Host host, List<Weighted> constraints, @Nullable String className, String properties) {
        try {
            if (className != null) {
                return create(
                        Class.forName(
                                className, true, host.domain().solutionClass().getClassLoader()),
                        properties);
            }
            Set<Class<?>> authors = new LinkedHashSet<>();
            Object captured = search(constraints, host.providerType(), authors);
            if (captured != null) {
                return captured;
            }
            Class<?> type = authors.stream()
                    .filter(one -> authors.stream().allMatch(other -> other.isAssignableFrom(one)))
                    .findFirst()
                    .orElseThrow(() -> new ClassNotFoundException("no lambda belongs to one"));
            if (Arrays.stream(type.getMethods())
                    .anyMatch(method -> method.getName().matches("set[A-Z].*"))) {
                throw new InstantiationException("its properties are unknown");
            }
            return create(type, "");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "The constraint provider was not found (" + e
                            + "). Maybe name it in the custom property constraintProviderClass.",
                    e);
        }
    }

    private static Object create(Class<?> type, String properties) throws ReflectiveOperationException {
        java.lang.reflect.Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.trySetAccessible();
        Object provider = constructor.newInstance();
        for (String property : Pattern.compile("&")
                .splitAsStream(properties)
                .filter(text -> !text.isEmpty())
                .toList()) {
            String name = "set" + property.substring(0, 1).toUpperCase(Locale.ROOT)
                    + property.substring(1, property.indexOf('='));
            Method setter = Calls.find(type, name).orElseThrow(() -> new NoSuchMethodException(name));
            setter.invoke(
                    provider,
                    parse(
                            java.net.URLDecoder.decode(property.substring(property.indexOf('=') + 1), UTF_8),
                            setter.getParameterTypes()[0]));
        }
        return provider;
    }

    private static Object parse(String text, Class<?> declared) throws ReflectiveOperationException {
        Class<?> type = java.lang.invoke.MethodType.methodType(declared).wrap().returnType();
        return type == String.class
                ? text
                : type == BigDecimal.class
                        ? new BigDecimal(text)
                        : type.getMethod("valueOf", String.class).invoke(null, text);
    }

    /** Walks the solver's own objects and the lambdas in them. Returns the provider itself if a lambda holds it. */
    private static @Nullable Object search(List<Weighted> constraints, Class<?> providerType, Set<Class<?>> authors)
            throws IllegalAccessException {
        String solver =
                providerType.getName().substring(0, providerType.getName().indexOf(".core."));
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open =
                new ArrayDeque<>(constraints.stream().map(Weighted::constraint).toList());
        Consumer<@Nullable Object> meet = any -> {
            if (any != null && seen.add(any)) {
                open.add(any);
            }
        };
        while (!open.isEmpty() && seen.size() < MAX_OBJECTS) {
            Object next = open.remove();
            Class<?> type = next.getClass();
            if (providerType.isInstance(next)) {
                return next;
            } else if (next instanceof Object[] array) {
                Arrays.stream(array).forEach(meet);
            } else if (next instanceof Collection<?> items) {
                items.forEach(meet);
            } else if (type.isSynthetic()
                    || type.getName().startsWith(solver)
                    || type.getName().startsWith("org.drools.model")) {
                authorOf(type).filter(providerType::isAssignableFrom).ifPresent(authors::add);
                for (Class<?> level = type; level != null; level = level.getSuperclass()) {
                    for (Field field : level.getDeclaredFields()) {
                        if (!java.lang.reflect.Modifier.isStatic(field.getModifiers())
                                && !field.getType().getSimpleName().endsWith("Descriptor")
                                && field.trySetAccessible()) {
                            meet.accept(field.get(next));
                        }
                    }
                }
            }
        }
        return null;
    }

    /** A lambda's class is named after the class in which it was written. */
    private static Optional<Class<?>> authorOf(Class<?> lambda) {
        int end = lambda.getName().indexOf("$$Lambda");
        try {
            return end < 0
                    ? Optional.empty()
                    : Optional.of(Class.forName(lambda.getName().substring(0, end), false, lambda.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }
}
