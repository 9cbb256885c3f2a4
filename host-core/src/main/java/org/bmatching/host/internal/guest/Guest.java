package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.host.internal.search.BestScores;
import org.bmatching.host.internal.search.Proposal;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.HostMoves;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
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

    /** While the pace is in doubt, a step gets another slice only after this many moves, so that the next gradient comes soon. */
    private static final int MOVES_PER_TRIAL_SLICE = 500;

    /** A contender's claim halves once it has gained nothing for this long, or for twice as long as it took before. */
    private static final double PATIENCE_NANOS = 2e9;

    /** The contender that gained last has this many times its claim. */
    private static final double WINNER = 3;

    private final Session session;
    private final List<MoveSource> sources = new ArrayList<>();
    private final List<Seat> seats = new ArrayList<>();
    private @Nullable MoveSource leader;
    private @Nullable Visit visit;
    private @Nullable DerivedSearch derived;
    private @Nullable Seat winner;
    private @Nullable Points offered;
    private boolean over;
    private boolean isEndWanted;
    private boolean isProofLogged;

    private long lastLook;
    private int moves;
    private int movesInStep;
    private int steps;
    private int nextTrialSlice;

    /** What is known from the first step on. */
    private record Visit(Pace pace, Share share, BestScores scores) {}

    /** A contender with the time that it has had. */
    private static final class Seat {
        final Contender contender;
        double time;
        double timeAtGain;
        double drought;

        /** Its time, divided by its claim at the time. */
        double usage;

        Seat(Contender contender) {
            this.contender = contender;
        }
    }

    public Guest(Session session) {
        this.session = session;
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

    /** Call before any move of a step is tried. */
    void stepStarted() {
        movesInStep = 0;
        nextTrialSlice = 0;
        if (visit == null) {
            BestScores scores = session.standing();
            Pace pace = new Pace(sources.stream().anyMatch(source -> source.settings.repeatable()));
            visit = new Visit(pace, new Share(pace, scores.best(), session.hasConstructed), scores);
            visit.share.owe(session.savedNanos);
            session.savedNanos = 0;
        }
        if (!over) {
            observe(visit, session.host.notedScore());
        }
        steps++;
    }

    private void observe(Visit known, Points score) {
        Points before = known.scores.best();
        boolean ours = offered != null && offered.compareTo(score) == 0;
        if (known.scores.observe(score, ours)) {
            session.summary.gained(ours);
            if (!ours) {
                known.share.hostGained(before);
            }
        }
        offered = null;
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
        return isEndWanted || session.declared() == SideConstraints.NONE;
    }

    private boolean isSolved() {
        return visit != null && derived != null && derived.isOptimal(visit.scores.best());
    }

    /** Whether it will offer nothing more. */
    boolean isDone() {
        return over || (!seats.isEmpty() && seats.stream().allMatch(seat -> seat.contender.claim(true) == 0));
    }

    /** Call before each of the application's moves, or without pause if it is {@code alone}. Returns a move to offer, if any. */
    @Nullable
    Proposal poll(boolean alone) {
        movesInStep++;
        // Move threads clone the working solution in the background until they have scored a move, so it must stay
        // untouched.
        if (over
                || (++moves < MOVES_PER_LOOK && !alone && movesInStep > 1)
                || (steps == 1 && movesInStep < MOVES_PER_TRIAL_SLICE)) {
            return null;
        }
        Visit known = requireNonNull(visit);
        Pace pace = known.pace;
        pace.chargeMoves(moves);
        moves = 0;
        HostMoves others = session.hostMoves;
        long now = pace.now();
        boolean due = known.share.isDue(now - lastLook);
        lastLook = now;
        if (!alone && (!due || (!pace.isClock() && movesInStep < nextTrialSlice))) {
            return null;
        }
        HostMoves.Gradient gradient = others == null ? null : others.gradient();
        if (gradient != null) {
            pace.observe(gradient);
        }
        nextTrialSlice = known.share.isOnTrial() ? movesInStep + MOVES_PER_TRIAL_SLICE : 0;
        int resets = session.host.resets();
        Contender.Offer offer = session.guard(() -> turn(known, alone), this::leave);
        lastLook = pace.now();
        offered = offer == null ? null : offer.score();
        return offer != null
                ? Proposal.of("Guided", offer.changes())
                : resets != session.host.resets() ? Proposal.of("Guided", List.of()) : null;
    }

    private void leave() {
        over = true;
        seats.clear();
        derived = null;
        winner = null;
    }

    private Contender.@Nullable Offer turn(Visit known, boolean alone) {
        Share share = known.share;
        long start = known.pace.now();
        if (seats.isEmpty()) {
            contenders().forEach(contender -> seats.add(new Seat(contender)));
            over = seats.isEmpty();
        }
        if (isSolved()) {
            standBack(known.scores.best());
            share.charge(Pace.SLICE / 100);
            return null;
        }
        boolean trusted = share.hasLed() || alone;
        Seat seat = seats.stream()
                .filter(any -> claim(any, trusted) > 0)
                .min(Comparator.comparingDouble(any -> any.usage))
                .orElse(null);
        if (seat == null) {
            share.charge(Pace.SLICE / 100);
            return null;
        }
        double claim = claim(seat, trusted);
        double fraction =
                claim / seats.stream().mapToDouble(any -> claim(any, trusted)).sum() * (alone ? 1 : share.fraction());
        known.pace.startSlice(Pace.SLICE);
        Contender.Offer offer =
                seat.contender.run(new Contender.Turn(known.pace, known.scores, fraction, trusted, alone));
        long spent = known.pace.now() - start;
        share.charge(spent);
        seat.time += (double) spent;
        seats.stream().filter(any -> claim(any, trusted) == 0).forEach(any -> any.usage = seat.usage);
        seat.usage += (double) spent / claim;
        Points best = offer != null && offer.score().beats(known.scores.best()) ? offer.score() : known.scores.best();
        boolean gained = best.beats(known.scores.best());
        if (gained) {
            share.weGained(best);
            seat.timeAtGain = seat.time;
            // What made the plan feasible need not be what improves it.
            int hard = session.host.hardLevels();
            winner = best.isFeasible(hard) == known.scores.best().isFeasible(hard) ? seat : null;
        }
        seat.timeAtGain = seat.contender.isPreparing() ? seat.time : seat.timeAtGain;
        seat.drought = gained || !seat.contender.isMidRound() ? seat.time - seat.timeAtGain : seat.drought;
        share.expect(
                seats.stream()
                        .map(any -> any.contender.promise())
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                known.scores.best().isFeasible(session.host.hardLevels()),
                seats.stream().anyMatch(any -> any.contender.isPreparing()));
        if (gained ? !seat.contender.isMidRound() : seats.stream().noneMatch(any -> any.contender.isMidRound())) {
            share.judge(known.scores.hostBest(), best);
        }
        tell(best);
        return offer;
    }

    private double claim(Seat seat, boolean hasLed) {
        double claim = seat.contender.claim(hasLed);
        double drought = seat.drought / Math.max(Math.min(1, claim) * PATIENCE_NANOS + 1, 2 * seat.timeAtGain);
        return (seat.equals(winner) && claim > 0 ? WINNER * Math.max(1, claim) : claim) / (1 + drought * drought);
    }

    private List<Contender> contenders() {
        MoveSource leader = requireNonNull(this.leader);
        Reach reach = leader.reach();
        if ((session.isDescribed() || !leader.isGuided()) && SelectorRules.isFree(session.host, reach)) {
            session.summary.reading = session.explain().constraints();
            return sources.stream()
                    .flatMap(source -> source.contenders().stream())
                    .toList();
        }
        derived = DerivedSearch.of(session, reach, leader.settings.threads(), leader.seed());
        return derived == null ? List.of() : derived.contenders();
    }

    private void standBack(Points best) {
        if (!isProofLogged && !wantsEnd()) {
            LOGGER.info(
                    "bmatching has proven {} optimal, and stands back. To end the solve at such a proof, use withEndOnProof(true), or the property endOnProof in XML.",
                    best);
        }
        isProofLogged = true;
    }

    /** Hands the bound to a solution that listens, if it has changed. */
    private void tell(Points best) {
        if (derived != null) {
            ScoreBound bound = derived.describe(best);
            if (!bound.equals(session.summary.bound)
                    && session.host.solution() instanceof CertificateListener listener) {
                listener.bounded(bound);
            }
            session.summary.bound = bound;
        }
    }

    /** No further step will show what the last one gained. */
    void phaseEnded() {
        if (visit != null && !over) {
            observe(visit, session.host.calculateScore());
            tell(visit.scores.best());
        }
        leave();
    }
}
