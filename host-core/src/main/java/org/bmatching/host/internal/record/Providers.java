package org.bmatching.host.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * Finds the application's constraint provider, which a solver does not keep. Its class is either named, or found as the
 * one in which the constraints' lambdas were written.
 */
public final class Providers {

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
            Set<Class<?>> authors = new LinkedHashSet<>();
            Object captured = search(constraints, host.providerType(), authors);
            if (captured != null) {
                return captured;
            }
            if (className != null) {
                return create(
                        Class.forName(
                                className, true, host.domain().solutionClass().getClassLoader()),
                        properties);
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
        set(provider, properties);
        return provider;
    }

    /** Calls the setters that a text from {@link #encode} names. */
    public static void apply(Object bean, String properties) {
        try {
            set(bean, properties);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("The properties (" + properties + ") cannot be set.", e);
        }
    }

    private static void set(Object provider, String properties) throws ReflectiveOperationException {
        for (String property : Pattern.compile("&")
                .splitAsStream(properties)
                .filter(text -> !text.isEmpty())
                .toList()) {
            String name = "set" + property.substring(0, 1).toUpperCase(Locale.ROOT)
                    + property.substring(1, property.indexOf('='));
            Method setter = Calls.find(provider.getClass(), name).orElseThrow(() -> new NoSuchMethodException(name));
            setter.trySetAccessible();
            setter.invoke(
                    provider,
                    parse(
                            java.net.URLDecoder.decode(property.substring(property.indexOf('=') + 1), UTF_8),
                            setter.getParameterTypes()[0]));
        }
    }

    private static Object parse(String text, Class<?> declared) throws ReflectiveOperationException {
        Class<?> type = java.lang.invoke.MethodType.methodType(declared).wrap().returnType();
        return type == String.class
                ? text
                : type == BigDecimal.class
                        ? new BigDecimal(text)
                        : type.getMethod("valueOf", String.class).invoke(null, text);
    }

    /** The start of the names of the solver's classes. */
    static String solverOf(Class<?> providerType) {
        return providerType.getName().replaceFirst("\\.core\\..*", "");
    }

    /** Looks at the lambdas of the solver's constraints. Returns the provider itself if one of them holds it. */
    private static @Nullable Object search(List<Weighted> constraints, Class<?> providerType, Set<Class<?>> authors) {
        List<Object> functions =
                new Functions(constraints.stream().map(Weighted::constraint).toList(), solverOf(providerType)).found;
        functions.forEach(function -> authorOf(function.getClass())
                .filter(providerType::isAssignableFrom)
                .ifPresent(authors::add));
        return functions.stream()
                .flatMap(Structure::contentOf)
                .filter(providerType::isInstance)
                .findFirst()
                .orElse(null);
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
