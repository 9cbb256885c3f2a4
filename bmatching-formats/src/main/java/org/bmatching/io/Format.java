package org.bmatching.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A file format for problems. Any of them may be gzipped. */
public enum Format {
    /** hMetis hypergraphs; vertex weights are capacities. */
    HMETIS(".hgr", ".hmetis"),
    /** METIS graphs; vertex weights are capacities. */
    METIS(".graph", ".metis"),
    /** Matrix Market matrices. */
    MTX(".mtx", ".mm"),
    /** The Hypergraph Interchange Format. */
    HIF(".hif.json", ".hif"),
    /** This project's own JSON. */
    JSON(".json"),
    /** A table with a header, of edges or of edge and vertex pairs. */
    CSV(".csv", ".tsv"),
    /** An integer program in CPLEX LP format. */
    LP(".lp"),
    /** An integer program in MPS format, fixed or free. */
    MPS(".mps");

    private final String extensions;

    Format(String... extensions) {
        this.extensions = String.join(" ", extensions);
    }

    /** The format that a file's name suggests, in any letter case and with or without {@code .gz}. */
    public static Optional<Format> ofFileName(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return Arrays.stream(values())
                .filter(format -> Arrays.stream(format.extensions.split(" ")).anyMatch(plain::endsWith))
                .findFirst();
    }
}
