package org.bmatching.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.bmatching.internal.graph.Graph;

/**
 * Annealed ejection chains for any demands and minimums, which cross into overload and shortfall at a penalty (after
 * Yagiura, Ibaraki and Glover). A chain changes the choice of one group, and then mends the vertex that this made dearest
 * by changing another, until the whole is acceptable or hopeless.
 */
final class PenaltyAnnealing implements Walk {
    private static final int MAX_LINKS = 12;
    private static final int CANDIDATES = 16;

    /** The first penalty for an edge too many or too few, in units of the first temperature. */
    private static final double FIRST_PENALTY = 4;

    /** Penalties can rise by about e to this power in the course of a walk, within the limits for one sweep. */
    private static final double TOTAL_RISE = 20;

    private static final double LEAST_RISE = 0.02;
    private static final double GREATEST_RISE = 0.3;

    /** A walk that has met no plan of late goes on for this many cold sweeps, with steeply rising penalties. */
    private static final int LAST_SWEEPS = 30;

    /** Pricing a pin at a penalty takes as long as this many plain visits. */
    private static final int STEP_WORK = 2;

    private static final int NONE = Choices.NONE;

    private final Choices choices;
    private final Graph graph;
    private final SoftLoads loads;
    private final Cooling cooling;
    private final Dice dice;
    private final int[] choice;
    private final int[] best;
    private long weight;
    private long bestWeight = Graph.NO_PLAN;
    private int fewestViolated = Integer.MAX_VALUE;
    private int sweep;

    /** The latest sweep in which no vertex was violated. */
    private int lastPlan = -1;

    private int cursor;

    /** The groups that the chain has changed, each followed by its former choice. */
    private final IntArrayList journal = new IntArrayList();

    private final IntArrayList touched = new IntArrayList();
    private final long[] loadBefore;
    private final int[] touchedIn;
    private final int[] changedIn;
    private int chain;
    private double worthLost;

    /** Results of {@link #assess}: the cost of the chain, its rises alone, and the vertex with the largest rise. */
    private double total;

    private double rises;
    private int dearest;

    /** Results of a search for a link: the best one as it is, and the best one if its own rise is mended later. */
    private final Link closing = new Link();

    private final Link hopeful = new Link();

    private static final class Link {
        int group;
        int edge;
        double cost;

        void offer(int newGroup, int newEdge, double newCost) {
            if (newCost < cost) {
                group = newGroup;
                edge = newEdge;
                cost = newCost;
            }
        }
    }

    PenaltyAnnealing(Graph whole, double[] price, boolean[] start, Cooling cooling, Dice dice) {
        this.cooling = cooling;
        this.dice = dice;
        choices = new Choices(whole, price);
        graph = choices.rest;
        loads = new SoftLoads(graph, price, FIRST_PENALTY * cooling.from());
        loadBefore = new long[graph.vertexCount];
        touchedIn = new int[graph.vertexCount];
        changedIn = new int[choices.groups()];
        choice = new int[choices.groups()];
        Arrays.fill(choice, NONE);
        begin();
        for (int g = 0; g < choice.length; g++) {
            change(g, firstChoice(g, start));
        }
        best = choice.clone();
        commit();
    }

    private int firstChoice(int group, boolean[] start) {
        int chosen = NONE;
        for (int e = choices.groupStart[group]; e < choices.groupStart[group + 1]; e++) {
            if (start[choices.original[e]]) {
                return e;
            }
            chosen = choices.required[group] && (chosen == NONE || choices.worth[e] > choices.worth[chosen])
                    ? e
                    : chosen;
        }
        return chosen;
    }

    @Override
    public long advance(long work) {
        long steps = 1 + work / STEP_WORK;
        loads.work = 0;
        while (loads.work < steps && !isFinished()) {
            float temperature = cooling.temperature(sweep);
            for (; cursor < graph.edgeCount && loads.work < steps; cursor++) {
                attempt(dice.below(graph.edgeCount), temperature);
            }
            if (cursor == graph.edgeCount) {
                loads.adaptPenalties(
                        sweep >= cooling.sweeps()
                                ? GREATEST_RISE
                                : Math.max(LEAST_RISE, Math.min(GREATEST_RISE, TOTAL_RISE / cooling.sweeps())));
                if (bestWeight == Graph.NO_PLAN && loads.violated < fewestViolated) {
                    fewestViolated = loads.violated;
                    System.arraycopy(choice, 0, best, 0, best.length);
                }
                cursor = 0;
                sweep++;
                loads.work++;
            }
        }
        return STEP_WORK * loads.work;
    }

    @Override
    public boolean isFinished() {
        return cooling.isOver(lastPlan >= cooling.sweeps() * 0.8 ? sweep : sweep - LAST_SWEEPS);
    }

    /** The best plan that it saw or, if it saw none, a selection that came close and may exceed capacities. */
    @Override
    public boolean[] result() {
        boolean[] selected = new boolean[graph.edgeCount];
        Arrays.stream(best).filter(e -> e != NONE).forEach(e -> selected[choices.original[e]] = true);
        return selected;
    }

    private void attempt(int edge, float temperature) {
        int group = choices.groupOf[edge];
        loads.work += 2;
        if (choice[group] == edge && choices.required[group]) {
            return;
        }
        double allowed = temperature * dice.exponential();
        begin();
        change(group, choice[group] == edge ? NONE : edge);
        for (int links = 1; assess() > allowed; links++) {
            if (links == MAX_LINKS
                    || dearest < 0
                    || total - rises > allowed
                    || !extend(allowed - total, links + 1 == MAX_LINKS)) {
                undo();
                return;
            }
        }
        commit();
    }

    private double assess() {
        total = worthLost;
        rises = 0;
        dearest = -1;
        double largest = 0;
        for (int i = 0; i < touched.size(); i++) {
            int v = touched.getInt(i);
            double rise = loads.cost(v, loads.load[v]) - loads.cost(v, loadBefore[v]);
            total += rise;
            rises += Math.max(0, rise);
            if (rise > largest) {
                largest = rise;
                dearest = v;
            }
        }
        loads.work += 4 + 2L * touched.size();
        return total;
    }

    /** Adds the best link at the dearest vertex, and says whether there was one. */
    private boolean extend(double allowed, boolean last) {
        closing.cost = Double.POSITIVE_INFINITY;
        hopeful.cost = Double.POSITIVE_INFINITY;
        boolean eject = loads.load[dearest] > loadBefore[dearest];
        int first = graph.incidentStart[dearest];
        int degree = graph.degree(dearest);
        int offset = dice.below(degree);
        int seen = 0;
        for (int left = CANDIDATES; seen < degree && left > 0 && closing.cost > allowed; seen++) {
            int edge = graph.incident[first + (offset + seen < degree ? offset + seen : offset + seen - degree)];
            int group = choices.groupOf[edge];
            if ((choice[group] == edge) == eject && changedIn[group] != chain) {
                left -= eject ? tryEjecting(group) : tryPulling(group, edge);
            }
        }
        loads.work += seen / 2;
        Link link = closing.cost <= allowed ? closing : hopeful;
        if (link.cost == Double.POSITIVE_INFINITY || (last && closing.cost > allowed)) {
            return false;
        }
        change(link.group, link.edge);
        return true;
    }

    /** Prices other choices for a group, and returns how many. */
    private int tryEjecting(int group) {
        int held = choice[group];
        double removal = choices.worth[held] + loads.costOf(held, -1);
        if (!choices.required[group]) {
            closing.offer(group, NONE, removal);
            hopeful.offer(group, NONE, removal);
        }
        int first = choices.groupStart[group];
        int size = choices.groupStart[group + 1] - first;
        if (size == 1) {
            return 1;
        }
        loads.shift(held, -1);
        int tries = Math.min(size, CANDIDATES);
        int offset = size > tries ? dice.below(size) : 0;
        for (int i = 0; i < tries; i++) {
            int edge = first + (offset + i < size ? offset + i : offset + i - size);
            if (edge != held) {
                offer(group, edge, removal - choices.worth[edge], loads.costOf(edge, 1));
            }
        }
        loads.shift(held, 1);
        return tries - 1;
    }

    private int tryPulling(int group, int edge) {
        int held = choice[group];
        if (held == NONE) {
            offer(group, edge, loads.costOf(edge, 1) - choices.worth[edge], 0);
        } else {
            double removal = loads.costOf(held, -1);
            loads.shift(held, -1);
            offer(group, edge, choices.worth[held] - choices.worth[edge] + loads.costOf(edge, 1), removal);
            loads.shift(held, 1);
        }
        return 1;
    }

    private void offer(int group, int edge, double certain, double elsewhere) {
        closing.offer(group, edge, certain + elsewhere);
        hopeful.offer(group, edge, certain + Math.min(0, elsewhere));
    }

    private void begin() {
        chain++;
        worthLost = 0;
        journal.clear();
        touched.clear();
    }

    private void change(int group, int edge) {
        int held = choice[group];
        journal.add(group);
        journal.add(held);
        changedIn[group] = chain;
        choice[group] = edge;
        worthLost += choices.worth(held) - choices.worth(edge);
        apply(held, -1);
        apply(edge, 1);
    }

    private void apply(int edge, int sign) {
        if (edge == NONE) {
            return;
        }
        for (int p = graph.pinStart[edge]; p < graph.pinStart[edge + 1]; p++) {
            int v = graph.pins[p];
            if (touchedIn[v] != chain) {
                touchedIn[v] = chain;
                loadBefore[v] = loads.load[v];
                touched.add(v);
            }
        }
        loads.shift(edge, sign);
        loads.work += 2 + graph.size(edge);
    }

    private void undo() {
        for (int i = 0; i < journal.size(); i += 2) {
            choice[journal.getInt(i)] = journal.getInt(i + 1);
        }
        for (int i = 0; i < touched.size(); i++) {
            loads.load[touched.getInt(i)] = loadBefore[touched.getInt(i)];
        }
    }

    private void commit() {
        for (int i = 0; i < touched.size(); i++) {
            loads.settle(touched.getInt(i), loadBefore[touched.getInt(i)]);
        }
        for (int i = 0; i < journal.size(); i += 2) {
            weight += weightOf(choice[journal.getInt(i)]) - weightOf(journal.getInt(i + 1));
        }
        lastPlan = loads.violated == 0 ? sweep : lastPlan;
        if (loads.violated == 0 && weight > bestWeight) {
            bestWeight = weight;
            System.arraycopy(choice, 0, best, 0, best.length);
            loads.work += best.length / 16;
        }
    }

    private long weightOf(int edge) {
        return edge == NONE ? 0 : graph.weight[edge];
    }
}
