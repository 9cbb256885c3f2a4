package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the solver's own collectors by how they were made: a collector must be put together exactly like one that the
 * solver's factory method returns. How it behaves on a sample proves nothing.
 */
final class CollectorKinds {
    /** By a pattern for the factory method's name, followed by the number of its parameters. */
    private static final Map<String, Collector.Kind> FACTORIES = Map.of(
            "count(Long)?(Bi|Tri|Quad)?0", Collector.Kind.COUNT,
            "sum(Long)?1", Collector.Kind.SUM,
            "sum(BigDecimal|BigInteger|Duration)1", Collector.Kind.EXACT_SUM,
            "countDistinct(Long)?1", Collector.Kind.DISTINCT,
            "loadBalance3", Collector.Kind.BALANCE);

    /** The arguments with which the factory is called, and what the application's collector has in their places. */
    private final Object[] placeholders;

    private final @Nullable Object[] mappers;

    private CollectorKinds(Method factory) {
        placeholders = Arrays.stream(factory.getParameterTypes())
                .map(type -> Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> 0))
                .toArray();
        mappers = new Object[placeholders.length];
    }

    /** {@code type} is the interface as which the solver takes the collector. */
    static Collector recognise(Object collector, Class<?> type) {
        for (Method factory : factoriesOf(type)) {
            for (Map.Entry<String, Collector.Kind> known : FACTORIES.entrySet()) {
                CollectorKinds match = (factory.getName() + factory.getParameterCount()).matches(known.getKey())
                        ? new CollectorKinds(factory)
                        : null;
                if (match != null && match.isMadeLike(collector, Calls.invoke(factory, factory, match.placeholders))) {
                    return of(
                            collector,
                            known.getValue(),
                            IntStream.range(0, match.mappers.length)
                                    .mapToObj(i ->
                                            Lambda.of(requireNonNull(match.mappers[i]), factory.getParameterTypes()[i]))
                                    .toList());
                }
            }
        }
        return of(collector, Collector.Kind.OTHER, List.of());
    }

    private static Collector of(Object collector, Collector.Kind kind, List<Lambda> mappers) {
        return new Collector(
                Calls.lambda(collector, "supplier"),
                Calls.lambda(collector, "accumulator"),
                Calls.lambda(collector, "finisher"),
                kind,
                mappers);
    }

    private static List<Method> factoriesOf(Class<?> type) {
        try {
            String name = type.getPackageName().replaceFirst("\\w+$", "ConstraintCollectors");
            return Arrays.stream(
                            Class.forName(name, true, type.getClassLoader()).getMethods())
                    .filter(method -> method.getReturnType() == type)
                    .toList();
        } catch (ClassNotFoundException e) {
            return List.of();
        }
    }

    /** Each lambda has a class of its own, so equal classes throughout mean the same code. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isMadeLike(@Nullable Object actual, @Nullable Object reference) {
        for (int i = 0; i < placeholders.length; i++) {
            if (reference == placeholders[i]) {
                mappers[i] = actual;
                return actual != null;
            }
        }
        if (actual == null || reference == null || Structure.isJdk(reference.getClass())) {
            return Objects.equals(actual, reference);
        }
        return actual.getClass() == reference.getClass()
                && Structure.fieldsOf(reference.getClass()).stream()
                        .allMatch(field -> isMadeLike(Structure.read(field, actual), Structure.read(field, reference)));
    }
}
