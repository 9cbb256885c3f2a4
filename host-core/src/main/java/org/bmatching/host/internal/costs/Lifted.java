package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Trail;
import org.jspecify.annotations.Nullable;

/** The entities that have changed since they were last placed, each with the bits of its variables that have. */
final class Lifted {
    private final Trail trail;
    private final int[] variables;

    /** All since the last commit, of which the first so many are placed again. */
    private final IntArrayList entities = new IntArrayList();

    private int placed;

    /** The bits that the entries of the trail have replaced. */
    private final IntArrayList history = new IntArrayList();

    private final Trail.Entry lifting = new Trail.Entry() {
        @Override
        protected void undo(double entity, @Nullable Object object) {
            variables[(int) entity] = history.popInt();
            if (variables[(int) entity] == 0) {
                entities.popInt();
            }
        }
    };

    private final Trail.Entry placing = new Trail.Entry() {
        @Override
        protected void undo(double before, @Nullable Object object) {
            while (placed > before) {
                variables[entities.getInt(--placed)] = history.popInt();
            }
        }
    };

    Lifted(Trail trail, int count) {
        this.trail = trail;
        variables = new int[count];
    }

    void add(int entity, int bits) {
        if ((variables[entity] | bits) != variables[entity]) {
            if (variables[entity] == 0) {
                entities.add(entity);
            }
            history.add(variables[entity]);
            variables[entity] |= bits;
            trail.note(lifting, entity);
        }
    }

    /** Takes those that matter to an evaluator out of it. */
    void removeFrom(Evaluator evaluator) {
        for (int i = placed; i < entities.size(); i++) {
            if ((variables[entities.getInt(i)] & evaluator.reads()) != 0) {
                evaluator.remove(entities.getInt(i));
            }
        }
    }

    /** Puts them back, and brings its total up to date. */
    void addTo(Evaluator evaluator) {
        for (int i = placed; i < entities.size(); i++) {
            if ((variables[entities.getInt(i)] & evaluator.reads()) != 0) {
                evaluator.add(entities.getInt(i));
            }
        }
        evaluator.settle();
    }

    void forEach(IntConsumer action) {
        entities.subList(placed, entities.size()).forEach(action);
    }

    /** Notes that all are in every evaluator again. */
    void placeAll() {
        trail.note(placing, placed);
        for (; placed < entities.size(); placed++) {
            history.add(variables[entities.getInt(placed)]);
            variables[entities.getInt(placed)] = 0;
        }
    }

    void commit() {
        entities.clear();
        history.clear();
        placed = 0;
    }
}
