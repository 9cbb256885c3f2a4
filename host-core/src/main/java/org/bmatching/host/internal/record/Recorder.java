package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/** Stands in for a constraint factory, and for every stream and builder that comes from it. */
public final class Recorder implements InvocationHandler {
    private static final List<String> STREAMS = List.of("Uni", "Bi", "Tri", "Quad");

    private final Recording recording;
    private final @Nullable Call call;

    /** Whether it stands in for the factory inside {@code precompute}. */
    private final boolean isPrecomputing;

    /** What the stand-ins for one call of the provider share. */
    private static final class Recording {
        final String defaultPackage;
        final List<Weighted> constraints;
        final boolean isDrools;

        @Nullable
        Object factory;

        Recording(String defaultPackage, List<Weighted> constraints) {
            this.defaultPackage = defaultPackage;
            this.constraints = constraints;
            isDrools = constraints.stream()
                    .anyMatch(any -> any.constraint().getClass().getSimpleName().startsWith("Drools"));
        }
    }

    private Recorder(Recording recording, @Nullable Call call, boolean isPrecomputing) {
        this.recording = recording;
        this.call = call;
        this.isPrecomputing = isPrecomputing;
    }

    /** The last call of each constraint that the provider defines. {@code constraints} are those that the solver has built from it. */
    public static List<Call> record(
            Object provider, Class<?> providerType, String defaultPackage, List<Weighted> constraints) {
        Method define = Calls.find(providerType, "defineConstraints").orElseThrow();
        Recording recording = new Recording(defaultPackage, constraints);
        recording.factory = new Recorder(recording, null, false).as(define.getParameterTypes()[0]);
        Object[] defined = (Object[]) requireNonNull(Calls.invoke(define, provider, recording.factory));
        return Arrays.stream(defined).map(Recorder::callOf).toList();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A stand-in has no state but its identity.
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        return switch (method.getName()) {
            case "equals" -> proxy == requireNonNull(arguments)[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> call == null ? "factory" : call.constraintName();
            case "getConstraintFactory" -> recording.factory;
            case "getDefaultConstraintPackage" -> recording.defaultPackage;
            case "precompute" -> precomputed(method, requireNonNull(requireNonNull(arguments)[0]));
            default ->
                method.getDeclaringClass().getSimpleName().equals("Constraint")
                        ? askSolver(method)
                        : next(method, call, arguments);
        };
    }

    /** The solver's own constraint knows its id, package and the like. */
    private @Nullable Object askSolver(Method getter) {
        String name = requireNonNull(call).constraintName();
        Weighted own = recording.constraints.stream()
                .filter(any -> any.name().trim().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The solver has no constraint " + name + "."));
        return Calls.invoke(getter, own.constraint());
    }

    private Object next(Method method, @Nullable Call parent, @Nullable Object @Nullable [] arguments) {
        Call next = new Call(method.getName(), parent);
        next.arity = 1 + STREAMS.indexOf(method.getReturnType().getSimpleName().replace("ConstraintStream", ""));
        next.isPrecomputed = isPrecomputing;
        next.isDrools = recording.isDrools;
        for (int i = 0; arguments != null && i < arguments.length; i++) {
            take(next, arguments[i], method.getParameterTypes()[i]);
        }
        return new Recorder(recording, next, false).as(method.getReturnType());
    }

    /** A stream that Timefold computes once, followed by a call that marks its end. */
    private Object precomputed(Method method, Object definition) {
        Class<?> ownFactory =
                (Class<?>) ((ParameterizedType) method.getGenericParameterTypes()[0]).getActualTypeArguments()[0];
        Object stream = requireNonNull(Lambda.of(definition, Function.class)
                .call(new Object[] {new Recorder(recording, null, true).as(ownFactory)}));
        Call end = new Call(method.getName(), callOf(stream));
        end.arity = callOf(stream).arity;
        return new Recorder(recording, end, false).as(stream.getClass().getInterfaces()[0]);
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
            call.joiners.add(new Joining.Joiner(
                    ((Enum<?>) Calls.get(joiner, "getJoinerType", i)).name(),
                    left,
                    same ? left : Calls.lambda(joiner, "getRightMapping", i)));
        }
    }
}
