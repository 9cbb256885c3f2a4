package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Rule;
import org.jspecify.annotations.Nullable;

/** Reads the constraints on single entities, on facts alone, and on facts that no entity serves. */
final class SimpleRules {
    private SimpleRules() {}

    static Finding weights(Rule rule, Flow flow, World world, BitSet ruledOut) {
        Finding finding = new Finding();
        finding.amounts = new long[world.options.size()];
        if (flow.isFixed()) {
            flow.rows(world).forEach(row -> finding.add(Integer.MAX_VALUE, rule.weigh(row)));
            finding.reason = "It is the same in every plan.";
        } else {
            world.visit(flow, ruledOut, 0, (subject, option, tuple) -> finding.add(option, rule.weigh(tuple)));
            finding.reason = "Each match depends on one entity's values.";
        }
        return finding;
    }

    static Finding exclusions(Rule rule, Flow flow, World world) {
        Finding finding = new Finding();
        if (flow.isFixed()) {
            finding.alwaysBroken =
                    flow.rows(world).stream().filter(rule::forbids).count() > 0;
        } else {
            world.visit(flow, new BitSet(), 0, (subject, option, tuple) -> {
                if (rule.forbids(tuple)) {
                    finding.ruledOut.set(option);
                }
            });
        }
        world.agenda.then(() -> finding.reason =
                "It removes " + finding.ruledOut.cardinality() + " edges, each of which breaks it alone.");
        return finding;
    }

    /** A support is a cover only if its facts count while nothing matches them. */
    static Finding covers(Term.Cover term, World world, BitSet ruledOut) {
        Flow.Gated absent = term.source();
        List<@Nullable Object[]> rows = absent.rows().stream()
                .filter(term.rule().test(term.flow().stage()))
                .toList();
        List<IntArrayList> members =
                Stream.generate(IntArrayList::new).limit(rows.size()).toList();
        Joining.Index index = absent.joining().new Index(rows, true, world::charge);
        world.visit(
                absent.other(),
                ruledOut,
                2 * Integer.BYTES,
                (subject, option, tuple) ->
                        index.match(tuple, (row, joined) -> members.get(row).add(option)));
        Finding finding = new Finding();
        world.agenda.range(rows.size(), row -> {
            LoadLimit limit = LoadLimit.clique(members.get(row));
            limit.key = Arrays.asList(rows.get(row));
            limit.mayBeEmpty = false;
            limit.high = Long.MAX_VALUE;
            finding.limits.add(limit);
        });
        finding.reason = "It gives " + rows.size() + " vertices a minimum of 1.";
        return finding;
    }
}
