package org.bmatching.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What programs print into a table. In the cases, a slash stands for a line break. */
class PrintedCellsTest {
    private static Problem cells(String cells) throws IOException {
        StringBuilder table = new StringBuilder("id,weight,vertices\n");
        char id = 'p';
        for (String cell : cells.split("/", -1)) {
            table.append(id++)
                    .append(",1,\"")
                    .append(cell.replace("\"", "\"\""))
                    .append("\"\n");
        }
        return Texts.read("a.csv", table.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            frozenset({7, 8})/set()/{8}                    => p=1[7, 8] q=1[] r=1[8]      => ``
            array([7, 8], dtype=int32)/tensor([8])         => p=1[7, 8] q=1[8]            => ``
            [np.int64(7), np.str_('x')]/(7,)               => p=1[7, x] q=1[7]            => ``
            Index(['x', 'y'], dtype='object')              => p=1[x, y]                   => ``
            dict_keys(['x', "O'Neil"])/['x' 'y z']         => p=1[O'Neil, x] q=1[x, y z]  => ``
            c("x", "y")/y/character(0)/c(7L, 8L)           => p=1[x, y] q=1[y] r=1[] s=1[7, 8] => ``
            c(1, 5)/2:4                                    => p=1[1, 5] q=1[2, 3, 4]      => As in R
            9:30/9:45                                      => p=1[9:30] q=1[9:45]         => name of one vertex
            ARRAY['x','it''s']::text[]/{x,NULL}            => p=1[it's, x] q=1[x]         => missing value
            [New York, O'Neil]/[New York]/List(x, y)       => p=1[New York, O'Neil] q=1[New York] r=1[x, y] => ``
            [x y]                                          => p=1[x, y]                   => split at spaces
            [7.0, nan]/[7, None]/[7. 9. nan]               => p=1[7.0] q=1[7.0] r=1[7.0, 9.] => same vertex
            x|nan/y|nan/['nan']                            => p=1[x] q=1[y] r=1[nan]      => missing value
            NA|EU                                          => p=1[EU, NA]                 => name of a vertex
            [('d', 1), ('d', 2)]/[('d',1)]                 => p=1[(d, 1), (d, 2)] q=1[(d, 1)] => one vertex
            (d, 1), (d, 2)/(d, 2), (e, 1)                  => p=1[(d, 1), (d, 2)] q=1[(d, 2), (e, 1)] => split at commas
            Kim, Jo/Kim, Al                                => p=1[Jo, Kim] q=1[Al, Kim]   => --vertex-separator
            Kim, Jo|x/Kim, Jo                              => p=1[Kim, Jo, x] q=1[Kim, Jo] => part of a name
            x|x|y                                          => p=1[x, y]                   => counts once
            Room(1)/Room(2)                                => p=1[Room(1)] q=1[Room(2)]   => ``
            """)
    void aCellIsReadAsItWasMeant(String cells, String expected, String note) throws IOException {
        Problem problem = cells(cells);
        assertThat(Texts.describe(problem)).isEqualTo(expected);
        assertThat(String.join(" ", problem.notes()))
                .contains(note)
                .matches(notes -> notes.isEmpty() == note.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            [0 1 ... 98 99]                  => items are left out
            ['x', 'y', ...]                  => items are left out
            [1, 2, 3, 4...                   => is not closed
            [I@1b6d3586                      => how a program shows an object
            <map object at 0x7f3a2c>         => how a program shows an object
            <chr [3]>                        => how a program shows an object
            [1] 4 5 6                        => how a program shows an object
            {'x': 2, 'y': 1}                 => keys and values
            {x=2}                            => keys and values
            range(0, 3)                      => unknown kind "range"
            [x, , y]                         => empty item
            nan                              => has no vertices
            x|y/y, z                         => one vertex or several
            x|y/z;y                          => one vertex or several
            """)
    void aCellThatCannotBeRightIsRefused(String cells, String cause) {
        assertThatThrownBy(() -> cells(cells))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.csv:", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            id,weight,vertices,,/p,1,New York,x,/q,2,y,x,z     => p=1[New York, x] q=2[x, y, z] => run on
            id,weight,vertices,Unnamed: 3/p,1,x,y/q,2,y        => p=1[x, y] q=2[y]     => run on
            id,weight,vertices,/p,1,x|y,call back              => p=1[x, y]            => number 4 (no header)
            id,weight,vertices,colour/p,1,x,red                => p=1[x]               => "colour"
            id,weight,vertices,capacity/p,1,x,3                => p=1[x]               => "capacity"
            Source,Target,weight/x,y,3/y,z,4                   => 1=3[x, y] 2=4[y, z]  => numbered from 1
            ,weight,vertices/p,1,x/q,2,y                       => p=1[x] q=2[y]        => taken for the ids
            ,weight,vertices/0,1,x/1,2,y                       => 1=1[x] 2=2[y]        => numbered from 1
            id,weight,vertex/p,1,NULL/q,2,NULL/q,2,x           => p=1[] q=2[x]         => missing value
            id,weight,vertex/p,1,"[1, 2]"                      => p=1[[1, 2]]          => looks like a list
            """)
    void noColumnIsPassedOverWithoutANote(String table, String expected, String note) throws IOException {
        Problem problem = Texts.read("a.csv", table.replace('/', '\n'));
        assertThat(Texts.describe(problem)).isEqualTo(expected);
        assertThat(problem.notes()).anyMatch(found -> found.contains(note));
    }

    @Test
    void namingOneEndOfAPairDoesNotDropTheOther() throws IOException {
        ReadOptions options = ReadOptions.defaults().withColumn(ReadOptions.Column.VERTICES, "source");
        assertThat(Texts.describe(Texts.read("a.csv", "source,target,weight\nx,y,3".getBytes(UTF_8), options)))
                .isEqualTo("1=3[x, y]");
    }
}
