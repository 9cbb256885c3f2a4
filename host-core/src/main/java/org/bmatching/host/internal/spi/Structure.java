package org.bmatching.host.internal.spi;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into objects by reflection, as far as their modules allow. */
public final class Structure {
    private static final int DEPTH = 6;

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, level -> level != null && !isJdk(level), Class::getSuperclass)
                    .flatMap(level -> Arrays.stream(level.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                    .toList();
        }
    };

    private Structure() {}

    public static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.") || type.getClassLoader() == null;
    }

    /** The instance fields that a class has beyond those of the JDK's classes. */
    public static List<Field> fieldsOf(Class<?> type) {
        return FIELDS.get(type);
    }

    /** Whether {@link #fieldsOf} a class are all the state that it has. */
    public static boolean showsAll(Class<?> type) {
        return isJdk(type)
                ? type == Object.class || type == Record.class
                : type.getModule().isOpen(type.getPackageName(), Structure.class.getModule())
                        && showsAll(type.getSuperclass());
    }

    public static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The value of a field, or null if the object has no such field. */
    public static @Nullable Object read(Object owner, String name) {
        return field(owner, name).map(field -> read(field, owner)).orElse(null);
    }

    /** Sets a field, if the object has it. */
    public static void write(Object owner, String name, Object value) {
        field(owner, name).ifPresent(field -> write(field, owner, value));
    }

    public static void write(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Optional<Field> field(Object owner, String name) {
        return fieldsOf(owner.getClass()).stream()
                .filter(field -> field.getName().equals(name))
                .findFirst();
    }

    /** The objects that one refers to directly. Some may be null. */
    public static Stream<?> contentOf(Object any) {
        Stream<?> fields = fieldsOf(any.getClass()).stream()
                .filter(field -> !field.getType().isPrimitive())
                .map(field -> read(field, any));
        return Stream.concat(fields, itemsOf(any));
    }

    /** What an array or one of the JDK's containers holds. */
    public static Stream<?> itemsOf(Object any) {
        if (any instanceof Object[] array) {
            return Arrays.stream(array);
        } else if (!isJdk(any.getClass())) {
            // Another library's collection has its items in its fields, and iterating it might load them from a
            // database.
            return any instanceof Collection<?> items && isJdkContainer(any) ? items.stream() : Stream.empty();
        } else if (any instanceof Collection<?> items) {
            return items.stream();
        } else if (any instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream());
        } else if (any instanceof Map.Entry<?, ?> entry) {
            return Stream.of(entry.getKey(), entry.getValue());
        }
        return any instanceof Optional<?> optional
                ? optional.stream()
                : any instanceof AtomicReference<?> reference ? Stream.of(reference.get()) : Stream.empty();
    }

    private static boolean isJdkContainer(Object any) {
        return any instanceof ArrayList || any instanceof HashSet || any instanceof TreeSet;
    }

    /** Whether no code could tell two objects apart but by their identity. In doubt they differ. */
    public static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return isSame(one, other, DEPTH);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(@Nullable Object one, @Nullable Object other, int depth) {
        if (one == other || one == null || other == null || depth == 0 || one.getClass() != other.getClass()) {
            return one == other;
        } else if (one instanceof List<?> || one instanceof Object[]) {
            Object[] own = one instanceof List<?> list ? list.toArray() : (Object[]) one;
            Object[] theirs = other instanceof List<?> list ? list.toArray() : (Object[]) other;
            return own.length == theirs.length
                    && IntStream.range(0, own.length).allMatch(i -> isSame(own[i], theirs[i], depth - 1));
        } else if (isJdk(one.getClass()) || one instanceof Collection || one instanceof Map || one instanceof Enum) {
            return Objects.deepEquals(one, other);
        }
        return fieldsOf(one.getClass()).stream()
                .allMatch(field -> isSame(read(field, one), read(field, other), depth - 1));
    }
}
