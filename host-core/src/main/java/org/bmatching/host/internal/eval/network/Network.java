package org.bmatching.host.internal.eval.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.RuleFailure;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.eval.Trail;
import org.bmatching.host.internal.record.Rule;

/** What the nodes of one term share: the pins that are being made, and the vertices that are still to be weighed. */
final class Network {
    final PlanState state;
    final Trail trail;
    final Evaluator evaluator;
    final Rule rule;

    /** Takes the pins that a stream gives. */
    final List<Pin> made = new ArrayList<>();

    /** The entity whose pins are being made, or -1 if they belong to none or to several. */
    int owner = -1;

    /** Whether it has a node at which one more tuple can take a match away, and one whose matches are pairs of entities. */
    boolean mayRetract;

    boolean hasPairs;

    /** The vertices whose members have changed: those that feed another node, and those that only cost. */
    private final ArrayDeque<Vertex> feeding = new ArrayDeque<>();

    private final ArrayDeque<Vertex> costing = new ArrayDeque<>();

    /** A node's state for one key, which is weighed only once all of a move's pins have reached it. */
    abstract static class Vertex extends Pin {
        private boolean isDirty;

        abstract void weigh();
    }

    Network(PlanState state, Evaluator evaluator, Rule rule) {
        this.state = state;
        this.evaluator = evaluator;
        this.rule = rule;
        trail = state.trail;
    }

    /** The pins that were made since the last call. */
    Pin[] take() {
        state.work += (long) Tail.WORK * made.size();
        Pin[] pins = made.toArray(Pin.NONE);
        made.clear();
        return pins;
    }

    void touch(Vertex vertex, boolean feeds) {
        if (!vertex.isDirty) {
            vertex.isDirty = true;
            (feeds ? feeding : costing).add(vertex);
        }
    }

    /** Brings the total up to date. */
    void settle() {
        weigh(feeding);
        weigh(costing);
    }

    private void weigh(ArrayDeque<Vertex> queue) {
        for (Vertex vertex = queue.poll(); vertex != null; vertex = queue.poll()) {
            vertex.isDirty = false;
            try {
                vertex.weigh();
            } catch (RuntimeException e) {
                throw RuleFailure.of(rule, e);
            }
        }
    }
}
