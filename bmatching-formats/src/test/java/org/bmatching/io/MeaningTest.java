package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports of forms, polls and conference systems. In a text, ~ stands for the end of a line. */
class MeaningTest {
    private static final SideOptions PAIRS = SideOptions.pairs(List.of("1", "2"));
    private static final SideOptions GRID = SideOptions.matrix();

    @TempDir
    Path folder;

    private static ReadOptions with(SideOptions sides) {
        return ReadOptions.defaults().withSides(sides);
    }

    private static ProblemTable read(String name, String text, ReadOptions options) throws IOException {
        return ProblemTable.read(
                new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)), name, options);
    }

    private static String pairs(String text, ReadOptions options) throws IOException {
        return Texts.describe(read("t.csv", text, options).problem()).replaceAll("\\[[^|]*?]( |$)", "$1");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".csv"), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        who,P,Q,R~a,2,1,3~b,1,,2~c,3,2,1               => :2: the numbers of each "row" count up => --maximize
        who,P,Q~a,1,3~b,3,2~c,2,1                      => each "column" count up                 => --minimize
        who,P,Q,R~a,2,1,3~b,1,3,2~c,3,2,1~d,3,3,1      => as ranks do                            => --minimize
        who,Rank [P],Rank [Q]~a,1,4~b,2,2              => the header has                         => --minimize
        who,Badge,P,Q~a,70411,2,5~b,70923,4,4          => :1: the column "Badge" seems to hold ids => --ignore Badge
        who,P,Cohort,Q,R~a,2,2025,5,1~b,4,2025,4,3     => "Cohort"                              => --ignore Cohort
        who,P,Q,StaffId~a,2,5,7~b,4,4,3                => ids                                    => --keep StaffId
        who,P,Q~Max students,3,4~a,2,5~b,4,4           => :2: the row "Max students"             => --ignore 'Max students'
        who,P,Q~a,2,5~b,4,4~max,12,9                   => of another kind                        => --quotas
        who,P,Q,Punkte~a,2,5,7~b,4,4,8                 => the column "Punkte" seems to hold totals => --ignore
        who,P,Q,R~a,2,5,1~b,5,4,3~x,3.5,4.5,2          => :4: the row "x" seems to hold totals   => --keep x
        who,P,Q~a,OK,~b,Conflict,ok                    => :2: weight "OK"                        => --values OK=N,Conflict=forbidden
        who,P,Q~a,3,#N/A~b,4,4                         => error value                            => '#N/A=forbidden'
        who,P,Q~a,1st,2nd~b,4,1st                      => :3: the pair "b|P" has a number        => --values
        who,P,Q~a,-3,-1~b,-4,0                         => choosing nothing is best               => --load
        who,P,Q~a,3,4~#NAME?,4,4                       => :3: "#NAME?"                           => error value
        """)
    void aDoubtfulGridGetsItsPlaceCauseAndFlags(String text, String cause, String flag) {
        assertThatThrownBy(() -> pairs(text, with(GRID)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, flag);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        paper,reviewer,x~p,a,Eager~p,b,Not willing~q,a,Willing => would be passed over  => --values 'Eager=N,Not willing=N,Willing=N'
        s,t,wish~p,a,ja~p,b,nein~q,a,nein~q,b,ja~1,1,ja         => words such as bids    => --ignore
        s,t,score,status~p,a,3,COI~p,b,4,                      => "status"              => COI=forbidden
        s,t,score,has conflict~p,a,3,0~p,b,4,1                 => seems to mark pairs   => --forbidden 'has conflict'
        s,t,flag~p,a,1~p,b,0                                   => look like marks       => --weight-column flag
        s,t,Order no~p,a,17~p,b,12                             => "Order no"            => --m
        s,t,row id~p,a,17~p,b,12                               => ids or capacities     => --ignore 'row id'
        s,t,n~p,a,1~p,b,2~q,a,2~q,b,1                          => as ranks do           => --minimize
        """)
    void aDoubtfulColumnGetsItsCauseAndFlags(String text, String cause, String flag) {
        assertThatThrownBy(() -> pairs(text, with(PAIRS)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, flag);
    }

    @Test
    void ordinaryRatingsNeedNoFlag() throws IOException {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int columns = 3 + random.nextInt(4);
            int least = seed % 2;
            int most = List.of(3, 5, 10).get(seed % 3);
            String text = IntStream.range(0, columns)
                            .mapToObj(column -> ",P" + column)
                            .collect(Collectors.joining("", "Name", ""))
                    + Stream.of("Max", "Frank", "Ida", "Al", "Sid", "Min", "Noa", "Cap Lee", "Sumi", "Jo", "Kim", "Bo")
                            .map(name -> random.ints(columns, least, most + 1)
                                    .mapToObj(n -> "," + n)
                                    .collect(Collectors.joining("", "~" + name, "")))
                            .collect(Collectors.joining());
            assertThat(read("t.csv", text, with(GRID)).problem().hypergraph().edgeCount())
                    .isEqualTo(12 * columns);
        }
        assertThat(pairs("paper,reviewer,track~p,a,AI~p,b,AI~q,a,DB", with(PAIRS)))
                .isEqualTo("p|a=1 p|b=1 q|a=1");
        assertThat(pairs("s,t,score,senior~p,a,1,yes~p,b,0,no~q,a,1,yes~q,b,1,no", with(PAIRS)))
                .startsWith("p|a=1 p|b=0");
    }

    @Test
    void flagsSettleADoubt() throws IOException {
        String text = "Time,who,Badge,P,Q,Sum~9:01,a,70411,1,2,3~9:02,b,70923,2,1,3~,Seats,,4,4,";
        ReadOptions options = with(GRID).withIgnored(List.of("time", "3", "SUM", "seats"));
        assertThat(pairs(text, options.withMaximizing(true))).isEqualTo("a|P=1 a|Q=2 b|P=2 b|Q=1");
        assertThat(pairs("who,P,Sum~a,5,7", with(GRID.withKept(List.of("sum")))))
                .isEqualTo("a|P=5 a|Sum=7");
        assertThat(pairs("s,t,flag~p,a,1~p,b,0", with(PAIRS).withIgnored(List.of("flag"))))
                .isEqualTo("p|a=1 p|b=1");
        assertThat(pairs("id,price,vertices~a,3,x", ReadOptions.defaults().withIgnored(List.of("price"))))
                .isEqualTo("a=1");
        assertThatThrownBy(() -> pairs(text, with(GRID).withIgnored(List.of("Seets"))))
                .hasMessageContaining("\"Seets\"");
    }

    @Test
    void wordsHaveTheWeightsThatTheyAreGiven() throws IOException {
        UnaryOperator<SideOptions> values = sides -> sides.withValue("Yes", BigDecimal.TEN)
                .withValue("if need  be", BigDecimal.ONE)
                .withValue("Blank", BigDecimal.ZERO)
                .withForbiddenValue("no")
                .withForbiddenValue("1e20");
        assertThat(pairs("id,P,Q,R~17,YES,If need be,No~12,,no,yes", with(values.apply(GRID))))
                .isEqualTo("17|P=10 17|Q=1 12|P=0 12|R=10");
        assertThat(pairs("p,a,yes~p,b,~q,a,NO~q,b,7~r,a,1E+20", with(values.apply(PAIRS))))
                .isEqualTo("p|a=10 p|b=0 q|b=7");
        assertThat(pairs("talk,judge,view~p,a,yes~q,b,no", with(values.apply(PAIRS))))
                .isEqualTo("p|a=10");
        assertThatThrownBy(() -> pairs("p,a~q,b", with(values.apply(PAIRS))))
                .hasMessageContaining("no column has a word");
        String both = "s,t,score,bid~p,a,3,yes~p,b,4,no";
        assertThat(pairs(both, with(PAIRS.withForbiddenValue("no")))).isEqualTo("p|a=3");
        assertThatThrownBy(() -> pairs(both, with(values.apply(PAIRS)))).hasMessageContaining("--weight-column");
    }

    @Test
    void theFirstOrdinalIsBestInEitherSense() throws IOException {
        String text = "who,P,Q,R~a,2nd Choice,first,Choice 3~b,,1st,";
        assertThat(pairs(text, with(GRID))).isEqualTo("a|P=2 a|Q=3 a|R=1 b|Q=3");
        assertThat(pairs(text, with(GRID).withMinimizing(true))).isEqualTo("a|P=2 a|Q=1 a|R=3 b|Q=1");
        assertThat(pairs("student,project,rank~a,P,2nd~a,Q,1st", with(PAIRS))).isEqualTo("a|P=1 a|Q=2");
        assertThat(pairs("student,project,year,points~a,P,2nd,7~b,P,1st,5", with(PAIRS)))
                .isEqualTo("a|P=7 b|P=5");
        assertThatThrownBy(() -> pairs("student,project,x,points~a,P,2nd,7~b,P,1st,5", with(PAIRS)))
                .hasMessageContaining("--weight-column");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        who,wish~a,X; Y;~b,Y                    => wish  => a|X=2 a|Y=1 b|Y=2
        Name,Ranking~a,1. X > 2. Y~b,           => 2     => a|X=2 a|Y=1
        who,wish~a,"X, Y"~b,"['Y', 'X']"        => wish  => a|X=2 a|Y=1 b|Y=2 b|X=1
        who,wish~a,"X, new"~b,"Y, new"          => wish  => a|X, new=1 b|Y, new=1
        Al Li;X~Bo Wu;Y;X;Z~Cy Ng;Z;X           => 2,3,4 => Al Li|X=3 Bo Wu|Y=3 Bo Wu|X=2 Bo Wu|Z=1 Cy Ng|Z=3 Cy Ng|X=2
        who,c,d~a,X,No preference~b,(NONE),X~c  => c,d   => a|X=2 b|X=1
        """)
    void rankingsAreRead(String text, String columns, String expected) throws IOException {
        assertThat(pairs(text, with(SideOptions.choices(List.of(columns.split(",", -1))))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Reviewer ID,PaperId~2,1",
                "paper,1,2~1,,x~2,0,",
                "Reviewers,1,2~1,no,no~2,COI,no",
                "1,2",
                "r,p,paper number~2,x,1"
            })
    void conflictsAreFoundByTheirHeaders(String conflicts) throws IOException {
        SideOptions sides = SideOptions.pairs(List.of("paper", "reviewer")).withForbidden(file(conflicts));
        assertThat(pairs("paper,reviewer,score~1,1,5~1,2,6~2,1,7~2,2,8", with(sides)))
                .isEqualTo("1|1=5 2|1=7 2|2=8");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        left,right~2,1           => which column is which
        paper,reviewer~P1,R2     => is not in the problem
        paper,1,2~1,0,0~2,0,0    => forbids none
        paper,1,2~1,0,7~2,0,0    => neither yes nor no
        """)
    void doubtfulConflictsAreRefused(String conflicts, String cause) throws IOException {
        SideOptions sides = SideOptions.pairs(List.of("paper", "reviewer")).withForbidden(file(conflicts));
        assertThatThrownBy(() -> pairs("paper,reviewer,score~1,1,5~1,2,6~2,1,7~2,2,8", with(sides)))
                .hasMessageContaining(cause);
    }

    @Test
    void prefLibHasAVoterForEachCount() throws IOException {
        String names = "# NUMBER VOTERS: 3~# ALTERNATIVE NAME 1: X~# ALTERNATIVE NAME 2: Y~# ALTERNATIVE NAME 3: Z~";
        String expected = "1|Z=2 1|X=1 1|Y=1 2|Z=2 2|X=1 2|Y=1 3|Y=2";
        assertThat(pairs("# DATA TYPE: toi~" + names + "2: 3, {1, 2}~1: 2", ReadOptions.defaults()))
                .isEqualTo(expected);
        assertThat(read("a.toc", "3~1,X~2,Y~3,Z~3,3,2~2,3,{1,2}~1,2", ReadOptions.defaults())
                        .members(0))
                .containsExactly("1", "2", "3");
        String bids =
                "# DATA TYPE: cat~# CATEGORY NAME 1: Yes~# CATEGORY NAME 2: Conflict~" + names + "2: {},1~1: {1,3},2";
        assertThatThrownBy(() -> pairs(bids, ReadOptions.defaults()))
                .hasMessageContaining("--values Conflict=forbidden,Yes=N");
        assertThat(pairs(
                        bids,
                        with(SideOptions.preferences()
                                .withValue("yes", BigDecimal.ONE)
                                .withForbiddenValue("conflict"))))
                .isEqualTo("3|X=1 3|Z=1");
        assertThatThrownBy(() -> read("a.soi", names + "2: 1,2", ReadOptions.defaults()))
                .hasMessageContaining("cut off");
        assertThatThrownBy(() -> read("a.soi", names + "3: 1,4", ReadOptions.defaults()))
                .hasMessageContaining(":5: alternative \"4\"");
        assertThatThrownBy(() -> read("a.soi", names + "999999999: 1", ReadOptions.defaults()))
                .hasMessageContaining("limit");
    }

    @Test
    void aTableIsReadBack() throws IOException {
        SideOptions sides = GRID.withNames(List.of("Student", "project"))
                .withLoad("student", 1, 1)
                .withLoad("project", 0, 10);
        assertThat(read("t.csv", ",P,Q,R~a,1,2,~b,2,,1", with(sides).withMinimizing(true))
                        .understanding())
                .isEqualTo(
                        "Giving each of 2 students exactly 1 of 3 projects, at most 10 each; a lower rank is better; 2 pairs are forbidden."
                                + " \"Student\" has \"a\", \"b\". The best pair is \"a\" with \"P\" (1), and the worst is \"a\" with \"Q\" (2).");
        assertThat(read("t.csv", "Paper ID,Faculty,Score,forced~p,a,3,1~p,b,4,0", with(PAIRS.withLoad("1", 1, 2)))
                        .understanding())
                .startsWith(
                        "Giving 1 paper 1 to 2 of 2 names in \"Faculty\", at most 1 each; a higher score is better; 1 pair is forced.");
        assertThat(read("t.csv", "id,weight,vertices~a,1,x|y", ReadOptions.defaults())
                        .understanding())
                .isEqualTo(
                        "Choosing among 1 edge on 2 vertices, with at most 1 at each vertex; a higher weight is better.");
    }
}
