package org.bmatching.host.internal.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.ScoreBound;
import org.bmatching.host.internal.binding.Change;
import org.bmatching.host.internal.binding.TrialMirror;
import org.bmatching.host.internal.proof.ModelSearch;
import org.bmatching.host.internal.session.Session;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.internal.moves.PerturbationBatch;
import org.bmatching.internal.moves.Referee;
import org.bmatching.internal.moves.SwapBatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The moves of one selector during one phase. While none of its strategies is due it gives moves that cannot be done,
 * which cost the solver nothing. Each step's iterator is finite and, unless it has nothing more to give, ends in a move that
 * is no loss: an endless one would hang a step in which nothing is accepted, and one without such a move would make the
 * solver take a move that its acceptor has rejected.
 */
public final class MoveSource {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching.bound");

    /** With a batch size of 1, a step is offered this many single moves before the one that stays put. */
    private static final int SINGLE_MOVES = 32;

    /** After each so many batches a step is offered the move that stays put, so that it can end. */
    private static final int BATCHES_PER_STAY = 8;

    /** A step that goes on all the same, as under tabu search, gets at most this many. */
    private static final int BATCHES_PER_STEP = 64;

    /** The solver takes an offer only when the step ends, so it may then get no more than this many. */
    private static final int BATCHES_AFTER_OFFER = 4;

    /** A sample of the values is replaced after this many batches, at this cost. */
    private static final int BATCHES_PER_SAMPLE = 16;

    private static final long SAMPLE_WORK = 20_000_000;

    private final Session session;
    private final String kind;
    private final boolean single;
    private final Function<Referee, List<Strategy>> factory;
    private final List<Share> shares = new ArrayList<>();
    private TrialMirror mirror;
    private Referee referee;
    private List<Strategy> strategies;
    private @Nullable ScoreBound told;
    private int steps;
    private int batches;

    private MoveSource(Session session, String kind, boolean single, Function<Referee, List<Strategy>> factory) {
        this.session = session;
        this.kind = kind;
        this.single = single;
        this.factory = factory;
        referee = session.newReferee();
        strategies = factory.apply(referee);
        mirror = session.mirror();
        strategies.forEach(strategy -> shares.add(new Share(strategy.trialWork())));
    }

    public static MoveSource swaps(Session session, int size, long seed) {
        return new MoveSource(
                session,
                "OneTwoSwaps",
                size == 1,
                referee -> Strategies.batch(
                        session, new SwapBatch(session.mirror().trial, referee, seed + session.binder.sample), size));
    }

    public static MoveSource perturbations(Session session, int size, long seed) {
        return new MoveSource(
                session,
                "Perturbations",
                size == 1,
                referee -> Strategies.batch(
                        session,
                        new PerturbationBatch(session.mirror().trial, referee, seed + session.binder.sample),
                        size));
    }

    public static MoveSource guided(Session session, int threads, long seed) {
        return new MoveSource(
                session,
                "Guided",
                false,
                referee -> Strategies.guided(session, referee, threads, seed + session.binder.sample));
    }

    public static MoveSource paper(Session session, long k, long seed) {
        return new MoveSource(
                session,
                "IteratedLocalSearch",
                false,
                referee -> Strategies.paper(session, referee, k, seed + session.binder.sample));
    }

    /** Reads the problem, so that a wrong set-up fails when the phase starts, and returns the number of edges. */
    public static long size(Session session) {
        return session.binding().graph.edgeCount;
    }

    /** The moves for one step, which are built when asked for. In {@code order}, no other selector comes between them. */
    public Iterator<Proposal> step(boolean inOrder) {
        if (!referee.isWeightOnly()) {
            session.standing().observe();
        }
        return new Step(session.isSolved(), steps++ == 0, inOrder);
    }

    public void phaseEnded() {
        if (!referee.isWeightOnly()) {
            session.standing().observeLastStep();
        }

        if (tell() && told != null) {
            LOGGER.info("{}", told);
        }
    }

    private final class Step implements Iterator<Proposal> {
        private final boolean solved;
        private final boolean first;
        private final boolean inOrder;
        private int singles;
        private boolean over;

        Step(boolean solved, boolean first, boolean inOrder) {
            this.solved = solved;
            this.first = first;
            this.inOrder = inOrder;
        }

        @Override
        public boolean hasNext() {
            return !over;
        }

        @Override
        public Proposal next() {
            if (over) {
                throw new NoSuchElementException();
            }
            over = true;
            if (solved || (!mirror.binding.partial && strategies.stream().allMatch(Strategy::isIdle))) {
                return Proposal.NOTHING;
            }
            // Move threads clone the working solution in the background until the first step ends, so it must stay
            // untouched.
            if ((first && !referee.isWeightOnly()) || (single && singles++ == SINGLE_MOVES)) {
                return stay();
            }
            if (single || referee.isWeightOnly()) {
                over = !single;
                rebind();
                strategies.get(0).run();
                return new Proposal(kind, mirror, mirror.takeBack());
            }
            return turn(session.standing());
        }

        private Proposal turn(Standing standing) {
            if (standing.batches >= BATCHES_PER_STEP || (standing.offered && !standing.isHostActive())) {
                return Proposal.NOTHING;
            }
            standing.tick();
            int due = due(standing, inOrder && !standing.isHostActive());
            if (due < 0) {
                over = inOrder;
                return Proposal.NOTHING;
            }
            List<Change> changes = run(due, standing);
            if (!standing.offered && !changes.isEmpty()) {
                standing.offered = true;
                standing.batches = Math.max(standing.batches, BATCHES_PER_STEP - BATCHES_AFTER_OFFER);
            }
            ModelSearch model = session.modelSearch();
            boolean mustEnd = !standing.isHostActive() || (model != null && model.isOptimal(standing.best()));
            boolean scored = !changes.isEmpty() || mustEnd || (standing.batches + 1) % BATCHES_PER_STAY == 0;
            over = mustEnd || inOrder;
            standing.batchEnded(scored);
            return scored ? new Proposal(kind, mirror, changes) : Proposal.NOTHING;
        }
    }

    private Proposal stay() {
        return new Proposal(kind, mirror, List.of());
    }

    /** The strategies take turns in being asked first. */
    private int due(Standing standing, boolean anyway) {
        int due = -1;
        for (int i = 0; i < strategies.size(); i++) {
            int own = (i + batches) % strategies.size();
            Strategy strategy = strategies.get(own);
            boolean busy = !strategy.isIdle() || (mirror.binding.partial && own == 0);
            due = (shares.get(own).isDue(standing, strategy.isSole()) || anyway) && busy && due < 0 ? own : due;
        }
        return due;
    }

    /** Runs a batch, and returns its changes if they are to be offered. */
    private List<Change> run(int index, Standing standing) {
        long work = 0;
        if (++batches % BATCHES_PER_SAMPLE == 0 && mirror.binding.partial && kind.equals("Guided")) {
            session.resample();
            work += SAMPLE_WORK;
        }
        rebind();
        Strategy strategy = strategies.get(index);
        ScoreReferee judge = (ScoreReferee) referee;
        judge.startBatch(1);
        if (strategy.refines()) {
            standing.returnToBest(mirror);
        }
        work += strategy.isIdle() ? 0 : strategy.run();
        judge.score(Referee.Slot.TRIED);
        Points score = judge.points(Referee.Slot.TRIED);
        Share share = shares.get(index);
        boolean gained = standing.found(mirror, score);
        share.charge(work + judge.work(), gained, standing);
        // The solver's own search is pulled back to a known plan only while the plugin is ahead of it.
        boolean offer = standing.offered
                ? gained
                : score.beats(standing.best())
                        || (standing.isHostActive()
                                ? score.beats(standing.present())
                                        && share.isLeading(standing)
                                        && !standing.best().beats(score)
                                : !standing.present().beats(score));
        List<Change> changes = mirror.takeBack();
        tell();
        return offer ? changes : List.of();
    }

    private void rebind() {
        if (!mirror.equals(session.mirror())) {
            referee = session.newReferee();
            strategies = factory.apply(referee);
            mirror = session.mirror();
        }
    }

    /** Hands the bound to a solution that listens, if it has changed. Says whether this selector has one to tell. */
    private boolean tell() {
        ModelSearch model = kind.equals("Guided") && !referee.isWeightOnly() ? session.modelSearch() : null;
        if (model != null) {
            ScoreBound bound = model.describe(session.standing().best());
            if (!bound.equals(told) && session.host.solution() instanceof CertificateListener listener) {
                listener.bounded(bound);
            }
            told = bound;
        }
        return model != null;
    }
}
