package org.bmatching.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bmatching.api.BoundSource;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.bmatching.api.Status;
import org.bmatching.engine.Kernel;
import org.bmatching.internal.io.AtomicFile;
import org.bmatching.internal.io.json.JsonInput;
import org.bmatching.internal.io.json.JsonOutput;
import org.bmatching.internal.io.json.JsonReader;
import org.bmatching.internal.io.json.JsonWriter;
import org.bmatching.internal.io.result.AnswerReader;
import org.bmatching.internal.io.result.StoredResult;
import org.bmatching.internal.io.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A kernel on disk, for any other solver, and the way back from that solver's answer. In JSON the kernel is an ordinary
 * problem with one more section; beside any other format, that JSON is written as a second file.
 */
public final class KernelFile {
    private static final String SECTION = JsonReader.KERNEL_SECTION;

    private static final String SIDECAR = ".lift.json";

    /** Solvers print their objective with some eight digits, and sum it from values that are only nearly whole. */
    private static final double OBJECTIVE_TOLERANCE = 1e-6;

    private final List<Object> included = new ArrayList<>();
    /** For each kernel edge, the original edges that are selected when it is, and those that are when it is not. */
    private final List<List<Object>> ifSelected = new ArrayList<>();

    private final List<List<Object>> otherwise = new ArrayList<>();
    private @Nullable BigDecimal offset;

    private KernelFile() {}

    /**
     * An answer for the original problem.
     *
     * @param weight its weight, in the user's units
     * @param selected the ids of its edges
     */
    public record Lifted(BigDecimal weight, List<Object> selected) {
        /** Writes it as a result that claims no bound, to a writer that is left open. */
        public void writeJson(Writer out) throws IOException {
            writeResult(this, null, out);
        }
    }

    /** {@code emptyKernel} is given if presolve left nothing to decide, which makes the answer optimal. */
    private static void writeResult(Lifted lifted, @Nullable Hypergraph<?, ?> emptyKernel, Writer out)
            throws IOException {
        JsonOutput.document(out, json -> {
            json.writeNumberField(
                    "formatVersion", emptyKernel != null && emptyKernel.isMinimizing() ? JsonInput.WIDE_VERSION : 1);
            json.writeStringField("status", (emptyKernel != null ? Status.OPTIMAL : Status.FEASIBLE).name());
            json.writeNumberField("weight", lifted.weight);
            if (emptyKernel != null) {
                json.writeNumberField(JsonOutput.boundField(emptyKernel), lifted.weight);
                json.writeObjectFieldStart("proof");
                json.writeStringField("source", BoundSource.SEARCH.name());
                json.writeNumberField("bound", lifted.weight);
                json.writeEndObject();
            }
            JsonOutput.ids(json, "selected", lifted.selected);
        });
    }

    /** Writes the kernel of a problem, and returns notes for the user. */
    public static List<String> write(Problem problem, Kernel<?, ?> kernel, Path file, Format format)
            throws IOException {
        Problem reduced = new Problem(kernel.hypergraph(), problem.decimals(), List.of());
        List<String> notes = new ArrayList<>();
        Path lifting = file;
        if (format != Format.JSON) {
            if (format == Format.METIS || format == Format.MTX) {
                throw new IllegalArgumentException(
                        format + " does not keep the numbers of a kernel's edges. Maybe write hMetis.");
            }
            notes.addAll(ProblemFiles.write(reduced, file, format));
            lifting = sidecarOf(file);
            notes.add("Keep " + lifting + " beside the kernel: lift needs it.");
        }
        AtomicFile.write(
                lifting,
                out -> JsonOutput.document(out, json -> {
                    JsonWriter.fields(json, reduced);
                    writeSection(json, problem, kernel);
                }));
        return notes;
    }

    /**
     * Turns an answer for a kernel into one for the original. The answer is a result file, a list of edge numbers, a 0 or
     * 1 for each edge, or an ILP solver's solution with lines such as {@code x12 1}.
     *
     * @throws InputException if either file is malformed, or the answer is not a matching of the kernel
     */
    public static Lifted lift(Path kernelFile, Path answerFile) throws IOException {
        KernelFile stored = new KernelFile();
        return stored.apply(stored.read(kernelFile), answerFile);
    }

    /** The same, and writes the answer as a result, which is {@code OPTIMAL} if presolve left nothing to decide. */
    public static Lifted lift(Path kernelFile, Path answerFile, Writer result) throws IOException {
        KernelFile stored = new KernelFile();
        Problem kernel = stored.read(kernelFile);
        Lifted lifted = stored.apply(kernel, answerFile);
        writeResult(lifted, stored.ifSelected.isEmpty() ? kernel.hypergraph() : null, result);
        return lifted;
    }

    private Lifted apply(Problem kernel, Path answerFile) throws IOException {
        Matching<?, ?> matching = answer(kernel, answerFile);
        if (!matching.meetsMinimums()) {
            throw new InputException(
                    answerFile.toString(),
                    0,
                    "the answer leaves a vertex of the kernel under its minimum. Maybe the solver found no plan.");
        }
        List<Object> selected = new ArrayList<>(included);
        for (int e = 0; e < ifSelected.size(); e++) {
            selected.addAll((matching.isSelected(e) ? ifSelected : otherwise).get(e));
        }
        return new Lifted(requireNonNull(offset).add(kernel.inUserUnits(matching.weight())), List.copyOf(selected));
    }

    private static Matching<?, ?> answer(Problem problem, Path file) throws IOException {
        Hypergraph<?, ?> kernel = problem.hypergraph();
        // Any other empty answer is more likely a solver that failed than one that selected nothing.
        if (kernel.edgeCount() == 0 && Files.exists(file) && Files.size(file) <= "\r\n".length()) {
            return Matching.ofIndices(kernel, e -> false);
        }
        try (Source source = ProblemFiles.open(file)) {
            AnswerReader.Answer answer = AnswerReader.read(source, kernel.edgeCount());
            try {
                Matching<?, ?> matching = StoredResult.matching(kernel, answer.selected());
                BigDecimal weight = problem.inUserUnits(matching.weight());
                BigDecimal claimed = answer.objective();
                if (claimed != null
                        && Math.abs(Math.abs(claimed.doubleValue()) - Math.abs(weight.doubleValue()))
                                > OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(weight.doubleValue()))) {
                    throw source.error(
                            0,
                            "the objective value is given as " + claimed + ", but the selected edges weigh "
                                    + weight.toPlainString()
                                    + ". Maybe the file is cut off, or the answer is for another kernel.");
                }
                return matching;
            } catch (IllegalArgumentException e) {
                throw source.error(0, e.getMessage() + ". Maybe the answer is for another kernel, or counts from 0.");
            }
        }
    }

    private static Path sidecarOf(Path file) {
        return file.resolveSibling(file.getFileName() + SIDECAR);
    }

    private static void writeSection(JsonGenerator json, Problem problem, Kernel<?, ?> kernel) throws IOException {
        json.writeObjectFieldStart(SECTION);
        json.writeNumberField("weightOffset", problem.inUserUnits(kernel.weightOffset()));
        JsonOutput.statistics(json, problem, kernel.statistics());
        JsonOutput.ids(json, "included", kernel.includedEdges());
        JsonOutput.objects(json, "lift", kernel.origins().stream(), origin -> {
            JsonOutput.ids(json, "ifSelected", origin.ifSelected());
            JsonOutput.ids(json, "otherwise", origin.otherwise());
        });
        json.writeEndObject();
    }

    private Problem read(Path file) throws IOException {
        boolean own = Format.ofFileName(file.toString()).orElse(Format.JSON) == Format.JSON;
        try (Source source = ProblemFiles.open(
                !own || (Format.ofFileName(file.toString()).isEmpty() && Files.exists(sidecarOf(file)))
                        ? sidecarOf(file)
                        : file)) {
            JsonInput json = new JsonInput(source);
            JsonReader reader = new JsonReader(json);
            json.document(name -> {
                if (name.equals(SECTION)) {
                    json.object(SECTION, field -> readSectionField(json, field));
                } else {
                    reader.field(name);
                }
            });
            Problem kernel = reader.build();
            if (offset == null || ifSelected.size() != kernel.hypergraph().edgeCount()) {
                throw source.error(
                        1,
                        "the section \"presolve\" is missing or does not fit the edges. Maybe this is not a kernel.");
            }
            return kernel;
        }
    }

    private void readSectionField(JsonInput json, String name) throws IOException {
        switch (name) {
            case "weightOffset" -> offset = json.number(json.value(), name);
            case "included" -> included.addAll(json.ids(json.value(), name));
            case "lift" ->
                json.array(name, item -> {
                    ifSelected.add(json.ids(item.path("ifSelected"), "ifSelected"));
                    otherwise.add(json.ids(item.path("otherwise"), "otherwise"));
                });
            default -> json.skip();
        }
    }
}
