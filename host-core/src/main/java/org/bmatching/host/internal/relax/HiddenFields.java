package org.bmatching.host.internal.relax;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bmatching.host.internal.spi.Fingerprint;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** What changes while solving, and can be read by a lambda although it is no variable of an entity in its tuple. */
final class HiddenFields {
    private static final int MAX_OBJECTS = 5_000_000;
    private static final int MAX_NUMBERS = 1000;

    /** A field of one object. Those of one {@code kind} can have each other's values. */
    record Cell(
            Object kind,
            Class<?> type,
            String what,
            Supplier<@Nullable Object> getter,
            Consumer<@Nullable Object> setter) {}

    /** The shadow variables that are not sealed. */
    final List<Cell> shadows = new ArrayList<>();

    /** The fields that lead to an entity. */
    final List<Cell> references = new ArrayList<>();

    /** Some of the numbers in the problem, with which a shadow variable may be compared. */
    final List<Number> numbers = new ArrayList<>();

    /** What any lambda might read, since it cannot be changed for a test; else null. */
    @Nullable
    String untestable;

    private final World world;
    private final Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Object> open = new ArrayDeque<>();

    HiddenFields(World world) {
        this.world = world;
        Object solution = world.host.solution();
        world.host.visitEntities(solution, entity -> {
            if (!world.inverses.isHolder(entity)) {
                entities.add(entity);
            }
        });
        world.host.visitEntities(solution, this::meet);
        world.host.visitFacts(solution, this::meet);
        world.options.forEachValue(value -> {
            if (leadsToEntity(value)) {
                untestable = "another entity's variable through a value";
            }
        });
    }

    /** Follows the references of one object, since a field's type does not say what it holds. Returns whether there was one. */
    boolean step() {
        Object holder = open.poll();
        if (holder == null || seen.size() > MAX_OBJECTS) {
            untestable = holder == null ? untestable : "any of more than " + MAX_OBJECTS + " objects";
            return false;
        }
        if (world.inverses.isOpen(holder)) {
            world.host.domain().typeOf(holder).variables().stream()
                    .filter(variable -> variable.kind() == Variable.Kind.SHADOW)
                    .forEach(variable -> shadows.add(new Cell(
                            variable,
                            variable.type(),
                            "the shadow variable " + variable.name(),
                            () -> variable.get(holder),
                            value -> variable.set(holder, value))));
        }
        String what = "another entity through a " + holder.getClass().getSimpleName();
        for (Field field : Structure.fieldsOf(holder.getClass())) {
            if (leadsToEntity(Structure.read(field, holder))) {
                references.add(new Cell(
                        field,
                        field.getType(),
                        what,
                        () -> Structure.read(field, holder),
                        value -> Structure.write(field, holder, value)));
                untestable = holder.getClass().isRecord() || holder.getClass().isHidden() ? what : untestable;
            }
        }
        if (Structure.itemsOf(holder).filter(this::leadsToEntity).count() > 0) {
            untestable = what;
        }
        return true;
    }

    /** Looks through the JDK's containers, and leaves other objects for their turn. */
    private boolean leadsToEntity(@Nullable Object any) {
        world.calls++;
        if (any instanceof Number number && numbers.size() < MAX_NUMBERS && seen.add(number)) {
            numbers.add(number);
        }
        if (any == null
                || any instanceof Number
                || any instanceof String
                || any instanceof Enum
                || entities.contains(any)) {
            return entities.contains(any);
        } else if (!Structure.isJdk(any.getClass()) && !(any instanceof Object[])) {
            meet(any);
            return false;
        } else if (seen.add(any)
                && Structure.itemsOf(any).filter(this::leadsToEntity).count() > 0) {
            entities.add(any);
        }
        return entities.contains(any);
    }

    /** A hash of all that the objects hold, apart from the entities' own fields. */
    long fingerprint() {
        world.calls += seen.size();
        return seen.stream()
                .filter(any -> world.host.domain().find(any.getClass()) == null || world.inverses.isHolder(any))
                .mapToLong(Fingerprint::of)
                .sum();
    }

    private void meet(Object any) {
        if (seen.add(any)) {
            open.add(any);
        }
    }
}
