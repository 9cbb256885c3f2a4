package org.bmatching.internal.io.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.internal.io.Sides;

/** A plan as each side sees it: who has whom, and who is left out. */
public final class SideSheets {
    private static final int PARTNERS = 200;

    private final Sides sides;
    private final Hypergraph<?, ?> graph;
    private final List<String> names;
    private final List<List<String>> partners;
    private final BitSet closed = new BitSet();

    public SideSheets(Sides sides, Matching<?, ?> plan, IntPredicate isPair) {
        this.sides = sides;
        graph = plan.hypergraph();
        names = sides.names().stream().flatMap(List::stream).toList();
        partners = Stream.<List<String>>generate(ArrayList::new)
                .limit(names.size())
                .toList();
        IntStream.range(0, graph.edgeCount()).filter(plan::isSelected).forEach(e -> {
            int[] members = IntStream.range(0, graph.size(e))
                    .map(i -> graph.pin(e, i))
                    .filter(v -> v < names.size())
                    .sorted()
                    .toArray();
            for (int v : members) {
                if (isPair.test(e)) {
                    partners.get(v)
                            .add(Arrays.stream(members)
                                    .filter(other -> other != v)
                                    .mapToObj(names::get)
                                    .collect(Collectors.joining(" and ")));
                } else {
                    closed.set(v);
                }
            }
        });
    }

    /** The members of a side that have no pair. */
    public List<String> leftOut(int side) {
        return vertices(side)
                .filter(v -> partners.get(v).isEmpty())
                .mapToObj(names::get)
                .toList();
    }

    /** One sheet for each side, and one of those who are left out or short. */
    public Map<String, List<List<String>>> sheets() {
        Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
        List<List<String>> wanting = new ArrayList<>(List.of(List.of("side", "name", "state")));
        for (int side = 0; side < sides.labels().size(); side++) {
            String label = sides.labels().get(side);
            List<List<String>> rows = new ArrayList<>(List.of(List.of(label, "load", "state", "with")));
            for (int v : vertices(side).toArray()) {
                List<String> own = partners.get(v);
                String state = closed.get(v)
                        ? "closed"
                        : own.size() < graph.minimum(v)
                                ? "under its minimum of " + graph.minimum(v)
                                : own.isEmpty() ? "left out" : "";
                rows.add(Stream.of(
                                List.of(names.get(v), Integer.toString(own.size()), state),
                                own.size() > PARTNERS ? List.of("see the plan") : own)
                        .flatMap(List::stream)
                        .toList());
                if (!state.isEmpty()) {
                    wanting.add(List.of(label, names.get(v), state));
                }
            }
            sheets.put("By " + label, rows);
        }
        if (!sheets.isEmpty()) {
            sheets.put("Left out", wanting);
        }
        return sheets;
    }

    private IntStream vertices(int side) {
        int first = sides.names().stream().limit(side).mapToInt(List::size).sum();
        return IntStream.range(first, first + sides.names().get(side).size());
    }
}
