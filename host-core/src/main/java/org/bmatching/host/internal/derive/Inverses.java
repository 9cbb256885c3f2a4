package org.bmatching.host.internal.derive;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.bmatching.host.internal.streams.Unreadable;

/**
 * Replaces a clone's inverse relations by collections that throw. A lambda that returns has then not looked into any, so its answer
 * holds whatever they contain.
 */
final class Inverses {
    static final String CAUGHT = "A lambda reads an inverse relation, and catches what it is thrown.";

    private final Host host;
    private final Set<Object> sealed = identitySet();

    /** What was thrown and has not arrived. */
    private final Set<Object> underway = identitySet();

    /** Does nothing unless all shadow variables are inverse relations. */
    Inverses(Host host, Object clone) {
        this.host = host;
        if (!host.domain().hasShadows()
                || !host.domain().variables().allMatch(any -> any.kind().isPlain() || any.isInverse())) {
            return;
        }
        // A custom cloner may share objects with the working solution, which must stay as they are.
        Set<Object> working = identitySet();
        visit(host.solution(), working::add);
        Set<Object> own = identitySet();
        visit(clone, own::add);
        if (Collections.disjoint(own, working)) {
            own.forEach(this::seal);
        }
    }

    private static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    private void visit(Object solution, Consumer<Object> visitor) {
        Consumer<Object> ofHolders = any -> {
            if (isHolder(any)) {
                visitor.accept(any);
            }
        };
        host.visitEntities(solution, ofHolders);
        host.visitFacts(solution, ofHolders);
    }

    /** Whether an object has shadow variables and no others. */
    boolean isHolder(Object any) {
        EntityType type = host.domain().find(any.getClass());
        return type != null && type.genuineVariables().isEmpty();
    }

    /** Whether an object has a shadow variable that can still be read. */
    boolean isOpen(Object any) {
        EntityType type = host.domain().find(any.getClass());
        return type != null && type.genuineVariables().size() < type.variables().size() && !sealed.contains(any);
    }

    private void seal(Object holder) {
        if (host.domain().typeOf(holder).variables().stream().allMatch(variable -> seal(holder, variable))) {
            sealed.add(holder);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean seal(Object holder, Variable variable) {
        Object content = variable.get(holder);
        List<Field> fields = Structure.fieldsOf(holder.getClass()).stream()
                .filter(field -> content instanceof Collection && Structure.read(field, holder) == content)
                .toList();
        if (fields.size() != 1 || !fields.get(0).getType().isInterface()) {
            return false;
        }
        Class<?>[] type = {fields.get(0).getType()};
        Structure.write(
                fields.get(0),
                holder,
                Proxy.newProxyInstance(holder.getClass().getClassLoader(), type, (proxy, method, arguments) -> {
                    Unreadable refusal = new Unreadable("It reads the inverse relation " + variable.name() + ".");
                    underway.add(refusal);
                    throw refusal;
                }));
        return true;
    }

    /** Hears of what has ended the reading of a constraint. */
    void arrived(Throwable failure) {
        underway.remove(failure);
    }

    /** Whether a lambda has looked into one and gone on. */
    boolean wasCaught() {
        return !underway.isEmpty();
    }
}
