package org.bmatching.internal.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenCustomHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * One pass that lays tile after tile at the bit that has the fewest left. Of the parts that take the same bits it keeps the best,
 * and of those that take equally many the few that promise the least loss. If it drops no other part, it has tried every plan.
 */
final class Beam {
    private static final long UNSET = Long.MIN_VALUE;

    /** A part takes about this many words besides its list of tiles. */
    private static final int WORDS_PER_PART = 30;

    long work;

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
    private final IntArrayList kept = new IntArrayList();
    private final long[] least;
    private final int[] counts;
    private final long[] reached;
    private int level = -1;

    private record Path(int tile, @Nullable Path before) {}

    /**
     * The state is the bits taken, followed by the loads of the sides. The estimate is the loss plus the least share for each open
     * bit. The candidates are in order, and hold every tile that can go on within the budget.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(@Nullable Path path, long[] state, long loss, long estimate, int[] candidates) {}

    Beam(Tiles tiles, int width) {
        this.tiles = tiles;
        this.width = width;
        levels = Stream.<Map<long[], Part>>generate(
                        () -> new Object2ObjectLinkedOpenCustomHashMap<>(LongArrays.HASH_STRATEGY))
                .limit(tiles.bitCount + 1L)
                .toList();
        limits = new long[levels.size()];
        Arrays.fill(limits, Long.MAX_VALUE);
        least = new long[tiles.bitCount];
        counts = new int[tiles.bitCount];
        reached = new long[tiles.words];
        add(
                0,
                null,
                new long[tiles.words + tiles.sides.length],
                0,
                IntStream.range(0, tiles.edge.length).toArray(),
                Long.MAX_VALUE);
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
            extend(part, narrow(part, budget - part.estimate), budget);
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

    /** The candidates that fit, and lose no more than the spare beyond the estimate. It counts them for each bit. */
    private int[] narrow(Part part, long spare) {
        Arrays.fill(least, UNSET);
        Arrays.fill(counts, 0);
        kept.clear();
        for (int tile : part.candidates) {
            if (tiles.fits(tile, part.state)) {
                long excess = tiles.loss[tile];
                for (int bit : tiles.bits[tile]) {
                    least[bit] = least[bit] == UNSET ? tiles.share[tile] : least[bit];
                    excess -= least[bit];
                }
                work += tiles.bits[tile].length / 2;
                if (excess <= spare) {
                    kept.add(tile);
                    for (int bit : tiles.bits[tile]) {
                        counts[bit]++;
                    }
                }
            }
        }
        work += (part.candidates.length + tiles.bitCount) / 2;
        words += kept.size();
        return kept.toIntArray();
    }

    private void extend(Part part, int[] candidates, long budget) {
        int rarest = -1;
        for (int bit = 0; bit < counts.length; bit++) {
            rarest = least[bit] != UNSET && (rarest < 0 || counts[bit] < counts[rarest]) ? bit : rarest;
        }
        for (int tile : candidates) {
            if ((tiles.masks[tile * tiles.words + rarest / Long.SIZE] & 1L << rarest) != 0) {
                long[] state = after(part.state, tile);
                if (state != null) {
                    add(
                            level + tiles.bits[tile].length,
                            new Path(tile, part.path),
                            state,
                            part.loss + tiles.loss[tile],
                            candidates,
                            budget);
                }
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

    private void add(int taken, @Nullable Path path, long[] state, long loss, int[] candidates, long budget) {
        Map<long[], Part> parts = levels.get(taken);
        Part rival = parts.get(state);
        work += 20;
        if (rival != null && rival.loss <= loss) {
            return;
        }
        long most = Math.min(budget, limits[taken] - 1);
        long estimate = estimate(state, loss, tiles.bitCount - taken, candidates, most);
        if (estimate <= most) {
            parts.put(state, new Part(path, state, loss, estimate, candidates));
            words += WORDS_PER_PART;
            if (parts.size() > 2 * width) {
                trim(taken);
            }
        }
    }

    /** The largest long if a bit has no tile left, or as soon as the estimate must be more than {@code most}. */
    private long estimate(long[] state, long loss, int open, int[] candidates, long most) {
        System.arraycopy(state, 0, reached, 0, reached.length);
        long estimate = loss;
        int left = open;
        int seen = 0;
        for (; left > 0 && seen < candidates.length; seen++) {
            int tile = candidates[seen];
            if (tiles.fits(tile, state)) {
                if (estimate + left * tiles.share[tile] > most) {
                    break;
                }
                for (int word = 0; word < reached.length; word++) {
                    long fresh = tiles.masks[tile * reached.length + word] & ~reached[word];
                    reached[word] |= fresh;
                    left -= Long.bitCount(fresh);
                    estimate += Long.bitCount(fresh) * tiles.share[tile];
                }
            }
        }
        work += seen;
        return left > 0 ? Long.MAX_VALUE : estimate;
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
