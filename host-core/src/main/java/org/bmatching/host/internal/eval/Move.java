package org.bmatching.host.internal.eval;

import org.bmatching.host.internal.model.SlotSet;

/** A move that is weighed before it is made: new values for some slots, and the entities that have those among their inputs. */
public final class Move {
    /** The plan that it would give. Between moves that is the present one. */
    public final int[] values;

    private final PlanState state;
    private final SlotSet changed;
    private final int[] movers;

    /** By entity, the bits of the variables that change for it. */
    private final int[] variables;

    private int count;
    private int all;

    public Move(PlanState state) {
        this.state = state;
        values = state.plan.clone();
        changed = new SlotSet(values.length);
        movers = new int[state.slots.entityCount()];
        variables = new int[movers.length];
    }

    /** Adds a change, unless it is none. */
    public void propose(int slot, int value) {
        if (value != state.plan[slot]) {
            values[slot] = value;
            changed.add(slot);
            int bit = state.slots.bit(slot);
            all |= bit;
            for (int entity : state.inputs.affected(slot)) {
                if (variables[entity] == 0) {
                    movers[count++] = entity;
                }
                variables[entity] |= bit;
            }
        }
    }

    public SlotSet changed() {
        return changed;
    }

    /** The number of entities that it moves, apart from loose ones. */
    public int size() {
        return count;
    }

    public int mover(int index) {
        return movers[index];
    }

    /** Whether it changes one of these variables. */
    public boolean touches(int bits) {
        return (all & bits) != 0;
    }

    /** The same for one entity. */
    public boolean touches(int entity, int bits) {
        return (variables[entity] & bits) != 0;
    }

    public void clear() {
        for (int i = 0; i < changed.size(); i++) {
            values[changed.get(i)] = state.plan[changed.get(i)];
        }
        changed.clear();
        while (count > 0) {
            variables[movers[--count]] = 0;
        }
        all = 0;
    }
}
