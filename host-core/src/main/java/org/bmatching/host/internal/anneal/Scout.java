package org.bmatching.host.internal.anneal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.internal.search.Dice;
import org.jspecify.annotations.Nullable;

/**
 * Speculative moves for an annealing on another thread. Most of its work goes into moves that it refuses, so a scout follows its plan on a
 * model of its own, tries moves there, and passes on those that would be kept. Neither ever waits for the other.
 */
public final class Scout implements Attempt.Judge {
    /** What the annealing accepts by. A new stage gives the energy another meaning. */
    @SuppressWarnings("ArrayRecordComponent")
    record Climate(int stage, double[] worth, double temperature, boolean areMovesAmple) {}

    /** Slots with their values before and after a move, and the most energy that it may add. */
    @SuppressWarnings("ArrayRecordComponent")
    record Find(int[] slots, int[] from, int[] to, double tolerance) {}

    /** Values that the annealing has given to slots. */
    @SuppressWarnings("ArrayRecordComponent")
    record News(int[] slots, int[] values) {}

    final Queue<News> news = new ConcurrentLinkedQueue<>();
    final Queue<Find> finds = new ConcurrentLinkedQueue<>();

    /** The moves that were weighed since the annealing last asked. */
    final AtomicLong evaluated = new AtomicLong();

    /** Null while the annealing is not cooling. */
    volatile @Nullable Climate climate;

    private final CostModel model;
    private final Dice dice;
    private final Moves moves;
    private int stage = -1;
    private double temperature;
    private double tolerance;
    private int batches;

    public Scout(CostModel model, long seed) {
        this.model = model;
        dice = new Dice(seed);
        moves = new Moves(model, dice, this);
    }

    /** Does a little work, and says whether there was any. The working objects must have the model's plan. */
    public boolean advance() {
        Climate present = climate;
        if (present == null) {
            return false;
        }
        follow();
        System.arraycopy(present.worth, 0, model.worth, 0, model.worth.length);
        model.reprice();
        temperature = present.temperature;
        moves.areAmple = present.areMovesAmple;
        if (stage != present.stage) {
            stage = present.stage;
            moves.reset();
        }
        long before = moves.evaluated();
        for (int i = 0; i < Annealing.BATCH; i++) {
            if (moves.attempt(false)) {
                report();
            }
        }
        evaluated.addAndGet(moves.evaluated() - before);
        if (++batches % Annealing.BATCHES_PER_MIX == 0) {
            moves.mix.adapt();
        }
        return true;
    }

    private void follow() {
        for (News next = news.poll(); next != null; next = news.poll()) {
            for (int i = 0; i < next.slots.length; i++) {
                model.set(next.slots[i], next.values[i]);
            }
        }
        if (!model.changed.isEmpty()) {
            model.place();
            moves.noteChanges();
            model.commit();
        }
    }

    private void report() {
        int[] slots = model.changed.toIntArray();
        int[] to = valuesOf(slots, model.plan);
        model.undoTo(0);
        finds.add(new Find(slots, valuesOf(slots, model.plan), to, tolerance));
    }

    static int[] valuesOf(int[] slots, int[] plan) {
        int[] values = new int[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = plan[slots[i]];
        }
        return values;
    }

    @Override
    public double tolerance() {
        tolerance = Annealing.EPSILON + temperature * dice.exponential();
        return tolerance;
    }

    @Override
    public boolean keeps(double loss) {
        return true;
    }
}
