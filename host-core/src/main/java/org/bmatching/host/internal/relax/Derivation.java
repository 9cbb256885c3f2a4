package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.jspecify.annotations.Nullable;

/** Reads the constraints of one problem as weights and limits. It works in steps between which it can pause. */
public final class Derivation {
    /** What a call of a lambda counts as, in pins visited. */
    private static final int WORK_PER_CALL = 15;

    /** What the graph and the engine's searches on it take. */
    private static final int BYTES_PER_EDGE = 400;

    private static final int BYTES_PER_PIN = 100;

    private final List<Rule> rules;
    private final Purpose purpose;
    private final boolean described;
    private final World world;
    private final HiddenInputs hidden;
    private final List<@Nullable Term> terms = new ArrayList<>();
    private final Draft draft;

    /** The rules whose turn is still to come, and the one that has it. */
    private final Deque<Integer> open = new ArrayDeque<>();

    private int current = -1;
    private int pass;
    private int checksBegun;
    private boolean isComplete;

    /** What a reading is for. */
    public enum Purpose {
        /** A quick start matters most. */
        SEARCH,
        BOUND,
        /** The options are those of a domain that describes itself, of which only the hard rules are read. */
        DESCRIBED,
        /** Each hard rule is read apart from the others, and only if all of it is sure. */
        CAUSES
    }

    /** @throws Unreadable if there is no room for a graph of these options */
    public Derivation(Host host, List<Rule> rules, Options options, Purpose purpose) {
        this.rules = rules;
        this.purpose = purpose;
        described = purpose == Purpose.DESCRIBED;
        HeapBudget.Lease heap = host.heap().part();

        Unreadable.require(heap, (long) BYTES_PER_EDGE * options.size());
        world = new World(host, options, heap);
        hidden = new HiddenInputs(world, rules);
        draft = new Draft(
                world.options,
                host.hardLevels(),
                described || rules.isEmpty()
                        ? 0
                        : rules.get(0).weighted.weight().size() - host.hardLevels());
        for (Rule rule : rules) {
            draft.readings.add(new ConstraintReading(rule.name(), ConstraintReading.Role.SIDE_CONSTRAINT, ""));
            open.add(terms.size());
            terms.add(null);
        }
    }

    /** Gives back its memory, and that of the graph. */
    public void release() {
        world.heap.release();
    }

    /** Whether the shape of each constraint has been looked at. */
    public boolean isClassified() {
        return pass > 0;
    }

    /** Whether every constraint so far can be read. */
    public boolean looksWhole() {
        return draft.whole && !isPartial();
    }

    public boolean isPartial() {
        return world.options.isPartial();
    }

    /** Why there will be no bound, if that is known already. */
    public @Nullable String obstacle() {
        return draft.obstacle;
    }

    /** The work so far, in pins visited. */
    public long work() {
        return WORK_PER_CALL * world.calls;
    }

    /** Reads on until told to stop. Returns the draft once it is complete. */
    public @Nullable Draft advance(BooleanSupplier stop) {
        while (!isComplete) {
            // The shapes come first, since they say whether the rest is worth its time.
            if (pass == 1 && current < 0 && !described && !hidden.advance(stop)) {
                return null;
            }
            if (world.borrow(() -> readOn(stop))) {
                return null;
            }
        }
        return draft;
    }

    /** Reads to the end of a pass, and returns whether it was told to stop before that. */
    private boolean readOn(BooleanSupplier stop) {
        int begun = pass;
        while (pass == begun) {
            isComplete = !step();
            world.calls++;
            if (!isComplete && stop.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    /** The entity or fact that an option belongs to. One that cannot move has an option beyond those of the table. */
    public Object ownerOf(int option) {
        return world.ownerOf(option);
    }

    /** Tests what the complete draft has taken on trust, until told to stop. Returns whether all of it holds, or null while that is open. */
    public @Nullable Boolean confirm(BooleanSupplier stop) {
        return world.<@Nullable Boolean>borrow(() -> checkOn(stop));
    }

    private @Nullable Boolean checkOn(BooleanSupplier stop) {
        try {
            while (world.agenda.step() || beginCheck()) {
                if (stop.getAsBoolean()) {
                    return null;
                }
            }
            draft.pending = null;
            return !world.inverses.wasCaught();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return false;
        }
    }

    private boolean beginCheck() {
        if (checksBegun == draft.checks.size()) {
            return false;
        }
        draft.checks.get(checksBegun++).run();
        return true;
    }

    /** Whatever goes wrong with a constraint, in the application's lambdas too, makes it a side constraint. */
    private boolean step() {
        try {
            return world.agenda.step() || plan();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            if (current < 0) {
                throw e;
            }
            world.agenda.clear();
            world.inverses.arrived(e);
            Rule rule = rules.get(current);
            note(
                    current,
                    ConstraintReading.Role.SIDE_CONSTRAINT,
                    e instanceof Unreadable ? String.valueOf(e.getMessage()) : "Reading it threw " + e + ".");
            draft.whole = false;

            if (rule.mayRaise()) {
                draft.preventBound("\"" + rule.name() + "\" may raise the score, and is no sum over single entities.");
            }
            return true;
        }
    }

    /** Reads the constraints that remove edges first, and last those that build on the cliques of others. */
    private boolean plan() {
        current = open.isEmpty() ? -1 : open.remove();
        world.allowCalls();
        if (current >= 0 && pass == 0) {
            classify(current);
        } else if (current >= 0) {
            read(current);
        } else if (++pass == 1) {
            IntStream.range(0, rules.size())
                    .filter(i -> terms.get(i) != null)
                    .boxed()
                    .sorted(Comparator.comparingInt(this::turn))
                    .forEachOrdered(open::add);
            doubt();
        } else {
            if (world.inverses.wasCaught()) {
                draft.doubtAll(Inverses.CAUGHT);
            }
            if (hidden.untestable() != null && rules.stream().anyMatch(rule -> !rule.isDisabled())) {
                draft.doubtAll("A constraint might read " + hidden.untestable() + ".");
            }
            // A bound has its audit against this, but an infeasible problem has no plan to audit from.
            if (purpose == Purpose.CAUSES && hidden.doSettersShare()) {
                draft.doubtAll("A variable's setter writes to another object, which a constraint might read.");
            }
            draft.finish();
            return false;
        }
        return true;
    }

    private void doubt() {
        if (isPartial()) {
            draft.whole = false;
            draft.doubtAll("The search works on a sample of the values.");
        }
        if (world.options.isAmbiguous()) {
            draft.doubtAll("A value range has values that are equal, and yet differ.");
        }
    }

    private int turn(int index) {
        Term term = requireNonNull(terms.get(index));
        if (term instanceof Term.Pair pair) {
            return PairRule.hasLambdas(pair) ? 3 : 2;
        }
        return term instanceof Term.Unary && term.rule().isHard() ? 0 : 1;
    }

    private void classify(int index) {
        Rule rule = rules.get(index);
        if (rule.isDisabled()) {
            note(index, ConstraintReading.Role.DISABLED, "Its weight is zero.");
            return;
        }
        if (described && rule.isReadyMade()) {
            note(index, ConstraintReading.Role.DESCRIBED, "It is one of the ready-made constraints.");
            return;
        }
        Term term = world.termOf(rule, false);
        if (term instanceof Term.Opaque opaque) {
            throw new Unreadable(opaque.reason());
        } else if (term instanceof Term.Partnered) {
            throw new Unreadable("It makes one entity's value need another's.");
        } else if (term instanceof Term.Collected) {
            throw new Unreadable("Its collector is none of the solver's counts or sums.");
        } else if (term instanceof Term.Constant && rule.classes().anyMatch(world::hasOpenShadows)) {
            throw new Unreadable("Only shadow variables can change it.");
        }
        boolean simple = term instanceof Term.Constant
                || (term instanceof Term.Unary unary && !unary.source().repeats());
        if (rule.isHard() ? !rule.canForbid() : !simple) {
            throw new Unreadable(
                    rule.isHard()
                            ? "It can raise a hard level, which may offset a penalty."
                            : "It is soft, and no sum over single entities.");
        }
        if (described && !rule.isHard()) {
            note(index, ConstraintReading.Role.DESCRIBED, "The interfaces give the weights.");
        } else {
            terms.set(index, term);
        }
    }

    private void read(int index) {
        Rule rule = rules.get(index);
        Term term = requireNonNull(terms.get(index));
        if (hidden.shadowsRead.containsKey(rule)) {
            throw new Unreadable("It reads " + hidden.shadowsRead.get(rule) + ".");
        }
        Finding finding = find(term);
        world.agenda.then(() -> {
            if (purpose == Purpose.CAUSES) {
                finding.checks.forEach(Runnable::run);
                finding.details.forEach(Runnable::run);
            }
        });
        world.agenda.then(() -> {
            Unreadable.require(
                    world.heap,
                    BYTES_PER_PIN
                            * finding.limits.stream()
                                    .mapToLong(limit -> limit.options.length)
                                    .sum());
            String doubt = hidden.entitiesRead.containsKey(rule)
                    ? "reads " + hidden.entitiesRead.get(rule)
                    : !described && !rule.isSolvers(world.host)
                            ? "may have other functions or settings than when the solver was built"
                            : null;
            if (purpose != Purpose.CAUSES || !rule.isHard()) {
                draft.add(rule, finding);
            } else if (doubt == null && finding.doubt == null) {
                draft.hardRules.add(new Draft.HardRule(
                        rule.name(),
                        finding.ruledOut,
                        finding.limits,
                        finding.alwaysBroken,
                        finding.alwaysBroken ? entitiesOf(rule) : List.of()));
            } else {
                throw new Unreadable(
                        doubt != null ? "It " + doubt + "." : "It is in doubt, since " + finding.doubt + ".");
            }
            world.calls += world.options.size() / 4;
            String name = "\"" + rule.name() + "\"";
            if (rule.mayRaise() && !(term instanceof Term.Unary || term instanceof Term.Constant)) {
                draft.preventBound(name + " may raise the score.");
            }
            if (doubt != null) {
                draft.preventBound(name + " " + doubt + ".");
            }
            note(
                    index,
                    rule.isHard() ? ConstraintReading.Role.VERTICES : ConstraintReading.Role.WEIGHTS,
                    finding.reason);
        });
    }

    private List<Object> entitiesOf(Rule rule) {
        return rule.stream
                .sources()
                .flatMap(source -> world.objects(source.type()).stream())
                .filter(any -> world.host.domain().find(any.getClass()) != null)
                .distinct()
                .toList();
    }

    private Finding find(Term term) {
        if (!term.rule().isHard()) {
            return SimpleRules.weights(term.rule(), term.flow(), world, draft.ruledOut);
        } else if (term instanceof Term.Pair pair) {
            return PairRule.read(
                    pair,
                    world,
                    draft.ruledOut,
                    draft.limits(),
                    purpose == Purpose.BOUND || (looksWhole() && !described));
        } else if (term instanceof Term.Load load) {
            return GroupRule.read(load, world, draft.ruledOut);
        }
        return term instanceof Term.Cover cover
                ? SimpleRules.covers(cover, world, draft.ruledOut)
                : SimpleRules.exclusions(term.rule(), term.flow(), world);
    }

    private void note(int index, ConstraintReading.Role role, String reason) {
        draft.readings.set(
                index, new ConstraintReading(rules.get(index).weighted.name(), role, reason));
    }
}
