package org.bmatching.host.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Node;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.EntityType;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** The one pass over a recorded stream. It computes what no variable changes, and fuses the steps that treat each tuple on its own. */
public final class Flows {
    private final Population population;

    private Flows(Population population) {
        this.population = population;
    }

    /**
     * The flow of a stream.
     *
     * @throws Unreadable if it has an operation that is not known, or takes too much time or memory
     */
    public static Flow of(Node node, Population population) {
        return new Flows(population).of(node);
    }

    private Flow of(Node node) {
        if (node instanceof Node.Source source) {
            return source(source);
        } else if (node instanceof Node.Transform step) {
            return of(step.parent()).then(step.stage().apply(population::charge));
        } else if (node instanceof Node.Join join) {
            return join(of(join.left()), of(join.right()), join.joining());
        } else if (node instanceof Node.UniquePairs pairs) {
            Flow both = source(pairs.source());
            return join(
                    both,
                    both,
                    pairs.joining().oneWay(population.objects(pairs.source().type()), population.host()));
        } else if (node instanceof Node.GroupBy group) {
            Flow members = of(group.parent());
            return folded(
                    new Flow.Groups(members, group.keys(), group.collectors(), group.whenEmpty()), members.isFixed());
        } else if (node instanceof Node.Concat concat) {
            Flow first = of(concat.first());
            Flow second = of(concat.second());
            return folded(new Flow.Concat(first, second), first.isFixed() && second.isFixed());
        }
        throw new Unreadable(((Node.Unknown) node).reason());
    }

    private Flow source(Node.Source source) {
        List<Object> objects = population.objects(source.type());
        EntityType type = population.host().domain().find(source.type());
        Variable[] needed = Stream.ofNullable(type)
                .flatMap(own -> own.genuineVariables().stream())
                .filter(source.needed())
                .toArray(Variable[]::new);
        Flow all = Flow.of(
                objects.stream().anyMatch(population::changes)
                        ? new Flow.Single(objects, false)
                        : new Flow.Fixed(
                                objects.stream().map(any -> new Object[] {any}).toList()));
        return needed.length == 0 ? all : all.then(Stage.filter(tuple -> isAssigned(requireNonNull(tuple[0]), needed)));
    }

    private static boolean isAssigned(Object entity, Variable[] variables) {
        for (Variable variable : variables) {
            if (variable.get(entity) == null) {
                return false;
            }
        }
        return true;
    }

    /** A fixed side becomes an index in the other's stage. */
    private Flow join(Flow left, Flow right, Joining joining) {
        if (!left.isFixed() && !right.isFixed()) {
            return Flow.of(new Flow.Pairs(left, right, joining));
        }
        boolean rowsAreLeft = !right.isFixed();
        List<@Nullable Object[]> rows = (rowsAreLeft ? left : right).rows(population);
        if (rows.isEmpty() && (rowsAreLeft || joining.kind != Joining.Kind.NOT_EXISTS)) {
            return Flow.of(new Flow.Fixed(rows));
        } else if (rowsAreLeft && joining.kind != Joining.Kind.JOIN) {
            return Flow.of(new Flow.Gated(rows, right, joining));
        }
        return (rowsAreLeft ? right : left).then(joining.new Index(rows, rowsAreLeft, population::charge).stage());
    }

    private Flow folded(Flow.Source source, boolean isFixed) {
        return Flow.of(isFixed ? new Flow.Fixed(Flow.of(source).rows(population)) : source);
    }
}
