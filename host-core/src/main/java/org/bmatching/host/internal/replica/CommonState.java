package org.bmatching.host.internal.replica;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Fingerprint;
import org.bmatching.host.internal.spi.Structure;

/**
 * What a {@link DeepCopy} still has in common with its original: enums, what the constraints' lambdas have captured, and the static fields
 * of the application's classes that any of these name, however indirectly.
 */
public final class CommonState {
    private static final int MAX_OBJECTS = 1_000_000;
    private static final Pattern DESCRIPTOR = Pattern.compile("L([\\w/$]+)[;<]");

    /** The bytes of an entry in a class file's constant pool, by its tag. A text has a length of its own. */
    private static final int[] ENTRY_BYTES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private static final int TEXT = 1;

    private final List<Object> roots;
    private final List<Field> statics;

    /** {@code functions} are those that both threads will call. */
    public CommonState(DeepCopy copy, List<Object> functions, Class<?> solutionClass) {
        roots = Stream.concat(functions.stream(), copy.originals().stream().filter(any -> any instanceof Enum))
                .toList();
        Set<Class<?>> classes = Stream.concat(copy.originals().stream(), reachable(roots).stream())
                .map(any -> any.getClass().isHidden() ? any.getClass().getNestHost() : any.getClass())
                .filter(type -> !type.isArray() && !Structure.isJdk(type) && !isSolvers(type))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Deque<Class<?>> open = new ArrayDeque<>(classes); !open.isEmpty(); ) {
            Class<?> type = open.pop();
            namedBy(type)
                    .filter(named -> isBeside(named, type) || isBeside(named, solutionClass))
                    .filter(classes::add)
                    .forEach(open::add);
        }
        statics = classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field ->
                        Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible())
                .toList();
    }

    /** The solver's classes are made for many threads. */
    private static boolean isSolvers(Class<?> type) {
        return type.getName().startsWith("org.optaplanner.core.")
                || type.getName().startsWith("ai.timefold.solver.");
    }

    private static boolean isBeside(Class<?> type, Class<?> other) {
        return !Structure.isJdk(type)
                && !isSolvers(type)
                && Objects.equals(
                        type.getProtectionDomain().getCodeSource(),
                        other.getProtectionDomain().getCodeSource());
    }

    /** The classes whose names are in a class's file, as those of helpers that it calls, and of listeners in its annotations. */
    private static Stream<Class<?>> namedBy(Class<?> type) {
        return textsOf(type).stream()
                .flatMap(text -> Stream.concat(
                        Stream.of(text), DESCRIPTOR.matcher(text).results().map(match -> match.group(1))))
                .filter(name -> Character.isUpperCase((name + " ").charAt(name.lastIndexOf('/') + 1)))
                .distinct()
                .flatMap(name -> find(name.replace('/', '.'), type.getClassLoader()));
    }

    private static Stream<Class<?>> find(String name, ClassLoader loader) {
        try {
            return Stream.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException | LinkageError e) {
            return Stream.empty();
        }
    }

    private static List<String> textsOf(Class<?> type) {
        List<String> texts = new ArrayList<>();
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file == null) {
                throw new IOException();
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(file.readAllBytes()));
            in.skipNBytes(Long.BYTES);
            for (int left = in.readUnsignedShort() - 1; left > 0; ) {
                int tag = in.readUnsignedByte();
                if (tag == TEXT) {
                    texts.add(in.readUTF());
                }
                in.skipNBytes(ENTRY_BYTES[tag]);
                left -= ENTRY_BYTES[tag] == Long.BYTES ? 2 : 1;
            }
            return texts;
        } catch (IOException e) {
            throw new Unreadable(
                    "The code of " + type.getName() + " cannot be read, and may share state between threads.");
        }
    }

    /**
     * A hash of all of it.
     *
     * @throws Unreadable if it is too much to look at
     */
    public long fingerprint() {
        Object[] values =
                statics.stream().map(field -> Structure.read(field, field)).toArray();
        return Fingerprint.ofParts(Arrays.stream(values))
                + reachable(Stream.concat(roots.stream(), Arrays.stream(values))
                                .filter(Objects::nonNull)
                                .toList())
                        .stream()
                        .mapToLong(Fingerprint::of)
                        .sum();
    }

    private static Set<Object> reachable(List<Object> from) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Object> open = new ArrayDeque<>(from); !open.isEmpty(); ) {
            Object next = open.pop();
            if (!DeepCopy.isConstant(next) && seen.add(next)) {
                Structure.contentOf(next).filter(Objects::nonNull).forEach(open::add);
            }
            if (seen.size() > MAX_OBJECTS) {
                throw new Unreadable(
                        "The application's static fields hold too much to see whether threads would share it.");
            }
        }
        return seen;
    }
}
