package org.bmatching.host.internal.eval.network;

import static java.util.Objects.requireNonNull;

import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Where a node's tuples go: through the stage after it, and then to another node or to the end of the term.
 *
 * @param sink makes the pins of a tuple
 * @param tail weighs a tuple without making pins; null if a node follows
 */
record Outlet(Network network, Stage.Sink sink, @Nullable Tail tail) {
    static Outlet end(Network network, Stage stage) {
        Tail tail = new Tail(network.state, network.rule, stage);
        Stage.Sink sink = tuple -> {
            double cost = tail.cost(tuple);
            if (cost != 0) {
                network.made.add(new Pin.Charge(network.evaluator, cost));
            }
        };
        return new Outlet(network, sink, tail);
    }

    boolean isEnd() {
        return tail != null;
    }

    /** The cost of a tuple, if no node follows. */
    double cost(@Nullable Object[] tuple) {
        return requireNonNull(tail).cost(tuple);
    }

    Pin[] pins(@Nullable Object[] tuple, int owner) {
        network.owner = owner;
        network.state.work += Tail.WORK;
        sink.accept(tuple);
        return network.take();
    }
}
