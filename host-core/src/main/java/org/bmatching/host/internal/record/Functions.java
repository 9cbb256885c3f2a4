package org.bmatching.host.internal.record;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The application's functions that some of the solver's objects hold. The recorder calls the provider a second time, and
 * only these show whether that gave the constraints with which the solver scores.
 */
final class Functions {
    private static final int MAX_OBJECTS = 200_000;

    /** Fields that lead to other constraints, or to the domain. */
    private static final Pattern ELSEWHERE =
            Pattern.compile(".*(Descriptor|ConstraintFactory|Accessor) .*|.* (childStreamList|constraintFactory)");

    final List<Object> found = new ArrayList<>();

    /** Whether a combinator of the JDK, such as {@code Predicate.and}, hides some. */
    private boolean hidden;

    /** {@code solver} is the start of the names of the solver's classes. */
    Functions(Collection<?> roots, String solver) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(roots);
        Consumer<@Nullable Object> meet = any -> {
            if (any != null && seen.add(any)) {
                open.add(any);
            }
        };
        while (!open.isEmpty() && seen.size() < MAX_OBJECTS) {
            Object next = open.remove();
            Class<?> type = next.getClass();
            if (next instanceof Object[] || (Structure.isJdk(type) && !type.isSynthetic())) {
                Structure.contentOf(next).forEach(meet);
            } else if (Structure.isJdk(type)) {
                hidden |= type.getDeclaredFields().length > 0;
            } else if (Stream.of(solver + ".core.", solver + ".constraint.", "org.drools.")
                    .anyMatch(type.getName()::startsWith)) {
                Structure.fieldsOf(type).stream()
                        .filter(field -> !ELSEWHERE
                                .matcher(field.getType().getSimpleName() + " " + field.getName())
                                .matches())
                        .forEach(field -> meet.accept(Structure.read(field, next)));
            } else {
                found.add(next);
            }
        }
    }

    /** Whether these recorded functions are the solver's, with the same captured values. */
    boolean equal(Functions solvers) {
        return !hidden
                && solvers.found.stream().allMatch(this::has)
                && found.stream()
                        .allMatch(own -> solvers.has(own)
                                || (solvers.hidden
                                        && Structure.fieldsOf(own.getClass()).isEmpty()));
    }

    private boolean has(Object function) {
        return found.stream().anyMatch(own -> Structure.isSame(own, function));
    }
}
