package org.bmatching.internal.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes cells as an xlsx file. A cell is a number if that shows the same, and otherwise text, never a formula. */
public final class WorkbookWriter {
    private static final Pattern NUMBER = Pattern.compile("0|-?(0(?=\\.)|[1-9]\\d*)(\\.\\d*[1-9])?");
    private static final int DIGITS = 15;
    private static final int CELL_LENGTH = 32_767;

    private WorkbookWriter() {}

    /** The sheets come in the order of the map, by their names. */
    public static void write(Map<String, List<List<String>>> sheets, OutputStream out) throws IOException {
        try (Workbook book = new Workbook(out, "bmatching", "1.0")) {
            for (Map.Entry<String, List<List<String>>> sheet : sheets.entrySet()) {
                fill(book.newWorksheet(sheet.getKey().replaceAll("['\\p{Cc}]", " ")), sheet.getValue());
            }
        }
    }

    private static void fill(Worksheet sheet, List<List<String>> cells) throws IOException {
        if (cells.size() > Worksheet.MAX_ROWS
                || cells.stream()
                        .anyMatch(row -> row.size() > Worksheet.MAX_COLS
                                || row.stream().anyMatch(cell -> cell.length() > CELL_LENGTH))) {
            throw new IOException("a sheet holds " + Worksheet.MAX_ROWS + " rows, " + Worksheet.MAX_COLS
                    + " columns and " + CELL_LENGTH + " characters in a cell. Maybe write CSV.");
        }

        for (int row = 0; row < cells.size(); row++) {
            for (int column = 0; column < cells.get(row).size(); column++) {
                String cell = cells.get(row).get(column);
                if (cell.length() < 2 * DIGITS
                        && NUMBER.matcher(cell).matches()
                        && new BigDecimal(cell).precision() <= DIGITS) {
                    sheet.value(row, column, new BigDecimal(cell));
                } else if (!cell.isEmpty()) {
                    sheet.value(row, column, cell.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
                }
            }
        }
    }
}
