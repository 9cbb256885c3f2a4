package org.bmatching.internal.blossom;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Nested odd cycles of nodes, and a matching of the outermost ones. A node is a blossom too, with its own number. The matching
 * within a blossom follows from its base, and is worked out only when the blossom is opened.
 */
final class Blossoms {
    static final int NONE = -1;

    /** For an outermost blossom: the arc by which it is matched, and the node that no link within it takes. */
    final int[] mate;

    final int[] base;

    /** The nodes of a blossom are so many in a row, from its first one along {@link #next}. */
    final int[] size;

    final int[] first;
    final int[] next;

    private final int[] tail;
    private final int[] last;

    /** A blossom has the label of its largest part, so that forming and opening it relabel only the others. */
    private final int[] label;

    private final int[] labelOfNode;
    private final int[] outermostOfLabel;

    /** For each blossom that is no node: its parts round the cycle, and the arc from each to the next. */
    private final int[][] parts;

    private final int[][] arcs;
    private final IntArrayList unused = new IntArrayList();
    private final int nodeCount;
    private int made;

    Blossoms(int nodeCount, int[] tail) {
        this.nodeCount = nodeCount;
        this.tail = tail;
        int count = nodeCount + nodeCount / 2;
        made = nodeCount;
        mate = new int[count];
        Arrays.fill(mate, NONE);
        base = IntStream.range(0, count).toArray();
        size = new int[count];
        Arrays.fill(size, 1);
        first = base.clone();
        last = base.clone();
        label = base.clone();
        next = new int[nodeCount];
        labelOfNode = Arrays.copyOf(base, nodeCount);
        outermostOfLabel = labelOfNode.clone();
        parts = new int[count - nodeCount][];
        arcs = new int[count - nodeCount][];
    }

    int outermost(int node) {
        return outermostOfLabel[labelOfNode[node]];
    }

    boolean isNode(int blossom) {
        return blossom < nodeCount;
    }

    int[] parts(int blossom) {
        return parts[blossom - nodeCount];
    }

    int[] arcs(int blossom) {
        return arcs[blossom - nodeCount];
    }

    void match(int blossom, int arc) {
        mate[blossom] = arc;
        base[blossom] = tail[arc];
    }

    /** The first part has the base. */
    int form(int[] cycle, int[] between) {
        int blossom = unused.isEmpty() ? made++ : unused.popInt();
        parts[blossom - nodeCount] = cycle;
        arcs[blossom - nodeCount] = between;
        mate[blossom] = mate[cycle[0]];
        base[blossom] = base[cycle[0]];
        first[blossom] = first[cycle[0]];
        last[blossom] = last[cycle[cycle.length - 1]];
        size[blossom] = 0;
        int largest = cycle[0];
        for (int i = 0; i < cycle.length; i++) {
            size[blossom] += size[cycle[i]];
            largest = size[cycle[i]] > size[largest] ? cycle[i] : largest;
            if (i > 0) {
                next[last[cycle[i - 1]]] = first[cycle[i]];
            }
        }
        label[blossom] = label[largest];
        for (int part : cycle) {
            if (part != largest) {
                relabel(part, label[blossom]);
            }
        }
        outermostOfLabel[label[blossom]] = blossom;
        return blossom;
    }

    /** Makes its parts outermost and matches them. Returns the place of the one with the base. Its cycle stays readable until the next is formed. */
    int open(int blossom) {
        int[] cycle = parts(blossom);
        for (int part : cycle) {
            if (label[part] != label[blossom]) {
                relabel(part, label[part]);
            }
            outermostOfLabel[label[part]] = part;
        }
        int place = placeOf(cycle, base[blossom]);
        mate[cycle[place]] = mate[blossom];
        base[cycle[place]] = base[blossom];
        for (int step = 1; step < cycle.length; step += 2) {
            int i = (place + step) % cycle.length;
            match(cycle[i], arcs(blossom)[i]);
            match(cycle[(i + 1) % cycle.length], arcs(blossom)[i] ^ 1);
        }
        unused.push(blossom);
        return place;
    }

    /** The place of a node's part in a cycle that was just opened. */
    int placeOf(int[] cycle, int node) {
        int place = 0;
        while (cycle[place] != outermost(node)) {
            place++;
        }
        return place;
    }

    private void relabel(int blossom, int own) {
        for (int i = 0, node = first[blossom]; i < size[blossom]; i++, node = next[node]) {
            labelOfNode[node] = own;
        }
    }
}
