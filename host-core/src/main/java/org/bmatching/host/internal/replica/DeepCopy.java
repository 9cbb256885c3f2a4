package org.bmatching.host.internal.replica;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Copies all that an object reaches, facts and helpers included, which a planning clone would share. Users' objects are copied field by field,
 * with no constructor. The JDK's are rebuilt by their own serialisation, since its modules are closed.
 */
public final class DeepCopy {
    /** An object, and its entry in the map of copies. */
    private static final int BYTES_PER_OBJECT = 150;

    private final HeapBudget.Lease heap;
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    private final Map<Class<?>, Constructor<?>> allocators = new HashMap<>();

    /** Fields that still hold the original's containers, so that an owner has its hash code while it is put into others. */
    private final Deque<Runnable> later = new ArrayDeque<>();

    public DeepCopy(HeapBudget.Lease heap) {
        this.heap = heap;
    }

    /**
     * The copy of an object. Each call returns the same one.
     *
     * @throws Unreadable if it reaches something that cannot be copied, or the memory is short
     */
    public Object of(Object original) {
        Object copy = copy(original);
        while (!later.isEmpty()) {
            later.pop().run();
        }
        return copy;
    }

    /** The objects that were met. Those that count as constants are their own copies. */
    Set<Object> originals() {
        return copies.keySet();
    }

    /** Whether an object never changes, or is meant for many threads. */
    static boolean isConstant(Object any) {
        Class<?> type = any.getClass();
        return any instanceof String
                || any instanceof Boolean
                || any instanceof Character
                || (any instanceof Number && type.getName().startsWith("java.lang."))
                || any instanceof BigDecimal
                || any instanceof BigInteger
                || any instanceof Class
                || any instanceof Logger
                || type.getName().startsWith("java.time.");
    }

    private static boolean isPlain(Object any) {
        Class<?> type = any.getClass();
        return !isConstant(any) && !type.isArray() && !type.isRecord() && !type.isHidden() && Structure.showsAll(type);
    }

    private Object copy(Object any) {
        Object known = isConstant(any) ? any : copies.get(any);
        if (known != null) {
            return known;
        }
        try {
            return isPlain(any) ? copyPlain(any) : note(any, rebuild(any));
        } catch (ReflectiveOperationException | IOException e) {
            throw new Unreadable("A " + any.getClass().getName() + " in the solution cannot be copied.");
        }
    }

    private @Nullable Object copyNullable(@Nullable Object any) {
        return any == null ? null : copy(any);
    }

    private Object note(Object original, Object copy) {
        Unreadable.require(heap, BYTES_PER_OBJECT);
        copies.put(original, copy);
        return copy;
    }

    /** Follows direct references in a loop, since they may form a long chain. */
    private Object copyPlain(Object first) throws ReflectiveOperationException {
        Object result = allocate(first);
        for (Deque<Object> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
            Object original = open.pop();
            Object copy = requireNonNull(copies.get(original));
            for (Field field : Structure.fieldsOf(original.getClass())) {
                Object value = field.get(original);
                if (value != null && isPlain(value) && !copies.containsKey(value)) {
                    allocate(value);
                    open.add(value);
                } else if (value != null && !isConstant(value) && !copies.containsKey(value)) {
                    later.add(() -> Structure.write(field, copy, copy(value)));
                }
                field.set(copy, copies.getOrDefault(value, value));
            }
        }
        return result;
    }

    private Object allocate(Object original) throws ReflectiveOperationException {
        Constructor<?> allocator = allocators.get(original.getClass());
        if (allocator == null) {
            // The JDK exports this class for serialisation libraries, but its compiler warns of any mention.
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            allocator =
                    (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                            .invoke(
                                    factory.getMethod("getReflectionFactory").invoke(null),
                                    original.getClass(),
                                    Object.class.getConstructor());
            allocators.put(original.getClass(), allocator);
        }
        return note(original, allocator.newInstance());
    }

    private Object rebuild(Object any) throws ReflectiveOperationException, IOException {
        Class<?> type = any.getClass();
        if (any instanceof Enum || (type.isHidden() && type.getDeclaredFields().length == 0)) {
            return any;
        } else if (type.isArray()) {
            return copyArray(any);
        } else if (type.isRecord()) {
            return copyRecord(any);
        } else if (any instanceof Optional<?> optional) {
            return optional.map(this::copy);
        } else if (type == ArrayList.class) {
            return ((List<?>) any).stream().map(this::copyNullable).collect(Collectors.toCollection(ArrayList::new));
        }
        return reserialise(any);
    }

    private Object copyArray(Object array) {
        int length = Array.getLength(array);
        Unreadable.require(heap, (long) Long.BYTES * length);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        if (array instanceof Object[] items) {
            Arrays.setAll((Object[]) copy, i -> copyNullable(items[i]));
        } else {
            System.arraycopy(array, 0, copy, 0, length);
        }
        return copy;
    }

    private Object copyRecord(Object any) throws ReflectiveOperationException {
        RecordComponent[] parts = any.getClass().getRecordComponents();
        Constructor<?> constructor = any.getClass()
                .getDeclaredConstructor(
                        Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        return constructor.newInstance(Arrays.stream(parts)
                .map(part -> copyNullable(Structure.read(any, part.getName())))
                .toArray());
    }

    /** Only the object itself goes through the stream. What it holds goes as a number, which then stands for its copy. */
    @SuppressWarnings("BanSerializableRead") // The bytes are those just written.
    private Object reserialise(Object any) throws IOException, ClassNotFoundException {
        List<Object> parts = new ArrayList<>();
        Map<String, Class<?>> classes = new HashMap<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected void annotateClass(Class<?> type) {
                classes.put(type.getName(), type);
            }

            @Override
            protected Object replaceObject(Object part) {
                parts.add(part);
                return parts.size() == 1 ? part : new int[] {parts.size() - 1};
            }
        }) {
            out.writeObject(any);
        }
        Unreadable.require(heap, (long) Long.BYTES * bytes.size());
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
            {
                enableResolveObject(true);
            }

            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) {
                return requireNonNull(classes.get(type.getName()));
            }

            @Override
            protected Object resolveObject(Object part) {
                return part instanceof int[] number ? copy(parts.get(number[0])) : part;
            }
        }) {
            return in.readObject();
        }
    }
}
