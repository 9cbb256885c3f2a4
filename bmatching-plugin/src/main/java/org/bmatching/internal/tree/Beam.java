package org.bmatching.internal.tree;

import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenCustomHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * One pass that lays tile after tile at the bit that has the fewest left. Of the parts that take the same bits it keeps the best,
 * and of those that take equally many the few that promise the least loss. If it drops no other part, it has tried every plan.
 */
final class Beam {
    /** A part takes about this many words besides its list of tiles. */
    private static final int WORDS_PER_PART = 30;

    /** The memory that it has asked for in all, of which a small share is held at a time. */
    long words;

    /** No plan that it has passed over for lack of width loses less. */
    long leastDropped = Long.MAX_VALUE;

    private final Tiles tiles;
    private final int width;

    /** By the number of bits taken: the parts by their state, and the estimate from which there is no room. */
    private final List<Map<long[], Part>> levels;

    private final long[] limits;
    private final Deque<Part> waiting = new ArrayDeque<>();
    private final Candidates candidates;
    private long work;
    private int level = -1;

    private record Path(int tile, @Nullable Path before) {}

    /**
     * The state is the bits taken, followed by the loads of the sides. The estimate is the loss plus the least share for each open
     * bit. The fitting tiles hold every one that can go on within the budget.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(@Nullable Path path, long[] state, long loss, long estimate, Candidates.Subset fitting) {}

    Beam(Tiles tiles, int width) {
        this.tiles = tiles;
        this.width = width;
        levels = Stream.<Map<long[], Part>>generate(
                        () -> new Object2ObjectLinkedOpenCustomHashMap<>(LongArrays.HASH_STRATEGY))
                .limit(tiles.bitCount + 1L)
                .toList();
        limits = new long[levels.size()];
        Arrays.fill(limits, Long.MAX_VALUE);
        candidates = new Candidates(tiles);
        add(null, new int[0], new long[tiles.words + tiles.sides.length], 0, Tiles.MAX_BUDGET);
    }

    long work() {
        return work + candidates.work;
    }

    boolean isFinished() {
        return level == tiles.bitCount;
    }

    /** Goes on from one part. The budget must not grow from call to call. */
    void step(long budget) {
        Part part = waiting.poll();
        if (part == null) {
            waiting.addAll(trim(++level));
            levels.get(level).clear();
        } else if (part.estimate <= budget) {
            extend(part, budget);
        }
    }

    /** The plans that a finished pass has found. */
    Stream<boolean[]> plans() {
        return waiting.stream()
                .map(part -> {
                    boolean[] plan = new boolean[tiles.edge.length];
                    for (Path path = part.path; path != null; path = path.before) {
                        plan[tiles.edge[path.tile]] = true;
                    }
                    return plan;
                })
                .filter(tiles.graph::isFeasible);
    }

    private void extend(Part part, long budget) {
        candidates.narrow(part.fitting, tiles.bitCount - level, budget - part.estimate);
        words += candidates.size();
        for (int tile : candidates.ofRarestBit()) {
            long[] state = after(part.state, tile);
            if (state != null) {
                add(new Path(tile, part.path), tiles.bits[tile], state, part.loss + tiles.loss[tile], budget);
            }
        }
    }

    /** Null if the tile overloads a side. */
    private long @Nullable [] after(long[] state, int tile) {
        Graph graph = tiles.graph;
        long[] next = state.clone();
        for (int word = 0; word < tiles.words; word++) {
            next[word] |= tiles.masks[tile * tiles.words + word];
        }
        for (int i = 0; i < tiles.sides.length; i++) {
            int side = tiles.sides[i];
            next[tiles.words + i] += graph.contains(tiles.edge[tile], side) ? graph.demand(tiles.edge[tile], side) : 0;
            if (next[tiles.words + i] > graph.capacity[side]) {
                return null;
            }
        }
        return next;
    }

    /** Adds the part that the candidates' own becomes with the laid bits. */
    private void add(@Nullable Path path, int[] laid, long[] state, long loss, long budget) {
        int taken = Math.max(0, level) + laid.length;
        long most = Math.min(budget, limits[taken] - 1) - loss;
        long shares = candidates.leastShares(state, laid, most);
        work += 15;
        if (shares > most) {
            return;
        }
        Map<long[], Part> parts = levels.get(taken);
        Part rival = parts.get(state);
        work += 10;
        if (rival == null || rival.loss > loss) {
            Candidates.Subset fitting = candidates.without(laid);
            parts.put(state, new Part(path, state, loss, loss + shares, fitting));
            words += WORDS_PER_PART + fitting.chosen().length;
            if (parts.size() > 2 * width) {
                trim(taken);
            }
        }
    }

    /** Leaves a level with no more parts than the width, and returns them. */
    private List<Part> trim(int taken) {
        List<Part> parts = levels.get(taken).values().stream()
                .sorted(Comparator.comparingLong(Part::estimate))
                .toList();
        work += 1 + 20L * parts.size();
        if (parts.size() <= width) {
            return parts;
        }
        limits[taken] = parts.get(width).estimate;
        leastDropped = Math.min(leastDropped, limits[taken]);
        parts.subList(width, parts.size()).forEach(part -> levels.get(taken).remove(part.state));
        return parts.subList(0, width);
    }
}
