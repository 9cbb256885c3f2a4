package org.bmatching.internal.io.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an xlsx file as text: numbers with the 15 digits that a spreadsheet shows, and dates in ISO form. */
final class WorkbookReader {
    private static final MathContext SHOWN = new MathContext(15);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dyhs]|mm");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int LAST_DAY = 2_958_465;

    private final Source source;
    private final BitSet fractions;
    private final Map<List<Long>, String> uncalculated;
    private boolean hasCalculated;
    private final Map<String, Boolean> isDateFormat = new HashMap<>();

    /** The last two are filled as {@link org.bmatching.internal.io.csv.Sheet} says. */
    WorkbookReader(Source source, BitSet fractions, Map<List<Long>, String> uncalculated) {
        this.uncalculated = uncalculated;
        this.source = source;
        this.fractions = fractions;
    }

    List<Table.Row> read(byte[] bytes) throws InputException {
        return read(bytes, true);
    }

    private List<Table.Row> read(byte[] bytes, boolean isOriginal) throws InputException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            checkSize(zip, bytes.length);
            if (SheetLayout.isStrict(zip)) {
                throw source.error(
                        0,
                        "this is a Strict Open XML workbook. Open it in a spreadsheet, and save it as an ordinary xlsx file.");
            }
            boolean styled = Collections.list(zip.getEntries()).stream()
                    .anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false))) {
                Sheet sheet = choose(book);
                SheetLayout layout = new SheetLayout(zip, sheet.getId());
                if (layout.hasIsoDates && isOriginal) {
                    return read(withDatesAsText(zip), false);
                }
                try (Stream<Row> rows = sheet.openStream()) {
                    return laidOut(texts(rows.iterator(), layout), layout);
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw source.error(
                    0,
                    "this is a zip archive, but no xlsx workbook that can be read: "
                            + Source.quote(String.valueOf(e.getMessage())) + ". Maybe unpack it, or export it as CSV.");
        }
    }

    /** The library knows no cells of the type date, whose text is what this reader would make of them. */
    private static byte[] withDatesAsText(ZipFile zip) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                String part = new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1);
                out.write(part.replaceAll("(<(?:\\w+:)?c\\s[^<>]*?\\bt=[\"'])d\\b", "$1str")
                        .getBytes(ISO_8859_1));
            }
        }
        return packed.toByteArray();
    }

    private List<Table.Row> laidOut(List<Table.Row> rows, SheetLayout layout) {
        if (hasCalculated || !layout.asksToCalculate) {
            uncalculated.clear();
        }
        if (!layout.hiddenColumns.get(0, rows.get(0).cells().size()).isEmpty()) {
            source.note(
                    "Hidden columns of " + source.name + " were read like the others. Leave them out with --ignore.");
        }
        if (!layout.merges.isEmpty()) {
            layout.spread(rows);
        }
        return rows;
    }

    /** Counts what really comes out, since the sizes that an archive states may be false. */
    private void checkSize(ZipFile zip, int packed) throws IOException {
        long allowed = Math.min(Limits.WORKBOOK_UNPACKED, Limits.GZIP_GRACE + Limits.GZIP_RATIO * packed);
        long left = allowed;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            java.util.zip.CRC32 sum = new java.util.zip.CRC32();
            try (InputStream part = zip.getInputStream(entry)) {
                for (int count = part.read(buffer); count >= 0 && left >= 0; count = part.read(buffer)) {
                    left -= count;
                    sum.update(buffer, 0, count);
                }
            }
            if (left < 0) {
                throw source.error(
                        0,
                        "the workbook unpacks to more than " + allowed
                                + " bytes, the limit for its size. Maybe export it as CSV.");
            } else if (sum.getValue() != entry.getCrc()) {
                throw source.error(0, "the part " + Source.quote(entry.getName()) + " of the workbook is damaged.");
            }
        }
    }

    private Sheet choose(ReadableWorkbook book) throws InputException {
        List<Sheet> sheets = book.getSheets().toList();
        String all = Source.some(
                sheets.stream().map(sheet -> Source.quote(sheet.getName())).toList());
        String wanted = source.sheet;
        if (wanted != null) {
            return Stream.concat(
                            sheets.stream()
                                    .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip())),
                            sheets.stream()
                                    .filter(sheet -> Integer.toString(sheet.getIndex() + 1)
                                            .equals(wanted)))
                    .findFirst()
                    .orElseThrow(
                            () -> source.error(0, "there is no sheet " + Source.quote(wanted) + " among " + all + "."));
        }
        Sheet first = sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .findFirst()
                .orElseThrow(() -> source.error(0, "the workbook has no visible sheet."));
        if (sheets.size() > 1) {
            source.note("The sheet " + Source.quote(first.getName()) + " was read, of " + all
                    + ". Choose another with --sheet, or as FILE#SHEET.");
        }
        return first;
    }

    /** A workbook stores no empty cells, so each row is filled up to the widest, and an empty row between two others is kept. */
    private List<Table.Row> texts(Iterator<Row> stored, SheetLayout layout) throws InputException {
        List<Table.Row> rows = new ArrayList<>();
        int width = 0;
        while (stored.hasNext()) {
            Row row = stored.next();
            List<String> cells = new ArrayList<>();
            for (Cell cell : row) {
                String text = cell == null ? "" : Table.trim(text(cell, row.getRowNum(), layout));
                if (!text.isEmpty()) {
                    cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
                    cells.add(text);
                }
            }
            if (cells.isEmpty()) {
                continue;
            }
            width = Math.max(width, cells.size());
            if ((long) width * row.getRowNum() > Limits.WORKBOOK_CELLS) {
                throw source.error(
                        row.getRowNum(),
                        "the sheet spans more than " + Limits.WORKBOOK_CELLS + " cells, which is the limit.");
            }
            if (row.isHidden()) {
                source.note("Hidden rows of " + source.name + " were read like the others.");
            }
            while (!rows.isEmpty() && rows.get(rows.size() - 1).line() + 1 < row.getRowNum()) {
                rows.add(new Table.Row(rows.get(rows.size() - 1).line() + 1, new ArrayList<>()));
            }
            rows.add(new Table.Row(row.getRowNum(), cells));
        }
        if (rows.isEmpty()) {
            throw source.error(0, "the sheet is empty. Maybe choose another with --sheet.");
        }
        for (Table.Row row : rows) {
            row.cells().addAll(Collections.nCopies(width - row.cells().size(), ""));
        }
        return rows;
    }

    private String text(Cell cell, int line, SheetLayout layout) throws InputException {
        if (cell.getType() == CellType.FORMULA) {
            String cause = "the formula in " + cell.getAddress()
                    + " was never calculated. Open the workbook in a spreadsheet and save it.";
            if (cell.getValue() == null && !layout.hasTextResult(cell.getAddress())) {
                throw source.error(line, cause);
            }
            hasCalculated |= !List.of("0", "").contains(cell.getText());
            if (!hasCalculated) {
                uncalculated.put(List.of((long) line, (long) cell.getColumnIndex()), cause);
            }
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            return cell.getType() == CellType.ERROR
                    ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                    : ESCAPE.matcher(cell.getText())
                            .replaceAll(code ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        }
        if (!Decimals.isSane(stored)) {
            throw source.error(line, "the number in " + cell.getAddress() + " is beyond the limits.");
        }
        if (isDate(cell) && stored.signum() >= 0 && stored.doubleValue() < LAST_DAY) {
            LocalDateTime moment = cell.asDate().plusNanos(500_000_000).withNano(0);
            return stored.doubleValue() < 1
                    ? moment.toLocalTime().toString()
                    : moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                            ? moment.toLocalDate().toString()
                            : moment.toString().replace('T', ' ');
        }
        BigDecimal number = (stored.scale() == 0 ? stored : stored.round(SHOWN)).stripTrailingZeros();
        if (number.scale() > 0) {
            fractions.set(cell.getColumnIndex());
        }
        return number.toPlainString();
    }

    /** The built-in formats 14 to 22 and 45 to 47 are dates and times. */
    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || isDateFormat.computeIfAbsent(
                        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> !format.equalsIgnoreCase("Standard")
                                && DATE_PART
                                        .matcher(LITERALS.matcher(format).replaceAll(""))
                                        .find());
    }
}
