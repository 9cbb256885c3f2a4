package org.bmatching.host.internal.relax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a flow so that it has the same tuples, though some too often. A hard rule only asks whether there is a match, so that is
 * enough for it, and it can turn a condition or a grouping into a flow of single entities.
 */
final class Supports {
    private Supports() {}

    /** With {@code ofKeys}, a grouping without collectors passes each key on as often as it has members. */
    static Flow of(Flow flow, World world, boolean ofKeys) {
        if (flow.source() instanceof Flow.Pairs pairs && !pairs.isSelfJoin()) {
            return new Flow(
                    new Flow.Pairs(of(pairs.left(), world, ofKeys), of(pairs.right(), world, ofKeys), pairs.joining()),
                    flow.stage());
        } else if (flow.source() instanceof Flow.Gated gated) {
            Flow other = of(gated.other(), world, ofKeys);
            if (!other.isSingle() || gated.joining().kind != Joining.Kind.EXISTS) {
                return new Flow(new Flow.Gated(gated.rows(), other, gated.joining()), flow.stage());
            }
            Joining.Index index = gated.joining().new Index(gated.rows(), true, world::charge);
            return repeated(
                            other,
                            next -> tuple -> index.match(
                                    tuple,
                                    (row, joined) -> next.accept(gated.rows().get(row))))
                    .then(flow.stage());
        } else if (ofKeys
                && flow.source() instanceof Flow.Groups groups
                && groups.collectors().isEmpty()) {
            Flow members = of(groups.members(), world, true);
            return members.isSingle() ? repeated(members, toKeys(groups.keys())).then(flow.stage()) : flow;
        }
        return flow;
    }

    /** The flow without its last conditions on entities. It has every tuple that they let pass, and more. */
    static Flow unconditional(Flow flow) {
        if (flow.source() instanceof Flow.Pairs pairs && pairs.joining().kind != Joining.Kind.JOIN) {
            return unconditional(pairs.left()).then(flow.stage());
        }
        return flow.source() instanceof Flow.Gated gated ? new Flow(new Flow.Fixed(gated.rows()), flow.stage()) : flow;
    }

    private static Flow repeated(Flow single, Stage stage) {
        return new Flow(new Flow.Single(single.objects(), true), single.stage().then(stage));
    }

    /** A group has the key of whichever member came first, so equal keys must not differ. */
    private static Stage toKeys(List<Lambda> keys) {
        Map<List<@Nullable Object>, @Nullable Object[]> known = new HashMap<>();
        return Stage.map(tuple -> {
            @Nullable Object[] key = Stage.callAll(keys, tuple);
            if (!Structure.isSame(key, known.computeIfAbsent(Arrays.asList(key), any -> key))) {
                throw new Unreadable("Two of its keys are equal, and yet differ.");
            }
            return key;
        });
    }
}
