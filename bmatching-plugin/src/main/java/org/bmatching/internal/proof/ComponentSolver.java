package org.bmatching.internal.proof;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.cuts.Cuts;
import org.bmatching.internal.graph.Components;
import org.bmatching.internal.graph.Decided;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Limit;
import org.bmatching.internal.graph.Outcome;
import org.bmatching.internal.graph.Subgraph;
import org.bmatching.internal.graph.Workers;
import org.bmatching.internal.ilp.Ilp;
import org.bmatching.internal.presolve.Reduced;
import org.bmatching.internal.presolve.Reducer;
import org.bmatching.internal.simplex.Simplex;
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/**
 * Solves a graph outright: presolve, then each connected component by branch and bound if it is small, and by the ILP
 * if it is not or that takes too long. Safe to call from several threads.
 */
final class ComponentSolver {
    private static final long SLICE = 1_000_000;
    /** The work after which cuts are worth their set-up. */
    private static final long WORK_BEFORE_CUTS = 30_000;

    private static final int CUT_ROUNDS = 3;
    private static final int MAX_PATIENT_EDGES = 2500;

    private final @Nullable Ilp ilp;
    private final Limit limit;
    private final AtomicLong workLeft = new AtomicLong();
    private final AtomicLong ilpEdges = new AtomicLong();
    private volatile long maxIlpEdges = Long.MAX_VALUE;

    /** With patience, the trees of all hard graphs so far, which go on if the same graph comes again. */
    private final Map<LongList, BranchAndBound> trees = new HashMap<>();

    private boolean patient;

    ComponentSolver(@Nullable Ilp ilp, Limit limit) {
        this.ilp = ilp;
        this.limit = limit;
    }

    /** From now on tries larger graphs, and keeps what it has done. It is then for one thread only. */
    void bePatient() {
        patient = true;
    }

    boolean hasIlp() {
        return ilp != null;
    }

    boolean isExhausted() {
        return workLeft.get() <= 0 || limit.getAsBoolean();
    }

    /** The edges of all graphs that went to the ILP. */
    long ilpEdges() {
        return ilpEdges.get();
    }

    /** Leaves graphs unsolved that would take {@link #ilpEdges} past this. */
    void limitIlp(long edges) {
        maxIlpEdges = edges;
    }

    /** Replaces the work that is left. */
    void allow(long work) {
        workLeft.set(work);
    }

    void charge(long work) {
        workLeft.addAndGet(-work);
    }

    Outcome solve(Graph graph, boolean[] start, Workers workers) {
        if (isExhausted()) {
            return Outcome.unsolved(graph, start);
        }
        charge(20L * graph.pins.length + 500);
        Reduced reduced = Reducer.reduce(graph, PresolveOptions.defaults(), new boolean[graph.edgeCount], limit);
        Graph kernel = reduced.kernel;
        if (!new Decided(kernel).settleAll()) {
            return new Outcome(graph, start, Graph.NO_PLAN);
        }
        boolean[] inKernel = reduced.project(start);
        Subgraph.Cutter cutter = new Subgraph.Cutter(kernel);
        List<Subgraph> parts = Components.of(kernel, e -> true, v -> true).stream()
                .sorted(Comparator.comparingInt(edges -> edges.length))
                .map(edges -> cutter.cut(edges, kernel.capacity))
                .toList();
        AtomicLong bound = new AtomicLong(reduced.offset);
        workers.forEach(parts, part -> {
            Outcome outcome = solveConnected(part.graph, part.restrict(inKernel));
            part.expand(outcome.selected, inKernel);
            bound.accumulateAndGet(outcome.bound, (sum, own) -> sum == Graph.NO_PLAN ? sum : Graph.plus(sum, own));
        });
        boolean[] found = reduced.lift(inKernel);
        // On a tie the start stays, since it is known to fit with everything around this graph.
        return new Outcome(graph, graph.valueOf(found) > graph.valueOf(start) ? found : start, bound.get());
    }

    private Outcome solveConnected(Graph graph, boolean[] start) {
        Outcome outcome = Outcome.unsolved(graph, start);
        if (isExhausted()) {
            return outcome;
        }
        if (BranchAndBound.suits(graph) || (patient && graph.edgeCount <= MAX_PATIENT_EDGES)) {
            BranchAndBound tree =
                    patient ? trees.computeIfAbsent(contents(graph), key -> plant(graph, start)) : plant(graph, start);
            tree.offer(start);
            outcome = run(tree, Long.MAX_VALUE);
        }
        if (outcome.isOptimal()
                || ilp == null
                || limit.getAsBoolean()
                || ilpEdges.get() + graph.edgeCount > maxIlpEdges) {
            return outcome;
        }
        ilpEdges.addAndGet(graph.edgeCount);
        Outcome proof = ilp.solve(graph, outcome.selected, limit);
        return new Outcome(graph, proof.selected, Math.min(proof.bound, outcome.bound));
    }

    /** A small graph gets cuts of its own, unless a short search without them is enough. */
    private BranchAndBound plant(Graph graph, boolean[] start) {
        BranchAndBound plain = new BranchAndBound(graph, start);
        if (!BranchAndBound.suits(graph)) {
            return plain;
        }
        Outcome outcome = run(plain, WORK_BEFORE_CUTS);
        return outcome.isOptimal() ? plain : new BranchAndBound(withCuts(graph), outcome.selected);
    }

    private static LongList contents(Graph graph) {
        LongList all = LongArrayList.of(graph.edgeCount, graph.vertexCount);
        Stream.of(graph.weight, graph.minimum, graph.capacity).forEach(part -> all.addElements(all.size(), part));
        Arrays.stream(graph.pinStart).forEach(all::add);
        for (int p = 0; p < graph.pins.length; p++) {
            all.add(graph.pins[p]);
            all.add(graph.demand(p));
        }
        return all;
    }

    private Outcome run(BranchAndBound search, long work) {
        for (long done = 0; done < work && search.isPromising(BranchAndBound.TRIAL_WORK) && !isExhausted(); ) {
            long slice = search.advance(Math.min(Math.min(SLICE, work), workLeft.get()));
            charge(slice);
            done += slice;
        }
        return search.outcome();
    }

    /** The graph with the cuts that bind its relaxation after a few rounds. */
    private Graph withCuts(Graph graph) {
        Graph current = graph;
        for (int round = 0; round < CUT_ROUNDS && !isExhausted(); round++) {
            Simplex simplex = new Simplex(current);
            simplex.solve(Double.NEGATIVE_INFINITY, Math.min(BranchAndBound.TRIAL_WORK, workLeft.get()));
            charge(simplex.work() + 50L * current.pins.length);
            double[] fraction = new double[current.edgeCount];
            Arrays.setAll(fraction, simplex::fraction);
            double[] price = new double[current.vertexCount];
            simplex.prices(price);
            Graph stronger = Cuts.strengthen(current, fraction, price);
            if (stronger == current || !BranchAndBound.suits(stronger)) {
                break;
            }
            current = stronger;
        }
        return current;
    }
}
