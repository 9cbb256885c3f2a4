package org.bmatching.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.bmatching.api.Hypergraph;
import org.bmatching.internal.io.csv.CsvReader;
import org.bmatching.internal.io.csv.EdgeListReader;
import org.bmatching.internal.io.csv.QuotaTable;
import org.bmatching.internal.io.csv.Reading;
import org.bmatching.internal.io.csv.Sheet;
import org.bmatching.internal.io.csv.Table;
import org.bmatching.internal.io.json.HifReader;
import org.bmatching.internal.io.json.JsonReader;
import org.bmatching.internal.io.numbered.CatsReader;
import org.bmatching.internal.io.numbered.MatrixReader;
import org.bmatching.internal.io.numbered.NumberedReader;
import org.bmatching.internal.io.program.LpReader;
import org.bmatching.internal.io.program.MpsReader;
import org.bmatching.internal.io.sides.PrefLibReader;
import org.bmatching.internal.io.sides.SideReader;
import org.bmatching.internal.io.sides.SideSettings;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.internal.io.text.Sense;
import org.bmatching.internal.io.text.Source;
import org.bmatching.internal.io.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Chooses the reader for a file, and applies the options that hold for every format. */
final class Readers {
    private final Source source;
    private final ReadOptions options;

    /** Null if nothing has told it yet. */
    private final @Nullable Format format;

    private Readers(Source source, ReadOptions options) throws IOException {
        this.source = source;
        this.options = options;
        format = options.format != null
                ? options.format
                : FormatDetector.detect(source).orElse(null);
    }

    static Reading read(Source source, ReadOptions options) throws IOException {
        source.sheet = options.sheet == null ? source.sheet : options.sheet;
        if (source.sheet != null && source.workbook == null) {
            source.note("--sheet has no effect on a file that is no workbook.");
        }
        Readers readers = new Readers(source, options);
        SideSettings sides = options.sides == null && options.format == null && PrefLibReader.recognises(source)
                ? SideOptions.preferences().settings
                : options.sides;
        Reading reading = sides == null || options.asGraph ? readers.withQuotas() : readers.withSides(sides);
        Hypergraph<?, ?> hypergraph = reading.problem().hypergraph();
        hypergraph = options.sense == Sense.UNSTATED
                ? hypergraph
                : hypergraph.withMinimizing(options.sense == Sense.MINIMIZE);
        Problems.noteIfNothingGains(hypergraph, reading.sides() != null, source);
        return new Reading(
                new Problem(hypergraph, reading.problem().decimals(), List.copyOf(source.notes)),
                reading.rows(),
                reading.sides());
    }

    /** Whether the file is a table, or only lines of cells that no name, banner or flag gives another format. */
    private boolean mayBeTable() {
        return format == Format.CSV
                || (options.format == null
                        && Format.ofFileName(source.name).isEmpty()
                        && (format == null || (format == Format.MTX && !MatrixReader.hasBanner(source.head))));
    }

    private Reading withSides(SideSettings sides) throws IOException {
        boolean matrixMarket = !mayBeTable() && format == Format.MTX && sides.layout == SideSettings.Layout.GRID;
        boolean preferences = PrefLibReader.recognises(source);
        if (!preferences && sides.layout == SideSettings.Layout.PREFERENCES) {
            throw source.error(
                    0,
                    "--load, --groups, --values, --keep, --forced, --forbidden and --rank-values are for a table with sides. Add --sides, --matrix or --choices.");
        } else if (!preferences && !mayBeTable() && !matrixMarket) {
            throw source.error(0, "sides are for tables, and --matrix for Matrix Market too; this file is neither.");
        }
        noteFlags(preferences ? null : matrixMarket ? Format.MTX : Format.CSV);
        return SideReader.read(
                source,
                matrixMarket,
                sides,
                options.csv(),
                options.capacity >= 0 ? options.capacity : 1,
                options.quotaFiles());
    }

    private Reading withQuotas() throws IOException {
        if (options.capacity >= 0) {
            source.overrides.setCapacityOfAll(options.capacity);
        }
        List<QuotaTable> tables = new ArrayList<>();
        for (Path file : options.quotaFiles()) {
            try (Source table = source.open(file)) {
                tables.add(QuotaTable.read(table, options.csv(), List.of()));
                tables.get(tables.size() - 1).putInto(source.overrides);
            }
        }
        Reading reading = byFormat();
        Set<String> looks = source.overrides.unused().isEmpty()
                ? Set.of()
                : reading.problem().hypergraph().vertexIds().stream()
                        .map(id -> Spelling.loose(id.toString()))
                        .collect(Collectors.toSet());
        for (QuotaTable table : tables) {
            table.reportUnknown(
                    quota -> source.overrides.unused().contains(quota.name()),
                    quota -> looks.contains(Spelling.loose(quota.name())),
                    quota -> reading.problem().hypergraph().vertexIds());
            table.source().notes.forEach(source::note);
        }
        return reading;
    }

    private Reading byFormat() throws IOException {
        boolean unnamed =
                options.format == null && Format.ofFileName(source.name).isEmpty() && mayBeTable();
        if (unnamed && !options.asGraph && CatsReader.recognises(source.head)) {
            noteFlags(null);
            return Reading.of(CatsReader.read(source));
        }
        if (options.asGraph
                ? mayBeTable() && (format != Format.MTX || options.sides != null || EdgeListReader.isCertain(source))
                : unnamed
                        && options.columns.keySet().stream().allMatch(ReadOptions.Column.WEIGHT::equals)
                        && EdgeListReader.isCertain(source)) {
            return graph();
        }
        if (options.asGraph && (format != Format.MTX || options.sides != null)) {
            throw source.error(
                    0, "--as-graph is for Matrix Market files, lists of edges and tables, and this is none.");
        }
        noteFlags(format);
        if (format == Format.CSV) {
            return CsvReader.read(new Sheet(source), options.csv());
        }
        try {
            return Reading.of(problem());
        } catch (InputException e) {
            throw unnamed && EdgeListReader.isPossible(source)
                    ? e.followedBy("If every line is an edge, the first too, pass --as-graph.")
                    : e;
        }
    }

    private Reading graph() throws IOException {
        SideSettings sides = options.sides;
        if (sides != null
                && (sides.layout != SideSettings.Layout.PAIRS
                        || !sides.loads.isEmpty()
                        || !sides.marks.isEmpty()
                        || !sides.groups.isEmpty())) {
            throw source.error(0, "a graph has one set of names, so it takes only --sides, --capacity and --quotas.");
        }
        noteFlags(Format.CSV);
        Sheet sheet = new Sheet(source);
        return sides == null && Table.find(sheet, List.of("target")) != null
                ? CsvReader.read(sheet, options.csv())
                : EdgeListReader.read(sheet, sides == null ? List.of() : sides.names, options.csv());
    }

    private Problem problem() throws IOException {
        if (format == Format.MTX && options.format == null && mayBeTable()) {
            source.note(
                    "Neither the name nor a banner gives the format, and the file was read as Matrix Market. Say otherwise with --format.");
        }
        return switch (Objects.requireNonNullElse(format, Format.HMETIS)) {
            case MTX -> overridden(MatrixReader.read(source, options.asGraph));
            case HIF -> HifReader.read(source, options.columns.get(ReadOptions.Column.WEIGHT));
            case JSON -> JsonReader.read(source);
            case LP -> LpReader.read(source);
            case MPS -> MpsReader.read(source, options.sense);
            default -> overridden(NumberedReader.read(source, format, options.format != null));
        };
    }

    private Problem overridden(Problem numbered) throws InputException {
        return new Problem(
                source.overrides.applyTo(numbered.hypergraph(), source), numbered.decimals(), numbered.notes());
    }

    private void noteFlags(@Nullable Format found) {
        options.flagsWithoutEffect(found)
                .forEach(flag -> source.note(flag + " has no effect on a file of this format."));
    }
}
