package org.bmatching.host.internal.spi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Gives selectors random numbers of their own. */
public final class Randoms {
    private Randoms() {}

    /** A generator that will give the same numbers. If this one cannot be copied, it gives others that follow from it. */
    @SuppressWarnings("BanSerializableRead") // The bytes were written a line earlier.
    public static Random copy(Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(random);
            }
            return (Random) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            return new Random(random.nextLong());
        }
    }

    /** Has a selector, and all that it draws from, use this generator. {@code type} is the solver's interface of selectors. */
    public static void give(Object selector, Random random, Class<?> type) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(selector));
        while (!open.isEmpty()) {
            Object next = open.remove();
            Structure.write(next, "workingRandom", random);
            Stream.concat(
                            Structure.contentOf(next),
                            Structure.read(next, "childMoveSelectorList") instanceof List<?> children
                                    ? children.stream()
                                    : Stream.empty())
                    .filter(part -> type.isInstance(part) && seen.add(part))
                    .forEach(open::add);
        }
    }
}
