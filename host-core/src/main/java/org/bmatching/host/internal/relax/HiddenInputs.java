package org.bmatching.host.internal.relax;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** What a lambda can read, besides the variables of the entities in its tuple, that changes while solving. */
final class HiddenInputs {
    private static final int MAX_OBJECTS = 5_000_000;

    private final World world;
    private final Consumer<String> listener;
    private final Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Object> open = new ArrayDeque<>();

    private HiddenInputs(World world, Consumer<String> listener) {
        this.world = world;
        this.listener = listener;
    }

    /** Puts the search for such a thing on the agenda. No test can show that a lambda never reads it. */
    static void find(World world, Consumer<String> listener) {
        Optional<Variable> unseen = world.host
                .domain()
                .variables()
                .filter(variable -> !variable.kind().isPlain() && !variable.isInverse())
                .findFirst();
        if (unseen.isPresent()) {
            listener.accept("the " + unseen.get().kind().name().toLowerCase(Locale.ROOT) + " variable "
                    + unseen.get().name());
            return;
        }
        HiddenInputs search = new HiddenInputs(world, listener);
        world.host.visitEntities(world.host.solution(), entity -> {
            if (!world.inverses.isHolder(entity)) {
                search.entities.add(entity);
            }
        });
        world.host.visitEntities(world.host.solution(), search::meet);
        world.host.visitFacts(world.host.solution(), search::meet);
        world.options.forEachValue(value -> search.refer(world.host.solution(), value));
        world.agenda.then(search::step);
    }

    /** Follows the references of one object, since a field's type does not say what it holds. */
    private void step() {
        Object holder = open.poll();
        if (holder != null && world.inverses.isOpen(holder)) {
            listener.accept("a shadow variable of " + holder.getClass().getSimpleName());
        } else if (holder != null) {
            Structure.contentOf(holder).forEach(part -> refer(holder, part));
            world.agenda.then(this::step);
        }
    }

    private void refer(Object holder, @Nullable Object part) {
        world.calls++;
        if (part != null && (entities.contains(part) || seen.size() > MAX_OBJECTS)) {
            listener.accept(
                    "another entity's variable through a " + holder.getClass().getSimpleName());
            open.clear();
        } else {
            meet(part);
        }
    }

    private void meet(@Nullable Object any) {
        if (!(any == null || any instanceof Number || any instanceof String || any instanceof Enum) && seen.add(any)) {
            open.add(any);
        }
    }
}
