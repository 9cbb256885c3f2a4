package org.bmatching.internal.search;

import org.bmatching.internal.graph.Graph;

/** Annealing for capacity 1 that forces single edges in. With gains kept up to date, a refusal costs one comparison. */
final class ConflictAnnealing implements Walk {
    /** No draw of {@link Dice#exponential} is larger. */
    private static final float LARGEST_DRAW = 10;

    private final ConflictPacking packing;
    private final Cooling cooling;
    private final Dice dice;
    private final boolean[] best;
    private long bestWeight = -1;
    private int sweep;

    ConflictAnnealing(Graph graph, Conflicts conflicts, boolean[] start, Cooling cooling, Dice dice) {
        this.cooling = cooling;
        this.dice = dice;
        packing = new ConflictPacking(graph, conflicts);
        packing.addAll(start);
        best = start.clone();
    }

    @Override
    public long advance(long work) {
        long[] gain = packing.gain;
        packing.work = 0;
        for (; packing.work < work && !isFinished(); sweep++) {
            float temperature = cooling.temperature(sweep);
            long hopeless = (long) (-LARGEST_DRAW * temperature);
            int draw = (int) dice.nextLong();
            int stride = (int) dice.nextLong() | 1;
            for (int e = 0; e < gain.length; e++) {
                if (gain[e] >= hopeless && (float) gain[e] >= -temperature * Dice.exponential(draw + e * stride)) {
                    packing.force(e);
                }
            }
            packing.work += 1 + gain.length / 4;
            if (cooling.counts(sweep) && packing.weight > bestWeight) {
                bestWeight = packing.weight;
                System.arraycopy(packing.selected, 0, best, 0, best.length);
            }
        }
        return packing.work;
    }

    @Override
    public boolean isFinished() {
        return cooling.isOver(sweep);
    }

    @Override
    public boolean[] result() {
        return best;
    }
}
