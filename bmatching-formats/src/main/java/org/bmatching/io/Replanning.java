package org.bmatching.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Prices;
import org.bmatching.api.SolveOptions;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.engine.PriceBound;
import org.bmatching.internal.io.text.Source;

/** Changes a published plan: it keeps as many of its pairs as it can, and among such plans takes the best. */
public final class Replanning {
    private static final String KEPT = "published pairs kept";

    private final ProblemTable table;
    private final BitSet published;
    private final List<String> gone;

    Replanning(ProblemTable table, BitSet published, List<String> gone) {
        this.table = table;
        this.published = published;
        this.gone = gone;
    }

    /**
     * The hypergraph of the result has one more vertex, whose minimum is the number of published pairs that are kept.
     *
     * @param solver {@code BMatchingSolver::solve}, which is called twice: for the fewest changes, in at most half of the time, and for the weight
     */
    public SolveResult<?, ?> solve(
            SolveOptions options, BiFunction<Matching<?, ?>, SolveOptions, SolveResult<?, ?>> solver) {
        SolveResult<?, ?> fewest = solver.apply(
                Matching.ofIndices(graph(e -> published.get(e) ? 1 : 0, 0), e -> false),
                options.withTimeLimit(options.timeLimit().dividedBy(2))
                        .withGap(0)
                        .withProgress(moment -> {}));
        Hypergraph<?, ?> graph = keeping(fewest.matching().meetsMinimums() ? fewest.weight() : 0);
        Duration left = options.timeLimit().minus(fewest.totalTime());
        SolveResult<?, ?> best = solver.apply(
                Matching.ofIndices(graph, fewest.matching()::isSelected),
                options.withTimeLimit(left.toMillis() > 0 ? left : Duration.ofMillis(1)));
        return joined(fewest, best);
    }

    /** A bound that rests on the number of kept pairs holds only if no plan keeps more. */
    private static <V, E> SolveResult<V, E> joined(SolveResult<?, ?> fewest, SolveResult<V, E> best) {
        boolean proven = fewest.status() == Status.OPTIMAL || !best.matching().meetsMinimums();
        List<BigDecimal> zeros =
                Collections.nCopies(best.matching().hypergraph().vertexCount(), BigDecimal.ZERO);
        Prices prices = proven
                ? best.prices()
                : new Prices(
                        zeros,
                        PriceBound.of(best.matching().hypergraph(), zeros).longValueExact());
        return new SolveResult<>(
                best.matching(),
                proven ? best.bound() : prices.bound(),
                proven ? best.boundSource() : BoundSource.PRICES,
                prices,
                best.kernelEdges(),
                best.presolve(),
                best.presolveTime(),
                fewest.totalTime().plus(best.totalTime()),
                proven ? best.history() : List.of(),
                Stream.concat(
                                best.warnings().stream(),
                                Stream.ofNullable(
                                        proven
                                                ? null
                                                : "The time ran out before it was proven that no plan has fewer changes."))
                        .toList());
    }

    /** The table that a result of {@link #solve} belongs to, for writing it. Its notes end with the changes. */
    public ProblemTable tableOf(SolveResult<?, ?> result) {
        return table.with(result.matching().hypergraph(), changes(result.matching()));
    }

    /** The table against which a stored result of {@link #solve} is verified: no plan of it keeps fewer pairs than that result. */
    public ProblemTable tableOf(Path result) throws IOException {
        try (Source source = ProblemFiles.open(result)) {
            BitSet selected = table.stored(source).known(table.problem().hypergraph(), new ArrayList<>());
            return table.with(keeping(selected.stream().filter(published::get).count()), List.of());
        }
    }

    /** One line for each published pair that a plan drops, and for each that it adds. */
    public List<String> changes(Matching<?, ?> plan) {
        List<?> ids = plan.hypergraph().edgeIds();
        return Stream.concat(
                        gone.stream().map(row -> "Dropped: " + row + "."),
                        IntStream.range(0, ids.size())
                                .filter(e -> published.get(e) != plan.isSelected(e) && table.isPair(e))
                                .mapToObj(e ->
                                        (published.get(e) ? "Dropped: " : "Added: ") + Source.quote(ids.get(e)) + "."))
                .toList();
    }

    private Hypergraph<?, ?> keeping(long pairs) {
        Hypergraph<?, ?> graph = table.problem().hypergraph();
        return graph(graph::weight, pairs).withMinimizing(graph.isMinimizing());
    }

    private Hypergraph<?, ?> graph(IntToLongFunction weight, long kept) {
        Hypergraph<?, ?> graph = table.problem().hypergraph();
        Hypergraph.Builder<Object, Object> builder = Hypergraph.builder();
        IntStream.range(0, graph.vertexCount())
                .forEach(v -> builder.vertex(graph.vertexIds().get(v), graph.minimum(v), graph.longCapacity(v)));
        builder.vertex(KEPT, kept, Hypergraph.UNLIMITED);
        for (int e = 0; e < graph.edgeCount(); e++) {
            Map<Object, Long> demands = new LinkedHashMap<>();
            for (int i = 0; i < graph.size(e); i++) {
                demands.put(graph.vertexIds().get(graph.pin(e, i)), graph.demand(e, i));
            }
            if (published.get(e)) {
                demands.put(KEPT, 1L);
            }
            builder.edgeWithDemands(graph.edgeIds().get(e), weight.applyAsLong(e), demands);
        }
        return builder.build();
    }
}
