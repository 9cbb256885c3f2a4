package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** In the tables, a slash stands for a line break. */
class ReadingTest {
    private static final String BIDS = "id,weight,vertices\nCafé,1200.5,a|b\nB,3,b|c\n";
    private static final String BIDS_READ = "Café=1200.5[a, b] B=3[b, c]";

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        a.hgr   => 2 3/1 2 2/2 3                             => 1=1[1, 2] 2=1[2, 3]
        a.hgr   => % note/2 3 001/5 1 2//-7 3 % end/% more   => 1=5[1, 2] 2=-7[3]
        a.hgr   => 1 2 10/1 2/0/99999999999                  => 1=1[1*0, 2*2147483647]
        a.hgr   => 2 1 11/2.5 1/4/3                          => 1=2.5[1*3] 2=4[]
        a.hgr   => 0 0                                       => ``
        a.graph => 4 2 1/2 7/1 7 4 3//2 3                    => 1=7[1, 2] 2=3[2, 4]
        a.graph => 2 1 110 2/9 3 8 2/9 1 8 1                 => 1=1[1*3, 2]
        stdin   => 3 2/2/1 3/2                               => 1=1[1, 2] 2=1[2, 3]
        a.txt   => %matrixmarket MATRIX coordinate real symmetric/2 2 2/2 1 .01/2 2 0 => 1=1[2] 2=1[1]
        a.mtx   => %%MatrixMarket matrix array real general/2 2/1/0/5/6 => 1=1[1, 2] 2=1[2]
        stdin   => 2 3 2/1 3 1.5/2 1 2                       => 1=1[3] 2=1[1]
        stdin   => {"edges":[{"id":7,"weight":1e2,"vertices":["x"]}],"vertices":[{"id":"x","capacity":2}]} => 7=100[x*2]
        a.json  => {"edges":[{"edge":1,"attrs":{"weight":2}}],"nodes":[{"node":1,"attrs":{"capacity":3}}],"incidences":[{"edge":1,"node":1},{"edge":"1","node":1}]} => 1=2[1*3] 1=1[1*3]
        a.csv   => id,weight,vertices/p,1,1 2/q,2,2          => p=1[1, 2] q=2[2]
        a.csv   => id,weight,vertices/p,1,"New York, Rome"/q,2,San Juan => p=1[New York, Rome] q=2[San Juan]
        a.csv   => id,weight,vertices/p,1,"['a, b', ""c""]"/q,2,[1 2]/r,3,[] => p=1[a, b, c] q=2[1, 2] r=3[]
        a.csv   => Edge,Vertex,Weight,Capacity/p,a,4,2/q,a,5,/p,b,, => p=4[a*2, b] q=5[a*2]
        a.csv   => weight;vertices/1,234;a/2;b               => 1=1.234[a] 2=2[b]
        a.csv   => weight;vertices/1.234;a/2,5;b             => 1=1234[a] 2=2.5[b]
        """)
    void readsWhatTheFileMeans(String name, String text, String expected) throws IOException {
        assertThat(Texts.describe(Texts.read(name, text.replace('/', '\n')))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        a.hgr   => 2 3/1 2/0 3                     => a.hgr:3: vertex 0 is not a whole number from 1 to 3. Maybe the file counts from 0
        a.hgr   => 3 3/1 2/2 3                     => a.hgr:3: the file ends after 2 lines
        a.hgr   => 1 3/1 2/2 3                     => a.hgr:3: there is more data
        a.hgr   => 1 3 1/NaN 2                     => a.hgr:2: "NaN" is not a number
        a.hgr   => 1 3 1/1e999999999 2             => a.hgr:2: "1e999999999" is not a number
        a.hgr   => 2 1 1/9223372036854775807 1/1 1 => a.hgr:3: weight 1 of edge "2" takes the total weight past
        a.hgr   => 1 1 10/1/-1                     => a.hgr:3: capacity -1 of vertex "1"
        a.hgr   => 4000000000 4000000000/1 2       => a.hgr:1: the header promises 4000000000 edges
        a.hgr   => 1 90000000/1 2                  => a.hgr:1: the header promises 90000000 vertices, of which
        a.hgr   => 4 5/2 3 4/1 3/1 2 4/1 3         => a.hgr:1: this is a METIS graph
        a.hgr   => 3 3/2 3/1 3/1 2                 => a.hgr:1: this is a valid METIS graph, and may also be hMetis
        a.graph => 3 2/2/1 3/1                     => a.graph:4: vertex 3 lists vertex 1, which does not list it back
        a.txt   => 3 3/1 2 3/2 3 1/1 3 2           => a.txt:1: this may be hMetis, or a list of weighted edges
        a.wmd   => 1,2,1.0                         => a.wmd: a .wmd file lists the arcs
        a.hif   => {"edges":[{"edge":1,"weight":NaN}],"incidences":[]} => a.hif:1: the weight of an edge should be a number
        a.graph => 2 5/2/1                         => a.graph:1: the header promises 5 edges, but the file has 1
        a.mtx   => 2 2 3/1 1 1/2 2 1               => a.mtx:3: the file ends after 2 of the 3 entries
        a.mtx   => 2 2 1/3 1 1                     => a.mtx:2: row 3 is not
        a.json  => {"edges":[/{"id":1,"weight":1,"vertices":[]},/{"id":1,"weight":1,"vertices":[]}]} => a.json:3: edge id "1" is already used on line 2
        a.json  => {"edges":[/{"id":1,"wieght":1,"vertices":[]}]} => a.json:2: an edge has the unknown field "wieght"
        a.json  => {"edges":[/{"id":1,"weight":NaN,"vertices":[]}]} => a.json:2: this is not valid JSON
        a.json  => {"edges":[/{"id":1,             => a.json:2: this is not valid JSON
        a.json  => {"formatVersion":3,"edges":[]}  => a.json:1: formatVersion "3" is unknown
        a.csv   => id;weight;vertices/B-204;12,5O;a => a.csv:2: weight "12,5O" of edge "B-204" is not a number. Maybe the letter O is a zero.
        a.csv   => id,weight,vertices/p,"1,234",a  => a.csv:2: weight "1,234" of edge "p" may be in the thousands or a fraction
        a.csv   => id;weight;vertices/p;1,5;a/q;2.5;a => a.csv:3: weight "2.5" of edge "q" does not have the column's decimal mark
        a.csv   => id,weight,vertices/p,1,a/p,2,b  => a.csv:3: edge id "p" is already used on line 2
        a.csv   => id,weight,vertices/p,1,a,b      => a.csv:2: the row has 4 cells
        a.csv   => id,weight,vertices/p,1,a/q,2    => a.csv:3: the row ends before the column "vertices"
        a.csv   => id,weight,vertices/p,1,a/Total,1, => a.csv:3: edge "Total" has no vertices
        a.csv   => id,weight,vertices/p,,a         => a.csv:2: edge "p" has no weight
        a.csv   => id,weight,vertices/p,1,"a       => a.csv:2: a quote is not closed
        a.csv   => id,weight,vertices/p,1,a|b/q,1,a b => a.csv:3: "a b" may be one vertex or several
        a.csv   => id,price,vertices/p,1,a         => a.csv:1: there is no column "weight"
        a.csv   => id,weight,vertex/p,1,a/p,2,b    => a.csv:3: edge "p" has two weights
        a.csv   => ` `                             => a.csv: the file is empty
        """)
    void refusesWithThePlaceAndTheCause(String name, String text, String message) {
        assertThatThrownBy(() -> Texts.read(name, text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    static Stream<byte[]> asPeopleSaveIt() throws IOException {
        return Stream.of(
                ("\uFEFF" + BIDS).getBytes(UTF_8),
                BIDS.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + BIDS.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE),
                BIDS.getBytes(StandardCharsets.UTF_16LE),
                BIDS.getBytes(Charset.forName("windows-1252")),
                BIDS.replace("\n", "\r\n").getBytes(UTF_8),
                BIDS.replace(',', ';').replace("1200.5", "1.200,5").getBytes(UTF_8),
                ("sep=;\n" + BIDS.replace(',', ';')).getBytes(UTF_8),
                BIDS.replace("id,weight,vertices", " ID , Weight,VERTICES").getBytes(UTF_8),
                ("Bids for May,,\n\n" + BIDS.replace("\nB", "\n,,\n\nB")).getBytes(UTF_8),
                Texts.gzip(BIDS.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource
    void asPeopleSaveIt(byte[] file) throws IOException {
        assertThat(Texts.describe(Texts.read("standard input", file, ReadOptions.defaults())))
                .isEqualTo(BIDS_READ);
    }

    @Test
    void aMatrixReadsAsAWeightedGraph() throws IOException {
        byte[] matrix = "3 3 5\n1 2 1.5\n2 1 1.5\n3 1 2\n3 1 2\n2 2 9\n".getBytes(UTF_8);
        Problem problem = Texts.read("a.mtx", matrix, ReadOptions.defaults().withAsGraph(true));
        assertThat(Texts.describe(problem)).isEqualTo("1=1.5[1, 2] 2=4[1, 3]");
        assertThat(problem.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("diagonal"))
                .anyMatch(note -> note.contains("added up"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        a.hif => {"edges":[{"edge":1,"weight":1,"attrs":{"weight":7}}],"incidences":[]}  => ``     => 1=1[] => --weight-column weight
        a.hif => {"edges":[{"edge":1,"weight":1,"attrs":{"weight":7}}],"incidences":[]}  => weight => 1=7[] => ``
        a.hif => {"edges":[{"edge":1,"weight":1,"attrs":{"fee":7}}],"incidences":[]}     => fee    => 1=7[] => ``
        a.hif => {"edges":[{"edge":1,"weight":2,"attrs":{"fee":NaN}}],"incidences":[]}   => ``     => 1=2[] => "fee" of an edge
        a.hif => {"edges":[{"edge":1,"attrs":{"weight":null}}],"incidences":[]}          => ``     => 1=1[] => have no weight
        a.hgr => 1 1/1                                                                   => fee    => 1=1[1] => --weight-column has no effect
        a.hgr => % MatrixMarket source, row-net model/1 2/1 2                            => ``     => 1=1[1, 2] => ``
        a.hgr => 1 2/1 1 2                                                               => ``     => 1=1[1, 2] => counts once
        a.txt => 1 2/1 2                                                                 => ``     => 1=1[1, 2] => read as hMetis
        a.csv => id,weight,vertices/p,-2,x                                               => ``     => p=-2[x] => No weight is positive
        """)
    void noFieldOrFlagIsPassedOverWithoutANote(String name, String text, String weights, String expected, String note)
            throws IOException {
        ReadOptions options = weights.isEmpty()
                ? ReadOptions.defaults()
                : ReadOptions.defaults().withColumn(ReadOptions.Column.WEIGHT, weights);
        Problem problem = Texts.read(name, text.replace('/', '\n').getBytes(UTF_8), options);
        assertThat(Texts.describe(problem)).isEqualTo(expected);
        assertThat(String.join(" ", problem.notes()))
                .contains(note)
                .matches(notes -> notes.isEmpty() == note.isEmpty());
    }

    @Test
    void skewSymmetryImpliesTheNegatedMirrorEntry() throws IOException {
        byte[] matrix = "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 -7\n3 2 2\n".getBytes(UTF_8);
        assertThat(Texts.describe(
                        Texts.read("a.mtx", matrix, ReadOptions.defaults().withAsGraph(true))))
                .isEqualTo("1=7[1, 2] 2=2[2, 3]");
    }

    @Test
    void optionsNameColumnsAndSetCapacities(@TempDir Path folder) throws IOException {
        Path capacities = Files.writeString(folder.resolve("stock.csv"), "Vertex;Capacity\nNew York;5\nOslo;2\n");
        ReadOptions options = ReadOptions.defaults()
                .withColumn(ReadOptions.Column.ID, "Bid")
                .withColumn(ReadOptions.Column.WEIGHT, "price")
                .withColumn(ReadOptions.Column.VERTICES, "lots")
                .withVertexSeparator("+")
                .withDecimalMark('.')
                .withCapacity(3)
                .withCapacities(capacities);
        Problem problem = Texts.read("a.csv", "bid,price,lots\np,\"1,234\",New York+Rome".getBytes(UTF_8), options);
        assertThat(Texts.describe(problem)).isEqualTo("p=1234[New York*5, Rome*3]");
        assertThat(problem.notes()).singleElement().asString().contains("Oslo");
    }

    @Test
    void floatsThatCannotBeSummedExactlyAreRoundedWithANote() throws IOException {
        Problem problem = Texts.read("a.csv", "id,weight,vertices\np,11.302499999999998,a\nq,123456.00000000001,b\n");
        assertThat(Texts.describe(problem)).isEqualTo("p=11.3025[a] q=123456[b]");
        assertThat(problem.notes()).singleElement().asString().contains("rounded");
        assertThat(Texts.read("a.csv", "id,weight,vertices\np,11.302499999999998,a\n")
                        .notes())
                .isEmpty();
    }

    @Test
    void aGzipThatIsCutOffOrExpandsWithoutEndIsRefused() throws IOException {
        byte[] whole = Texts.gzip(BIDS.getBytes(UTF_8));
        assertThatThrownBy(() -> Texts.read("a.gz", Arrays.copyOf(whole, whole.length - 5), ReadOptions.defaults()))
                .hasMessageContaining("ends early");
        byte[] member = Texts.gzip("\n".repeat(1 << 20).getBytes(UTF_8));
        for (String name : List.of("a.hgr.gz", "a.csv.gz", "a.json.gz")) {
            InputStream endless = new InputStream() {
                private int position;

                @Override
                public int read() {
                    return member[position++ % member.length] & 0xff;
                }

                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    return super.read(buffer, offset, length);
                }
            };
            assertThatThrownBy(() -> ProblemFiles.read(endless, name, ReadOptions.defaults()))
                    .hasMessageContaining("expands more than");
        }
    }

    @Test
    void verticesThatLookAlikeGetANote() throws IOException {
        assertThat(Texts.read("a.csv", "id,weight,vertices\np,1,Van\nq,1,van").notes())
                .singleElement()
                .asString()
                .contains("look alike");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> Texts.read("a.json", "{\"description\":" + "[".repeat(100_000)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nesting depth");
    }
}
