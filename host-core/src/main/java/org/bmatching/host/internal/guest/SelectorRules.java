package org.bmatching.host.internal.guest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Calls;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Reach;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The rules that an application keeps in its selectors. A plain change move says that any value may be tried, as far as its
 * filters agree. A plain swap move says that its variables may be exchanged. No other move says anything, since it may hold a rule that the score does not. It reads the selectors that the
 * solver has built, by the names that both solvers give their classes and fields.
 */
final class SelectorRules implements Reach {
    /** The selectors that pass on all that their child gives, apart from what a filter refuses. */
    private static final Pattern PASSING = Pattern.compile(
            "(EntityIndependent|Iterable)?(Filtering|Caching|Shuffling|Sorting|EntityDependentSorting|Downcasting"
                    + "|MimicRecording|MimicReplaying)(Move|Entity|Value)Selector|IterableFromEntityPropertyValueSelector");

    private static final Pattern SOURCE =
            Pattern.compile("FromSolutionEntitySelector|(Iterable)?From\\w+PropertyValueSelector");

    private final Host host;
    private final List<Route> routes = new ArrayList<>();
    private final List<Swap> swaps = new ArrayList<>();

    /** A change move selector with the filters on its entities, its values and its moves. */
    private record Route(
            Class<?> type,
            String variable,
            List<Object> entityFilters,
            List<Object> valueFilters,
            List<Object> moveFilters) {}

    /** A swap move selector without a filter on its moves. An entity must pass the filters of both its sides. */
    private record Swap(Class<?> type, List<String> variables, List<Object> entityFilters) {}

    SelectorRules(Host host, List<?> selectors) {
        this.host = host;
        selectors.forEach(selector -> visit(selector, List.of()));
    }

    /** Whether any value may be tried for every entity that is not pinned. */
    static boolean isFree(Host host, Reach reach) {
        boolean[] free = {true};
        if (!reach.equals(Reach.ANY)) {
            host.visitEntities(
                    host.solution(),
                    entity -> free[0] = free[0]
                            && (!host.isMovable(entity)
                                    || host.domain().typeOf(entity).genuineVariables().stream()
                                            .filter(variable -> variable.kind().isPlain())
                                            .allMatch(variable -> reach.access(variable, entity) == Access.FREE)));
        }
        return free[0];
    }

    private void visit(Object selector, List<Object> filters) {
        String kind = selector.getClass().getSimpleName();
        List<?> children = Structure.read(selector, "childMoveSelectorList") instanceof List<?> list ? list : List.of();
        if (kind.equals("ChangeMoveSelector")) {
            addRoute(selector, filters);
        } else if (kind.equals("SwapMoveSelector") && filters.isEmpty()) {
            addSwap(selector);
        } else if (kind.equals("UnionMoveSelector")
                // A product of changes may leave all but one variable as they are, unless a filter judges it as a
                // whole.
                || (kind.equals("CartesianProductMoveSelector")
                        && filters.isEmpty()
                        && children.stream().allMatch(this::isChange))) {
            children.forEach(child -> visit(child, filters));
        } else if (isPassing(selector)) {
            List<Object> more = new ArrayList<>(filters);
            visit(childOf(selector, more), more);
        }
    }

    private boolean isChange(Object selector) {
        return selector.getClass().getSimpleName().equals("ChangeMoveSelector");
    }

    /** A limit on the count hides nothing of a random selector. */
    private static boolean isPassing(Object selector) {
        String kind = selector.getClass().getSimpleName();
        return PASSING.matcher(kind).matches()
                || (kind.startsWith("SelectedCountLimit")
                        && Calls.get(childOf(selector, new ArrayList<>()), "isNeverEnding")
                                .equals(true));
    }

    private static Object childOf(Object selector, List<Object> filters) {
        Stream.of("filter", "selectionFilter")
                .map(name -> Structure.read(selector, name))
                .filter(Objects::nonNull)
                .forEach(filters::add);
        if (Structure.read(selector, "filterList") instanceof List<?> several) {
            filters.addAll(several);
        }
        if (selector.getClass().getSimpleName().contains("Filtering") && filters.isEmpty()) {
            throw new IllegalStateException("The filter of " + selector + " was not found.");
        }
        return Stream.of(
                        "childMoveSelector",
                        "childEntitySelector",
                        "childValueSelector",
                        "entityMimicRecorder",
                        "valueMimicRecorder")
                .map(name -> Structure.read(selector, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    private void addRoute(Object change, List<Object> moveFilters) {
        Object entities = requireNonNull(Structure.read(change, "entitySelector"));
        Object values = requireNonNull(Structure.read(change, "valueSelector"));
        Route route = new Route(
                classOf(entities),
                (String) Calls.get(Calls.get(values, "getVariableDescriptor"), "getVariableName"),
                new ArrayList<>(),
                new ArrayList<>(),
                moveFilters);
        // A value that is replayed is another move's, and no free choice.
        if (isPlain(entities, route.entityFilters) && isPlain(values, route.valueFilters) && !isReplayed(values)) {
            routes.add(route);
        }
    }

    private static boolean isReplayed(Object selector) {
        return selector.getClass().getSimpleName().contains("Replaying")
                || (isPassing(selector) && isReplayed(childOf(selector, new ArrayList<>())));
    }

    private void addSwap(Object swap) {
        Object left = requireNonNull(Structure.read(swap, "leftEntitySelector"));
        Object right = requireNonNull(Structure.read(swap, "rightEntitySelector"));
        List<Object> filters = new ArrayList<>();
        if (isPlain(left, filters) && isPlain(right, filters) && classOf(left) == classOf(right)) {
            List<String> variables = ((List<?>) requireNonNull(Structure.read(swap, "variableDescriptorList")))
                    .stream()
                            .map(variable -> (String) Calls.get(variable, "getVariableName"))
                            .toList();
            swaps.add(new Swap(classOf(left), variables, filters));
        }
    }

    private static Class<?> classOf(Object entitySelector) {
        return (Class<?>) Calls.get(Calls.get(entitySelector, "getEntityDescriptor"), "getEntityClass");
    }

    private static boolean isPlain(Object selector, List<Object> filters) {
        return isPassing(selector)
                ? isPlain(childOf(selector, filters), filters)
                : SOURCE.matcher(selector.getClass().getSimpleName()).matches();
    }

    private Stream<Route> routes(Variable variable, Object entity) {
        return routes.stream()
                .filter(route -> route.type.isInstance(entity)
                        && route.variable.equals(variable.name())
                        && passes(route.entityFilters, entity));
    }

    private boolean passes(List<Object> filters, @Nullable Object selection) {
        return filters.stream().allMatch(filter -> host.accepts(filter, selection));
    }

    @Override
    public Access access(Variable variable, Object entity) {
        Access byChange = byChange(variable, entity);
        return byChange == Access.NONE && swaps(variable, entity) != null ? Access.SWAPS : byChange;
    }

    /** Each other variable of the swap must move along, or else be free to be put back. */
    @Override
    public @Nullable Object swaps(Variable variable, Object entity) {
        Optional<Swap> own = narrowestSwap(variable, entity);
        return own.filter(swap -> host.domain().typeOf(entity).genuineVariables().stream()
                        .filter(other -> swap.variables.contains(other.name()))
                        .allMatch(other -> other.kind().isPlain()
                                && switch (byChange(other, entity)) {
                                    case FREE -> true;
                                    case NONE -> narrowestSwap(other, entity).equals(own);
                                    default -> false;
                                }))
                .orElse(null);
    }

    private Optional<Swap> narrowestSwap(Variable variable, Object entity) {
        return swaps.stream()
                .filter(swap -> swap.type.isInstance(entity)
                        && swap.variables.contains(variable.name())
                        && passes(swap.entityFilters, entity))
                .min(Comparator.comparingInt(swap -> swap.variables.size()));
    }

    private Access byChange(Variable variable, Object entity) {
        return routes(variable, entity)
                .map(route ->
                        route.valueFilters.isEmpty() && route.moveFilters.isEmpty() ? Access.FREE : Access.FILTERED)
                .max(Comparator.naturalOrder())
                .orElse(Access.NONE);
    }

    @Override
    public boolean allows(Variable variable, Object entity, @Nullable Object value) {
        return routes(variable, entity)
                .anyMatch(route -> passes(route.valueFilters, value)
                        && (route.moveFilters.isEmpty()
                                || passes(route.moveFilters, host.changeMove(variable, entity, value))));
    }

    @Override
    public boolean hasFilters() {
        return routes.stream()
                .anyMatch(
                        route -> route.entityFilters.size() + route.valueFilters.size() + route.moveFilters.size() > 0);
    }
}
