package org.bmatching.host.internal.eval;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.WorkingPlan;
import org.bmatching.host.internal.spi.Variable;

/**
 * The slots from which all that lambdas can see in an entity follows, so that their answers can be kept by the values of those. For an
 * entity without shadow variables they are its own. Otherwise each slot is changed once, to see whose shadows follow: an end date has
 * its entity's own slots, and a period that is copied from another entity has one of that. A class is <em>loose</em> if it has an
 * inverse relation, or an entity that more slots move. Nothing is kept for its entities.
 */
public final class Inputs {
    /** The most slots of other entities that one may follow. */
    private static final int MAX_FOREIGN = 2;

    private static final int[] NONE = {};

    /** One for each class with shadow variables that is not loose. */
    public final List<Guess> guesses;

    private final int[][] ofEntity;
    private final boolean[] isLoose;
    private final int[][] affected;
    private final boolean[] hasShadows;

    /** The working objects must have the plan. {@code mayGuess} tells the classes whose shadow variables may be followed. */
    public Inputs(WorkingPlan working, int[] plan, Predicate<Class<?>> mayGuess) {
        Slots slots = working.slots;
        Set<Class<?>> shadowed = new LinkedHashSet<>();
        Set<Class<?>> followed = new LinkedHashSet<>();
        IntStream.range(0, slots.entityCount())
                .<Class<?>>mapToObj(e -> slots.entity(e).getClass())
                .distinct()
                .forEach(type -> {
                    List<Variable> variables =
                            requireNonNull(slots.host.domain().find(type)).variables();
                    if (variables.stream().anyMatch(variable -> variable.kind() == Variable.Kind.SHADOW)) {
                        shadowed.add(type);
                        if (mayGuess.test(type) && variables.stream().noneMatch(Variable::isInverse)) {
                            followed.add(type);
                        }
                    }
                });
        Map<Integer, IntSet> foreign = probe(working, plan, followed);
        guesses = followed.stream()
                .map(type -> new Guess(type, Guess.Kind.INPUTS))
                .toList();
        ofEntity = new int[slots.entityCount()][];
        isLoose = new boolean[ofEntity.length];
        affected = new int[plan.length][];
        Arrays.fill(affected, NONE);
        hasShadows = new boolean[plan.length];
        for (int e = 0; e < ofEntity.length; e++) {
            Class<?> type = slots.entity(e).getClass();
            isLoose[e] = shadowed.contains(type) && !followed.contains(type);
            ofEntity[e] = isLoose[e]
                    ? NONE
                    : IntStream.concat(
                                    IntStream.range(slots.first[e], slots.first[e + 1]),
                                    foreign.getOrDefault(e, IntSet.of()).intStream())
                            .boxed()
                            .sorted(Comparator.comparingInt(slots::bit))
                            .mapToInt(Integer::intValue)
                            .toArray();
            for (int slot : ofEntity[e]) {
                affected[slot] = Arrays.copyOf(affected[slot], affected[slot].length + 1);
                affected[slot][affected[slot].length - 1] = e;
                hasShadows[slot] |= shadowed.contains(type);
            }
        }
    }

    /** The slots of other entities that each has followed. A class that turns out to be loose is taken out of the set. */
    private static Map<Integer, IntSet> probe(WorkingPlan working, int[] plan, Set<Class<?>> followed) {
        Slots slots = working.slots;
        Map<Integer, IntSet> foreign = new HashMap<>();
        for (int i = 0; i < slots.movable.length && !followed.isEmpty(); i++) {
            int slot = slots.movable[i];
            int other = IntStream.range(0, slots.size(slot))
                    .filter(value -> value != plan[slot] && slots.allows(slot, value))
                    .findFirst()
                    .orElse(plan[slot]);
            working.write(slot, other, entity -> {
                if (entity != slots.entityOf[slot]) {
                    IntSet own = foreign.computeIfAbsent(entity, any -> new IntArraySet());
                    if (own.size() <= MAX_FOREIGN && own.add(slot) && own.size() > MAX_FOREIGN) {
                        followed.remove(slots.entity(entity).getClass());
                    }
                }
            });
            working.write(slot, plan[slot]);
        }
        return foreign;
    }

    public boolean isLoose(int entity) {
        return isLoose[entity];
    }

    /** An entity's slots, in the order of their variables. A loose one has none. */
    public int[] of(int entity) {
        return ofEntity[entity];
    }

    /** The entities that have a slot among their inputs. */
    public int[] affected(int slot) {
        return affected[slot];
    }

    /** Whether one of those has shadow variables, so that listeners must run before it is asked about. */
    boolean hasShadows(int slot) {
        return hasShadows[slot];
    }
}
