package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.bmatching.api.Hypergraph;

/** Reads problems from strings, and describes them in one line. */
final class Texts {
    private Texts() {}

    static Problem read(String name, String text) throws IOException {
        return read(name, text.getBytes(UTF_8), ReadOptions.defaults());
    }

    static Problem read(String name, byte[] bytes, ReadOptions options) throws IOException {
        return ProblemFiles.read(new ByteArrayInputStream(bytes), name, options);
    }

    /** Such as "a=2.5[x, y*2]", where *2 is a capacity other than 1. */
    static String describe(Problem problem) {
        Hypergraph<?, ?> graph = problem.hypergraph();
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.edgeIds().get(e) + "="
                        + problem.inUserUnits(graph.weight(e)).toPlainString()
                        + IntStream.range(0, graph.size(e))
                                .map(i -> graph.pin(e, i))
                                .mapToObj(v -> graph.vertexIds().get(v)
                                        + (graph.capacity(v) == 1 ? "" : "*" + graph.capacity(v)))
                                .sorted()
                                .toList())
                .collect(Collectors.joining(" "));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
