package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Flows;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * Reads a relaxation that stays small however many options there are. It pours the capacities of a constraint together, and so the penalties on
 * its loads. Options with equal weights and loads then become one. A fixed charge becomes a choice between paying it, and
 * filling the pools by what the groups behind it would have held.
 */
public final class Pooling {
    private static final long MAX_OPTIONS = 20_000_000;
    private static final int MAX_OWN_OPTIONS = 200_000;

    /** The engine works on the result in the solver's thread, so a presolve must be quick. */
    private static final int MAX_KINDS = 50_000;

    private static final long TRIAL_WORK = 50_000_000;

    private static final int WORK_PER_CALL = 5;
    private static final int BYTES_PER_OPTION = 16;

    /** A kind with its edge in the engine. */
    private static final int BYTES_PER_KIND = 1000;

    /** What each option of the table has come to, or null if it is forbidden, and the charges that it brings. For an audit. */
    private final List<@Nullable LongArrayList> kinds = new ArrayList<>();

    private final List<List<Charge>> chargesOfOption = new ArrayList<>();
    private final Map<List<Charge>, List<Charge>> chargeLists = new HashMap<>();

    /** For each movable entity the option that it had at first, or else any. */
    private final IntArrayList plan = new IntArrayList();

    private final World world;
    private final HiddenInputs hidden;
    private final List<Rule> rules;
    private final PooledDraft draft;
    private final List<Pools> loads = new ArrayList<>();
    private @Nullable Set<String> counted;
    private final Map<Integer, Subject> subjects = new TreeMap<>();

    /** The option that is being read, and what has come of it. */
    private int subject;

    private int option;
    private boolean isForbidden;
    private final LongArrayList kind = new LongArrayList();
    private final List<Charge> charges = new ArrayList<>();

    /** A tuple that a soft constraint penalises once if any option brings it, with the least that it was seen to weigh. */
    static final class Charge {
        final Rule rule;
        Number weight;

        /** The options that bring it, in the plan of a {@link PooledCeiling}. */
        int uses;

        Charge(Rule rule, Number weight) {
            this.rule = rule;
            this.weight = weight;
        }
    }

    /** An entity or fact with the option that it had at first, and the streams that it enters. */
    private record Subject(World.Subject own, OptionalInt present, List<Stage.Sink> sinks) {}

    /** The order in which an option meets the constraints. */
    private enum Use {
        EXCLUSION,
        WEIGHT,
        REWARD,
        CHARGE,
        LOAD,
        NONE
    }

    private record Part(Term term, Use use) {}

    public Pooling(Slots slots, List<Rule> rules) {
        this.rules = rules;
        world = new World(
                slots.host, Options.of(slots, 0, MAX_OPTIONS), slots.host.heap().part());
        Unreadable.require(world.heap, (long) BYTES_PER_OPTION * world.options.size());
        hidden = new HiddenInputs(world, rules);
        draft = new PooledDraft(rules, slots.host.hardLevels());
        world.agenda.then(this::plan);
    }

    /** The names of the constraints that count in it, or none if reading it fails at once or soon. */
    public static Set<String> counted(Slots slots, List<Rule> rules) {
        try {
            Pooling pooling = new Pooling(slots, rules);
            pooling.advance(() -> pooling.counted != null && pooling.work() > TRIAL_WORK);
            pooling.release();
            return requireNonNull(pooling.counted);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return Set.of();
        }
    }

    public Options options() {
        return world.options;
    }

    public void release() {
        world.heap.release();
    }

    public long work() {
        return WORK_PER_CALL * world.calls;
    }

    /**
     * Reads on until told to stop, and returns the relaxation once it is complete.
     *
     * @throws RuntimeException if there is no sound one, or a lambda throws
     */
    public @Nullable PooledDraft advance(BooleanSupplier stop) {
        return hidden.advance(stop) ? world.<@Nullable PooledDraft>borrow(() -> readOn(stop)) : null;
    }

    private @Nullable PooledDraft readOn(BooleanSupplier stop) {
        while (world.agenda.step()) {
            world.calls++;
            if (stop.getAsBoolean()) {
                return null;
            }
        }
        if (world.inverses.wasCaught()) {
            throw new Unreadable(Inverses.CAUGHT);
        }
        return draft;
    }

    private void plan() {
        if (world.options.isPartial() || world.options.isAmbiguous()) {
            throw new Unreadable("The values cannot be listed.");
        }
        if (hidden.untestable() != null) {
            throw new Unreadable("A constraint might read " + hidden.untestable() + ".");
        }
        List<Part> parts = new ArrayList<>();
        world.agenda.each(rules, rule -> classify(rule, parts));
        world.agenda.then(() -> {
            counted = parts.stream()
                    .filter(part -> part.use != Use.NONE)
                    .map(part -> part.term.rule().name())
                    .collect(Collectors.toSet());
            parts.stream().sorted(Comparator.comparing(Part::use)).forEachOrdered(this::wire);
            world.movableSubjects().forEach(this::subjectOf);
        });
        world.agenda.each(subjects.values(), this::read);
        world.agenda.each(loads, pools -> world.agenda.each(pools.groups.values(), group -> pools.limit(group, world)));
    }

    private void classify(Rule rule, List<Part> parts) {
        world.allowCalls();
        Use use = Use.NONE;
        try {
            Term term =
                    rule.isDisabled() || hidden.shadowsRead.containsKey(rule) || hidden.entitiesRead.containsKey(rule)
                            ? null
                            : termOf(rule);
            if (term != null) {
                if (term instanceof Term.Constant && !rule.isHard()) {
                    // One that reads an inverse relation must show that now, while it can be left out.
                    term.total(world);
                }
                use = useOf(term);
                parts.add(new Part(term, use));
            }
        } catch (Unreadable e) {
            // Leaving a penalty out only weakens the bound.
            world.inverses.arrived(e);
        }
        if (use != Use.NONE ? !rule.isSolvers(world.host) : rule.mayRaise()) {
            throw new Unreadable("\"" + rule.name() + "\" can be neither read nor left out.");
        }
    }

    /** A reward that has no better reading is taken to be earned whatever its conditions say. */
    private Term termOf(Rule rule) {
        Term term = world.termOf(rule, true);
        return useOf(term) != Use.NONE || rule.isHard() || !rule.isPositive()
                ? term
                : Term.of(
                        rule,
                        Supports.unconditional(Flows.of(rule.stream, world))
                                .then(Stage.filter(tuple -> rule.weigh(tuple).doubleValue() > 0)));
    }

    private Use useOf(Term term) {
        Rule rule = term.rule();
        if (rule.isHard()) {
            boolean onlyForbids = rule.canForbid() && !rule.mayRaise();
            return !onlyForbids
                    ? Use.NONE
                    : term instanceof Term.Unary ? Use.EXCLUSION : Pools.suits(term) ? Use.LOAD : Use.NONE;
        } else if (term instanceof Term.Unary unary) {
            return !unary.source().repeats() ? Use.WEIGHT : rule.mayRaise() ? Use.NONE : Use.CHARGE;
        }
        if (Pools.suits(term) && !rule.mayRaise()) {
            return Use.LOAD;
        }
        return term instanceof Term.Constant ? Use.WEIGHT : PairRewards.suits(term, world) ? Use.REWARD : Use.NONE;
    }

    private void wire(Part part) {
        Rule rule = part.term.rule();
        Flow flow = part.term.flow();
        int index = rules.indexOf(rule);
        if (part.use == Use.EXCLUSION) {
            connect(flow, tuple -> isForbidden |= rule.forbids(tuple));
        } else if (part.use == Use.WEIGHT && flow.isFixed()) {
            kind.clear();
            flow.rows(world).forEach(row -> draft.noteWeight(kind, index, rule.weigh(row)));
            draft.addConstant(kind.clone());
        } else if (part.use == Use.WEIGHT) {
            connect(flow, tuple -> draft.noteWeight(kind, index, rule.weigh(tuple)));
        } else if (part.use == Use.REWARD && part.term instanceof Term.Pair pair) {
            PairRewards rewards = new PairRewards(pair, world);
            connect(Flow.of(pair.source().left().source()), tuple -> draft.noteWeight(kind, index, rewards.of(option)));
        } else if (part.use == Use.CHARGE) {
            Map<@Nullable Object, Charge> known = new LinkedHashMap<>();
            connect(flow, tuple -> charge(rule, known, tuple));
        } else if (part.use == Use.LOAD) {
            Pools pools = new Pools(part.term, draft, world.heap);
            loads.add(pools);
            connect(pools.members, tuple -> {
                long amount = pools.amountOf(tuple);
                if (amount > 0) {
                    PooledDraft.noteLoad(kind, pools.add(subject, option, tuple, amount, charges), amount);
                }
            });
        }
    }

    private void charge(Rule rule, Map<@Nullable Object, Charge> known, @Nullable Object[] tuple) {
        Number weight = rule.weigh(tuple);
        Object key = tuple.length == 1 ? tuple[0] : Arrays.asList(tuple.clone());
        Charge charge = known.get(key);
        if (charge == null) {
            charge = new Charge(rule, weight);
            known.put(key, charge);
            draft.add(charge);
        } else if (weight instanceof BigDecimal exact
                ? exact.compareTo((BigDecimal) charge.weight) < 0
                : weight.longValue() < charge.weight.longValue()) {
            charge.weight = weight;
        }
        charges.add(charge);
    }

    private void connect(Flow flow, Stage.Sink end) {
        Stage.Sink sink = flow.stage().into(end);
        world.subjects(flow).forEach(own -> subjectOf(own).sinks.add(sink));
    }

    private Subject subjectOf(World.Subject own) {
        return subjects.computeIfAbsent(
                own.first(),
                any -> new Subject(
                        own, own.entity() < 0 ? OptionalInt.empty() : world.presentOption(own), new ArrayList<>()));
    }

    private void read(Subject next) {
        World.Subject own = next.own;
        if (own.end() - own.first() > MAX_OWN_OPTIONS || draft.size() > MAX_KINDS) {
            throw new Unreadable("There are too many options.");
        }
        world.allowCalls();
        world.calls += (long) (own.end() - own.first()) * (1 + next.sinks.size());
        subject = own.first();
        LongArrayList last = null;
        List<Charge> lastCharges = List.of();
        Map<LongArrayList, LongArrayList> known = new LinkedHashMap<>();
        for (option = own.first(); option < own.end(); option++) {
            world.give(own, option);
            isForbidden = false;
            kind.clear();
            charges.clear();
            for (int i = 0; i < next.sinks.size() && !isForbidden; i++) {
                next.sinks.get(i).accept(own.tuple());
            }
            if (!isForbidden && (last == null || !kind.equals(last))) {
                last = known.computeIfAbsent(kind.clone(), same -> same);
            }
            if (own.entity() >= 0) {
                kinds.add(isForbidden ? null : last);
                if (!charges.equals(lastCharges)) {
                    lastCharges = chargeLists.computeIfAbsent(List.copyOf(charges), same -> same);
                }
                chargesOfOption.add(lastCharges);
            }
        }
        Unreadable.require(world.heap, (long) BYTES_PER_KIND * known.size());
        if (known.isEmpty()) {
            throw new Unreadable("An entity breaks a hard constraint with every value.");
        } else if (own.entity() < 0) {
            draft.addConstant(known.keySet().iterator().next());
        } else {
            draft.addChoice(List.copyOf(known.keySet()));
            plan.add(next.present.orElse(own.first()));
        }
    }

    /** An option for each entity. */
    public int[] firstOptions() {
        return plan.toIntArray();
    }

    /** The ceiling of a plan that has no options yet. Call it once the reading is complete. */
    public PooledCeiling ceiling() {
        return new PooledCeiling(draft, rules, kinds, chargesOfOption);
    }
}
