package org.bmatching.host.internal.derive;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.host.internal.streams.Unreadable;

/**
 * Covers tested conflicts by cliques. Members with the same conflicts form a class, such as all men in a room. Those of a
 * class that exclude each other anyway, such as the men in one bed, form a block. Blocks are then joined greedily.
 */
final class CliqueCover {
    private static final int MAX_PINS = 10_000_000;

    private final List<LoadLimit> cliques;

    /** The earlier cliques of option o run from {@code start[o]} up to {@code start[o + 1]}. */
    private final int[] start;

    private final int[] earlier;
    private final int[] count;
    private long pins;

    /** Options of one class that share an earlier clique or, if {@code shared} is negative, their subject. */
    private record Block(int ofClass, int shared, IntArrayList options) {}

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
        count = new int[known.size()];
    }

    /** Covers the conflicts among some units, each of which stands for a group of members. */
    void cover(IntArrayList units, BitSet[] conflicts, List<List<Bucket.Member>> groups) {
        BitSet present = new BitSet();
        units.forEach(present::set);
        Map<BitSet, IntArrayList> classes = new LinkedHashMap<>();
        units.forEach(unit -> {
            BitSet row = (BitSet) conflicts[unit].clone();
            row.and(present);
            if (!row.isEmpty()) {
                classes.computeIfAbsent(row, key -> new IntArrayList()).add(unit);
            }
        });
        List<Block> blocks = new ArrayList<>();
        classes.values().forEach(own -> blocks.addAll(blocksOf(own, groups)));
        BitSet[] compatible = new BitSet[blocks.size()];
        BitSet[] uncovered = new BitSet[blocks.size()];
        for (int a = 0; a < compatible.length; a++) {
            compatible[a] = new BitSet();
            uncovered[a] = new BitSet();
            for (int b = 0; b < compatible.length; b++) {
                boolean known = blocks.get(a).shared == blocks.get(b).shared;
                if (a != b && (known || conflicts[blocks.get(a).ofClass].get(blocks.get(b).ofClass))) {
                    compatible[a].set(b);
                    uncovered[a].set(b, !known);
                }
            }
        }
        for (int a = 0; a < compatible.length; a++) {
            while (!uncovered[a].isEmpty()) {
                grow(a, blocks, compatible, uncovered);
            }
        }
    }

    private Collection<Block> blocksOf(IntArrayList units, List<List<Bucket.Member>> groups) {
        List<Bucket.Member> members = new ArrayList<>();
        units.forEach(unit -> members.addAll(groups.get(unit)));
        Map<Integer, Block> blocks = new LinkedHashMap<>();
        Map<Integer, Integer> ofSubject = new HashMap<>();
        units.forEach(unit -> ofSubject.merge(
                groups.get(unit).get(0).subject.first(), groups.get(unit).size(), Integer::sum));
        tally(members, 1);
        for (Bucket.Member member : members) {
            int shared = -1 - member.subject.first();
            int most = requireNonNull(ofSubject.get(member.subject.first()));
            for (int p = from(member.option); p < from(member.option + 1); p++) {
                if (count[earlier[p]] > most) {
                    shared = earlier[p];
                    most = count[shared];
                }
            }
            blocks.computeIfAbsent(shared, key -> new Block(units.getInt(0), key, new IntArrayList()))
                    .options
                    .add(member.option);
        }
        tally(members, -1);
        return blocks.values();
    }

    private void tally(List<Bucket.Member> members, int step) {
        for (Bucket.Member member : members) {
            for (int p = from(member.option); p < from(member.option + 1); p++) {
                count[earlier[p]] += step;
            }
        }
    }

    private int from(int option) {
        return start[Math.min(option, start.length - 1)];
    }

    /** Adds blocks to a clique as long as one fits that covers a conflict which no clique has yet. */
    private void grow(int first, List<Block> blocks, BitSet[] compatible, BitSet[] uncovered) {
        BitSet clique = new BitSet();
        BitSet candidates = (BitSet) compatible[first].clone();
        BitSet useful = new BitSet();
        IntArrayList options = new IntArrayList();
        for (int next = first; next >= 0; next = useful.nextSetBit(0)) {
            clique.set(next);
            options.addAll(blocks.get(next).options);
            candidates.and(compatible[next]);
            useful.or(uncovered[next]);
            useful.and(candidates);
        }
        clique.stream().forEach(block -> uncovered[block].andNot(clique));
        cliques.add(LoadLimit.clique(options));
        pins += options.size();
        if (pins > MAX_PINS) {
            throw new Unreadable("Its conflicts would take too many vertices.");
        }
    }
}
