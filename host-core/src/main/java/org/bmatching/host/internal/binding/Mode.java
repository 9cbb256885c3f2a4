package org.bmatching.host.internal.binding;

import java.util.function.Supplier;
import org.bmatching.api.SideConstraints;
import org.bmatching.internal.graph.Graph;

/** Where a session's graph comes from, and what follows from that. */
sealed interface Mode {
    Binding bind(Binder binder, SideConstraints declared);

    /** What the score holds besides the graph. */
    default SideConstraints sideConstraints(SideConstraints declared, Supplier<Binding> binding) {
        return declared;
    }

    /** A problem without pins, side constraints or changes, whose entities are the edges of a graph that outlives the solve. */
    record Immutable(Graph graph) implements Mode {
        @Override
        public Binding bind(Binder binder, SideConstraints declared) {
            return binder.ofEdges(graph);
        }
    }

    /** The matching interfaces, for a search. It may sample the values, and gains the hard rules that they leave out. */
    record Described() implements Mode {
        @Override
        public Binding bind(Binder binder, SideConstraints declared) {
            return binder.describe(declared == SideConstraints.ANY);
        }

        @Override
        public SideConstraints sideConstraints(SideConstraints declared, Supplier<Binding> binding) {
            return binding.get().partial ? SideConstraints.ANY : declared;
        }
    }

    /** The same for a certificate, which speaks of the whole graph that the application describes, and of nothing else. */
    record Certifying() implements Mode {
        @Override
        public Binding bind(Binder binder, SideConstraints declared) {
            return binder.describe(false);
        }
    }

    /** The constraint streams, about which a declaration says nothing. */
    record Derived() implements Mode {
        @Override
        public Binding bind(Binder binder, SideConstraints declared) {
            return binder.derive();
        }

        @Override
        public SideConstraints sideConstraints(SideConstraints declared, Supplier<Binding> binding) {
            return SideConstraints.ANY;
        }
    }
}
