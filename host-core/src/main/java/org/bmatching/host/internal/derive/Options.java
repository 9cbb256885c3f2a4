package org.bmatching.host.internal.derive;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The values that each movable entity may take, numbered through. Where there are too many, each entity gets its present
 * value and a sample.
 */
public final class Options {
    /** A table with more options is sampled, unless they are only a few for each entity. */
    public static final int MAX_OPTIONS = 1_000_000;

    /** The size of a sampled table. It is read again from time to time, which must not take long. */
    private static final int SAMPLED_OPTIONS = 60_000;

    private static final int FEW = 4;

    public final List<Object> entities = new ArrayList<>();
    public final List<Variable> variables = new ArrayList<>();

    /** The place of each entity among all that the host visits. */
    final IntArrayList places = new IntArrayList();

    private final List<List<@Nullable Object>> values = new ArrayList<>();
    private final IntArrayList first = IntArrayList.of(0);
    private boolean partial;
    private boolean ambiguous;

    /** The options of the entities at these places that have nothing but plain variables. */
    public static Options of(Host host, BitSet movable, long seed) {
        return of(host, movable, seed, MAX_OPTIONS);
    }

    /** The same, unsampled up to a greater number. Only shared ranges may take it there, since they need no memory for that. */
    static Options whole(Host host, BitSet movable, long most) {
        return of(host, movable, 0, most);
    }

    /** A table that has nothing but so many options for each entity. */
    static Options counted(int[] counts) {
        Options options = new Options();
        for (int count : counts) {
            options.entities.add(count);
            options.first.add(options.first.topInt() + count);
        }
        return options;
    }

    private static Options of(Host host, BitSet movable, long seed, long most) {
        Object solution = host.solution();
        List<Object> all = new ArrayList<>();
        host.visitEntities(solution, all::add);
        Map<Class<?>, Optional<Variable>> variableOf = new HashMap<>();
        int[] places = movable.stream()
                .filter(place -> variableOf
                        .computeIfAbsent(
                                all.get(place).getClass(),
                                type -> plainVariable(host.domain().typeOf(all.get(place))))
                        .isPresent())
                .toArray();
        List<Object> entities = Arrays.stream(places).mapToObj(all::get).toList();
        List<Variable> variables = entities.stream()
                .map(entity -> requireNonNull(variableOf.get(entity.getClass())).orElseThrow())
                .toList();
        return of(solution, entities, variables, places, seed, most);
    }

    private static Options of(
            Object solution, List<Object> entities, List<Variable> variables, int[] places, long seed, long most) {
        Map<Variable, Range> shared = new HashMap<>();
        IntFunction<Range> rangeOf = i -> variables.get(i).isRangeShared()
                ? shared.computeIfAbsent(variables.get(i), variable -> range(variable, solution, entities.get(i)))
                : range(variables.get(i), solution, entities.get(i));
        long quota = quota(
                IntStream.range(0, places.length)
                        .mapToDouble(i -> (double) rangeOf.apply(i).size()
                                * (variables.get(i).isRangeShared() ? (double) MAX_OPTIONS / most : 1))
                        .sum(),
                places.length);
        Options options = new Options();
        IdentityHashMap<Range, List<@Nullable Object>> lists = new IdentityHashMap<>();
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < places.length; i++) {
            Range range = rangeOf.apply(i);
            Variable variable = variables.get(i);
            Object entity = entities.get(i);
            options.partial |= range.size() > quota;
            options.add(
                    entity,
                    places[i],
                    variable,
                    range.size() > quota
                            ? sample(variable, entity, range, (int) quota, random)
                            : lists.computeIfAbsent(
                                    range,
                                    any -> variable instanceof Combination several
                                            ? new Product(several.ranges(solution, entity).stream()
                                                    .map(options::listOf)
                                                    .toList())
                                            : options.listOf(range)));
        }
        return options;
    }

    /** The most options that an entity may have. */
    private static long quota(double options, int entities) {
        return options <= Math.max(MAX_OPTIONS, (double) FEW * entities) ? Long.MAX_VALUE : sampleSize(entities);
    }

    /** The options of each entity in a sampled table. */
    public static long sampleSize(int entities) {
        return Math.max(FEW, SAMPLED_OPTIONS / Math.max(1, entities));
    }

    /** All genuine variables of a class as one, if it has any and they are all plain. */
    public static Optional<Variable> plainVariable(EntityType type) {
        List<Variable> genuine = type.genuineVariables();
        return !genuine.isEmpty()
                        && genuine.stream().allMatch(variable -> variable.kind().isPlain())
                ? Optional.of(Combination.of(genuine))
                : Optional.empty();
    }

    /** The present value, null if that is allowed, and random ones, of which half differ from the first in one variable. */
    public static List<@Nullable Object> sample(
            Variable variable, Object entity, Range range, int size, SplittableRandom random) {
        Set<@Nullable Object> sample = new LinkedHashSet<>();
        Object present = variable.get(entity);
        if (!variable.isOpen(present)) {
            sample.add(present);
        }
        if (variable.kind() == Variable.Kind.NULLABLE) {
            sample.add(variable.rebase(null, any -> any));
        }
        for (int i = sample.size(); i < size; i++) {
            Object value = range.valueAt().apply(random.nextLong(range.size()));
            if (variable instanceof Combination && !variable.isOpen(present) && random.nextBoolean()) {
                List<@Nullable Object> near = new ArrayList<>(Combination.split(variable, present));
                int part = random.nextInt(near.size());
                near.set(part, Combination.split(variable, value).get(part));
                value = near;
            }
            sample.add(value);
        }
        sample.removeIf(variable::isOpen);
        return new ArrayList<>(sample);
    }

    private static Range range(Variable variable, Object solution, Object entity) {
        Range range = variable.range(solution, entity);
        return variable instanceof Combination ? range : range.withNull(variable.kind() == Variable.Kind.NULLABLE);
    }

    /** Values that are equal and yet differ stay apart, since the score may tell them apart. */
    private List<@Nullable Object> listOf(Range range) {
        Map<@Nullable Object, @Nullable Object> distinct = new HashMap<>();
        List<@Nullable Object> list = new ArrayList<>();
        for (Object value : range.values()) {
            boolean known = distinct.containsKey(value);
            if (!known || !Structure.isSame(distinct.get(value), value)) {
                ambiguous |= known;
                distinct.putIfAbsent(value, value);
                list.add(value);
            }
        }
        return list;
    }

    /** Whether a range has values that are equal and yet differ. The solver's groups and moves take them for one. */
    boolean isAmbiguous() {
        return ambiguous;
    }

    void forEachValue(Consumer<@Nullable Object> visitor) {
        Set<Object> lists = Collections.newSetFromMap(new IdentityHashMap<>());
        values.stream()
                .flatMap(list -> list instanceof Product product ? product.parts.stream() : Stream.of(list))
                .filter(lists::add)
                .forEach(list -> list.forEach(visitor));
    }

    /** Whether a range of the entity's own now has a value that the table lacks, as it may if it follows a variable. */
    public boolean isOutgrown(Object solution, int entity) {
        List<Variable> parts = Combination.partsOf(variables.get(entity));
        for (int i = 0; i < parts.size(); i++) {
            List<@Nullable Object> known =
                    values.get(entity) instanceof Product product ? product.parts.get(i) : values.get(entity);
            if (!parts.get(i).isRangeShared() && !covers(known, parts.get(i).range(solution, entities.get(entity)))) {
                return true;
            }
        }
        return false;
    }

    private static boolean covers(List<@Nullable Object> known, Range range) {
        int place = 0;
        for (Object value : range.values()) {
            if (value != null && (place == known.size() || !value.equals(known.get(place++)))) {
                return new HashSet<>(known).containsAll(range.toList());
            }
        }
        return true;
    }

    /** The place of an entity among all that the host visits. */
    public int place(int entity) {
        return places.getInt(entity);
    }

    public void add(Object entity, int place, Variable variable, List<@Nullable Object> own) {
        entities.add(entity);
        places.add(place);
        variables.add(variable);
        values.add(own);
        first.add(first.topInt() + own.size());
    }

    public boolean isPartial() {
        return partial;
    }

    public int size() {
        return first.topInt();
    }

    /** The options of an entity run from its first up to that of the next. */
    public int first(int entity) {
        return first.getInt(entity);
    }

    public @Nullable Object value(int entity, int option) {
        return values.get(entity).get(option - first.getInt(entity));
    }

    /** The combinations of several variables' values, each made when it is asked for. The last variable counts fastest. */
    private static final class Product extends AbstractList<@Nullable Object> {
        private final List<List<@Nullable Object>> parts;

        Product(List<List<@Nullable Object>> parts) {
            this.parts = parts;
        }

        @Override
        public int size() {
            return parts.stream().mapToInt(List::size).reduce(1, Math::multiplyExact);
        }

        @Override
        public Object get(int index) {
            @Nullable Object[] values = new Object[parts.size()];
            int rest = index;
            for (int i = values.length - 1; i >= 0; i--) {
                values[i] = parts.get(i).get(rest % parts.get(i).size());
                rest /= parts.get(i).size();
            }
            return Arrays.asList(values);
        }
    }
}
