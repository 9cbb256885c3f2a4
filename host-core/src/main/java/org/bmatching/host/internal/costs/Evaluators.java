package org.bmatching.host.internal.costs;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.network.NetworkEvaluator;
import org.bmatching.host.internal.eval.table.LoadEvaluator;
import org.bmatching.host.internal.eval.table.NeighbourEvaluator;
import org.bmatching.host.internal.eval.table.PairClasses;
import org.bmatching.host.internal.eval.table.PairSample;
import org.bmatching.host.internal.eval.table.PartnerEvaluator;
import org.bmatching.host.internal.eval.table.RowEvaluator;
import org.bmatching.host.internal.eval.table.SeatEvaluator;
import org.bmatching.host.internal.eval.table.UnaryEvaluator;
import org.bmatching.host.internal.model.Agenda;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Rule;
import org.jspecify.annotations.Nullable;

/** Gives each term the fastest evaluator that suits it. This is the one list of them. */
final class Evaluators {
    /** The order in which a move is weighed, on hard levels and then on soft ones: first what is cheap. */
    private static final List<Class<?>> ORDER = List.of(
            UnaryEvaluator.class,
            LoadEvaluator.class,
            SeatEvaluator.class,
            NeighbourEvaluator.class,
            PartnerEvaluator.class,
            NetworkEvaluator.class);

    private final PlanState state;
    private final Guesses guesses;
    private final Agenda agenda;
    private final PairClasses.Budget budget;
    private final List<Evaluator> all = new ArrayList<>();

    /** The terms that will share an evaluator, and so a row. */
    private final Map<Rows, List<Term>> shared = new LinkedHashMap<>();

    /** A term that is to have an evaluator of its own is the {@code owner}. */
    private record Rows(
            boolean isUnary,
            DoubleArrayList direction,
            int reads,
            boolean isShared,
            @Nullable Rule owner) {}

    /** Work that can pause goes on the agenda. */
    Evaluators(PlanState state, Guesses guesses, Agenda agenda) {
        this.state = state;
        this.guesses = guesses;
        this.agenda = agenda;
        budget = new PairClasses.Budget(guesses.pairWork);
    }

    void add(Term term) {
        if (term instanceof Term.Pair pair
                && holdsOnlyEntities(pair.source().left())
                && holdsOnlyEntities(pair.source().right())) {
            addPair(pair);
        } else if (term instanceof Term.Partnered partnered && fitsPartners(partnered)) {
            addRows(
                    new PartnerEvaluator(state, partnered),
                    allows(term, Guess.Kind.READS)
                            ? new PartnerEvaluator(state, partnered).sampleReads()
                            : Evaluator.ALL,
                    false);
        } else if (fitsRows(term)) {
            boolean isUnary = term instanceof Term.Unary;
            RowEvaluator sample = guesses.tabulates ? rows(isUnary, List.of(term)) : null;
            int reads = sample != null && allows(term, Guess.Kind.READS) ? sample.sampleReads() : Evaluator.ALL;
            boolean isShared = sample != null
                    && !isUnary
                    && !LoadEvaluator.collects(term)
                    && allows(term, Guess.Kind.SHARED)
                    && sample.tabulate(reads, true);
            // Where nothing is weighed ahead, each term on its own may end a move early. A collector replays only its
            // own members.
            boolean isAlone = !isUnary && (!guesses.tabulates || LoadEvaluator.collects(term));
            shared.computeIfAbsent(
                            new Rows(
                                    isUnary,
                                    Evaluator.directionOf(term.rule()),
                                    reads,
                                    isShared,
                                    isAlone ? term.rule() : null),
                            any -> new ArrayList<>())
                    .add(term);
        } else {
            all.add(new NetworkEvaluator(state, term));
        }
    }

    private boolean fitsPartners(Term.Partnered term) {
        return guesses.tabulates
                && allows(term, Guess.Kind.SEATS)
                && Stream.concat(
                                Stream.of(term.conditions().get(0).left()),
                                term.conditions().stream().map(Flow.Pairs::right))
                        .allMatch(flow -> holdsOnlyEntities(flow) && isTight(flow));
    }

    private boolean fitsRows(Term term) {
        Flow members = term instanceof Term.Unary
                ? term.flow()
                : term instanceof Term.Cover cover
                        ? cover.source().other()
                        : term instanceof Term.Load || term instanceof Term.Collected
                                ? ((Flow.Groups) term.flow().source()).members()
                                : null;
        if (members == null || !holdsOnlyEntities(members) || !allows(term, Guess.Kind.ROWS)) {
            return false;
        }
        // The members of a load balance hardly ever come together twice. The network remembers it by its sums.
        return !LoadEvaluator.collects(term)
                || (guesses.tabulates
                        && isTight(members)
                        && ((Flow.Groups) term.flow().source()).collector().kind() != Collector.Kind.BALANCE);
    }

    private void addPair(Term.Pair term) {
        boolean isTight = guesses.tabulates
                && isTight(term.source().left())
                && isTight(term.source().right());
        PairSample sample = isTight && !term.isCount() ? new PairSample(state, term) : null;
        boolean isAdditive = sample != null && sample.isAdditive();
        if (term.isCount()
                || (sample != null
                        && isAdditive
                        && allows(term, Guess.Kind.SEATS)
                        && sample.suitsSeats()
                        && SeatEvaluator.lease(state, term))) {
            addRows(
                    new SeatEvaluator(state, term),
                    allows(term, Guess.Kind.READS) ? new SeatEvaluator(state, term).sampleReads() : Evaluator.ALL,
                    allows(term, Guess.Kind.SHARED));
        } else if (sample != null && isAdditive && allows(term, Guess.Kind.NEIGHBOURS)) {
            learn(term, new PairClasses(sample, budget));
        } else {
            all.add(new NetworkEvaluator(state, term));
        }
    }

    private void learn(Term.Pair term, PairClasses classes) {
        if (classes.step()) {
            agenda.then(() -> learn(term, classes));
        } else {
            all.add(classes.hasFailed() ? new NetworkEvaluator(state, term) : new NeighbourEvaluator(classes));
        }
    }

    private RowEvaluator rows(boolean isUnary, List<Term> terms) {
        return isUnary ? new UnaryEvaluator(state, terms) : new LoadEvaluator(state, terms);
    }

    private void addRows(RowEvaluator evaluator, int reads, boolean mayShare) {
        if (guesses.tabulates) {
            evaluator.tabulate(reads, mayShare);
        }
        all.add(evaluator);
    }

    /** Of the rules that are weighed late, those on single entities are so cheap that they go with the hard ones, and may spare those. */
    static boolean comesEarly(Evaluator own) {
        return own.isHard || (!own.weighsAhead() && own instanceof UnaryEvaluator);
    }

    /** All evaluators in their order, with no entity in them yet. */
    List<Evaluator> finish() {
        shared.forEach((kind, terms) -> addRows(rows(kind.isUnary, terms), kind.reads, kind.isShared));
        // Those that were only sampled have charged for what no entity covers.
        Arrays.setAll(
                state.totals,
                level -> all.stream()
                        .mapToDouble(own -> own.total() * own.direction[level])
                        .sum());
        all.sort(Comparator.<Evaluator, Boolean>comparing(own -> !own.weighsAhead())
                .thenComparing(own -> !comesEarly(own))
                .thenComparing(own -> ORDER.indexOf(own.getClass()))
                .thenComparing(own -> LoadEvaluator.collects(own.terms.get(0))));
        return all;
    }

    /** Call once all entities are in. */
    void tabulate(Evaluator evaluator) {
        if (guesses.tabulates && evaluator instanceof NetworkEvaluator network) {
            network.tabulate(allows(network.terms.get(0), Guess.Kind.READS));
        }
    }

    private boolean allows(Term term, Guess.Kind kind) {
        return guesses.allows(term.rule().name(), kind);
    }

    private boolean holdsOnlyEntities(Flow single) {
        return single.objects().stream().allMatch(state::changes);
    }

    private boolean isTight(Flow single) {
        return single.objects().stream().noneMatch(entity -> state.inputs.isLoose(state.slots.numberOf(entity)));
    }
}
