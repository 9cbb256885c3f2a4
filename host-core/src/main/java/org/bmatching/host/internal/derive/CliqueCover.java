package org.bmatching.host.internal.derive;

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
import org.bmatching.host.internal.streams.Unreadable;

/**
 * Covers tested conflicts by cliques, greedily. A clique takes all of a unit's options at once. Where that needs many, as between
 * the men and the women in a room, it takes single options, and builds on earlier cliques such as that of a bed.
 */
final class CliqueCover {
    private static final int MAX_PINS = 10_000_000;

    /** Single options are not tried for more than this, since each pair takes two bits. */
    private static final int MAX_SINGLE_OPTIONS = 8000;

    private final List<LoadLimit> cliques;

    /** The earlier cliques of option o run from {@code start[o]} up to {@code start[o + 1]}. */
    private final int[] start;

    private final int[] earlier;

    private long pins;

    /** Whether whole units have taken too many cliques before. They then would again. */
    private boolean hasSplit;

    /** Options that join a clique together. */
    private record Block(int unit, List<Bucket.Member> members) {}

    CliqueCover(Collection<LoadLimit> limits, List<LoadLimit> cliques) {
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
        List<Block> whole = units.intStream()
                .filter(unit -> conflicts[unit].intersects(present))
                .mapToObj(unit -> new Block(unit, groups.get(unit)))
                .toList();
        int options = whole.stream().mapToInt(block -> block.members.size()).sum();
        boolean maySplit = options > whole.size() && options <= MAX_SINGLE_OPTIONS;
        int before = cliques.size();
        long pinsBefore = pins;
        if ((hasSplit && maySplit) || !cover(whole, conflicts, false, maySplit ? whole.size() : Integer.MAX_VALUE)) {
            hasSplit = true;
            cliques.subList(before, cliques.size()).clear();
            pins = pinsBefore;
            cover(
                    whole.stream()
                            .flatMap(block -> block.members.stream().map(one -> new Block(block.unit, List.of(one))))
                            .toList(),
                    conflicts,
                    true,
                    Integer.MAX_VALUE);
        }
    }

    /** Gives up at so many cliques. */
    private boolean cover(List<Block> blocks, BitSet[] conflicts, boolean isSplit, int most) {
        BitSet[] uncovered = rivalsOf(blocks, conflicts);
        BitSet[] compatible = excludedAnyway(blocks);
        for (int a = 0; a < compatible.length; a++) {
            uncovered[a].andNot(compatible[a]);
            compatible[a].or(uncovered[a]);
            compatible[a].clear(a);
        }
        int[] order = isSplit ? IntStream.range(0, blocks.size()).toArray() : byVisitedRivals(uncovered);
        long[][] fitting = wordsOf(compatible);
        long[][] open = wordsOf(uncovered);
        long[] none = new long[blocks.size() / Long.SIZE + 1];
        for (int i = order.length - 1, made = 0; i >= 0; i--) {
            while (!Arrays.equals(open[order[i]], none)) {
                if (made++ == most) {
                    return false;
                }
                grow(order[i], blocks, fitting, open);
            }
        }
        return true;
    }

    /** For each block, those that share an earlier clique with it, if both are single options, or else its subject. */
    private BitSet[] excludedAnyway(List<Block> blocks) {
        Int2ObjectMap<BitSet> sharing = new Int2ObjectOpenHashMap<>();
        List<BitSet> shared = new ArrayList<>();
        int[] end = new int[blocks.size()];
        for (int a = 0; a < end.length; a++) {
            Bucket.Member member = blocks.get(a).members.get(0);
            int first = from(member.option);
            int count = blocks.get(a).members.size() == 1 ? from(member.option + 1) - first : 0;
            for (int i = 0; i < Math.max(1, count); i++) {
                BitSet set = sharing.computeIfAbsent(
                        count == 0 ? -1 - member.subject.first() : earlier[first + i], any -> new BitSet(end.length));
                set.set(a);
                shared.add(set);
            }
            end[a] = shared.size();
        }
        BitSet[] excluded = new BitSet[end.length];
        for (int a = 0, i = 0; a < end.length; a++) {
            excluded[a] = new BitSet(end.length);
            while (i < end[a]) {
                excluded[a].or(shared.get(i++));
            }
        }
        return excluded;
    }

    /** For each block, those with which it conflicts. The blocks of a unit follow each other. */
    private static BitSet[] rivalsOf(List<Block> blocks, BitSet[] conflicts) {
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
        Map<BitSet, BitSet> ofRow = new HashMap<>();
        BitSet[] rivals = new BitSet[blocks.size()];
        for (int a = 0; a < rivals.length; a = to[blocks.get(a).unit]) {
            BitSet row = (BitSet) conflicts[blocks.get(a).unit].clone();
            row.and(present);
            BitSet own = ofRow.computeIfAbsent(row, units -> {
                long[] words = new long[rivals.length / Long.SIZE + 1];
                for (int other = units.nextSetBit(0); other >= 0; other = units.nextSetBit(other + 1)) {
                    for (int b = from[other]; b < to[other]; b++) {
                        words[b / Long.SIZE] |= 1L << b;
                    }
                }
                return BitSet.valueOf(words);
            });
            for (int b = a; b < to[blocks.get(a).unit]; b++) {
                rivals[b] = (BitSet) own.clone();
            }
        }
        return rivals;
    }

    /**
     * Maximum cardinality search (Tarjan and Yannakakis). Where conflicts are overlaps in time, the earlier rivals of each block
     * are a clique, so covering from the back gives one for each point in time.
     */
    private static int[] byVisitedRivals(BitSet[] rivals) {
        int[] order = IntStream.range(0, rivals.length).toArray();
        int[] visited = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            int most = i;
            for (int j = i + 1; j < order.length; j++) {
                most = visited[order[j]] > visited[order[most]] ? j : most;
            }
            IntArrays.swap(order, i, most);
            BitSet row = rivals[order[i]];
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
        joined.forEach(block -> {
            blocks.get(block).members.forEach(member -> options.add(member.option));
            for (int word = 0; word < clique.length; word++) {
                uncovered[block][word] &= ~clique[word];
            }
        });
        cliques.add(LoadLimit.clique(options));
        pins += options.size();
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

    private static long[][] wordsOf(BitSet[] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row.toLongArray(), rows.length / Long.SIZE + 1))
                .toArray(long[][]::new);
    }
}
