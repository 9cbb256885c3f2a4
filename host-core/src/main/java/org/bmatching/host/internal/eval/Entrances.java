package org.bmatching.host.internal.eval;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;

/** Where the tuple of each entity goes in an evaluator. */
public final class Entrances {
    private static final Stage.Sink[] NONE = {};

    private final PlanState state;
    private final Stage.Sink[][] sinks;

    public Entrances(PlanState state) {
        this.state = state;
        sinks = new Stage.Sink[state.slots.entityCount()][];
        Arrays.fill(sinks, NONE);
    }

    /** Leads the entities of a single flow through its stage into a sink. */
    public void connect(Rule rule, Flow single, Stage.Sink end) {
        Stage.Sink first = single.stage().into(end);
        Stage.Sink guarded = tuple -> {
            try {
                first.accept(tuple);
            } catch (RuntimeException e) {
                throw RuleFailure.of(rule, e);
            }
        };
        IdentityHashMap<Stage.Sink[], Stage.Sink[]> longer = new IdentityHashMap<>();
        single.objects().stream()
                .mapToInt(state.slots::numberOf)
                .filter(entity -> entity >= 0)
                .forEach(entity -> sinks[entity] = longer.computeIfAbsent(
                        sinks[entity],
                        own -> Stream.concat(Arrays.stream(own), Stream.of(guarded))
                                .toArray(Stage.Sink[]::new)));
    }

    public boolean admits(int entity) {
        return sinks[entity].length > 0;
    }

    public IntStream entities() {
        return IntStream.range(0, sinks.length).filter(this::admits);
    }

    /** Sends an entity on its way, with the values that its working object has. */
    public void run(int entity) {
        Object[] tuple = {state.slots.entity(entity)};
        for (Stage.Sink sink : sinks[entity]) {
            state.work += Tail.WORK;
            sink.accept(tuple);
        }
    }
}
