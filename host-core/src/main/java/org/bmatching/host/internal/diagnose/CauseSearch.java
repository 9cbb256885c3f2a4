package org.bmatching.host.internal.diagnose;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.internal.flow.Shortages;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.GraphBuilder;
import org.bmatching.internal.solve.Conflict;

/** Looks for the causes that are easy to understand first: an entity with no value, then a shortage in one constraint, and last any conflict. */
final class CauseSearch {
    private final HardGraph hard;
    private final Graph graph;
    private final List<Proof> found = new ArrayList<>();

    /** The vertices whose minimums a cause has explained. */
    private final BitSet settled = new BitSet();

    /**
     * A cause by its vertices.
     *
     * @param rules the one whose limits are short comes first
     * @param fewestShort how many of the needy stay short at least
     */
    record Proof(
            Kind kind,
            Set<Integer> rules,
            IntList needy,
            IntList full,
            IntSet pins,
            long needed,
            long available,
            int fewestShort) {}

    enum Kind {
        ALWAYS_BROKEN,
        NO_VALUE,
        TOO_LITTLE_ROOM,
        TOO_FEW_ENTITIES,
        CONFLICT
    }

    CauseSearch(HardGraph hard) {
        this.hard = hard;
        graph = hard.graph;
    }

    /** Those that take a flow at most. */
    List<Proof> findShortages() {
        IntStream.range(0, hard.rules.size())
                .filter(rule -> hard.rules.get(rule).alwaysBroken())
                .forEach(rule -> found.add(
                        new Proof(Kind.ALWAYS_BROKEN, Set.of(rule), IntList.of(), IntList.of(), IntSet.of(), 1, 0, 0)));
        findEntitiesWithoutValue();
        BitSet stranded = (BitSet) settled.clone();
        for (int rule :
                hard.limits.stream().mapToInt(HardGraph.Limit::rule).distinct().toArray()) {
            // More room would lift the constraint's own exclusions, so they must not count towards its shortfall.
            List<HardGraph.Exclusion> exclusions =
                    hard.exclusions.stream().filter(own -> own.rule() != rule).toList();
            IntPredicate isOpen = open(exclusions);
            IntPredicate isOwn = v -> hard.belongsTo(v, rule);
            add(
                    Kind.TOO_LITTLE_ROOM,
                    rule,
                    exclusions,
                    new Shortages(
                            graph,
                            isOpen,
                            v -> hard.isEntity(v) && !stranded.get(v),
                            isOwn,
                            Shortages.Unit.OF_SUPPLIERS));
            if (IntStream.range(0, graph.vertexCount).anyMatch(v -> isOwn.test(v) && graph.minimum[v] > 0)) {
                add(
                        Kind.TOO_FEW_ENTITIES,
                        rule,
                        exclusions,
                        new Shortages(graph, isOpen, isOwn, hard::isEntity, Shortages.Unit.OF_NEEDY));
            }
        }
        return found;
    }

    private static IntPredicate open(List<HardGraph.Exclusion> exclusions) {
        BitSet closed = new BitSet();
        exclusions.forEach(own -> own.edges().forEach(closed::set));
        return edge -> !closed.get(edge);
    }

    /** Entities that lack a value for the same constraints are one cause. */
    private void findEntitiesWithoutValue() {
        IntPredicate isOpen = open(hard.exclusions);
        Map<Integer, List<HardGraph.Exclusion>> byEntity = new TreeMap<>();
        IntStream.range(0, hard.entities.size())
                .filter(entity -> hard.edgesOf(entity).noneMatch(isOpen))
                .forEach(entity -> byEntity.put(entity, new ArrayList<>()));
        for (HardGraph.Exclusion own : hard.exclusions) {
            own.edges()
                    .intStream()
                    .filter(e -> byEntity.containsKey(hard.entityOf(e)))
                    .boxed()
                    .collect(Collectors.groupingBy(hard::entityOf))
                    .forEach((entity, edges) -> requireNonNull(byEntity.get(entity))
                            .add(new HardGraph.Exclusion(own.rule(), new IntArrayList(edges), own.pins())));
        }
        Map<Set<Integer>, Proof> alike = new LinkedHashMap<>();
        byEntity.forEach((entity, exclusions) -> {
            Proof own = blame(
                    new Proof(
                            Kind.NO_VALUE,
                            new LinkedHashSet<>(),
                            new IntArrayList(),
                            IntList.of(),
                            new IntLinkedOpenHashSet(),
                            0,
                            0,
                            0),
                    exclusions,
                    edge -> true);
            Proof all = alike.computeIfAbsent(own.rules, any -> own);
            all.needy.add(entity.intValue());
            all.pins.addAll(own.pins.intStream().boxed().toList());
            settled.set(entity);
        });
        alike.values()
                .forEach(all -> found.add(new Proof(
                        all.kind, all.rules, all.needy, all.full, all.pins, all.needy.size(), 0, all.needy.size())));
    }

    private void add(Kind kind, int rule, List<HardGraph.Exclusion> exclusions, Shortages shortages) {
        for (Shortages.Shortage own : shortages.find()) {
            Proof proof = blame(
                    new Proof(
                            kind,
                            new LinkedHashSet<>(List.of(rule)),
                            own.needy(),
                            own.full(),
                            new IntLinkedOpenHashSet(),
                            own.needed(),
                            own.available(),
                            own.fewestShort()),
                    exclusions,
                    shortages.relieves(own));
            // Pins can make two constraints short of each other's room, which is one cause.
            if (found.stream()
                    .noneMatch(known -> known.rules.equals(proof.rules)
                            && known.needy.intStream().anyMatch(proof.needy::contains))) {
                found.add(proof);
            }
            own.needy().forEach(settled::set);
        }
    }

    /** Adds few constraints that together exclude the edges that would help, with the pins behind that. Those that it has come first. */
    private static Proof blame(Proof proof, List<HardGraph.Exclusion> exclusions, IntPredicate wouldHelp) {
        Map<Integer, BitSet> byRule = new TreeMap<>();
        exclusions.forEach(own -> own.edges()
                .intStream()
                .filter(wouldHelp)
                .forEach(byRule.computeIfAbsent(own.rule(), any -> new BitSet())::set));
        while (byRule.values().stream().anyMatch(edges -> !edges.isEmpty())) {
            int rule = Collections.max(
                            byRule.entrySet(),
                            Comparator.<Map.Entry<Integer, BitSet>, Boolean>comparing(
                                            own -> proof.rules.contains(own.getKey()))
                                    .thenComparing(own -> own.getValue().cardinality()))
                    .getKey();
            BitSet edges = requireNonNull(byRule.remove(rule));
            proof.rules.add(rule);
            exclusions.stream()
                    .filter(own -> own.rule() == rule && own.edges().intStream().anyMatch(edges::get))
                    .forEach(own -> proof.pins.addAll(own.pins()));
            byRule.values().forEach(others -> others.andNot(edges));
        }
        return proof;
    }

    /** Adds those that need several constraints, or whole numbers, to be seen. */
    List<Proof> findConflicts(BooleanSupplier stop) {
        List<HardGraph.Exclusion> exclusions =
                hard.exclusions.stream().filter(own -> own.pins().isEmpty()).toList();
        while (!stop.getAsBoolean()) {
            GraphBuilder builder = new GraphBuilder();
            IntStream.range(0, graph.edgeCount).filter(hard::isAllowed).forEach(e -> {
                builder.pinsOf(graph, e);
                builder.edge(0);
            });
            int[] vertices = Conflict.find(
                    builder.build(
                            IntStream.range(0, graph.vertexCount)
                                    .mapToLong(v -> settled.get(v) ? 0 : graph.minimum[v])
                                    .toArray(),
                            graph.capacity),
                    stop);
            IntList needy =
                    IntArrayList.toList(Arrays.stream(vertices).filter(v -> graph.minimum[v] > 0 && !settled.get(v)));
            if (needy.isEmpty()) {
                break;
            }
            needy.forEach(settled::set);
            IntSet inNeed = new IntOpenHashSet(needy);
            Set<Integer> rules = Arrays.stream(vertices)
                    .filter(v -> !hard.isEntity(v))
                    .mapToObj(v -> hard.limitOf(v).rule())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            found.add(blame(
                    new Proof(
                            Kind.CONFLICT,
                            rules,
                            needy,
                            IntArrayList.toList(Arrays.stream(vertices).filter(v -> !inNeed.contains(v))),
                            new IntLinkedOpenHashSet(),
                            needy.size(),
                            needy.size() - 1L,
                            1),
                    exclusions,
                    e -> Arrays.stream(graph.pins, graph.pinStart[e], graph.pinStart[e + 1])
                            .anyMatch(inNeed::contains)));
        }
        return found;
    }
}
