package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Unreadable;

/**
 * Covers tested conflicts by cliques, greedily. A clique takes all of a unit's options at once. Where that needs many, as between
 * the men and the women in a room, it takes single options, and builds on earlier cliques such as that of a bed.
 */
final class CliqueCover {
    private static final int MAX_PINS = 10_000_000;

    /** Single options are not tried for more than this, since each pair takes two bits. */
    private static final int MAX_SINGLE_OPTIONS = 8000;

    private final World world;
    private final List<LoadLimit> cliques;

    /** The earlier cliques of option o run from {@code start[o]} up to {@code start[o + 1]}. */
    private final int[] start;

    private final int[] earlier;

    private long pins;

    /** Whether whole units have taken too many cliques before. They then would again. */
    private boolean hasSplit;

    /** Options that join a clique together: a stretch of those of a unit. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(int unit, int subject, int[] options, int from, int to) {}

    CliqueCover(World world, Collection<LoadLimit> limits, List<LoadLimit> cliques) {
        this.world = world;
        this.cliques = cliques;
        List<int[]> known = Stream.concat(limits.stream(), cliques.stream())
                .filter(LoadLimit::isClique)
                .map(limit -> limit.options)
                .toList();
        start = new int
                [known.stream()
                                .mapToInt(options -> options.length == 0 ? 0 : options[options.length - 1])
                                .max()
                                .orElse(0)
                        + 3];
        for (int[] options : known) {
            for (int option : options) {
                start[option + 2]++;
            }
        }
        Arrays.parallelPrefix(start, Integer::sum);
        earlier = new int[start[start.length - 1]];
        for (int k = 0; k < known.size(); k++) {
            for (int option : known.get(k)) {
                earlier[start[option + 1]++] = k;
            }
        }
    }

    /** Covers the conflicts among some units, each of which stands for a group of members. */
    void cover(IntArrayList units, BitSet[] conflicts, List<List<Bucket.Member>> groups) {
        BitSet present = new BitSet();
        units.forEach(present::set);
        List<Block> whole = new ArrayList<>();
        List<Block> single = new ArrayList<>();
        units.forEach(unit -> {
            if (conflicts[unit].intersects(present)) {
                List<Bucket.Member> members = groups.get(unit);
                int[] options = new int[members.size()];
                for (int i = 0; i < options.length; i++) {
                    options[i] = members.get(i).option;
                    single.add(new Block(unit, members.get(i).subject.first(), options, i, i + 1));
                }
                whole.add(new Block(unit, members.get(0).subject.first(), options, 0, options.length));
            }
        });
        boolean maySplit = single.size() > whole.size() && single.size() <= MAX_SINGLE_OPTIONS;
        int before = cliques.size();
        long pinsBefore = pins;
        if ((hasSplit && maySplit) || !cover(whole, conflicts, false, maySplit ? whole.size() : Integer.MAX_VALUE)) {
            hasSplit = true;
            cliques.subList(before, cliques.size()).clear();
            pins = pinsBefore;
            cover(single, conflicts, true, Integer.MAX_VALUE);
        }
    }

    /** Gives up at so many cliques. */
    private boolean cover(List<Block> blocks, BitSet[] conflicts, boolean isSplit, int most) {
        // Three rows of bits for each block, which are gone when it returns.
        long bytes = 3L * blocks.size() * blocks.size() / Byte.SIZE;
        Unreadable.require(world.heap, bytes);
        world.heap.reuse(bytes);
        long[][] rivals = rivalsOf(blocks, conflicts);
        long[][] compatible = excludedAnyway(blocks);
        long[][] uncovered = new long[blocks.size()][];
        Arrays.setAll(uncovered, a -> addRivals(a, rivals[a], compatible[a]));
        int[] order = isSplit ? IntStream.range(0, blocks.size()).toArray() : byVisitedRivals(uncovered);
        long[] none = rowFor(blocks);
        for (int i = order.length - 1, made = 0; i >= 0; i--) {
            while (!Arrays.equals(uncovered[order[i]], none)) {
                if (made++ == most) {
                    return false;
                }
                grow(order[i], blocks, compatible, uncovered);
            }
        }
        return true;
    }

    /** A set of blocks. Plain words are several times as fast here as a {@link BitSet}. */
    private static long[] rowFor(List<Block> blocks) {
        return new long[blocks.size() / Long.SIZE + 1];
    }

    /** Adds a block's rivals to those that may share a clique with it, and returns the new ones. */
    private static long[] addRivals(int block, long[] rivals, long[] compatible) {
        long[] fresh = new long[rivals.length];
        for (int word = 0; word < fresh.length; word++) {
            fresh[word] = rivals[word] & ~compatible[word];
            compatible[word] |= rivals[word];
        }
        compatible[block / Long.SIZE] &= ~(1L << block);
        return fresh;
    }

    /** For each block, those that share an earlier clique with it, if both are single options, or else its subject. */
    private long[][] excludedAnyway(List<Block> blocks) {
        Int2ObjectMap<long[]> sharing = new Int2ObjectOpenHashMap<>();
        List<long[]> shared = new ArrayList<>();
        int[] end = new int[blocks.size()];
        for (int a = 0; a < end.length; a++) {
            end[a] = share(blocks, a, sharing, shared);
        }
        long[][] excluded = new long[end.length][];
        Arrays.setAll(excluded, a -> union(shared, a == 0 ? 0 : end[a - 1], end[a]));
        return excluded;
    }

    /** Puts a block into its sets, lists those, and returns the list's length. */
    private int share(List<Block> blocks, int a, Int2ObjectMap<long[]> sharing, List<long[]> shared) {
        Block block = blocks.get(a);
        int option = block.options[block.from];
        int first = from(option);
        int count = block.to - block.from == 1 ? from(option + 1) - first : 0;
        for (int i = 0; i < Math.max(1, count); i++) {
            int key = count == 0 ? -1 - block.subject : earlier[first + i];
            long[] set = sharing.get(key);
            if (set == null) {
                set = rowFor(blocks);
                sharing.put(key, set);
            }
            set[a / Long.SIZE] |= 1L << a;
            shared.add(set);
        }
        return shared.size();
    }

    private static long[] union(List<long[]> sets, int from, int to) {
        long[] union = sets.get(from).clone();
        for (int i = from + 1; i < to; i++) {
            long[] set = sets.get(i);
            for (int word = 0; word < union.length; word++) {
                union[word] |= set[word];
            }
        }
        return union;
    }

    /** For each block, those with which it conflicts. The blocks of a unit follow each other. Equal rows are one array. */
    private static long[][] rivalsOf(List<Block> blocks, BitSet[] conflicts) {
        int[] from = new int[conflicts.length];
        int[] to = new int[from.length];
        BitSet present = new BitSet();
        for (int a = 0; a < blocks.size(); a++) {
            int unit = blocks.get(a).unit;
            present.set(unit);
            from[unit] = to[unit] == 0 ? a : from[unit];
            to[unit] = a + 1;
        }
        // Many units have the same rivals, such as all men in one night.
        Map<BitSet, long[]> ofRow = new HashMap<>();
        long[][] rivals = new long[blocks.size()][];
        for (int a = 0; a < rivals.length; a = to[blocks.get(a).unit]) {
            BitSet row = (BitSet) conflicts[blocks.get(a).unit].clone();
            row.and(present);
            Arrays.fill(rivals, a, to[blocks.get(a).unit], ofRow.computeIfAbsent(row, units -> {
                long[] words = rowFor(blocks);
                for (int other = units.nextSetBit(0); other >= 0; other = units.nextSetBit(other + 1)) {
                    for (int b = from[other]; b < to[other]; b++) {
                        words[b / Long.SIZE] |= 1L << b;
                    }
                }
                return words;
            }));
        }
        return rivals;
    }

    /**
     * Maximum cardinality search (Tarjan and Yannakakis). Where conflicts are overlaps in time, the earlier rivals of each block
     * are a clique, so covering from the back gives one for each point in time.
     */
    private static int[] byVisitedRivals(long[][] rivals) {
        int[] order = IntStream.range(0, rivals.length).toArray();
        int[] visited = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            int most = i;
            for (int j = i + 1; j < order.length; j++) {
                most = visited[order[j]] > visited[order[most]] ? j : most;
            }
            IntArrays.swap(order, i, most);
            BitSet row = BitSet.valueOf(rivals[order[i]]);
            for (int b = row.nextSetBit(0); b >= 0; b = row.nextSetBit(b + 1)) {
                visited[b]++;
            }
        }
        return order;
    }

    private int from(int option) {
        return start[Math.min(option, start.length - 1)];
    }

    /** Adds blocks to a clique as long as one fits that covers a conflict which no clique has yet. */
    private void grow(int first, List<Block> blocks, long[][] compatible, long[][] uncovered) {
        long[] candidates = compatible[first].clone();
        long[] clique = new long[candidates.length];
        long[] useful = new long[candidates.length];
        IntArrayList joined = new IntArrayList();
        for (int next = first; next >= 0; next = narrow(candidates, useful, compatible[next], uncovered[next])) {
            clique[next / Long.SIZE] |= 1L << next;
            joined.add(next);
        }
        IntArrayList options = new IntArrayList(joined.size());
        for (int i = 0; i < joined.size(); i++) {
            Block block = blocks.get(joined.getInt(i));
            for (int place = block.from; place < block.to; place++) {
                options.add(block.options[place]);
            }
            long[] open = uncovered[joined.getInt(i)];
            for (int word = 0; word < clique.length; word++) {
                open[word] &= ~clique[word];
            }
        }
        cliques.add(LoadLimit.clique(options));
        pins += options.size();
        world.hold((long) Integer.BYTES * options.size());
        if (pins > MAX_PINS) {
            throw new Unreadable("Its conflicts would take too many vertices.");
        }
    }

    /** Keeps the candidates that fit a new block, and returns the first that would cover a conflict, or -1. */
    private static int narrow(long[] candidates, long[] useful, long[] compatible, long[] uncovered) {
        for (int word = 0; word < candidates.length; word++) {
            candidates[word] &= compatible[word];
            useful[word] = (useful[word] | uncovered[word]) & candidates[word];
        }
        for (int word = 0; word < useful.length; word++) {
            if (useful[word] != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(useful[word]);
            }
        }
        return -1;
    }
}
