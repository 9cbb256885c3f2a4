package org.bmatching.host.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The options of the movable entities, numbered through. Where all are listed, an entity's come in the order of
 * {@link Slots#optionOf}. Where there are too many, each entity gets its present value and a sample.
 */
public final class Options {
    /** A table with more options is sampled, unless they are only a few for each entity. */
    public static final int MAX_OPTIONS = 1_000_000;

    /** The size of a sampled table. It is read again from time to time, which must not take long. */
    private static final int SAMPLED_OPTIONS = 60_000;

    private static final int FEW = 4;

    public final List<Object> entities = new ArrayList<>();
    public final List<Variable> variables = new ArrayList<>();

    private final List<List<@Nullable Object>> values = new ArrayList<>();
    private final IntArrayList first = IntArrayList.of(0);

    /** The ranges of the slots that the listed options combine. */
    private final Set<Values> ranges = new LinkedHashSet<>();

    private boolean partial;

    /** Those of the entities that no pin holds and that have nothing but plain variables. Beyond {@code most} they are sampled. */
    public static Options of(Slots slots, long seed, long most) {
        Host host = slots.host;
        Map<Class<?>, Optional<Variable>> variableOf = new HashMap<>();
        Function<Object, Optional<Variable>> plain = entity -> variableOf.computeIfAbsent(
                entity.getClass(), type -> plainVariable(host.domain().typeOf(entity)));
        int[] open = IntStream.range(0, slots.entityCount())
                .filter(e -> plain.apply(slots.entity(e)).isPresent() && host.isMovable(slots.entity(e)))
                .toArray();
        boolean isWhole = slots.options() <= Math.max(most, (long) FEW * open.length)
                && Arrays.stream(open)
                        .allMatch(e -> IntStream.range(slots.first[e], slots.first[e + 1])
                                .allMatch(slots::isMovable));
        Options options = new Options();
        SplittableRandom random = new SplittableRandom(seed);
        Map<Variable, Range> shared = new HashMap<>();
        for (int e : open) {
            Object entity = slots.entity(e);
            Variable variable = plain.apply(entity).orElseThrow();
            if (isWhole) {
                options.add(entity, variable, new Listed(slots, e));
                options.ranges.addAll(Arrays.asList(slots.values).subList(slots.first[e], slots.first[e + 1]));
            } else {
                Range range = variable.isRangeShared()
                        ? shared.computeIfAbsent(variable, any -> any.range(host.solution(), entity))
                        : variable.range(host.solution(), entity);
                options.add(entity, variable, sample(variable, entity, range, (int) sampleSize(open.length), random));
                options.partial = true;
            }
        }
        return options;
    }

    /** A table that has nothing but so many options for each entity. */
    public static Options counted(int[] counts) {
        Options options = new Options();
        for (int count : counts) {
            options.entities.add(count);
            options.first.add(options.first.topInt() + count);
        }
        return options;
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

    /** The present value, null if that is allowed, and a small range whole. Of a large one's random values, half differ from the first in one variable. */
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
        if (range.size() <= size) {
            range.values().forEach(sample::add);
        }
        for (int i = sample.size(); i < size && size < range.size(); i++) {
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

    /** Whether a range has values that are equal and yet differ. */
    public boolean isAmbiguous() {
        return ranges.stream().anyMatch(range -> range.isAmbiguous);
    }

    /** Visits the values of single variables, if all options are listed. */
    public void forEachValue(Consumer<@Nullable Object> visitor) {
        ranges.forEach(
                range -> IntStream.range(0, range.size).mapToObj(range::get).forEach(visitor));
    }

    /** Whether a range of the entity's own now has a value that the table lacks, as it may if it follows a variable. */
    public boolean isOutgrown(int entity) {
        return values.get(entity) instanceof Listed listed && listed.isOutgrown();
    }

    public void add(Object entity, Variable variable, List<@Nullable Object> own) {
        entities.add(entity);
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

    /** All options of an entity, each made when it is asked for. */
    private static final class Listed extends AbstractList<@Nullable Object> {
        private final Slots slots;
        private final int entity;
        private final int start;
        private final int width;

        Listed(Slots slots, int entity) {
            this.slots = slots;
            this.entity = entity;
            start = slots.first[entity];
            width = slots.first[entity + 1] - start;
        }

        @Override
        public int size() {
            return (int) slots.options(entity);
        }

        @Override
        public @Nullable Object get(int option) {
            if (width == 1) {
                return slots.value(start, option);
            }
            @Nullable Object[] parts = new Object[width];
            slots.forEachValue(entity, option, (slot, value) -> parts[slot - start] = slots.value(slot, value));
            return Arrays.asList(parts);
        }

        boolean isOutgrown() {
            for (int slot = start; slot < start + width; slot++) {
                Variable variable = slots.variable(slot);
                for (Object value : variable.isRangeShared()
                        ? List.of()
                        : variable.range(slots.host.solution(), slots.entity(entity))
                                .values()) {
                    int index = slots.values[slot].find(value);
                    if (value != null && (index < 0 || index >= slots.size(slot))) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}
