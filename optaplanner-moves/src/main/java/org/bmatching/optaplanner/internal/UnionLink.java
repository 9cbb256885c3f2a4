package org.bmatching.optaplanner.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.bmatching.host.internal.guest.SelectorWeights;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Randoms;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.selector.Selector;
import org.optaplanner.core.impl.heuristic.selector.move.MoveSelector;
import org.optaplanner.core.impl.heuristic.selector.move.composite.UnionMoveSelector;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchStepScope;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleSupport;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.scope.SolverScope;

/**
 * Ties the plugin to the union that it is in. A solver shows a union's selectors only to the factory of their weights, and its
 * phase only to a listener on one of them. The leading selector then gets all the weight and passes the others' moves on, with
 * random numbers of their own, so that they come in the same order as without the plugin.
 */
public final class UnionLink<S> extends PhaseLifecycleListenerAdapter<S> implements HostMoves {
    private final IdentityHashMap<MoveSelector<S>, String> names = new IdentityHashMap<>();
    private final List<MoveSelector<S>> others = new ArrayList<>();
    private @Nullable MoveSelector<S> all;
    private @Nullable MoveSelector<S> ours;
    private @Nullable MoveSelector<S> probe;
    private @Nullable ScoreDirector<S> director;
    private @Nullable Session session;
    private @Nullable AbstractPhaseScope<S> phase;
    private @Nullable Random random;
    private @Nullable Gradient gradient;
    private boolean wantsGradient;
    private boolean started;
    private boolean handedOver;
    private long seed;
    private Runnable atPhaseEnd = () -> {};

    public double weigh(ScoreDirector<S> own, MoveSelector<S> selector) {
        if (session == null || !own.equals(director)) {
            director = own;
            session = OptaPlannerHost.sessionOf(own);
        }
        String name = names.get(selector);
        if (name == null) {
            name = meet(selector, session);
        }
        if (ours != null && !started) {
            started = true;
            session.search.hostMoves = this;
            random = Randoms.copy((Random) requireNonNull(Structure.read(ours, "workingRandom")));
            seed = Randoms.copy(random).nextLong();
        }
        return selector.equals(probe) ? 0 : SelectorWeights.of(name, ours != null, session.search);
    }

    @SuppressWarnings("unchecked") // The selector is one of this solver's.
    private String meet(MoveSelector<S> selector, Session own) {
        String name = SelectorWeights.nameOf(selector);
        names.put(selector, name);
        if (Dialect.isProbe(selector)) {
            probe = selector;
        } else if (name.isEmpty()) {
            // The union would ask for a second iterator at each step, which may shuffle a long list.
            if (ours != null
                    && !own.workspace.isWeightOnly()
                    && selector instanceof UnionMoveSelector<S> wrapper
                    && wrapper.getChildMoveSelectorList().size() == 1) {
                others.addAll(wrapper.getChildMoveSelectorList());
                Structure.write(wrapper, "childMoveSelectorList", List.of());
            } else {
                others.add(selector);
            }
        } else if (ours == null) {
            ours = selector;
            ((PhaseLifecycleSupport<S>) requireNonNull(Structure.read(selector, "phaseLifecycleSupport")))
                    .addEventListener(this);
        }
        return name;
    }

    @Override
    public List<?> selectors() {
        return others;
    }

    @Override
    public Iterator<?> iterator() {
        if (all == null) {
            all = others.size() == 1 ? others.get(0) : new UnionMoveSelector<>(others, true);
        }
        if (!handedOver) {
            handedOver = true;
            Randoms.give(all, requireNonNull(random), Selector.class);
            AbstractStepScope<S> first = Dialect.firstStep(requireNonNull(session), probe);
            if (first != null) {
                wantsGradient = true;
                stepStarted(first);
            }
        }
        return all.iterator();
    }

    @Override
    public long size() {
        try {
            return all == null ? 0 : all.getSize();
        } catch (UnsupportedOperationException | IllegalStateException e) {
            // A continuous range has no size, and a custom selector need not know its own.
            return 0;
        }
    }

    @Override
    public boolean isEndless() {
        return all != null && all.isNeverEnding();
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public @Nullable Gradient gradient() {
        Gradient taken = gradient;
        gradient = null;
        return taken;
    }

    @Override
    public void requestGradient() {
        wantsGradient = true;
    }

    @Override
    public boolean endPhase() {
        Runnable undo = phase == null ? null : Dialect.endPhase(requireNonNull(session), phase);
        atPhaseEnd = undo == null ? atPhaseEnd : undo;
        return undo != null;
    }

    @Override
    public void stepStarted(AbstractStepScope<S> step) {
        if (phase == null && started) {
            phase = step.getPhaseScope();
            if (handedOver) {
                phase.getSolverScope().setWorkingRandom(random);
            }
        }
        if (wantsGradient && phase != null && step instanceof LocalSearchStepScope<S> search) {
            wantsGradient = false;
            SolverScope<S> solver = phase.getSolverScope();
            long steps = step.getStepIndex();

            long spent = phase.calculateSolverTimeMillisSpentUpToNow();
            gradient = new Gradient(
                    search.getTimeGradient(),
                    List.of(steps, steps - 1 - phase.getBestSolutionStepIndex()),
                    Dialect.counts(phase),
                    List.of(
                            spent,
                            phase.calculatePhaseTimeMillisSpentUpToNow(),
                            spent - solver.getBestSolutionTimeMillisSpent(),
                            spent - phase.getPhaseBestSolutionTimeMillis() + solver.getStartingSystemTimeMillis()),
                    Dialect.window(phase),
                    System.nanoTime());
        }
    }

    @Override
    public void phaseEnded(AbstractPhaseScope<S> ended) {
        atPhaseEnd.run();
        phaseStarted(ended);
    }

    /** A phase that threw has not ended. */
    @Override
    public void phaseStarted(AbstractPhaseScope<S> next) {
        atPhaseEnd = () -> {};
        phase = null;
        gradient = null;
        started = false;
        handedOver = false;
    }

    @Override
    public void solvingEnded(SolverScope<S> solver) {
        if (session != null) {
            session.context.summary.end();
        }
    }
}
