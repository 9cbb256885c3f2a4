package org.bmatching.host.internal.derive;

import java.util.BitSet;
import java.util.List;
import org.bmatching.host.internal.streams.Call;
import org.bmatching.host.internal.streams.Joining;
import org.bmatching.host.internal.streams.Lambda;
import org.bmatching.host.internal.streams.Operations;
import org.bmatching.host.internal.streams.Stage;
import org.jspecify.annotations.Nullable;

/** A stream in one of the shapes that can be read: its tuples come from a source, and then pass a stage one by one. */
record Flow(Source source, Stage stage) {
    /** Where tuples come from. */
    sealed interface Source permits Fixed, Single, Pairs, Groups, Absent {}

    /** Tuples that no variable changes. */
    record Fixed(List<@Nullable Object[]> rows) implements Source {}

    /** Each tuple follows from one subject's option. With {@code repeats}, tuples are there for the right options, but too often. */
    record Single(List<World.Subject> subjects, boolean repeats) implements Source {}

    /** Each tuple joins those of two single flows. With {@code others}, a subject is not paired with itself. */
    record Pairs(Flow left, Flow right, Joining joining, boolean exists, boolean others) implements Source {}

    /** Each tuple is the key of a group of a single flow's tuples, and what the collector makes of them. */
    record Groups(Flow members, List<Lambda> keys, Call.Collector collector) implements Source {}

    /** Each of the rows is a tuple as long as no tuple of a single flow matches it. */
    record Absent(List<@Nullable Object[]> rows, Flow other, Joining joining) implements Source {}

    /** Hears of the tuples of each option. */
    interface Visitor {
        void visit(World.Subject subject, int option, @Nullable Object[] tuple);
    }

    Flow then(Stage later) {
        return new Flow(source, stage.then(later));
    }

    /** The tuples of a fixed flow. */
    List<@Nullable Object[]> rows(World world) {
        return Operations.apply(stage, ((Fixed) source).rows, world.heap);
    }

    /** Puts on the agenda that each subject of a single flow is given its options in turn, apart from those that are ruled out. */
    void visit(World world, BitSet ruledOut, int bytesPerTuple, Visitor visitor) {
        int[] option = {0};
        world.agenda.each(((Single) source).subjects, subject -> {
            Stage.Sink sink = stage.into(tuple -> {
                world.hold(bytesPerTuple);
                visitor.visit(subject, option[0], tuple);
            });

            world.charge(subject.end() - subject.first());
            for (option[0] = subject.first(); option[0] < subject.end(); option[0]++) {
                if (!ruledOut.get(option[0])) {
                    world.give(subject, option[0]);
                    sink.accept(subject.tuple());
                }
            }
        });
    }
}
