package org.bmatching.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Searches the covers that a few random symmetries leave as they are. Those are far fewer than all, and in codes and designs the
 * best covers are often among them.
 */
public final class SymmetricCovers {
    /** The search for a symmetry cannot be paused, and would take too long with more pins. */
    private static final int MAX_PINS = 300_000;

    /** It ends after this many attempts in a row that have not shrunk the graph to this share. */
    private static final int MAX_FAILURES = 12;

    private static final double SHRUNK = 0.6;

    /** Each attempt draws up to this many symmetries, and takes each to a power of at most the second number. */
    private static final int DRAWS = 2;

    private static final int MAX_POWER = 6;

    /** A symmetry is left out if fewer orbits than this would remain. */
    private static final int FEWEST_ORBITS = 40;

    /** The work for each pin of a shrunk graph, and the most for all. */
    private static final long WORK_PER_PIN = 1000;

    private static final long MAX_WORK = 20_000_000;

    private final Graph graph;
    private final Dice dice;
    private @Nullable Symmetries symmetries;
    private int failures;
    private long work;

    /** The graph must suit {@link CoverSearch}. */
    public SymmetricCovers(Graph graph, Dice dice) {
        this.graph = graph;
        this.dice = dice;
    }

    public boolean isOpen() {
        return failures < MAX_FAILURES && graph.pins.length <= MAX_PINS;
    }

    public long work() {
        return work + (symmetries == null ? 0 : symmetries.work);
    }

    /** Makes one attempt, and returns its cover, if any. */
    public boolean @Nullable [] attempt() {
        symmetries = symmetries == null ? new Symmetries(graph, dice) : symmetries;
        List<int[]> kept = new ArrayList<>();
        for (int draws = 1 + dice.below(DRAWS); draws > 0; draws--) {
            int[] image = symmetries.draw();
            if (image != null) {
                kept.add(power(image, 1 + dice.below(MAX_POWER)));
                if (new Orbits(graph, kept).count < FEWEST_ORBITS) {
                    kept.remove(kept.size() - 1);
                }
            }
            work += 10L * graph.edgeCount;
        }
        Orbits orbits = new Orbits(graph, kept);
        failures++;
        if (orbits.count > SHRUNK * graph.edgeCount) {
            return null;
        }
        Graph shrunk = orbits.shrunk();
        work += 10L * graph.pins.length;
        if (!CoverSearch.suits(shrunk)) {
            return null;
        }
        failures = 0;
        CoverSearch search = new CoverSearch(shrunk, new boolean[orbits.count], dice);
        boolean[] found = search.advance(Math.min(MAX_WORK, WORK_PER_PIN * shrunk.pins.length), Graph.NO_PLAN);
        work += search.work();
        return found == null ? null : orbits.lift(found);
    }

    private static int[] power(int[] image, int times) {
        return times == 1
                ? image
                : Arrays.stream(power(image, times - 1)).map(e -> image[e]).toArray();
    }
}
