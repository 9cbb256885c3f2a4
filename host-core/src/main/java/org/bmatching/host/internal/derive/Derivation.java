package org.bmatching.host.internal.derive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Weighted;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Rule;
import org.bmatching.host.internal.streams.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the constraints of one problem. It is set up on the solver's thread, and then works on clones alone, so the rest
 * may run on any other.
 */
public final class Derivation {
    private final Host host;
    private final List<Rule> rules = new ArrayList<>();
    private final boolean described;
    private final World world;

    /** A second clone with other shadow variables. A constraint that reads differently there looks at one. */
    private final @Nullable World twin;

    private final List<@Nullable Flow> flows = new ArrayList<>();
    private final Draft draft;
    private volatile boolean cancelled;
    private boolean thorough;

    /**
     * @param given the options of a domain that describes itself, of which only the hard rules are read; else null
     * @throws IllegalStateException if the recorded constraints are not the solver's
     */
    public Derivation(
            Host host,
            List<Call> calls,
            List<Weighted> constraints,
            BitSet movable,
            @Nullable Options given,
            long seed) {
        this.host = host;
        described = given != null;
        rules.addAll(Rule.of(host, calls, constraints));
        world = world(host.cloneSolution(), movable, given, seed);
        boolean shadows = host.domain().entityTypes().stream()
                .anyMatch(type ->
                        type.genuineVariables().size() < type.variables().size());
        twin = shadows
                ? world(
                        Shadows.differing(
                                host, world, given != null ? given : Options.of(host, host.solution(), movable, seed)),
                        movable,
                        given,
                        seed)
                : null;
        draft = new Draft(
                world.options,
                host.hardLevels(),
                described || rules.isEmpty() ? 0 : constraints.get(0).weight().size() - host.hardLevels());
        for (Rule rule : rules) {
            draft.readings.add(new ConstraintReading(rule.weighted.name(), ConstraintReading.Role.SIDE_CONSTRAINT, ""));
            flows.add(null);
            attempt(flows.size() - 1, () -> classify(flows.size() - 1));
        }
    }

    private World world(Object clone, BitSet movable, @Nullable Options given, long seed) {
        List<Object> clones = new ArrayList<>();
        host.visitEntities(clone, clones::add);
        return new World(
                host,
                clone,
                given == null ? Options.of(host, clone, movable, seed) : given.on(clones),
                movable,
                () -> cancelled);
    }

    /** Whether every constraint has a shape that can be read. */
    public boolean looksWhole() {
        return draft.whole;
    }

    public boolean isPartial() {
        return world.options.isPartial();
    }

    public void cancel() {
        cancelled = true;
    }

    /** Reads the constraints that remove edges first, and last those that build on the cliques of others. */
    public Draft run(boolean forBound) {
        thorough = forBound || (draft.whole && !described && !isPartial());
        IntStream.range(0, rules.size())
                .filter(i -> flows.get(i) != null)
                .boxed()
                .sorted(Comparator.comparingInt(this::turn))
                .forEachOrdered(i -> attempt(i, () -> read(i)));
        if (world.options.isPartial()) {
            draft.whole = false;
            draft.preventBound("The search works on a sample of the values.");
        }
        Shadows.outsideInfluence(host.domain())
                .ifPresent(what -> draft.readings.stream()
                        .filter(reading -> reading.role() == ConstraintReading.Role.WEIGHTS
                                || reading.role() == ConstraintReading.Role.VERTICES)
                        .findFirst()
                        .ifPresent(
                                reading -> draft.preventBound("\"" + reading.name() + "\" might read " + what + ".")));
        return draft;
    }

    private int turn(int index) {
        Flow flow = requireNonNull(flows.get(index));
        if (flow.source() instanceof Flow.Pairs) {
            return PairRule.hasLambdas(rules.get(index), flow) ? 3 : 2;
        }
        return flow.source() instanceof Flow.Single && rules.get(index).isHard() ? 0 : 1;
    }

    private void classify(int index) {
        Rule rule = rules.get(index);
        if (rule.isDisabled()) {
            note(index, ConstraintReading.Role.DISABLED, "Its weight is zero.");
            return;
        }
        if (described && rule.stream.isReadyMade()) {
            note(index, ConstraintReading.Role.DESCRIBED, "It is one of the ready-made constraints.");
            return;
        }
        Flow flow = new Flows(world).of(rule.stream);
        boolean simple = flow.source() instanceof Flow.Fixed
                || (flow.source() instanceof Flow.Single single && !single.repeats());
        if (rule.isHard() ? !rule.canForbid() : !simple) {
            throw new Unreadable(
                    rule.isHard()
                            ? "It can raise a hard level, which may offset a penalty."
                            : "It is soft, and no sum over single entities.");
        }
        if (described && !rule.isHard()) {
            note(index, ConstraintReading.Role.DESCRIBED, "The interfaces give the weights.");
        } else {
            flows.set(index, flow);
        }
    }

    private void read(int index) {
        Rule rule = rules.get(index);
        Flow flow = requireNonNull(flows.get(index));
        Finding finding = find(rule, flow, world);
        if (twin != null) {
            twin.allowCalls();
            if (!finding.isSameAs(find(rule, new Flows(twin).of(rule.stream), twin))) {
                throw new Unreadable("It reads a shadow variable.");
            }
        }
        draft.add(rule, finding);
        if (rule.mayRaise() && !(flow.source() instanceof Flow.Single || flow.source() instanceof Flow.Fixed)) {
            draft.preventBound("\"" + rule.weighted.name() + "\" may raise the score.");
        }
        note(index, rule.isHard() ? ConstraintReading.Role.VERTICES : ConstraintReading.Role.WEIGHTS, finding.reason);
    }

    private Finding find(Rule rule, Flow flow, World on) {
        if (!rule.isHard()) {
            return SimpleRules.weights(rule, flow, on, draft.ruledOut);
        } else if (flow.source() instanceof Flow.Pairs) {
            return PairRule.read(rule, flow, on, draft.ruledOut, draft.limits(), thorough);
        } else if (flow.source() instanceof Flow.Groups) {
            return GroupRule.read(rule, flow, on, draft.ruledOut);
        }
        return flow.source() instanceof Flow.Absent
                ? SimpleRules.covers(rule, flow, on, draft.ruledOut)
                : SimpleRules.exclusions(rule, flow, on);
    }

    /** Whatever goes wrong, in the application's lambdas too, makes the constraint a side constraint. */
    private void attempt(int index, Runnable step) {
        try {
            world.allowCalls();
            step.run();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            Rule rule = rules.get(index);
            note(
                    index,
                    ConstraintReading.Role.SIDE_CONSTRAINT,
                    e instanceof Unreadable ? String.valueOf(e.getMessage()) : "Reading it threw " + e + ".");
            draft.whole = false;
            if (rule.mayRaise()) {
                draft.preventBound("\"" + rule.weighted.name() + "\" was not read, and may raise the score.");
            }
        }
    }

    private void note(int index, ConstraintReading.Role role, String reason) {
        draft.readings.set(
                index, new ConstraintReading(rules.get(index).weighted.name(), role, reason));
    }
}
