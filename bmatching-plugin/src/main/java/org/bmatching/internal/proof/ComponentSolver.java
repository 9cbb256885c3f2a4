package org.bmatching.internal.proof;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import org.bmatching.api.PresolveOptions;
import org.bmatching.internal.bound.Core;
import org.bmatching.internal.bound.ExactPrices;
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
import org.bmatching.internal.tree.BranchAndBound;
import org.jspecify.annotations.Nullable;

/**
 * Solves a graph outright: presolve, then each connected component by branch and bound if it is small, and by the ILP
 * if it is not or that takes too long. Safe to call from several threads.
 */
final class ComponentSolver {
    private static final long SLICE = 1_000_000;

    /** A tree takes about this much work times the square of its edges, if it can be finished at all. */
    private static final double WORK_PER_EDGE_PAIR = 25;

    private final @Nullable Ilp ilp;
    private final Limit limit;
    private final AtomicLong workLeft = new AtomicLong();
    private final AtomicLong ilpEdges;
    private volatile long maxIlpEdges = Long.MAX_VALUE;

    private Trees trees = new Trees();

    /** The work that a tree may take over all steps; zero without patience. */
    private long patience;

    ComponentSolver(@Nullable Ilp ilp, Limit limit) {
        this(ilp, limit, new AtomicLong());
    }

    private ComponentSolver(@Nullable Ilp ilp, Limit limit, AtomicLong ilpEdges) {
        this.ilp = ilp;
        this.limit = limit;
        this.ilpEdges = ilpEdges;
    }

    /** A solver for another thread, with as much work left. It shares only the count of {@link #ilpEdges}. */
    ComponentSolver fork() {
        ComponentSolver other = new ComponentSolver(ilp, limit, ilpEdges);
        other.allow(workLeft.get());
        other.maxIlpEdges = maxIlpEdges;
        other.patience = patience;
        return other;
    }

    /** Leaves no more work than a fork has left. */
    void join(ComponentSolver fork) {
        workLeft.accumulateAndGet(fork.workLeft.get(), Math::min);
    }

    /** Where it keeps its trees from now on, if it is patient. */
    void use(Trees own) {
        trees = own;
    }

    /** From now on tries graphs for which this work may do, and keeps what it has done. It is then for one thread only. */
    void bePatient(long work) {
        patience = work;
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

    /** Solves what the prices leave open for a plan that is at least as good as the start. */
    Outcome solveCore(Graph graph, ExactPrices prices, boolean[] start, Workers workers) {
        Outcome known = new Outcome(graph, start, prices.bound);
        Core core = known.isOptimal() ? null : Core.of(graph, prices, known.weight);
        if (core == null) {
            return new Outcome(graph, start, known.weight);
        }
        Outcome found = solve(core.graph, core.start(start), Graph.plus(-core.offset, known.weight), workers);
        return new Outcome(
                graph,
                Graph.plus(core.offset, found.weight) > known.weight ? core.lift(found.selected) : start,
                Math.min(known.bound, Math.max(known.weight, Graph.plus(core.offset, found.bound))));
    }

    Outcome solve(Graph graph, boolean[] start, Workers workers) {
        return solve(graph, start, graph.valueOf(start), workers);
    }

    /** Looks only for plans that are heavier than the threshold, so the bound may stay that high. */
    Outcome solve(Graph graph, boolean[] start, long threshold, Workers workers) {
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
        ObjLongConsumer<Subgraph> solvePart = (part, toBeat) -> {
            Outcome outcome = solveConnected(part.graph, part.restrict(inKernel), toBeat);
            part.expand(outcome.selected, inKernel);
            bound.accumulateAndGet(outcome.bound, (sum, own) -> sum == Graph.NO_PLAN ? sum : Graph.plus(sum, own));
        };
        // Projecting a start can lose weight. A part with most of the edges goes last, to learn what it must beat.
        boolean giant = !parts.isEmpty() && 2 * parts.get(parts.size() - 1).edges.length > kernel.edgeCount;
        workers.forEach(
                parts.subList(0, parts.size() - (giant ? 1 : 0)), part -> solvePart.accept(part, Graph.NO_PLAN));
        if (giant && bound.get() != Graph.NO_PLAN) {
            solvePart.accept(parts.get(parts.size() - 1), Graph.plus(-bound.get(), threshold));
        }
        boolean[] found = reduced.lift(inKernel);
        // On a tie the start stays, since it is known to fit with everything around this graph.
        return new Outcome(graph, graph.valueOf(found) > graph.valueOf(start) ? found : start, bound.get());
    }

    private Outcome solveConnected(Graph graph, boolean[] start, long threshold) {
        Outcome outcome = Outcome.unsolved(graph, start);
        if (isExhausted()) {
            return outcome;
        }
        if (BranchAndBound.suits(graph)
                || WORK_PER_EDGE_PAIR * graph.edgeCount * graph.edgeCount <= (double) patience) {
            BranchAndCut tree =
                    patience > 0 ? trees.of(graph, start, threshold) : new BranchAndCut(graph, start, threshold);
            tree.offer(start);
            outcome = run(tree);
        }
        if (outcome.isOptimalAbove(threshold)
                || ilp == null
                || limit.getAsBoolean()
                || ilpEdges.get() + graph.edgeCount > maxIlpEdges) {
            return outcome;
        }
        ilpEdges.addAndGet(graph.edgeCount);
        Outcome proof = ilp.solve(graph, outcome.selected, limit);
        return new Outcome(graph, proof.selected, Math.min(proof.bound, outcome.bound));
    }

    private Outcome run(BranchAndCut search) {
        // Progress shows late in a depth-first search.
        long trial = Math.max(BranchAndBound.TRIAL_WORK, patience / 2);
        while (search.isPromising(trial) && !isExhausted()) {
            charge(search.advance(Math.min(SLICE, workLeft.get())));
        }
        return search.outcome();
    }
}
