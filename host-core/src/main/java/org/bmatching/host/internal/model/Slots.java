package org.bmatching.host.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Range;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the genuine variables of all entities. A plan is an array with the
 * number of a value for each slot. It lasts as long as the working solution does.
 */
public final class Slots {
    /** A larger range is left to the solver, and so are the entities' own ranges once they have this many values together. */
    private static final int MAX_VALUES = 2_000_000;

    /** A value in its list and in the maps that find it. */
    private static final int BYTES_PER_VALUE = 60;

    private static final byte ALLOWED = 1;
    private static final byte REFUSED = 2;

    public final Host host;
    public final Reach reach;

    /** The slots of entity e run from {@code first[e]} up to {@code first[e + 1]}. */
    public final int[] first;

    public final int[] entityOf;

    /** The slots that may change. */
    public final int[] movable;

    final Variable[] variables;
    final Values[] values;

    final Object[] entities;
    private final int[] variableIds;
    private final int[] sizes;

    /** The first slot that numbers its values as each does. */
    private final int[] numberings;

    private final boolean[] isFree;
    private final Reach.Access[] access;
    private final @Nullable Object[] swaps;
    private final byte[] @Nullable [] verdicts;
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    private final Map<Variable, Values> shared = new HashMap<>();

    /** Entities whose own ranges list the same values number them alike. */
    private final Map<Listing, Values> listings = new HashMap<>();

    private final Map<Variable, Map<Object, Integer>> ranks;
    private long listed;
    private boolean restricted;

    private record Listing(Variable variable, List<@Nullable Object> values) {}

    /** Takes a slot with the number of a value. */
    public interface SlotValues {
        void accept(int slot, int value);
    }

    public Slots(Host host, Reach reach) {
        this(host, reach, Map.of());
    }

    /** Numbers the values of a variable by their {@code ranks}, and those without one after them. */
    public Slots(Host host, Reach reach, Map<Variable, Map<Object, Integer>> ranks) {
        this.ranks = ranks;
        this.host = host;
        this.reach = reach;
        entities = entitiesOf(host.solution());

        Map<Class<?>, List<Variable>> ofClass = new HashMap<>();
        List<Variable> all = new ArrayList<>();
        first = new int[entities.length + 1];
        for (int e = 0; e < entities.length; e++) {
            Object entity = entities[e];
            numbers.put(entity, e);
            all.addAll(ofClass.computeIfAbsent(
                    entity.getClass(), type -> host.domain().typeOf(entity).genuineVariables()));
            first[e + 1] = all.size();
        }
        variables = all.toArray(Variable[]::new);
        variableIds = Arrays.stream(variables)
                .mapToInt(host.domain().variables().toList()::indexOf)
                .toArray();
        isFree = new boolean[variables.length];
        entityOf = new int[variables.length];
        values = new Values[variables.length];
        access = new Reach.Access[variables.length];
        swaps = new Object[variables.length];
        verdicts = new byte[variables.length][];
        for (int e = 0; e < entities.length; e++) {
            for (int slot = first[e]; slot < first[e + 1]; slot++) {
                entityOf[slot] = e;
                open(slot, entities[e]);
            }
        }
        sizes = Arrays.stream(values).mapToInt(own -> own.size).toArray();
        Map<Values, Integer> firstWith = new HashMap<>();
        numberings = IntStream.range(0, values.length)
                .map(slot -> firstWith.computeIfAbsent(values[slot], any -> slot))
                .toArray();
        movable = IntStream.range(0, variables.length).filter(this::isMovable).toArray();
    }

    /** Numbers a copy of the solution as other slots number the original. Those must not be {@linkplain #isRestricted restricted}. */
    public Slots(Slots original, Host host, UnaryOperator<Object> copy) {
        this.host = host;
        reach = Reach.ANY;
        ranks = Map.of();
        first = original.first;
        entityOf = original.entityOf;
        movable = original.movable;
        variables = original.variables;
        variableIds = original.variableIds;
        sizes = original.sizes;
        numberings = original.numberings;
        isFree = original.isFree;
        access = original.access;
        swaps = original.swaps;
        verdicts = original.verdicts;
        entities = Arrays.stream(original.entities).map(copy).toArray();
        IntStream.range(0, entities.length).forEach(entity -> numbers.put(entities[entity], entity));
        Map<Values, Values> copies = new HashMap<>();
        values = Arrays.stream(original.values)
                .map(own -> copies.computeIfAbsent(own, any -> new Values(own, copy)))
                .toArray(Values[]::new);
    }

    /** An entity that has only shadow variables may be listed as a fact. */
    private Object[] entitiesOf(Object solution) {
        List<Object> all = new ArrayList<>();
        host.visitEntities(solution, all::add);
        Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
        known.addAll(all);
        host.visitFacts(solution, fact -> {
            if (host.domain().find(fact.getClass()) != null && known.add(fact)) {
                all.add(fact);
            }
        });
        return all.toArray();
    }

    private void open(int slot, Object entity) {
        Variable variable = variables[slot];
        boolean free = host.isMovable(entity);
        Reach.Access given = free && variable.kind().isPlain() ? reach.access(variable, entity) : Reach.Access.NONE;
        values[slot] = given == Reach.Access.NONE
                ? new Values(new ArrayList<>())
                : variable.isRangeShared()
                        ? shared.computeIfAbsent(variable, any -> range(any, entity))
                        : range(variable, entity);
        access[slot] = values[slot].size == 0 ? Reach.Access.NONE : given;
        isFree[slot] = access[slot] == Reach.Access.FREE;
        swaps[slot] = access[slot] == Reach.Access.SWAPS ? reach.swaps(variable, entity) : null;
        restricted |= free && !isFree[slot];
    }

    private Values range(Variable variable, Object entity) {
        Range range = variable.range(host.solution(), entity);
        List<@Nullable Object> list = new ArrayList<>();
        if (range.size() > MAX_VALUES - listed) {
            return new Values(list);
        }
        list.addAll(range.toList());
        Map<Object, Integer> own = ranks.get(variable);
        if (own != null) {
            list.sort(Comparator.comparingInt(value -> own.getOrDefault(value, Integer.MAX_VALUE)));
        }
        if (variable.kind() == Variable.Kind.NULLABLE) {
            list.add(null);
        }
        Values known = listings.get(new Listing(variable, list));
        if (known != null
                && known.size == list.size()
                && IntStream.range(0, known.size).allMatch(i -> Range.isSame(known.get(i), list.get(i)))) {
            return known;
        } else if (!host.heap().take(BYTES_PER_VALUE * range.size())) {
            return new Values(List.of());
        }
        listed += range.size();
        Values fresh = new Values(list);
        listings.put(new Listing(variable, list), fresh);
        return fresh;
    }

    /** Whether the application's own moves may reach a plan that the plugin must not or cannot offer. */
    public boolean isRestricted() {
        return restricted;
    }

    /** The names of the variables that the plugin may change for no entity. */
    public List<String> frozenVariables() {
        Set<Variable> free = Arrays.stream(movable).mapToObj(this::variable).collect(Collectors.toSet());
        return Arrays.stream(variables)
                .distinct()
                .filter(variable -> !free.contains(variable))
                .map(Variable::name)
                .toList();
    }

    public int entityCount() {
        return entities.length;
    }

    public Object entity(int entity) {
        return entities[entity];
    }

    /** The number of an entity, or -1 for any other object. */
    public int numberOf(Object any) {
        return numbers.getOrDefault(any, -1);
    }

    /** A bit that stands for a slot's variable. Beyond 32 variables, some share one. */
    public int bit(int slot) {
        return 1 << variableIds[slot];
    }

    /** The first slot that numbers its values as this one does. */
    public int numbering(int slot) {
        return numberings[slot];
    }

    /** Whether a filter decides which values a slot may take. The lambdas need not expect the others. */
    public boolean isFiltered(int slot) {
        return access[slot] == Reach.Access.FILTERED;
    }

    public Variable variable(int slot) {
        return variables[slot];
    }

    public boolean isMovable(int slot) {
        return access[slot] != Reach.Access.NONE;
    }

    /** Whether a slot may take any value of its range. */
    public boolean isFree(int slot) {
        return isFree[slot];
    }

    /** The size of a slot's range. */
    public int size(int slot) {
        return sizes[slot];
    }

    /** The combinations of values of an entity's movable slots, up to a number that no search gets through. */
    public long options(int entity) {
        long options = 1;
        for (int slot = first[entity]; slot < first[entity + 1]; slot++) {
            options = Math.min(Integer.MAX_VALUE, options * Math.max(1, size(slot)));
        }
        return options;
    }

    /** The options of all entities together. */
    public long options() {
        return IntStream.range(0, entityCount()).mapToLong(this::options).sum();
    }

    /** The number of a combination of values for an entity's movable slots. The last slot counts fastest. */
    public long optionOf(int entity, IntUnaryOperator valueOfSlot) {
        long option = 0;
        for (int slot = first[entity]; slot < first[entity + 1]; slot++) {
            option = isMovable(slot) ? option * size(slot) + valueOfSlot.applyAsInt(slot) : option;
        }
        return option;
    }

    /** Hands each movable slot of an entity over with its value in a combination. */
    public void forEachValue(int entity, long option, SlotValues action) {
        long rest = option;
        for (int slot = first[entity + 1] - 1; slot >= first[entity]; slot--) {
            if (isMovable(slot)) {
                action.accept(slot, (int) (rest % size(slot)));
                rest /= size(slot);
            }
        }
    }

    public @Nullable Object value(int slot, int index) {
        return values[slot].get(index);
    }

    public int indexOf(int slot, @Nullable Object value) {
        return values[slot].indexOf(value);
    }

    /** The number in one slot of another's value, or -1 if it may not take that. */
    public int translate(int index, int from, int to) {
        int own = isAlike(from, to)
                ? index
                : isMovable(to) && isSameVariable(from, to) ? values[to].find(value(from, index)) : -1;
        return own >= 0 && own < size(to) && (allows(to, own) || swapTogether(from, to)) ? own : -1;
    }

    /** Whether a slot may only change by exchanging its value with another's. */
    public boolean isSwapOnly(int slot) {
        return swaps[slot] != null;
    }

    /** Whether one swap move is all that may change both slots. Those of one entity then change together or not at all. */
    public boolean swapTogether(int slot, int other) {
        return swaps[slot] != null && swaps[slot].equals(swaps[other]);
    }

    public boolean isSameVariable(int slot, int other) {
        return variableIds[slot] == variableIds[other];
    }

    /** Whether two slots number their values alike. */
    public boolean isAlike(int slot, int other) {
        return numberings[slot] == numberings[other];
    }

    /** Whether a slot may take a value of its range. A filter is asked once; an offer asks it again. */
    public boolean allows(int slot, int index) {
        return isFree[slot] || (access[slot] == Reach.Access.FILTERED && passesFilter(slot, index));
    }

    private boolean passesFilter(int slot, int index) {
        byte[] own = verdicts[slot] == null ? new byte[size(slot)] : requireNonNull(verdicts[slot]);
        verdicts[slot] = own;
        if (own[index] == 0) {
            own[index] =
                    reach.allows(variables[slot], entities[entityOf[slot]], value(slot, index)) ? ALLOWED : REFUSED;
        }
        return own[index] == ALLOWED;
    }

    /** The plan of the working solution. */
    public int[] read() {
        int[] plan = new int[variables.length];
        Arrays.setAll(plan, slot -> indexOf(slot, variables[slot].get(entities[entityOf[slot]])));
        return plan;
    }
}
