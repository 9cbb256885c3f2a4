package org.bmatching.internal.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Selection;
import org.bmatching.internal.search.Dice;

/** The paper's elementary changes, for any capacities: the (1,2)-swap, forcing an edge in, and refilling. */
final class Neighbourhood {
    /** At a vertex with more edges than this, a random stretch of them is looked at, which keeps hubs cheap. */
    private static final int MAX_SCAN = 64;
    /** Of the edges that fit, this many of the best are paired or tried. */
    private static final int MAX_CANDIDATES = 48;

    private static final int TRIES = 16;

    private final Trial trial;
    private final Graph graph;
    private final Selection selection;
    private final Dice dice;
    private final IntArrayList candidates = new IntArrayList();
    private final float[] keys = new float[MAX_CANDIDATES];
    /** The time at which an edge was last a candidate or barred from being one. */
    private final int[] seenAt;
    /** The time at which an edge was last forced in or evicted. */
    private final int[] touchedAt;

    private int time;

    Neighbourhood(Trial trial, Dice dice) {
        this.trial = trial;
        this.dice = dice;
        graph = trial.graph;
        selection = trial.selection;
        seenAt = new int[graph.edgeCount];
        touchedAt = new int[graph.edgeCount];
    }

    /** Replaces a selected edge by two that together weigh more and then adds what else fits, if there are two such. */
    boolean swap(int edge) {
        if (!trial.mayDrop(edge)) {
            return false;
        }
        int mark = trial.mark();
        trial.flip(edge);
        gather(mark, false, 0);
        for (int i = 0; i + 1 < candidates.size(); i++) {
            int first = candidates.getInt(i);
            long needed = graph.weight[edge] - graph.weight[first];
            if (graph.weight[candidates.getInt(i + 1)] <= needed) {
                break;
            }
            trial.flip(first);
            for (int j = i + 1; j < candidates.size() && graph.weight[candidates.getInt(j)] > needed; j++) {
                if (selection.fits(candidates.getInt(j))) {
                    trial.flip(candidates.getInt(j));
                    addCandidates();
                    return true;
                }
            }
            trial.undoTo(mark + 1);
        }
        trial.undoTo(mark);
        return false;
    }

    /** Adds an edge and evicts the lightest edge at each full vertex, unless that is not allowed. */
    boolean force(int edge) {
        if (edge < 0 || !trial.mayAdd(edge)) {
            return false;
        }
        int mark = trial.mark();
        // Vertices of capacity 1 leave no choice, and what they evict may make room at the others.
        for (int pass = 0; pass < 2; pass++) {
            for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
                int v = graph.pins[p];
                while ((pass == 1 || graph.capacity[v] == 1) && !selection.hasRoom(p)) {
                    int victim = victimAt(v);
                    if (victim < 0) {
                        trial.undoTo(mark);
                        return false;
                    }
                    trial.flip(victim);
                    touchedAt[victim] = time;
                }
            }
        }
        trial.flip(edge);
        touchedAt[edge] = time;
        return true;
    }

    /**
     * The perturbation of Andrade, Resende and Werneck. It forces one random edge in; with probability 1 / (2 |M|) it
     * forces i + 1 nearby edges, where i has probability 2^-i, from the longest untouched of four random ones.
     */
    void perturb() {
        if (dice.below(2 * selection.size() + 1) != 0) {
            force(randomAddable());
            return;
        }
        int edge = randomAddable();
        for (int i = 1; i < 4; i++) {
            int other = randomAddable();
            edge = edge < 0 || (other >= 0 && touchedAt[other] < touchedAt[edge]) ? other : edge;
        }
        for (int left = 2 + Long.numberOfTrailingZeros(dice.nextLong()); left > 0 && force(edge); left--) {
            edge = addableNear(randomNeighbour(edge));
        }
    }

    /** Adds what fits at the vertices freed since the mark, by weight for each pin give or take the noise. */
    void refill(int mark, float noise) {
        gather(mark, true, noise);
        addCandidates();
    }

    /** The edges that {@link #refill} would try, best first. The list is reused by the next call of any method. */
    IntArrayList refillCandidates(int mark, float noise) {
        gather(mark, true, noise);
        return candidates;
    }

    /** A random edge that may be added, or -1 if a few tries find none. */
    int randomAddable() {
        for (int i = 0; i < TRIES && graph.edgeCount > 0; i++) {
            int edge = dice.below(graph.edgeCount);
            if (trial.mayAdd(edge)) {
                return edge;
            }
        }
        return -1;
    }

    /** An edge that may be added and shares a vertex with this one, or -1 if a few tries find none. */
    int addableNear(int edge) {
        for (int i = 0; i < TRIES; i++) {
            int other = randomNeighbour(edge);
            if (other != edge && trial.mayAdd(other)) {
                return other;
            }
        }
        return -1;
    }

    private int randomNeighbour(int edge) {
        if (graph.size(edge) == 0) {
            return edge;
        }
        int v = graph.pins[graph.pinStart[edge] + dice.below(graph.size(edge))];
        return graph.incident[graph.incidentStart[v] + dice.below(graph.degree(v))];
    }

    /** Mostly the lightest edge at the vertex, but sometimes any, so that every exchange can happen. */
    private int victimAt(int vertex) {
        int load = selection.holders(vertex);
        int offset = load > 1 ? dice.below(load) : 0;
        boolean any = load > 1 && dice.below(4) == 0;
        int victim = -1;
        for (int i = 0; i < Math.min(load, MAX_SCAN) && !(any && victim >= 0); i++) {
            int holder = selection.holder(vertex, (offset + i) % load);
            if (trial.mayDrop(holder) && (victim < 0 || graph.weight[holder] < graph.weight[victim])) {
                victim = holder;
            }
            trial.work++;
        }
        return victim;
    }

    private void addCandidates() {
        for (int i = 0; i < candidates.size(); i++) {
            int edge = candidates.getInt(i);
            if (!trial.isSelected(edge) && selection.isWanted(edge) && selection.fits(edge)) {
                trial.flip(edge);
            }
        }
    }

    /** Lists the edges that fit at the vertices of those removed since the mark, but not these themselves. */
    private void gather(int mark, boolean perPin, float noise) {
        time++;
        candidates.clear();
        for (int i = mark; i < trial.mark(); i++) {
            seenAt[trial.flipAt(i)] = time;
        }
        for (int i = mark; i < trial.mark(); i++) {
            int removed = trial.flipAt(i);
            for (int p = graph.pinStart[removed]; !trial.isSelected(removed) && p < graph.pinStart[removed + 1]; p++) {
                if (!selection.isFull(graph.pins[p])) {
                    gatherAt(graph.pins[p], perPin, noise);
                }
            }
        }
    }

    private void gatherAt(int vertex, boolean perPin, float noise) {
        int degree = graph.degree(vertex);
        int offset = degree > MAX_SCAN ? dice.below(degree) : 0;
        for (int i = 0; i < Math.min(degree, MAX_SCAN); i++) {
            int edge = graph.incident[
                    graph.incidentStart[vertex] + (offset + i < degree ? offset + i : offset + i - degree)];
            if (seenAt[edge] != time && trial.mayAdd(edge) && selection.isWanted(edge) && selection.fits(edge)) {
                float key = (float) graph.weight[edge] / (perPin ? graph.size(edge) : 1);
                insert(edge, noise == 0 ? key : key * (1 + noise * dice.exponential()));
            }
            seenAt[edge] = time;
        }
        trial.work += 2L * Math.min(degree, MAX_SCAN);
    }

    private void insert(int edge, float key) {
        if (candidates.size() == MAX_CANDIDATES) {
            if (key <= keys[MAX_CANDIDATES - 1]) {
                return;
            }
            candidates.popInt();
        }
        int position = candidates.size();
        for (; position > 0 && keys[position - 1] < key; position--) {
            keys[position] = keys[position - 1];
        }
        keys[position] = key;
        candidates.add(position, edge);
    }
}
