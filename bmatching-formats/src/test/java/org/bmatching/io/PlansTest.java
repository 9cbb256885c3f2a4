package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Matching;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Plans as the user's own rows, and workbooks. */
class PlansTest {
    private static final ReadOptions PAIRS = ReadOptions.defaults()
            .withSides(SideOptions.pairs(List.of("paper", "reviewer")).withLoad("paper", 1, 1));
    private static final String SCORES =
            "note;reviewer;paper;score\n=1+1;@a;007;-0,5\nx;b;007;2\ny;@a;Zo\u00eb;3\nz;b;Zo\u00eb;1\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    static Stream<Arguments> layouts() {
        ReadOptions plain = ReadOptions.defaults();
        return Stream.of(
                Arguments.of(SCORES, PAIRS),
                Arguments.of("x,a,1\nx,b,2\ny,a,3\n", plain.withSides(SideOptions.pairs(List.of("1", "2")))),
                Arguments.of(",=P,Q\na,1,2\nb,3,\n", plain.withSides(SideOptions.matrix())),
                Arguments.of(
                        "who,rank,second\na,X,Y\nb,Y,Z\n",
                        plain.withSides(SideOptions.choices(List.of("rank", "second")))),
                Arguments.of("source,target,weight\na,b,1\nc,d,5\na,b,2\n", plain),
                Arguments.of("weight,vertices,note\n1,a|b,x\n2,b,y\n3,c,z\n", plain),
                Arguments.of("id,weight,vertex\na,1,x\nb,2,x\na,1,y\nc,1,z\n", plain));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachPlanReadsBackAsItsMatching(String text, ReadOptions options) throws IOException {
        ProblemTable table = ProblemTable.read(file("in.csv", text), options);
        Hypergraph<?, ?> graph = table.problem().hypergraph();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            for (String name : List.of("plan.csv", "plan.tsv", "plan.xlsx")) {
                Matching<?, ?> matching = Matching.ofIndices(graph, Set.of(edge)::contains);
                table.writePlan(matching, folder.resolve(name));
                assertThat(table.readMatching(folder.resolve(name)).edgeIds())
                        .as(name)
                        .isEqualTo(matching.edgeIds());
            }
        }
    }

    @Test
    void aPlanHasTheUsersColumnsAndNoFormula() throws IOException {
        ProblemTable table = ProblemTable.read(file("in.csv", SCORES), PAIRS);
        Matching<?, ?> plan = Matching.ofIndices(table.problem().hypergraph(), e -> e % 3 == 0);
        table.writePlan(plan, folder.resolve("plan.csv"));
        assertThat(folder.resolve("plan.csv"))
                .content(UTF_8)
                .isEqualTo("\uFEFFnote;reviewer;paper;score\r\n'=1+1;'@a;007;-0,5\r\nz;b;Zo\u00eb;1\r\n");
        table.writePlan(plan, folder.resolve("plan.xlsx"));
        try (org.dhatim.fastexcel.reader.ReadableWorkbook book = new org.dhatim.fastexcel.reader.ReadableWorkbook(
                folder.resolve("plan.xlsx").toFile())) {
            assertThat(book.getFirstSheet().read().get(1).stream()
                            .limit(3)
                            .map(cell -> cell.getType() + " " + cell.getText()))
                    .containsExactly("STRING =1+1", "STRING @a", "STRING 007");
        }
    }

    @Test
    void aTableWithAColumnOfVerticesKeepsItsPlanColumns() throws IOException {
        ProblemTable table =
                ProblemTable.read(file("in.csv", "note,vertices,weight\nx,a|b,2\n"), ReadOptions.defaults());
        table.writePlan(Matching.ofIndices(table.problem().hypergraph(), e -> true), folder.resolve("plan.csv"));
        assertThat(folder.resolve("plan.csv")).hasContent("id,weight,vertices\n1,2,a|b");
    }

    @Test
    void eachFaultOfAnEditedPlanIsNamed() throws IOException {
        ProblemTable table = ProblemTable.read(file("in.csv", SCORES + "w;c;new;1\n"), PAIRS);
        Path edited = file("plan.csv", "paper,reviewer\n007,b\nZo\u00eb,b\n007,b\nnew,d\n");
        assertThat(table.verify(edited).failures())
                .containsExactly(
                        "The row on line 4: \"007\", \"b\" is listed twice.",
                        "The row on line 5: \"new\", \"d\" is not in the problem, or not allowed.",
                        "\"paper: new\" has a load of 0, under its minimum of 1.",
                        "\"reviewer: b\" has a load of 2, over its capacity of 1.");
        assertThat(table.planWeight(edited)).hasValue(30);
        assertThatThrownBy(() -> table.readMatching(edited)).hasMessageContaining("line 4");
    }

    static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet shifts = book.newWorksheet("Shifts");
            shifts.value(1, 2, java.time.LocalDate.of(2026, 3, 1));
            shifts.style(1, 2).format("dd.mm.yyyy").set();
            shifts.value(1, 3, "late");
            shifts.value(1, 4, "night");
            shifts.value(2, 1, "Ann");
            shifts.value(2, 2, 0.1 + 0.2);
            shifts.value(2, 4, 1.234);
            Worksheet limits = book.newWorksheet("Limits");
            limits.value(0, 0, "Ann");
            limits.value(0, 1, 2);
            book.newWorksheet("Sums").formula(0, 0, "1+1");
        }
        return bytes.toByteArray();
    }

    @Test
    void aWorkbookIsReadAsItIsShown() throws IOException {
        Path file = Files.write(folder.resolve("book.xlsx"), workbook());
        ReadOptions grid = ReadOptions.defaults().withSides(SideOptions.matrix());
        Problem problem = ProblemFiles.read(file, grid.withQuotas(folder.resolve("book.xlsx#limits")));
        assertThat(Texts.describe(problem))
                .isEqualTo(
                        "Ann|2026-03-01=0.3[column: 2026-03-01, row: Ann*2] Ann|night=1.234[column: night, row: Ann*2]");
        assertThat(problem.notes().get(0)).contains("\"Shifts\" was read", "Limits");
        assertThatThrownBy(() -> ProblemFiles.read(file, grid.withSheet("3")))
                .hasMessageContaining("A1 was never calculated");
        assertThatThrownBy(() -> ProblemFiles.read(file, grid.withSheet("Other")))
                .hasMessageContaining("no sheet \"Other\" among \"Shifts\"");
    }

    @Test
    void mergedCellsShowTheirText() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Scores");
            List<String> rows = List.of("Spring term", "who,P,Q,R", "a,4,,1", "b,2,5,");
            for (int row = 0; row < rows.size(); row++) {
                String[] cells = rows.get(row).split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    sheet.value(row, column, cells[column]);
                }
            }
            sheet.range(0, 0, 0, 3).merge();
            sheet.range(2, 1, 2, 2).merge();
            sheet.range(2, 3, 3, 3).merge();
            sheet.hideColumn(2);
        }
        Problem problem =
                Texts.read("a.xlsx", bytes.toByteArray(), ReadOptions.defaults().withSides(SideOptions.matrix()));
        assertThat(Texts.describe(problem).replaceAll("\\[.*?]", "")).isEqualTo("a|P=4 a|Q=4 a|R=1 b|P=2 b|Q=5 b|R=1");
        assertThat(problem.notes()).anyMatch(note -> note.startsWith("Hidden columns"));
    }

    /** The fixture was written by XlsxWriter, which stores 0 for each formula. */
    @Test
    void aFormulaThatWasNeverCalculatedIsRefusedWhereItIsRead() throws IOException {
        Path file = Path.of("src/test/resources/uncalculated.xlsx");
        ReadOptions pairs = ReadOptions.defaults().withSides(SideOptions.pairs(List.of("talk", "judge")));
        assertThatThrownBy(() -> ProblemFiles.read(file, pairs))
                .hasMessageContaining(":2: the formula in D2 was never calculated");
        assertThat(Texts.describe(ProblemFiles.read(file, pairs.withIgnored(List.of("score")))))
                .startsWith("T|J=7");
    }

    @Test
    void aFormulaThatYieldsTheEmptyTextIsAnEmptyCell() throws IOException {
        ReadOptions grid = ReadOptions.defaults().withSides(SideOptions.matrix());
        Problem problem = Texts.read("a.xlsx", withCell("<c r=\"C2\" t=\"str\"><f>1+1</f><v></v></c>"), grid);
        assertThat(Texts.describe(problem).replaceAll("\\[.*?]", "")).isEqualTo("a|P=4 b|P=2 b|Q=5");
        for (String cell : List.of("<c r=\"C2\"><f>1+1</f><v/></c>", "<c r=\"C2\" t=\"str\"><f>1+1</f></c>")) {
            assertThatThrownBy(() -> Texts.read("a.xlsx", withCell(cell), grid))
                    .hasMessageContaining("C2 was never calculated");
        }
    }

    /** A small grid whose cell C2 is this XML. */
    private static byte[] withCell(String cell) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(plain, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Scores");
            List<String> cells = List.of("who", "P", "Q", "a", "4", "?", "b", "2", "5");
            IntStream.range(0, cells.size()).forEach(i -> sheet.value(i / 3, i % 3, cells.get(i)));
        }
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(plain.toByteArray()).get();
                ZipOutputStream out = new ZipOutputStream(edited)) {
            for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(new String(in.getInputStream(entry).readAllBytes(), UTF_8)
                        .replaceFirst("<c r=\"C2\".*?</c>", cell)
                        .getBytes(UTF_8));
            }
        }
        return edited.toByteArray();
    }

    @Test
    void aWorkbookThatUnpacksToFarMoreThanItsSizeIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[40 << 20]);
        }
        assertThatThrownBy(() -> Texts.read("big.xlsx", bytes.toByteArray(), ReadOptions.defaults()))
                .hasMessageContaining("unpacks to more than");
    }
}
