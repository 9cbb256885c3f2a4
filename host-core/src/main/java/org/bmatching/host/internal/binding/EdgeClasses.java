package org.bmatching.host.internal.binding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.bmatching.api.MatchingVertex;

/**
 * The entity classes whose ready-made constraints were asked for from one constraint factory. The constraints of each
 * class are built on their own, but a vertex has one load, so each must know of those before it.
 */
public final class EdgeClasses {
    /** The values hold no reference to the factory, so an entry goes with it. */
    private static final Map<Object, EdgeClasses> OF_FACTORY = Collections.synchronizedMap(new WeakHashMap<>());

    private final List<Load> loads = new ArrayList<>();

    private final Map<Class<?>, Function<Object, Map<MatchingVertex, Long>>> demands =
            Collections.synchronizedMap(new LinkedHashMap<>());

    private EdgeClasses() {}

    /**
     * What the entities of one class put on the vertices of one class.
     *
     * @param uses the demands of an entity of that class; none while it is not selected
     */
    public record Load(Class<?> entityClass, Class<?> vertexClass, Function<Object, Map<MatchingVertex, Long>> uses) {}

    /** What one entity puts on a vertex: as part of an earlier class's load, or of that of the class in question. */
    public record Use(MatchingVertex vertex, long earlier, long own) {}

    /** The uses of any object, each vertex once. A vertex puts nothing on itself, so that a change to its capacity reaches its load. */
    public static Collection<Use> uses(Object any, Load own, List<Load> earlier) {
        Map<MatchingVertex, Use> uses = new LinkedHashMap<>();
        for (int i = 0; i <= earlier.size(); i++) {
            Load load = i < earlier.size() ? earlier.get(i) : own;
            if (load.entityClass.isInstance(any)) {
                boolean isOwn = i == earlier.size();
                load.uses.apply(any).forEach((vertex, demand) -> {
                    if (load.vertexClass.isInstance(vertex)) {
                        uses.putIfAbsent(vertex, isOwn ? new Use(vertex, 0, demand) : new Use(vertex, demand, 0));
                    }
                });
            }
        }
        if (any instanceof MatchingVertex vertex && own.vertexClass.isInstance(vertex)) {
            uses.putIfAbsent(vertex, new Use(vertex, 0, 0));
        }
        return uses.values();
    }

    public static EdgeClasses of(Object factory) {
        return OF_FACTORY.computeIfAbsent(factory, key -> new EdgeClasses());
    }

    /** Records a capacity constraint, and returns those of the classes that had one before its class did. */
    public synchronized List<Load> add(Load load) {
        loads.add(load);
        return loads.stream()
                .takeWhile(earlier -> earlier.entityClass != load.entityClass)
                .toList();
    }

    /** Records an entity class for {@link #allUses}. */
    public void register(Class<?> entityClass, Function<Object, Map<MatchingVertex, Long>> uses) {
        demands.put(entityClass, uses);
    }

    /**
     * What any object puts on the vertices, whichever recorded class it has. A vertex of the given class puts nothing on
     * itself, so that it has a load even if no edge uses it.
     */
    public Collection<Use> allUses(Object any, Class<? extends MatchingVertex> factClass) {
        List<Use> uses = new ArrayList<>();
        if (factClass.isInstance(any)) {
            uses.add(new Use(factClass.cast(any), 0, 0));
        }
        synchronized (demands) {
            demands.entrySet().stream()
                    .filter(type -> type.getKey().isInstance(any))
                    .findFirst()
                    .ifPresent(type -> type.getValue()
                            .apply(any)
                            .forEach((vertex, demand) -> uses.add(new Use(vertex, 0, demand))));
        }
        uses.removeIf(use -> !factClass.isInstance(use.vertex));
        return uses;
    }
}
