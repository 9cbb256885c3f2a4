package org.bmatching.internal.io.csv;

import java.util.List;
import java.util.function.IntFunction;

/**
 * The rows that the edges were read from, which make up a plan.
 *
 * @param header empty if the table has none
 * @param key the columns that tell which edge a row stands for
 * @param ofEdge the rows of the edge with an index
 * @param byIds whether a plan in CSV has the columns id, weight and vertices instead, as it has had since version 1
 */
public record EdgeRows(
        List<String> header, char delimiter, List<Integer> key, IntFunction<List<Table.Row>> ofEdge, boolean byIds) {
    public static EdgeRows of(Table table, List<Integer> key, IntFunction<List<Table.Row>> ofEdge, boolean byIds) {
        return new EdgeRows(table.hasHeader ? table.header.cells() : List.of(), table.delimiter, key, ofEdge, byIds);
    }
}
