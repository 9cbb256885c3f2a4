package org.bmatching.host.toy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bmatching.host.internal.record.Recorder;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.spi.Weighted;
import org.bmatching.host.toy.Shop.Machine;
import org.bmatching.host.toy.Shop.Task;
import org.bmatching.host.toy.core.Streams;
import org.bmatching.host.toy.core.Streams.Constraint;

/** A solver in memory, with just what reading needs. */
public final class ToyHost {
    private static final Variable MACHINE = new TaskVariable<>(
            "machine",
            Machine.class,
            Variable.Kind.NULLABLE,
            task -> task.machine,
            (task, machine) -> task.machine = machine,
            Shop::machines);
    private static final Variable SHIFT = new TaskVariable<>(
            "shift",
            Integer.class,
            Variable.Kind.REQUIRED,
            task -> task.shift,
            (task, shift) -> task.shift = shift,
            shop -> IntStream.range(0, shop.shifts()).boxed().toList());

    private ToyHost() {}

    /** All solves of the toy have this much memory. */
    public static Host withRoom(Shop shop, long bytes) {
        return of(shop, new HeapBudget(wanted -> bytes), MACHINE, SHIFT);
    }

    public static Host of(Shop shop) {
        return of(shop, MACHINE);
    }

    /** Each task also takes one of the shop's shifts. */
    public static Host withShifts(Shop shop) {
        return of(shop, MACHINE, SHIFT);
    }

    private static Host of(Shop shop, Variable... variables) {
        return of(shop, new HeapBudget(wanted -> wanted), variables);
    }

    @SuppressWarnings("unchecked")
    private static Host of(Shop shop, HeapBudget budget, Variable... variables) {
        Domain domain = new Domain(Shop.class, List.of(new EntityType(Task.class, List.of(variables))));
        HeapBudget.Lease heap = budget.lease();
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "solution" -> shop;

            case "domain" -> domain;
            case "heap" -> heap;
            case "visitEntities" -> visit(((Shop) arguments[0]).tasks(), (Consumer<Object>) arguments[1]);
            case "visitFacts" -> visit(((Shop) arguments[0]).machines(), (Consumer<Object>) arguments[1]);
            case "isMovable" -> true;
            case "providerType" -> Streams.Provider.class;
            case "planningId" -> ((Task) arguments[0]).id;
            case "hardLevels" -> 1;
            default -> throw new UnsupportedOperationException(method.getName());
        };
        return (Host) Proxy.newProxyInstance(Host.class.getClassLoader(), new Class<?>[] {Host.class}, handler);
    }

    private static Object visit(List<?> objects, Consumer<Object> visitor) {
        objects.forEach(visitor);
        return null;
    }

    /** The rules as recorded. The solver is said to hold {@code functions} for each. */
    public static List<Rule> record(Host host, List<ShopRule> rules, Object... functions) {
        Streams.Provider provider = factory -> rules.stream()
                .map(rule -> rule.stream().apply(factory).asConstraint(rule.name()))
                .toArray(Constraint[]::new);
        int levels = 1 + rules.stream().mapToInt(ShopRule::level).reduce(1, Math::max);
        return Rule.of(
                host,
                Recorder.record(provider, Streams.Provider.class, "", List.of()),
                rules.stream()
                        .map(rule -> new Weighted(
                                rule.name(),
                                new Points(
                                        0,
                                        IntStream.range(0, levels)
                                                .mapToObj(level -> level == rule.level() ? -1 : 0)
                                                .toArray(Number[]::new),
                                        "weight"),
                                false,
                                functions))
                        .toList());
    }

    /** The hard and the soft score, by the rules' plain code. */
    public static double[] score(Shop shop, List<ShopRule> rules) {
        double[] score = new double[2];
        rules.forEach(rule -> score[rule.level()] -= rule.penalty().applyAsInt(shop));
        return score;
    }

    private record TaskVariable<T>(
            String name,
            Class<T> type,
            Kind kind,
            Function<Task, T> getter,
            BiConsumer<Task, T> setter,
            Function<Shop, List<T>> values)
            implements Variable {
        @Override
        public Class<?> entityClass() {
            return Task.class;
        }

        @Override
        public Object get(Object entity) {
            return getter.apply((Task) entity);
        }

        @Override
        public void set(Object entity, Object value) {
            setter.accept((Task) entity, type.cast(value));
        }

        @Override
        public Range range(Object solution, Object entity) {
            List<T> list = values.apply((Shop) solution);
            return new Range(list.size(), index -> list.get((int) index), list);
        }

        @Override
        public boolean isRangeShared() {
            return true;
        }
    }
}
