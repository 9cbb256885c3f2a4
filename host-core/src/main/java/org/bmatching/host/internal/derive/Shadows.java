package org.bmatching.host.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bmatching.host.internal.spi.Domain;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** What a lambda can read, besides the variables of the entities in its tuple, that changes while solving. */
final class Shadows {
    private Shadows() {}

    /** Names such a thing, if the domain has one. No test can show that a lambda never reads it. */
    static Optional<String> outsideInfluence(Domain domain) {
        for (EntityType entity : domain.entityTypes()) {
            for (Variable variable : entity.variables()) {
                if (!variable.kind().isPlain()) {
                    return Optional.of(
                            "the " + variable.kind().name().toLowerCase(Locale.ROOT) + " variable " + variable.name());
                }
            }
        }
        return domain.entityTypes().stream()
                .flatMap(entity -> World.fieldsOf(entity.type()))
                .filter(field -> mentionsEntity(field.getGenericType(), domain, 3))
                .findFirst()
                .map(field -> "another entity's variable through the field " + field.getName());
    }

    private static boolean mentionsEntity(java.lang.reflect.Type type, Domain domain, int depth) {
        if (type instanceof java.lang.reflect.ParameterizedType generic) {
            return mentionsEntity(generic.getRawType(), domain, depth)
                    || Arrays.stream(generic.getActualTypeArguments())
                            .anyMatch(argument -> mentionsEntity(argument, domain, depth));
        }
        if (type instanceof java.lang.reflect.WildcardType wildcard) {
            return mentionsEntity(wildcard.getUpperBounds()[0], domain, depth);
        }
        if (!(type instanceof Class<?> plain) || plain.getClassLoader() == null) {
            return false;
        }
        return plain.isArray()
                ? mentionsEntity(plain.getComponentType(), domain, depth)
                : domain.entityTypes().stream()
                                .anyMatch(entity -> plain.isAssignableFrom(entity.type())
                                        || entity.type().isAssignableFrom(plain))
                        || (depth > 0
                                && World.fieldsOf(plain)
                                        .anyMatch(field -> mentionsEntity(field.getGenericType(), domain, depth - 1)));
    }

    /** A clone with the working solution's genuine variables, and the shadow variables of a random plan. */
    static Object differing(Host host, World world, Options working) {
        SplittableRandom random = new SplittableRandom(0);
        List<@Nullable Object> before = new ArrayList<>();
        for (int i = 0; i < working.entities.size(); i++) {
            before.add(working.variables.get(i).get(working.entities.get(i)));
            if (working.first(i + 1) > working.first(i)) {
                working.variables
                        .get(i)
                        .write(
                                host,
                                working.entities.get(i),
                                working.value(i, random.nextInt(working.first(i), working.first(i + 1))));
            }
        }
        host.triggerListeners();
        Object clone = host.cloneSolution();
        List<Object> clones = new ArrayList<>();
        host.visitEntities(clone, clones::add);
        for (int i = 0; i < before.size(); i++) {
            working.variables.get(i).write(host, working.entities.get(i), before.get(i));
            working.variables
                    .get(i)
                    .set(
                            clones.get(working.places.getInt(i)),
                            world.options.variables.get(i).get(world.options.entities.get(i)));
        }
        host.triggerListeners();
        return clone;
    }
}
