package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bmatching.internal.graph.Graph;

/**
 * Ejection chains guided by prices. Forcing an edge in opens the other vertices of what it evicts; each link fills an
 * open vertex with the most promising edge and may open more. An open vertex is credited with its price, since filling
 * it should earn about that much. The chain ends when even this hopeful balance is unacceptable, and its best prefix
 * stays if the temperature allows.
 */
final class ChainAnnealing implements Walk {
    /** Choosing a link, the prices that it opens count this much: they are not earned yet. */
    private static final float HOPE = 0.7f;
    /** At a vertex with more edges than this, a random stretch of them is tried. */
    private static final int MAX_CANDIDATES = 24;
    /** A larger edge may start a chain but is no link, since it would be weighed again at each of its vertices. */
    private static final int MAX_LINK_SIZE = 1000;

    /** A chain ends once it has left more vertices open. */
    private static final int MAX_OPEN = 24;

    /**
     * How far a chain may run and, in units of the temperature, how random its choices are and how much its
     * first edge must promise on average.
     */
    enum Shape {
        /** For graphs with accurate prices, where improvements are long and thin. */
        LONG(50, 4, 0),
        /** For a walk that is cool beside the weights, on rough prices that long chains cannot follow. */
        CALM(10, 1.5f, 30);

        final int links;
        final float noise;
        final float promise;

        Shape(int links, float noise, float promise) {
            this.links = links;
            this.noise = noise;
            this.promise = promise;
        }
    }

    private final Shape shape;
    private final Cooling cooling;
    private final boolean[] best;
    private double balance;
    private double bestBalance = Double.NEGATIVE_INFINITY;
    private int sweep;
    private int cursor;
    private final Graph graph;
    private final Packing packing;
    private final Dice dice;
    private final float[] price;
    private final float[] reduced;
    /** The reduced weight, but not below zero: what evicting the edge costs at least. */
    private final float[] evictionCost;
    /** The number of the chain that last flipped the edge. No chain flips an edge twice. */
    private final int[] flippedIn;
    /** The number of the chain in which the vertex is open. */
    private final int[] openIn;

    private final IntArrayList journal = new IntArrayList();
    private final IntArrayList open = new IntArrayList();
    private final int[] chosenVictims;
    private int chosenCount;
    private int chain;
    private float gain;
    private float credit;
    /** Results of {@link #evaluate}: the change in weight, and the prices of the vertices opened and closed. */
    private float delta;

    private float opened;
    private float closed;

    ChainAnnealing(Graph graph, double[] vertexPrice, boolean[] start, Shape shape, Cooling cooling, Dice dice) {
        this.shape = shape;
        this.cooling = cooling;
        best = start.clone();
        this.graph = graph;
        this.dice = dice;
        packing = new Packing(graph, start, dice);
        price = new float[graph.vertexCount];
        for (int v = 0; v < price.length; v++) {
            price[v] = (float) vertexPrice[v];
        }
        reduced = new float[graph.edgeCount];
        evictionCost = new float[graph.edgeCount];
        for (int e = 0; e < reduced.length; e++) {
            reduced[e] = (float) graph.reducedWeight(e, vertexPrice);
            evictionCost[e] = Math.max(0, reduced[e]);
        }
        flippedIn = new int[graph.edgeCount];
        openIn = new int[graph.vertexCount];
        chosenVictims = new int[packing.victims.length];
    }

    @Override
    public long advance(long work) {
        packing.work = 0;
        while (packing.work < work && !isFinished()) {
            float temperature = cooling.temperature(sweep);
            for (; cursor < graph.edgeCount && packing.work < work; cursor++) {
                balance += packing.selected[cursor] ? 0 : attempt(cursor, temperature);
            }
            if (cursor == graph.edgeCount) {
                if (cooling.counts(sweep) && balance >= bestBalance) {
                    bestBalance = balance;
                    System.arraycopy(packing.selected, 0, best, 0, best.length);
                }
                cursor = 0;
                sweep++;
            }
        }
        return packing.work;
    }

    @Override
    public boolean isFinished() {
        return cooling.isOver(sweep);
    }

    @Override
    public boolean[] result() {
        return best;
    }

    /** Where the walk stands. The caller must not change it. */
    boolean[] present() {
        return packing.selected;
    }

    boolean isSettling() {
        return sweep >= cooling.sweeps();
    }

    /** Runs one chain from an unselected edge, and returns the change in weight. */
    private float attempt(int edge, float temperature) {
        float floor = -temperature * dice.exponential();
        float noise = shape.noise * temperature;
        chain++;
        gain = 0;
        credit = 0;
        if (!evaluate(edge, noise)
                || delta + opened < floor
                || (shape.promise > 0 && delta + opened < floor + shape.promise * temperature * dice.exponential())) {
            return 0;
        }
        journal.clear();
        open.clear();
        remember();
        link(edge);
        float bestGain = gain;
        int bestLength = journal.size();
        for (int links = 1; links < shape.links && gain + credit >= floor && open.size() <= MAX_OPEN; ) {
            int vertex = takeDearestOpen();
            if (vertex < 0) {
                break;
            }
            int next = choose(vertex, floor, noise);
            if (next < 0) {
                openIn[vertex] = 0;
                credit -= price[vertex];
                continue;
            }
            link(next);
            links++;
            if (gain >= bestGain) {
                bestGain = gain;
                bestLength = journal.size();
            }
        }
        undoTo(bestGain >= floor ? bestLength : 0);
        return bestGain >= floor ? bestGain : 0;
    }

    private int takeDearestOpen() {
        int[] vertices = open.elements();
        int chosen = -1;
        int size = 0;
        for (int i = 0; i < open.size(); i++) {
            int v = vertices[i];
            if (openIn[v] == chain) {
                chosen = chosen < 0 || price[v] >= price[chosen] ? v : chosen;
                vertices[size++] = v;
            }
        }
        open.size(size);
        return chosen;
    }

    /** The most promising edge to fill the vertex with, or -1 if all are hopeless. */
    private int choose(int vertex, float floor, float noise) {
        int first = graph.incidentStart[vertex];
        int degree = graph.incidentStart[vertex + 1] - first;
        int offset = degree > MAX_CANDIDATES ? dice.below(degree) : 0;
        int chosen = -1;
        float bestPromise = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < Math.min(degree, MAX_CANDIDATES); i++) {
            int edge = graph.incident[first + (offset + i < degree ? offset + i : offset + i - degree)];
            if (packing.selected[edge]
                    || flippedIn[edge] == chain
                    || graph.size(edge) > MAX_LINK_SIZE
                    || !evaluate(edge, noise)
                    || gain + credit + delta + opened - closed < floor) {
                continue;
            }
            float promise = delta + HOPE * (opened - closed) + noise * dice.exponential();
            if (promise > bestPromise) {
                bestPromise = promise;
                chosen = edge;
                remember();
            }
        }
        packing.work += 4;
        return chosen;
    }

    /** Prices the forcing in of an edge, or returns false if that would evict an edge of this chain. */
    private boolean evaluate(int edge, float noise) {
        packing.findVictims(edge, evictionCost, noise);
        if (packing.victimCount == Packing.MAX_VICTIMS) {
            return false;
        }
        float change = packing.weight[edge];
        float freed = 0;
        for (int i = 0; i < packing.victimCount; i++) {
            int victim = packing.victims[i];
            if (flippedIn[victim] == chain) {
                return false;
            }
            change -= packing.weight[victim];
            freed += packing.weight[victim] - reduced[victim];
        }
        float filled = 0;
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (packing.blocker[v] != Packing.FREE) {
                freed -= price[v];
            } else if (openIn[v] == chain) {
                filled += price[v];
            }
        }
        packing.work += 4;
        delta = change;
        opened = freed;
        closed = filled;
        return true;
    }

    private void remember() {
        chosenCount = packing.victimCount;
        for (int i = 0; i < chosenCount; i++) {
            chosenVictims[i] = packing.victims[i];
        }
    }

    /** Evicts the remembered victims and adds the edge. */
    private void link(int edge) {
        for (int i = 0; i < chosenCount; i++) {
            int victim = chosenVictims[i];
            packing.remove(victim);
            gain -= packing.weight[victim];
            flippedIn[victim] = chain;
            journal.add(victim);
        }
        packing.add(edge);
        gain += packing.weight[edge];
        flippedIn[edge] = chain;
        journal.add(edge);
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (openIn[v] == chain && packing.blocker[v] != Packing.FREE) {
                openIn[v] = 0;
                credit -= price[v];
            }
        }
        for (int i = 0; i < chosenCount; i++) {
            int victim = chosenVictims[i];
            for (int p = graph.pinStart[victim]; p < graph.pinStart[victim + 1]; p++) {
                int v = graph.pins[p];
                if (packing.blocker[v] == Packing.FREE && openIn[v] != chain) {
                    openIn[v] = chain;
                    credit += price[v];
                    open.add(v);
                }
            }
        }
    }

    private void undoTo(int length) {
        for (int i = journal.size() - 1; i >= length; i--) {
            int edge = journal.getInt(i);
            if (packing.selected[edge]) {
                packing.remove(edge);
            } else {
                packing.add(edge);
            }
        }
    }
}
