package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.model.Slots;

/** Finds an entity by its combination of values. It knows only the last one to take each, and may be wrong, which loses a move. */
final class Occupants {
    private final CostModel model;
    private final Slots slots;
    private final int[] table;

    Occupants(CostModel model) {
        this.model = model;
        slots = model.slots;
        table = new int[HashCommon.nextPowerOfTwo(8 * slots.entityCount())];
    }

    void noteAll() {
        IntStream.range(0, slots.entityCount()).forEach(this::note);
    }

    /** Call before a move is committed. */
    void noteChanges() {
        for (int i = 0; i < model.changed.size(); i++) {
            note(slots.entityOf[model.changed.getInt(i)]);
        }
    }

    private void note(int entity) {
        table[place(entity, model.plan)] = entity;
    }

    /** An entity that has the values which a plan gives another, or -1. */
    int find(int entity, int[] plan) {
        int found = table[place(entity, plan)];
        int width = slots.first[entity + 1] - slots.first[entity];
        boolean same = width == slots.first[found + 1] - slots.first[found];
        for (int i = 0; same && i < width; i++) {
            same = plan[slots.first[entity] + i] == model.plan[slots.first[found] + i];
        }
        return same ? found : -1;
    }

    private int place(int entity, int[] plan) {
        int hash = 0;
        for (int slot = slots.first[entity]; slot < slots.first[entity + 1]; slot++) {
            hash = HashCommon.mix(hash + plan[slot] + 1);
        }
        return hash & (table.length - 1);
    }
}
