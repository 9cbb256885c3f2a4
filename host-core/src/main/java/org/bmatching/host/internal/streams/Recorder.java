package org.bmatching.host.internal.streams;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands in for a constraint factory, and for every stream and builder that comes from it. */
public final class Recorder implements InvocationHandler {
    private static final List<String> STREAMS = List.of("Uni", "Bi", "Tri", "Quad");

    private final @Nullable Call call;
    private final String defaultPackage;
    private @Nullable Object factory;

    private Recorder(@Nullable Call call, @Nullable Object factory, String defaultPackage) {
        this.call = call;
        this.factory = factory;
        this.defaultPackage = defaultPackage;
    }

    /** The last call of each constraint that the provider defines. */
    public static List<Call> record(Object provider, Class<?> providerType, String defaultPackage) {
        Method define = Calls.find(providerType, "defineConstraints").orElseThrow();
        Recorder root = new Recorder(null, null, defaultPackage);
        root.factory = root.as(define.getParameterTypes()[0]);
        Object[] constraints = (Object[]) requireNonNull(Calls.invoke(define, provider, root.factory));
        return Arrays.stream(constraints).map(Recorder::callOf).toList();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A stand-in has no state but its identity.
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        return switch (method.getName()) {
            case "equals" -> proxy == requireNonNull(arguments)[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString", "getConstraintName" -> call == null ? "factory" : call.constraintName();
            case "getConstraintFactory" -> factory;
            case "getDefaultConstraintPackage" -> defaultPackage;
            case "precompute" -> precomputed(method, requireNonNull(requireNonNull(arguments)[0]));
            default -> {
                Call next = new Call(method.getName(), call);
                next.arity = 1
                        + STREAMS.indexOf(method.getReturnType().getSimpleName().replace("ConstraintStream", ""));
                for (int i = 0; arguments != null && i < arguments.length; i++) {
                    take(next, arguments[i], method.getParameterTypes()[i]);
                }
                yield new Recorder(next, factory, defaultPackage).as(method.getReturnType());
            }
        };
    }

    /** A stream that Timefold computes once is a stream like any other. */
    private @Nullable Object precomputed(Method method, Object definition) {
        Class<?> ownFactory =
                (Class<?>) ((ParameterizedType) method.getGenericParameterTypes()[0]).getActualTypeArguments()[0];
        return Lambda.of(definition, Function.class).call(new Object[] {as(ownFactory)});
    }

    private Object as(Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this);
    }

    private static Call callOf(Object proxy) {
        return requireNonNull(((Recorder) Proxy.getInvocationHandler(proxy)).call);
    }

    private static void take(Call call, @Nullable Object argument, Class<?> type) {
        String kind = type.getSimpleName();
        if (argument != null && kind.matches(".*(Joiner|Collector|Function|Predicate)")) {
            call.arguments.add(argument);
        }
        if (argument instanceof Object[] several) {
            Arrays.stream(several).forEach(one -> take(call, one, type.getComponentType()));
        } else if (argument instanceof String text) {
            call.texts.add(text);
        } else if (argument instanceof Class<?> selected) {
            call.type = selected;
        } else if (argument != null && kind.endsWith("ConstraintStream")) {
            call.other = callOf(argument);
        } else if (argument != null && kind.endsWith("Joiner")) {
            takeJoiner(call, argument);
        } else if (argument != null && kind.endsWith("Collector")) {
            call.collectors.add(CollectorKinds.recognise(argument, type));
        } else if (argument != null && kind.matches(".*(Function|Predicate)")) {
            call.author = call.author == null ? argument.getClass().getNestHost() : call.author;
            call.functions.add(Lambda.of(argument, type));
        }
    }

    private static void takeJoiner(Call call, Object joiner) {
        if (Calls.find(joiner.getClass(), "getFilter").isPresent()) {
            call.filters.add(Calls.lambda(joiner, "getFilter"));
            return;
        }
        for (int i = 0; i < (Integer) Calls.get(joiner, "getJoinerCount"); i++) {
            Lambda left = Calls.lambda(joiner, "getLeftMapping", i);
            boolean same = Calls.get(joiner, "getLeftMapping", i).equals(Calls.get(joiner, "getRightMapping", i));
            call.joiners.add(new Call.Joiner(
                    ((Enum<?>) Calls.get(joiner, "getJoinerType", i)).name(),
                    left,
                    same ? left : Calls.lambda(joiner, "getRightMapping", i)));
        }
    }
}
