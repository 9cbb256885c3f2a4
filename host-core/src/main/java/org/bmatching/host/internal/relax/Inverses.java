package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;

/**
 * Replaces the inverse relations by collections that throw, while constraints are read. A lambda that returns has then not looked into any, so its answer
 * holds whatever they contain.
 */
final class Inverses {
    static final String CAUGHT = "A lambda reads an inverse relation, and catches what it is thrown.";

    private final Host host;
    private final Set<Object> sealed = identitySet();

    /** What was thrown and has not arrived. */
    private final Set<Object> underway = identitySet();

    private final List<Seal> seals = new ArrayList<>();

    /** The collections that the seals stand in for. */
    private final List<Object> contents = new ArrayList<>();

    private record Seal(Object holder, Field field, Object proxy) {}

    /** It seals the objects that have nothing but inverse relations. */
    Inverses(Host host) {
        this.host = host;
        if (host.domain().hasShadows()) {
            host.visitEntities(host.solution(), this::prepare);
            host.visitFacts(host.solution(), this::prepare);
        }
    }

    private void prepare(Object any) {
        if (isHolder(any) && !sealed.contains(any)) {
            List<Variable> variables = host.domain().typeOf(any).variables();
            List<Seal> own = variables.stream()
                    .filter(Variable::isInverse)
                    .flatMap(variable -> sealOf(any, variable).stream())
                    .toList();
            if (own.size() == variables.size()) {
                sealed.add(any);
                seals.addAll(own);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<Seal> sealOf(Object holder, Variable variable) {
        Object content = variable.get(holder);
        List<Field> fields = Structure.fieldsOf(holder.getClass()).stream()
                .filter(field -> content instanceof Collection && Structure.read(field, holder) == content)
                .toList();
        if (fields.size() != 1 || !fields.get(0).getType().isInterface()) {
            return Optional.empty();
        }
        Class<?>[] type = {fields.get(0).getType()};
        Object proxy = Proxy.newProxyInstance(holder.getClass().getClassLoader(), type, (any, method, arguments) -> {
            Unreadable refusal = new Unreadable("It reads the inverse relation " + variable.name() + ".");
            underway.add(refusal);
            throw refusal;
        });
        return Optional.of(new Seal(holder, fields.get(0), proxy));
    }

    /** Until {@link #unseal}, the solver must not look at its solution. */
    void seal() {
        for (Seal seal : seals) {
            contents.add(requireNonNull(Structure.read(seal.field, seal.holder)));
            Structure.write(seal.field, seal.holder, seal.proxy);
        }
    }

    void unseal() {
        for (int i = 0; i < contents.size(); i++) {
            Structure.write(seals.get(i).field, seals.get(i).holder, contents.get(i));
        }
        contents.clear();
    }

    private static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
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

    /** Hears of what has ended the reading of a constraint. */
    void arrived(Throwable failure) {
        underway.remove(failure);
    }

    /** Whether a lambda has looked into one and gone on. */
    boolean wasCaught() {
        return !underway.isEmpty();
    }
}
