package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing in a table is passed over, and an ordinary one needs no flag. In a text, ~ stands for the end of a line. */
class ExportsTest {
    private static final String SCORES = "paper,reviewer,score~P1,Zoë,9~P1,Bo Li,2~P2,Zoë,3~P2,Bo Li,8~P2,Cem,6";

    @TempDir
    Path folder;

    /** A layout is grid, or pairs or choices with their columns after a colon. */
    private static SideOptions sides(String layout) {
        List<String> columns = List.of(layout.replaceFirst(".*:", "").split(",", -1));
        return layout.equals("grid")
                ? SideOptions.matrix()
                : layout.startsWith("pairs") ? SideOptions.pairs(columns) : SideOptions.choices(columns);
    }

    private static String pairs(String text, ReadOptions options) throws IOException {
        return Texts.describe(Texts.read("t.csv", text.replace('~', '\n').getBytes(UTF_8), options))
                .replaceAll("\\[.*?]", "");
    }

    private static ReadOptions with(SideOptions sides) {
        return ReadOptions.defaults().withSides(sides);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".csv"), text.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        pairs:s,t   => s,t,fit~a,x,85%~a,y,7.5 %~b,x,0                  => a|x=0.85 a|y=0.075 b|x=0
        pairs:s,t   => s,t,bid~a,x,"$1,500.50"~a,y,-$3                  => a|x=1500.5 a|y=-3
        pairs:s,t   => s;t;bid~a;x;1.200,50 €~a;y;3 €                   => a|x=1200.5 a|y=3
        pairs:s,t   => s,t,bid~a,x,CHF 40~a,y,25 CHF                    => a|x=40 a|y=25
        pairs:s,t   => s,t,lap~a,x,58.20~a,y,1:05.32                    => a|x=58.2 a|y=65.32
        pairs:s,t   => s,Staff ID,t,points~a,4711,x,7~b,4712,x,5        => a|x=7 b|x=5
        pairs:s,t   => s,t,score,met~a,x,7,yes~a,y,5,no~b,x,4,no~b,y,3,yes => a|x=7 a|y=5 b|x=4 b|y=3
        pairs:s,t   => s,t,score~a,x,7~s,t,score~b,x,5                  => a|x=7 b|x=5
        pairs:f+l,t => f,l,t,score~Al,Li,x,7~Al,Wu,x,5                  => Al Li|x=7 Al Wu|x=5
        pairs:Surname,t => First name,Surname,t,score~Al,Li,x,7~Bo,Li,y,5 => Al Li|x=7 Bo Li|y=5
        pairs:s,t   => s,t,score~"Li, Al",x,7~"Li, Bo",x,5~"Wu, Al",y,4 => Li, Al|x=7 Li, Bo|x=5 Wu, Al|y=4
        choices:c,d => Last name,First name,Mail,c,d~Li,Al,m,X,Y        => Li Al|X=2 Li Al|Y=1
        choices:c   => who,c~a,Lab 1~b,Lab 2~c,Lab 1                    => a|Lab 1=1 b|Lab 2=1 c|Lab 1=1
        grid        => Student ID,P,Q~20231,5,3~20232,4,4               => 20231|P=5 20231|Q=3 20232|P=4 20232|Q=4
        grid        => Gutachter,101,107~a,5,3~b,4,4                    => a|101=5 a|107=3 b|101=4 b|107=4
        grid        => who,P,Capacity building~a,5,n/a~b,4,4            => a|P=5 b|P=4 b|Capacity building=4
        grid        => who,P,Remarks,Q~a,5,late on Monday,3~b,4,,4      => a|P=5 a|Q=3 b|P=4 b|Q=4
        grid        => Timestamp,who,P,Q~9:01,a,2,5~9:07,b,4,4          => a|P=2 a|Q=5 b|P=4 b|Q=4
        grid        => No,Name,P,Q~1,a,2,5~2,b,4,4                      => a|P=2 a|Q=5 b|P=4 b|Q=4
        grid        => P,Q,who~2,5,a~4,4,b                              => a|P=2 a|Q=5 b|P=4 b|Q=4
        grid        => First name,Last name,P~Al,Li,5~Bo,Li,4           => Al Li|P=5 Bo Li|P=4
        grid        => Day,Time,a~Mon,9:00,5~,10:00,4~Tue,9:00,3        => Mon 9:00|a=5 Mon 10:00|a=4 Tue 9:00|a=3
        grid        => ,Sat,,Sun~,am,pm,am~a,5,3,4                      => a|Sat am=5 a|Sat pm=3 a|Sun am=4
        """)
    void anOrdinaryTableIsRead(String layout, String text, String expected) throws IOException {
        assertThat(pairs(text, with(sides(layout)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        pairs:s,t   => s,t,fit~a,x,4 stars~a,y,2 stars~b,x,1 star        => "fit" has digits           => --ignore fit
        pairs:s,t   => s,t,fit~a,x,85%~a,y,60                            => :3: weight "60"            => the unit of "85%"
        pairs:s,t   => s,t,bid~a,x,$5~a,y,€6                             => :3: weight "€6"            => the unit of "$5"
        pairs:s,t   => s,t,Fahrt~a,x,0:20~a,y,1:05                       => "Fahrt"                    => --minimize
        pairs:s,t   => s,t,score,eligible~a,x,7,yes~a,y,5,no             => passed over                => --values
        pairs:s,t   => s,t,score~a,Zoë,7~b,zoe,5                         => :3: "Zoë", "zoe" differ    => --keep zoe
        pairs:s,t   => s,t,score~a,Art.,7~b,Art,5                        => :3: "Art.", "Art" differ   => --keep Art
        pairs:s,t   => s,t~a,"Mo, Di"~b,Mo~c,"Di, Mi"                    => :2: "Mo, Di" seems to list => --choices t
        pairs:s,t   => s,t,score~a,b,9~b,c,7~c,d,3                       => have "b", "c"              => --as-graph
        pairs:1,2   => team 1,team 2,score~1,2,9~2,3,7                   => have "2"                   => --keep 2
        choices:c   => who,c~a,u v w~b,v u w                             => seems to list              => --vertex-separator ' '
        choices:c   => who,c~a,"Sa, 7., So, 8."~b,"Sa, 7."~c,"So, 8."    => one choice or two          => --vertex-separator
        choices:c,d => id,name,c,d~Nr,Wer,Erste,Zweite~7,a,X,Y~8,b,Y,X   => :2: the row                => --ignore line:2
        choices:c,d => name,c,d~a,X,Y~name,d,c~b,Y,X                     => :3: the row                => repeat
        grid        => wer,Alter,P,Q~a,34,5,3~b,9,4,4~c,19,2,5           => the column "Alter"         => --ignore Alter
        grid        => wer,P,Q~a,1,0~b,0,1~c,1,1~Bedarf,2,1              => :5: the row "Bedarf"       => --quotas
        grid        => wer,P,Q,R~a,1,2,99~b,99,1,2~c,2,99,1              => count up                   => --minimize
        grid        => Distances in km,,~,P,Q~a,40,90~b,85,30            => "Distances in km"          => --minimize
        grid        => ,P,Q~a,0:40,1:30~b,0:25,0:30                      => times                      => --minimize
        grid        => ,a,b,c~a,,7,5~b,7,,4~c,5,4,                       => both "row" and "column"    => --keep a
        """)
    void aDoubtGetsItsPlaceCauseAndFlag(String layout, String text, String cause, String flag) {
        SideOptions sides = text.startsWith("id,") ? sides(layout).withNames(List.of("name")) : sides(layout);
        assertThatThrownBy(() -> pairs(text, with(sides)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, flag);
    }

    @Test
    void aFirstRowWithoutAWeightIsNoHeader() throws IOException {
        SideOptions sides = sides("pairs:s,t").withForbiddenValue("n/a");
        assertThat(pairs("s,t,score~a,x,n/a~b,y,5~c,z,3", with(sides))).isEqualTo("b|y=5 c|z=3");
    }

    @Test
    void theFlagsOfADoubtSettleIt() throws IOException {
        SideOptions choices = sides("choices:c,d").withNames(List.of("name"));
        String text = "id,name,c,d~Nr,Wer,Erste,Zweite~7,a,X,Y~8,b,Y,X";
        assertThat(pairs(text, with(choices).withIgnored(List.of("line:2")))).startsWith("a|X=2");
        assertThat(pairs(text, with(choices.withKept(List.of("line:2"))))).startsWith("Wer|Erste=2");
        assertThat(pairs(
                        "s,t,Fahrt~a,x,0:20~a,y,26:05", with(sides("pairs:s,t")).withMinimizing(true)))
                .isEqualTo("a|x=1200 a|y=93900");
        String ranks = "who,P,Q,R~a,1,2,0~b,0,1,2";
        assertThatThrownBy(() -> pairs(ranks, with(sides("grid")).withMinimizing(true)))
                .hasMessageContaining("--values 0=forbidden");
        assertThat(pairs(ranks, with(sides("grid").withForbiddenValue("0")).withMinimizing(true)))
                .isEqualTo("a|P=1 a|Q=2 b|Q=1 b|R=2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "paper,reviewer~p2,ZOE~P2,boli",
                "paper,reviewer~P1,~P2,\"Zoë, Bo Li\"",
                "paper,first,second~P1,,~P2,Bo Li,Zoë"
            })
    void everyNameOfAConflictCounts(String conflicts) throws IOException {
        assertThat(pairs(SCORES, with(sides("pairs:paper,reviewer").withForbidden(file(conflicts)))))
                .isEqualTo("P1|Zoë=9 P1|Bo Li=2 P2|Cem=6");
    }

    @Test
    void aSideFileIsUsedWholeOrRefused() throws IOException {
        SideOptions sides = sides("pairs:paper,reviewer");
        Path remarks = file("paper,reviewer,gilt~P1,Zoë,ja~P2,Cem,nein");
        ReadOptions options = with(sides.withForbidden(remarks));
        assertThatThrownBy(() -> pairs(SCORES, options)).hasMessageContainingAll("\"gilt\"", "--ignore");
        assertThat(pairs(SCORES, options.withIgnored(List.of(remarks + ":gilt"))))
                .isEqualTo("P1|Bo Li=2 P2|Zoë=3 P2|Bo Li=8");
        assertThatThrownBy(() -> pairs(SCORES, with(sides.withForbidden(file("paper,reviewer~P2,Cem;Zo")))))
                .hasMessageContaining(":2: reviewer \"Zo\"");
        assertThatThrownBy(() -> pairs(SCORES, with(sides.withForbidden(file("paper,reviewer~P1,Zoë~,Cem")))))
                .hasMessageContaining(":3: the row has no name");
        assertThatThrownBy(() -> pairs(SCORES, with(sides).withQuotas(file("paper,needed~P1,2"))))
                .hasMessageContaining("\"needed\" does not say which limit");
        Path groups = file("reviewer,lab~zoe,A~Cem,A");
        assertThatThrownBy(() -> pairs(SCORES, with(sides.withGroups(groups).withLoad("lab", 0, 1))))
                .hasMessageContaining("has reviewer \"Bo Li\"");
        assertThatThrownBy(() -> pairs(SCORES, with(sides.withGroups(file("reviewer,lab~zoe,A~Cem,A~Bo Li,")))))
                .hasMessageContaining("nothing limits the groups");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        a.hgr => c tiny~p hs 3 2~1 2~2 3~           => :2: this is a DIMACS or PACE file, which states a hitting set
        a.col => p edge 2 1~e 1 2~                  => --as-graph
        a.csv => id,weight,vertices~a,1,Lot 1~b,2,Lot 2 => --vertex-separator
        """)
    void anotherKindOfFileIsNamed(String name, String text, String message) {
        assertThatThrownBy(() -> Texts.read(name, text.replace('~', '\n'))).hasMessageContaining(message);
    }

    @Test
    void aWorkbookNeedsNoStylesAndMayHaveDatesAndEscapes() throws IOException {
        String main = "http://schemas.openxmlformats.org/";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                "_rels/.rels",
                        "<Relationships><Relationship Id='a' Type='" + main
                                + "officeDocument' Target='xl/workbook.xml'/></Relationships>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + main
                                + "officeDocument/2006/relationships'><sheets><sheet name='S' sheetId='1' r:id='s'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='s' Type='sheet' Target='s.xml'/></Relationships>",
                "xl/s.xml",
                        "<worksheet><sheetData><row r='1'><c r='A1' t='d'><v>2026-03-01</v></c><c r='B1' t='str'><v>Ada_x000D_</v></c><c r='C1'><v>4</v></c></row></sheetData></worksheet>");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        assertThat(Texts.describe(Texts.read("b.xlsx", packed.toByteArray(), with(sides("pairs:1,2")))))
                .startsWith("2026-03-01|Ada=4");
    }
}
