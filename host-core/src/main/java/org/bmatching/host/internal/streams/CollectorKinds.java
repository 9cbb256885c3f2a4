package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the solver's counts and sums by how they were made: a collector must be put together exactly like one that
 * the solver's own factory method returns. How it behaves on a sample proves nothing.
 */
final class CollectorKinds {
    private static final Map<String, Call.Kind> FACTORIES = Map.of(
            "count(Long)?(Bi|Tri|Quad)?", Call.Kind.COUNT,
            "sum(Long)?", Call.Kind.SUM,
            "sum(BigDecimal|BigInteger|Duration)", Call.Kind.EXACT_SUM,
            "countDistinct(Long)?", Call.Kind.DISTINCT);

    private final Object placeholder;
    private @Nullable Object mapper;

    private CollectorKinds(Object placeholder) {
        this.placeholder = placeholder;
    }

    /** {@code type} is the interface as which the solver takes the collector. */
    static Call.Collector recognise(Object collector, Class<?> type) {
        for (Method factory : factoriesOf(type)) {
            Call.Kind kind = kindOf(factory);
            if (kind == null) {
                continue;
            }
            Class<?> function = factory.getParameterCount() == 0 ? null : factory.getParameterTypes()[0];
            CollectorKinds match = new CollectorKinds(function == null ? factory : placeholder(function));
            Object reference = function == null
                    ? Calls.invoke(factory, factory)
                    : Calls.invoke(factory, factory, match.placeholder);
            if (match.isMadeLike(collector, reference)) {
                return of(collector, kind, function == null ? null : Lambda.of(requireNonNull(match.mapper), function));
            }
        }
        return of(collector, Call.Kind.OTHER, null);
    }

    private static Call.Collector of(Object collector, Call.Kind kind, @Nullable Lambda mapper) {
        return new Call.Collector(
                Calls.lambda(collector, "supplier"),
                Calls.lambda(collector, "accumulator"),
                Calls.lambda(collector, "finisher"),
                kind,
                mapper);
    }

    private static List<Method> factoriesOf(Class<?> type) {
        try {
            String name = type.getPackageName().replaceFirst("\\w+$", "ConstraintCollectors");
            return Arrays.stream(
                            Class.forName(name, true, type.getClassLoader()).getMethods())
                    .filter(method -> method.getReturnType() == type && method.getParameterCount() <= 1)
                    .toList();
        } catch (ClassNotFoundException e) {
            return List.of();
        }
    }

    private static Call.@Nullable Kind kindOf(Method factory) {
        return FACTORIES.entrySet().stream()
                .filter(entry -> factory.getName().matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .filter(kind -> (kind == Call.Kind.COUNT) == (factory.getParameterCount() == 0))
                .findFirst()
                .orElse(null);
    }

    private static Object placeholder(Class<?> function) {
        return Proxy.newProxyInstance(
                function.getClassLoader(), new Class<?>[] {function}, (proxy, method, arguments) -> 0);
    }

    /** Each lambda has a class of its own, so equal classes throughout mean the same code. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isMadeLike(@Nullable Object actual, @Nullable Object reference) {
        if (reference == placeholder) {
            mapper = actual;
            return actual != null;
        } else if (actual == null || reference == null || Structure.isJdk(reference.getClass())) {
            return Objects.equals(actual, reference);
        }
        return actual.getClass() == reference.getClass()
                && Structure.fieldsOf(reference.getClass()).stream()
                        .allMatch(field -> isMadeLike(Structure.read(field, actual), Structure.read(field, reference)));
    }
}
