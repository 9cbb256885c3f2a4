package org.bmatching.host.internal.model;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;

/**
 * A constraint by how its score depends on the entities. The kind decides which evaluator the search gives it, and what it becomes in
 * the relaxation for bounds.
 */
public sealed interface Term {
    Rule rule();

    /** Its tuples, each of which the rule weighs. */
    Flow flow();

    /** The same in every plan. */
    record Constant(Rule rule, Flow flow) implements Term {}

    /** A sum of what each entity costs alone. */
    record Unary(Rule rule, Flow flow, Flow.Single source) implements Term {}

    /** A cost for each key, by one count or sum over single entities. */
    record Load(Rule rule, Flow flow, Flow.Groups source) implements Term {}

    /** A cost for each fact, by whether some entity matches it. */
    record Cover(Rule rule, Flow flow, Flow.Gated source) implements Term {}

    /** A cost for each key, by what any other collectors make of single entities. */
    record Collected(Rule rule, Flow flow, Flow.Groups source) implements Term {}

    /** A join of single entities, or a condition that one has a partner. */
    record Pair(Rule rule, Flow flow, Flow.Pairs source) implements Term {
        /** Whether every two entities with equal keys cost the same, so that only their number counts. */
        public boolean isCount() {
            return source.isSelfJoin()
                    && source.joining().hasSameKeys()
                    && source.joining().pairsAll()
                    && flow.stage().equals(Stage.NONE)
                    && !rule.hasWeigher();
        }
    }

    /** Single entities that count by whether they have partners, as a lesson with none before or after it. The first condition has them on its left. */
    record Partnered(Rule rule, Flow flow, List<Flow.Pairs> conditions) implements Term {}

    /** Any other shape, with a sentence that says what keeps it from a simpler one. */
    record Opaque(Rule rule, Flow flow, String reason) implements Term {}

    /** The simplest kind that a rule's flow has. */
    static Term of(Rule rule, Flow flow) {
        Flow.Source source = flow.source();
        if (source instanceof Flow.Fixed) {
            return new Constant(rule, flow);
        } else if (source instanceof Flow.Single single) {
            return new Unary(rule, flow, single);
        } else if (source instanceof Flow.Groups groups) {
            return ofGroups(rule, flow, groups);
        } else if (source instanceof Flow.Gated gated && gated.other().isSingle()) {
            return new Cover(rule, flow, gated);
        } else if (source instanceof Flow.Pairs pairs
                && pairs.joining().kind != Joining.Kind.NOT_EXISTS
                && pairs.left().isSingle()
                && pairs.right().isSingle()) {
            return new Pair(rule, flow, pairs);
        } else if (!conditionsOf(source).isEmpty()) {
            return new Partnered(rule, flow, conditionsOf(source));
        }
        return new Opaque(
                rule,
                flow,
                source instanceof Flow.Concat
                        ? "It is a concat or complement of streams that change."
                        : "It joins more than two entities, or an entity with a group.");
    }

    /** The conditions from the first on, if they follow each other directly and all concern single entities; else none. */
    private static List<Flow.Pairs> conditionsOf(Flow.Source source) {
        if (!(source instanceof Flow.Pairs pairs)
                || pairs.joining().kind == Joining.Kind.JOIN
                || !pairs.right().isSingle()) {
            return List.of();
        }
        List<Flow.Pairs> earlier = pairs.left().stage().equals(Stage.NONE)
                ? conditionsOf(pairs.left().source())
                : List.of();
        return earlier.isEmpty() && !pairs.left().isSingle()
                ? List.of()
                : Stream.concat(earlier.stream(), Stream.of(pairs)).toList();
    }

    private static Term ofGroups(Rule rule, Flow flow, Flow.Groups groups) {
        boolean[] emptyCounts = {false};
        groups.whenEmpty()
                .forEach(flow.stage()
                        .into(tuple -> emptyCounts[0] |= rule.weigh(tuple).doubleValue() != 0)::accept);
        if (!groups.members().isSingle() || emptyCounts[0]) {
            return new Opaque(
                    rule,
                    flow,
                    emptyCounts[0]
                            ? "On Drools its group counts while it has no member."
                            : "Its groups are not one count or sum over single entities.");
        }
        boolean isLoad = groups.collectors().size() == 1
                && EnumSet.of(Collector.Kind.COUNT, Collector.Kind.SUM, Collector.Kind.EXACT_SUM)
                        .contains(groups.collector().kind());
        return isLoad ? new Load(rule, flow, groups) : new Collected(rule, flow, groups);
    }

    /** What it is a rule on, for people. */
    default String subject() {
        return this instanceof Constant
                ? "facts alone"
                : this instanceof Unary
                        ? "single entities"
                        : this instanceof Load
                                ? "a count or sum for each group"
                                : this instanceof Cover
                                        ? "whether a fact has an entity"
                                        : this instanceof Collected
                                                ? "the members of each group"
                                                : this instanceof Partnered
                                                        ? "whether an entity has partners"
                                                        : this instanceof Pair
                                                                ? "pairs of entities"
                                                                : "several entities";
    }

    /** The sum of its match weights in the plan that the objects have now, from scratch. */
    default double total(Population population) {
        double[] sum = {0};
        flow().run(population, tuple -> sum[0] += rule().weigh(tuple).doubleValue());
        return sum[0];
    }
}
