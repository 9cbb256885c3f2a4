package org.bmatching.internal.proof;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.internal.graph.Graph;

/** The trees of the hard graphs so far, which go on if the same graph comes again. Not thread-safe. */
final class Trees {
    private final Map<LongList, BranchAndCut> byContents = new HashMap<>();

    BranchAndCut of(Graph graph, boolean[] start, long threshold) {
        return byContents.computeIfAbsent(contents(graph, threshold), key -> new BranchAndCut(graph, start, threshold));
    }

    /** Takes over the trees of another, which must not be used again. */
    void absorb(Trees other) {
        byContents.putAll(other.byContents);
    }

    private static LongList contents(Graph graph, long threshold) {
        LongList all = LongArrayList.of(graph.edgeCount, graph.vertexCount, threshold);
        Stream.of(graph.weight, graph.minimum, graph.capacity).forEach(part -> all.addElements(all.size(), part));
        Arrays.stream(graph.pinStart).forEach(all::add);
        for (int p = 0; p < graph.pins.length; p++) {
            all.add(graph.pins[p]);
            all.add(graph.demand(p));
        }
        return all;
    }
}
