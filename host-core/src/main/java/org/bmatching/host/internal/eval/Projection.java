package org.bmatching.host.internal.eval;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Slots;

/** Numbers the values that an entity has for some variables. A rule on periods thus needs no entry for each room. */
public final class Projection {
    /** The trials for each variable. It counts as unread if none of them changes a term, and the second number of other trials do. */
    private static final int TRIALS = 150;

    private static final int EVIDENCE = 8;

    private final int[] first;
    private final int[] slots;
    private final int[] sizes;
    private final int[] options;
    private final Slots all;

    public Projection(PlanState state, int reads) {
        all = state.slots;
        IntArrayList read = new IntArrayList();
        options = new int[state.slots.entityCount()];
        first = new int[options.length + 1];
        for (int entity = 0; entity < options.length; entity++) {
            double count = state.inputs.isLoose(entity) ? 0 : 1;
            for (int slot : state.inputs.of(entity)) {
                if ((state.slots.bit(slot) & reads) != 0) {
                    read.add(slot);
                    count *= Math.max(1, state.slots.size(slot));
                }
            }
            options[entity] = count < Integer.MAX_VALUE ? (int) count : 0;
            first[entity + 1] = read.size();
        }
        slots = read.toIntArray();
        sizes = Arrays.stream(slots)
                .map(slot -> Math.max(1, state.slots.size(slot)))
                .toArray();
    }

    /** The variables that an evaluator seems to read, by random changes to the entities that it admits. None if no change has shown. */
    public static int sample(PlanState state, Evaluator evaluator, Entrances entrances) {
        Slots all = state.slots;
        Map<Integer, List<Integer>> byVariable = entrances
                .entities()
                .flatMap(entity -> Arrays.stream(state.inputs.of(entity)))
                .filter(slot -> all.size(slot) > 1)
                .boxed()
                .collect(Collectors.groupingBy(all::bit, TreeMap::new, Collectors.toList()));
        if (byVariable.size() < 2 || entrances.entities().anyMatch(state.inputs::isLoose)) {
            return Evaluator.ALL;
        }
        SplittableRandom random = new SplittableRandom(0);
        int unread = 0;
        int evidence = 0;
        for (Map.Entry<Integer, List<Integer>> variable : byVariable.entrySet()) {
            int changes = 0;
            for (int trial = 0; trial < TRIALS && changes < EVIDENCE; trial++) {
                int slot = variable.getValue()
                        .get(random.nextInt(variable.getValue().size()));
                // Null comes last in a range, and is the likeliest value to matter.
                int value = trial % EVIDENCE == 0 ? all.size(slot) - 1 : random.nextInt(all.size(slot));
                changes += all.allows(slot, value) && evaluator.isChangedBy(slot, value) ? 1 : 0;
            }
            unread |= changes == 0 ? variable.getKey() : 0;
            evidence += changes;
        }
        return evidence >= EVIDENCE ? ~unread : evidence == 0 ? 0 : Evaluator.ALL;
    }

    /** The number of an entity's combinations; 0 if they are not numbered. */
    public int options(int entity) {
        return options[entity];
    }

    /** Whether two entities can take every option, and the same numbers mean the same values for both. */
    public boolean isAlike(int entity, int other) {
        int count = first[entity + 1] - first[entity];
        return options[entity] > 0
                && count == first[other + 1] - first[other]
                && IntStream.range(0, count).allMatch(i -> {
                    int slot = slots[first[entity] + i];
                    return all.isMovable(slot) && !all.isFiltered(slot) && all.isAlike(slot, slots[first[other] + i]);
                });
    }

    /** Puts an entity's values for an option into an array by slot, and returns that. */
    public int[] write(int entity, int option, int[] values) {
        for (int i = first[entity + 1] - 1, rest = option; i >= first[entity]; rest /= sizes[i--]) {
            values[slots[i]] = rest % sizes[i];
        }
        return values;
    }

    /** The number of the combination that an array by slot gives an entity, or -1. */
    public int option(int entity, int[] values) {
        int option = options[entity] == 0 ? -1 : 0;
        for (int i = first[entity]; option >= 0 && i < first[entity + 1]; i++) {
            int value = values[slots[i]];
            option = value < sizes[i] ? option * sizes[i] + value : -1;
        }
        return option;
    }
}
