package org.bmatching.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.SolveResult;
import org.bmatching.api.Status;
import org.bmatching.internal.cuts.CheckableCuts;
import org.bmatching.internal.io.csv.CsvWriter;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.result.CutField;
import org.bmatching.internal.io.result.Failure;
import org.bmatching.internal.io.result.PlanTable;
import org.bmatching.internal.io.result.StoredResult;
import org.bmatching.internal.io.result.Verifier;
import org.bmatching.internal.io.text.Source;

/** Writes results, and reads them back. Weights, bounds and prices in a result file are in the user's units. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Writes the result as JSON, to a writer that is left open. */
    public static void writeJson(Problem problem, SolveResult<?, ?> result, Duration readTime, Writer out)
            throws IOException {
        JsonOutput.document(out, json -> {
            JsonOutput.version(json, problem.hypergraph());
            json.writeStringField("status", result.status().name());
            json.writeNumberField("weight", problem.inUserUnits(result.weight()));
            writeBound(json, problem, result);
            Failure.write(json, result);
            json.writeNumberField("kernelEdges", result.kernelEdges());
            json.writeObjectFieldStart("seconds");
            json.writeNumberField("read", seconds(readTime));
            json.writeNumberField("presolve", seconds(result.presolveTime()));
            json.writeNumberField("total", seconds(readTime.plus(result.totalTime())));
            json.writeEndObject();
            JsonOutput.ids(
                    json,
                    "notes",
                    Stream.concat(problem.notes().stream(), result.warnings().stream())
                            .toList());
            JsonOutput.statistics(json, problem, result.presolve());
            JsonOutput.ids(json, "selected", result.selected());
            List<BigDecimal> prices = result.prices().byVertex();
            IntStream priced =
                    IntStream.range(0, prices.size()).filter(v -> prices.get(v).signum() != 0);
            JsonOutput.objects(json, "prices", priced, v -> {
                JsonOutput.idField(
                        json, "vertex", problem.hypergraph().vertexIds().get(v));
                json.writeNumberField("price", problem.inUserUnits(prices.get(v)));
            });
            CheckableCuts cuts = CheckableCuts.behind(prices);
            if (cuts != null) {
                CutField.write(json, problem, cuts);
            }
        });
    }

    private static void writeBound(JsonGenerator json, Problem problem, SolveResult<?, ?> result) throws IOException {
        boolean bounded = result.status() != Status.INFEASIBLE;
        if (bounded) {
            json.writeNumberField(JsonOutput.boundField(problem.hypergraph()), problem.inUserUnits(result.bound()));
            if (result.status() != Status.UNKNOWN) {
                json.writeNumberField("gap", result.gap());
            }
            json.writeNumberField(
                    "priceBound", problem.inUserUnits(result.prices().bound()));
        }
        if (result.boundSource() != BoundSource.PRICES) {
            json.writeObjectFieldStart("proof");
            json.writeStringField("source", result.boundSource().name());
            if (bounded) {
                json.writeNumberField("bound", problem.inUserUnits(result.bound()));
            }
            json.writeEndObject();
        }
    }

    /** Writes the selected edges as CSV. A name that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static void writeCsv(Problem problem, Matching<?, ?> matching, Writer out) throws IOException {
        PlanTable.write(
                PlanTable.marked(
                        CsvWriter.edgeCells(problem, matching::isSelected).toList(), matching),
                ',',
                out);
    }

    /**
     * The matching that a result file, JSON or CSV, selects in this hypergraph.
     *
     * @throws InputException if the file is malformed, names an unknown edge or exceeds a capacity
     */
    public static <V, E> Matching<V, E> readMatching(Hypergraph<V, E> hypergraph, Path file) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return matching(StoredResult.read(source), hypergraph, source);
        }
    }

    static <V, E> Matching<V, E> matching(StoredResult result, Hypergraph<V, E> hypergraph, Source source)
            throws InputException {
        try {
            return result.matching(hypergraph);
        } catch (IllegalArgumentException e) {
            throw source.error(0, e.getMessage() + ". Maybe the result is for another problem or other capacities.");
        }
    }

    /**
     * Checks the claims of a JSON result or a CSV plan against its problem, with no solver.
     *
     * @throws InputException if the file is not a result at all
     */
    public static Verification verify(Problem problem, Path file) throws IOException {
        try (Source source = ProblemFiles.open(file)) {
            return new Verifier(problem, StoredResult.read(source)).verify();
        }
    }

    private static BigDecimal seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3);
    }
}
