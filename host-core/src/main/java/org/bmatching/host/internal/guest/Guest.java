package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.binding.Binding;
import org.bmatching.host.internal.binding.GraphRules;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.context.SolveContext;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.time.TimeAllocator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plugin in one local search phase. It takes turns with the application's moves, and offers a plan only if that is a new
 * best one. Whatever goes wrong in a turn ends its part in the phase, and nothing else.
 */
public final class Guest {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching");

    /** The application makes this many moves between two looks at the clock. */
    private static final int MOVES_PER_LOOK = 4;

    /** Move threads clone the working solution in the background until they have scored a move, so it must stay untouched that long. */
    private static final int MOVES_BEFORE_FIRST_TURN = 500;

    private final SearchPhase phase;
    private final SolveContext context;
    private final Workspace workspace;
    private final List<MoveSource> sources = new ArrayList<>();
    private @Nullable MoveSource leader;

    /** It is there from the first step on. */
    private @Nullable Turns turns;

    private @Nullable SharedPlan shared;
    private @Nullable CostSearch costs;
    private @Nullable PhaseBounds bounds;
    private @Nullable Points offered;

    /** Move threads score moves ahead, and an earlier one may end the step. A plan that is lost so is offered once more, as the first move. */
    private boolean isOfferLost;

    private boolean isRepeat;
    private boolean hasArms;
    private boolean hasGained;
    private boolean over;
    private boolean isEndWanted;
    private boolean standsBack;
    private int moves;
    private int movesInStep;
    private int steps;

    Guest(SearchPhase phase) {
        this.phase = phase;
        context = phase.context;
        workspace = context.workspace;
    }

    void register(MoveSource source) {
        sources.add(source);
        isEndWanted |= source.settings.endOnProof();
        leader = leader == null || (source.isGuided() && !leader.isGuided()) ? source : leader;
    }

    /** The selector through which a union with shares asks for all moves: the guided one, if there is one. */
    public @Nullable MoveSource leader() {
        return leader;
    }

    boolean hasSingleMoves() {
        return sources.stream().anyMatch(source -> source.settings.single());
    }

    /** Call before any move of a step is tried. */
    void stepStarted() {
        movesInStep = 0;
        steps++;
        if (turns == null) {
            turns = new Turns(
                    new BestScores(context.host.notedScore()),
                    sources.stream().anyMatch(source -> source.settings.repeatable()),
                    sources.stream()
                            .mapToDouble(source -> source.settings.window())
                            .min()
                            .orElse(Double.POSITIVE_INFINITY),
                    System::nanoTime);
        }
        if (!over) {
            observe(turns, context.host.notedScore());
            readGradient(turns);
        }
    }

    private void readGradient(Turns own) {
        own.observe(phase.hostMoves == null ? null : phase.hostMoves.gradient());
    }

    private void observe(Turns own, Points score) {
        Points before = own.scores.best();
        boolean ours = offered != null && offered.compareTo(score) == 0;
        isOfferLost = offered != null && !isRepeat && offered.beats(score) && offered.beats(before);
        isRepeat = false;
        offered = null;
        if (own.scores.observe(score)) {
            context.summary.gained(ours);
            hasGained |= ours;
            if (!ours) {
                own.applicationGained(before, score);
            }
            if (hasArms) {
                review(own, score);
            }
        }
    }

    /** Whether the plugin has found a new best plan, after which the application's steps are no longer those that it takes alone. */
    boolean hasGained() {
        return hasGained;
    }

    boolean countsSteps() {
        return turns != null && turns.countsSteps();
    }

    /** Has a proof end the phase. */
    public void endOnProof() {
        isEndWanted = true;
    }

    /** Whether the best plan is proven optimal, and the application has asked to end there. */
    boolean endsPhase() {
        return wantsEnd() && isSolved();
    }

    private boolean wantsEnd() {
        return isEndWanted || workspace.declared() == SideConstraints.NONE;
    }

    private boolean isSolved() {
        return turns != null && bounds != null && bounds.isOptimal(turns.scores.best());
    }

    /** Whether it will offer nothing more. */
    boolean isDone() {
        return over || (hasArms && requireNonNull(turns).isIdle());
    }

    /** Call before each of the application's moves, or without pause if it is {@code alone}. Returns a move to offer, if any. */
    @Nullable
    Proposal poll(boolean alone) {
        movesInStep++;
        if (over
                || (++moves < MOVES_PER_LOOK && !alone && movesInStep > 1)
                || (steps == 1 && movesInStep < MOVES_BEFORE_FIRST_TURN)) {
            return null;
        }
        Turns own = requireNonNull(turns);
        if (!hasArms) {
            readGradient(own);
            context.guard(() -> findArms(own), this::leave);
            own.begin();
        }
        TimeAllocator.Arm next = own.next(moves, alone);
        moves = 0;
        SharedPlan search = isOfferLost ? shared : null;
        isOfferLost = false;
        if (search != null) {
            isRepeat = true;
            return propose(() -> search.offerAgain(own.scores.best()));
        }
        return next == null ? null : propose(() -> turn(own, next, alone));
    }

    private @Nullable Proposal propose(Supplier<SearchArm.@Nullable Offer> work) {
        int resets = context.host.resets();
        SearchArm.Offer offer = context.<SearchArm.@Nullable Offer>guard(work, this::leave);
        if (phase.hostMoves != null) {
            phase.hostMoves.requestGradient();
        }
        offered = offer == null ? null : offer.score();
        return offer == null && resets == context.host.resets()
                ? null
                : Proposal.of("Guided", offer == null ? List.of() : offer.changes());
    }

    private SearchArm.@Nullable Offer turn(Turns own, TimeAllocator.Arm arm, boolean alone) {
        SearchArm.Offer offer = own.take(arm, alone);
        review(own, offer != null && offer.score().beats(own.scores.best()) ? offer.score() : own.scores.best());
        return offer;
    }

    private boolean findArms(Turns own) {
        hasArms = true;
        MoveSource first = requireNonNull(leader);
        Reach reach = first.reach();
        if ((workspace.isDescribed() || !first.isGuided()) && SelectorRules.isFree(context.host, reach)) {
            context.summary.reading = workspace.explain().constraints();
            sources.forEach(source -> source.arms().forEach(own::add));
            if (first.isGuided() && !first.settings.single() && !workspace.binder.hasNoSideConstraint()) {
                annealBeside(own, first);
            }
        } else {
            readStreams(own, first, reach);
        }
        review(own, own.scores.best());
        return true;
    }

    /** The engine sees only the described graph, so the annealing serves what else the score holds. It leaves other variables alone. */
    private void annealBeside(Turns own, MoveSource first) {
        try {
            List<Rule> rules = context.streams.rulesToSearch();
            Binding binding = workspace.binding();
            shared = new SharedPlan(
                    context.host,
                    (variable, entity) -> binding.binds(variable, entity) ? Reach.Access.FREE : Reach.Access.NONE);
            own.add(new CostSearch(
                    shared,
                    rules != null ? rules : GraphRules.of(context.host, binding),
                    reading -> {},
                    options(first).withThreads(1)));
        } catch (Unreadable e) {
            LOGGER.debug("The engine searches alone. {}", e.getMessage());
        }
    }

    private void readStreams(Turns own, MoveSource first, Reach reach) {
        try {
            List<Rule> rules = context.streams.rulesToSearch();
            if (rules == null) {
                throw new Unreadable(String.valueOf(context.streams.refusal));
            }
            shared = new SharedPlan(context.host, reach);
            costs = new CostSearch(shared, rules, reading -> context.summary.reading = reading, options(first));
            own.add(costs);
            bounds = new PhaseBounds(workspace, shared, rules, options(first), costs::isNearlyLinear);
            bounds.arms(own.scores).forEach(own::add);
            own.add(new CauseArm(context, shared.slots, own.scores));
            context.summary.frozen = shared.slots.frozenVariables();
        } catch (Unreadable e) {
            stepAside(String.valueOf(e.getMessage()));
        }
    }

    private static SolveOptions options(MoveSource source) {
        return SolveOptions.defaults().withThreads(source.settings.threads()).withSeed(source.seed());
    }

    /** Hands the bound to a solution that listens, and stands back for as long as the best plan is proven optimal. */
    private void review(Turns own, Points best) {
        tell(best);
        boolean isProven = isSolved();
        if (isProven && !standsBack && !wantsEnd()) {
            LOGGER.info(
                    "bmatching has proven {} optimal, and stands back. To end the solve at such a proof, use withEndOnProof(true), or in XML the property endOnProof.",
                    best);
        }
        standsBack = isProven;
        own.review(standsBack);
    }

    private void tell(Points best) {
        if (bounds != null) {
            ScoreBound bound = bounds.describe(best);
            if (!bound.equals(context.summary.bound)) {
                requireNonNull(leader).settings.listener().accept(bound);
                if (context.host.solution() instanceof CertificateListener listener) {
                    listener.bounded(bound);
                }
            }
            context.summary.bound = bound;
            requireNonNull(costs).bounded(bound.levels(), best);
        }
    }

    /** Ends its part in the phase, with a warning. */
    void stepAside(String reason) {
        context.summary.stepAside(reason, null);
        leave();
    }

    private void leave() {
        over = true;
        shared = null;
        costs = null;
        bounds = null;
        if (turns != null) {
            turns.clear();
        }
    }

    /** No further step will show what the last one gained. */
    void phaseEnded() {
        if (turns != null && !over) {
            observe(turns, context.host.calculateScore());
            tell(turns.scores.best());
        }
        leave();
    }
}
