package org.bmatching.host.internal.anneal;

import org.bmatching.host.internal.costs.CostModel;

/**
 * Drives an entity out of a trap, as guided local search does. Where one entity bears much of what is left of a level and nothing improves, its
 * value gets a penalty that doubles until it leaves. So it takes the lowest way out, and cannot come back while the others make room.
 */
final class Breakout {
    /** It looks this often in a stage, and penalties fade by the second number each time. */
    private static final double INTERVAL = 0.005;

    private static final double FADING = 0.9;

    /** A trap is an entity with this share of the level's cost, and so many times the temperature. */
    private static final double SHARE = 0.2;

    private static final double DEPTH = 3;

    /** A gain of less than this part of its cost is none. */
    private static final double STALL = 0.02;

    private final CostModel model;
    private final Burdens burdens;
    private double lookedAt;
    private double lastCost;

    Breakout(CostModel model, Burdens burdens) {
        this.model = model;
        this.burdens = burdens;
    }

    void reset() {
        model.penalties.fade(0, 0);
        lookedAt = 0;
    }

    /**
     * Call it between moves, with the share of the stage that has passed, and what the level is below its ceiling. Only that level counts, since a
     * penalty at the price of a harder one would buy breaking that.
     */
    void look(int level, double cooled, double temperature, double cost) {
        if (cooled < lookedAt + INTERVAL) {
            return;
        }
        model.penalties.fade(FADING, temperature);
        int slot = burdens.heaviest();
        double burden = model.burdenOn(level, model.slots.entityOf[slot]);
        if (lastCost - cost < STALL * burden && burden > Math.max(DEPTH * temperature, SHARE * cost)) {
            model.penalties.put(slot, model.plan[slot], 2 * model.penalties.of(slot, model.plan[slot]) + burden);
        }
        lookedAt = cooled;
        lastCost = cost;
    }
}
