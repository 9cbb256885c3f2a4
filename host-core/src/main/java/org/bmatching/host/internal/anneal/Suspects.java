package org.bmatching.host.internal.anneal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.internal.search.Dice;

/** The entities that may be in a conflict. Once there are few, a random entity is hardly ever one of them. */
final class Suspects {
    private final CostModel model;
    private final Dice dice;
    private final IntArrayList entities = new IntArrayList();
    private final boolean[] isListed;
    private final IntArrayList rivals = new IntArrayList();

    Suspects(CostModel model, Dice dice) {
        this.model = model;
        this.dice = dice;
        isListed = new boolean[model.slots.entityCount()];
    }

    void noteAll() {
        IntStream.range(0, isListed.length).forEach(this::note);
    }

    /** Call before a move is committed. */
    void noteChanges() {
        for (int i = 0; i < model.changed.size(); i++) {
            note(model.slots.entityOf[model.changed.getInt(i)]);
        }
    }

    private void note(int entity) {
        if (!isListed[entity]) {
            isListed[entity] = true;
            entities.add(entity);
        }
    }

    /** A movable slot of an entity in conflict, or -1 if the first suspect is innocent. */
    int pick() {
        if (entities.isEmpty()) {
            return -1;
        }
        int index = dice.below(entities.size());
        int entity = entities.getInt(index);
        rivals.clear();
        model.addRivals(entity, rivals);
        if (rivals.isEmpty()) {
            isListed[entity] = false;
            entities.set(index, entities.topInt());
            entities.popInt();
            return -1;
        }
        note(rivals.getInt(dice.below(rivals.size())));
        Slots slots = model.slots;
        int slot = slots.first[entity] + dice.below(slots.first[entity + 1] - slots.first[entity]);
        return slot < slots.first[entity + 1] && slots.isMovable(slot) ? slot : -1;
    }
}
