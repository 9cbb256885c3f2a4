package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Hypergraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of pairs, grids, ranked choices, lists of edges and CATS files. In a text, ~ stands for the end of a line. */
class SidesTest {
    private static final SideOptions PAIRS = SideOptions.pairs(List.of("paper", "reviewer"));
    private static final String SCORES = "paper,reviewer,score~1,1,5~1,2,4~2,1,3~2,3,1";

    @TempDir
    Path folder;

    private static Problem read(String name, String text, ReadOptions options) throws IOException {
        return Texts.read(name, text.replace('~', '\n').getBytes(UTF_8), options);
    }

    private static Problem read(String text, SideOptions sides) throws IOException {
        return read("t.csv", text, ReadOptions.defaults().withSides(sides));
    }

    private static String pairs(Problem problem) {
        return Texts.describe(problem).replaceAll("\\[.*?]", "");
    }

    private static String limits(Problem problem) {
        Hypergraph<?, ?> graph = problem.hypergraph();
        return IntStream.range(0, graph.vertexCount())
                .mapToObj(v -> graph.minimum(v) + ".."
                        + (graph.longCapacity(v) == Hypergraph.UNLIMITED ? "" : graph.longCapacity(v)))
                .collect(Collectors.joining(" "));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".csv"), text.replace('~', '\n'));
    }

    @Test
    void eachSideHasItsOwnNames() throws IOException {
        assertThat(Texts.describe(read(SCORES, PAIRS)))
                .startsWith("1|1=5[paper: 1, reviewer: 1] 1|2=4[paper: 1, reviewer: 2]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        Bids~~Reviewer;Paper;Affinity;Year~a;x;0,5;2020 => paper,reviewer => x|a=0.5
        ,paper,reviewer,bid~0,x,a,2~1,x,b,3              => paper,reviewer => x|a=2 x|b=3
        paper,reviewer~x,a                               => paper,reviewer => x|a=1
        x,a,2~y,a,3                                      => 1,2            => x|a=2 y|a=3
        p,r,s~x,a,2                                      => 1,2            => x|a=2
        1 1 2~1 2.0 3~2 2 4                              => 1,2            => 1|1=2 1|2.0=3 2|2.0=4
        who,day,room,score~a,mo,1,2~a,mo,2,3             => who,day,room   => a|mo|1=2 a|mo|2=3
        a,b~x|y,z~w,y|v                                  => a,b            => x\\|y|z=1 w|y\\|v=1
        """)
    void pairsAreRead(String text, String sides, String expected) throws IOException {
        assertThat(pairs(read(text, SideOptions.pairs(List.of(sides.split(",", -1))))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        paper,reviewer,score~x,a,1~x,a,2 => :3: the pair "x|a" is listed twice, first on line 2
        paper,reviewer,score~x,a,~y,a,2  => :2: the pair "x|a" has no weight
        paper,reviewer,score~x,a,1~,,1   => :3: the row has no name for "paper"
        paper,reviewer,score~x,nan,1     => "nan" in place of its name
        paper,reviewer,cost~x,a,1        => Pass --minimize
        paper,reviewer,priority~x,a,1    => whether more or less is better
        paper,reviewer,u,v~x,a,1,2       => Say which with --weight-column
        """)
    void doubtfulPairsAreRefused(String text, String message) {
        assertThatThrownBy(() -> read(text, PAIRS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        ,P,Q~a,1,~b,0,2          => a|P=1 b|P=0 b|Q=2
        Scores~name,P,Q~a,NA,2   => a|Q=2
        P,Q~a,1,2~b,3,4          => a|P=1 a|Q=2 b|P=3 b|Q=4
        ,0,1~0,5,6~1,7,8         => 0|0=5 0|1=6 1|0=7 1|1=8
        5,6~,~7,                 => 1|1=5 1|2=6 3|1=7
        ,0.5,2~1.5,,3            => 1|2=0.5 1|3=2 2|1=1.5 2|3=3
        P,Q~0.5,1~0.5,2          => 1|P=0.5 1|Q=1 2|P=0.5 2|Q=2
        a,3,3~b,1,2              => a|1=3 a|2=3 b|1=1 b|2=2
        %%MatrixMarket matrix coordinate real symmetric~2 2 2~1 1 0~2 1 3 => 1|1=0 2|1=3 1|2=3
        """)
    void gridsAreRead(String text, String expected) throws IOException {
        assertThat(pairs(read(text, SideOptions.matrix()))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        O,P,Q~17,1,2~12,3,4    => --labels
        0,1,2~5,6,7~8,9,3      => --labels
        ,P,Q~a,1,2~Total,1,2   => totals
        ,P,P~a,1,2             => column "P" is listed twice
        ,P,Q~a,1,2~b,1         => :3: the row has 2 cells
        ,P,Q~a,1,x             => "x" of the pair "a|Q" is not a number
        """)
    void doubtfulGridsAreRefused(String text, String message) {
        assertThatThrownBy(() -> read(text, SideOptions.matrix()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void ranksHaveAStatedValueThatCanBeSet() throws IOException {
        String text = "student,first,second,third~a,X,Y,X~b,Y,,Z";
        SideOptions choices = SideOptions.choices(List.of("first", "second", "third"));
        assertThat(pairs(read(text, choices))).isEqualTo("a|X=3 a|Y=2 b|Y=3 b|Z=1");
        assertThat(read(text, choices).notes()).anyMatch(note -> note.contains("worth 3, 2, 1"));
        assertThat(pairs(read(
                        text,
                        choices.withRankValues(
                                Stream.of(9, 4, 0).map(BigDecimal::valueOf).toList()))))
                .isEqualTo("a|X=9 a|Y=4 b|Y=9 b|Z=0");
        assertThat(pairs(read(
                        "t.csv", text, ReadOptions.defaults().withSides(choices).withMinimizing(true))))
                .isEqualTo("a|X=1 a|Y=2 b|Y=1 b|Z=3");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        reviewer,max~1,inf~2,0               => 2..2 2..2 1.. 0..0 1..3
        Max papers,reviewer~5,1              => 2..2 2..2 1..5 1..3 1..3
        1,4~3,2                              => 2..2 2..2 1..4 1..3 1..2
        3,0,unlimited                        => 2..2 2..2 1..3 1..3 0..
        paper,needs~1,3                      => 3..3 2..2 1..3 1..3 1..3
        paper,1,0..1~reviewer,1,2            => 0..1 2..2 1..2 1..3 1..3
        reviewer,max,min~2,5,4               => 2..2 2..2 1..3 4..5 1..3
        """)
    void quotasOverrideLoads(String quotas, String expected) throws IOException {
        ReadOptions options =
                ReadOptions.defaults().withSides(PAIRS.withLoad("paper", 2, 2).withLoad("Reviewer", 1, 3));
        assertThat(limits(read("t.csv", SCORES, options.withQuotas(file(quotas)))))
                .isEqualTo(expected);
    }

    @Test
    void unknownAndAmbiguousNamesAreReported() throws IOException {
        ReadOptions options = ReadOptions.defaults().withSides(PAIRS);
        ReadOptions ambiguous = options.withQuotas(file("1,4"));
        assertThatThrownBy(() -> read("t.csv", SCORES, ambiguous)).hasMessageContaining("several sides");
        String text = "paper,reviewer~x,Adeline~x,Bo";
        assertThatThrownBy(() -> read("t.csv", text, options.withQuotas(file("Adelina,2~Bo,1"))))
                .hasMessageContaining("\"Adelina\" (the closest is \"Adeline\")");
        assertThat(read("t.csv", text, options.withQuotas(file("Adeline,2~Bo,1~Cy,1")))
                        .notes())
                .anyMatch(note -> note.contains("not in the problem: \"Cy\""));
        assertThatThrownBy(() -> read(text, PAIRS.withForbidden(file("x,Boo~x,Adeline"))))
                .hasMessageContainingAll("the closest is \"Bo\"", "cannot be forbidden");
        SideOptions forced = PAIRS.withForced(file("x,Boo"));
        assertThatThrownBy(() -> read(text, forced))
                .hasMessageContainingAll("the closest is \"Bo\"", "cannot be forced");
    }

    @Test
    void pairsAreForcedAndForbiddenByAColumnOrAFile() throws IOException {
        String expected = "x|a=1[forced pair x|a, paper: x, reviewer: a] y|a=3[paper: y, reviewer: a]";
        String text = "paper,reviewer,score,rule~x,a,1,1~x,b,2,-1~y,a,3,0";
        Path rules = file("x,a,1~x,b,-1~y,a,0");
        for (SideOptions sides : List.of(
                PAIRS.withForcedColumn("rule").withForbiddenColumn("rule"),
                PAIRS.withForced(rules).withForbidden(rules),
                PAIRS.withForced(file("a,x")).withForbidden(file("reviewer,paper~b,x")))) {
            assertThat(Texts.describe(read(text, sides))).isEqualTo(expected);
            assertThat(limits(read(text, sides))).endsWith("0..1 1..1");
        }
        SideOptions both = PAIRS.withForced(file("x,a")).withForbidden(file("x,a"));
        assertThatThrownBy(() -> read(text, both)).hasMessageContaining("both forced and forbidden");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        g.edgelist => 1 2 5~2 1 4                                   => 1=5[1, 2] 2=4[1, 2]
        g.txt      => # Nodes: 3~0\t1~# more~1\t7                   => 1=1[0, 1] 2=1[1, 7]
        g.txt      => a b {'weight': 2.5}~b c {}                    => 1=2.5[a, b] 2=1[b, c]
        g.txt      => 3 1 0.5~3 2 1.5                               => 1=0.5[1, 3] 2=1.5[2, 3]
        g.txt      => source target weight~a b 2                    => 1=2[a, b]
        a.txt      => % x~goods 2~bids 2~dummy 1~0 1.5 0 2 #~1 2 1 # => 0=1.5[0, 2] 1=2[1]
        """)
    void edgeListsAndAuctionsNeedNoFlag(String name, String text, String expected) throws IOException {
        assertThat(Texts.describe(read(name, text, ReadOptions.defaults()))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        t.csv => Paper ID,reviewer,score~x,a,1~x,b,2 => pass --sides 'Paper ID,reviewer'.
        t.csv => ,p,r,cost~0,1,1,5~1,1,2,6~2,2,1,7    => pass --sides p,r --minimize
        t.csv => a,b,w~x,y,1~y,z,2~x,z,2              => add --as-graph
        t.csv => ,P,Q~a,1,2                           => pass --matrix
        t.csv => who,1st,2nd~a,X,Y                    => pass --choices 1st,2nd
        t.csv => bid,price,lots~a,1,x|y               => Maybe name the column that lists
        g.txt => 4 3~1 2~2 3                          => the first too, pass --as-graph
        a.txt => goods 2~bids 2~0 1 0 #               => cut off
        """)
    void aTableThatCannotBeReadGetsItsFlags(String name, String text, String hint) {
        assertThatThrownBy(() -> read(name, text, ReadOptions.defaults())).hasMessageContaining(hint);
    }
}
