package org.bmatching.host.internal.eval.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.eval.Entrances;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** Turns a term's flow into nodes. */
final class Wiring {
    private final Network network;
    private final Entrances entrances;

    /** The pins that are there in every plan, and the fixed rows of conditions. */
    private final List<Pin> constants = new ArrayList<>();

    private final List<Gate> gates = new ArrayList<>();

    private Wiring(Network network, Entrances entrances) {
        this.network = network;
        this.entrances = entrances;
    }

    /** Connects the entrances, and links all that is there without any entity. */
    static void wire(Flow flow, Network network, Entrances entrances) {
        Wiring wiring = new Wiring(network, entrances);
        wiring.connect(flow.source(), Outlet.end(network, flow.stage()));
        wiring.constants.forEach(Pin::link);
        for (Gate gate : wiring.gates) {
            gate.isPresent = true;
            gate.touch();
        }
        network.settle();
    }

    private void connect(Flow flow, Stage.Sink inlet) {
        connect(flow.source(), new Outlet(network, flow.stage().into(inlet), null));
    }

    private void connect(Flow.Source source, Outlet out) {
        if (source instanceof Flow.Fixed fixed) {
            fixed.rows().forEach(row -> addConstant(row, out));
        } else if (source instanceof Flow.Single single) {
            entrances.connect(network.rule, Flow.of(single), out.sink());
            single.objects().stream()
                    .filter(any -> !network.state.changes(any))
                    .forEach(fact -> addConstant(new Object[] {fact}, out));
        } else if (source instanceof Flow.Pairs pairs) {
            join(pairs, out);
        } else if (source instanceof Flow.Gated gated) {
            gate(gated, out);
        } else if (source instanceof Flow.Groups groups) {
            network.mayRetract = true;
            connect(groups.members(), Group.inlet(groups, out));
            if (!groups.whenEmpty().isEmpty()) {
                gate(new Flow.Gated(groups.whenEmpty(), groups.members(), Joining.NONE_EXISTS), out);
            }
        } else if (source instanceof Flow.Concat concat) {
            for (Flow part : List.of(concat.first(), concat.second())) {
                connect(part, out.sink());
            }
        }
    }

    private void addConstant(@Nullable Object[] row, Outlet out) {
        constants.addAll(Arrays.asList(out.pins(row, -1)));
    }

    private void join(Flow.Pairs pairs, Outlet out) {
        boolean isAbsence = pairs.joining().kind == Joining.Kind.NOT_EXISTS;
        network.mayRetract |= isAbsence;
        network.hasPairs |= !isAbsence;
        JoinNode node = new JoinNode(pairs.joining(), out);
        boolean isMirrored = pairs.isSelfJoin() && pairs.joining().hasSameKeys();
        connect(pairs.left(), node.inlet(true, isMirrored));
        if (!isMirrored) {
            connect(pairs.right(), node.inlet(false, true));
        }
    }

    private void gate(Flow.Gated gated, Outlet out) {
        boolean exists = gated.joining().kind == Joining.Kind.EXISTS;
        network.mayRetract |= !exists;
        List<Gate> own =
                gated.rows().stream().map(row -> new Gate(out, row, -1, exists)).toList();
        gates.addAll(own);
        Joining.Index index = gated.joining().new Index(gated.rows(), true, network.state::charge);
        Joining.Match pin = (row, joined) -> network.made.add(own.get(row));
        connect(gated.other(), tuple -> index.match(tuple, pin));
    }
}
