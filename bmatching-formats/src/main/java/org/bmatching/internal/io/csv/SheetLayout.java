package org.bmatching.internal.io.csv;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** What a workbook says about a sheet beside its cells, which the library that reads those does not tell. */
final class SheetLayout {
    /** Rows count from 1 and columns from 0, both ends included. */
    record Merge(int top, int left, int bottom, int right) {}

    final List<Merge> merges = new ArrayList<>();

    /** Counted from 0. */
    final BitSet hiddenColumns = new BitSet();

    /** Whether the writer asks for all formulas to be calculated on opening, as libraries do that cannot calculate. */
    boolean asksToCalculate;

    boolean hasIsoDates;

    private static final int COLUMNS = 1 << 14;
    private static final String RELATIONS = "_rels/";

    /** By column, the rows whose formula has a stored text. The library takes an empty one for no result at all. */
    private final Map<Integer, IntSet> textResults = new HashMap<>();

    /** The cell that is being scanned, if its type is that of a formula's text. */
    private @Nullable CellAddress textCell;

    private String part = "";

    /** {@code id} is that of the sheet's relation to the workbook. */
    SheetLayout(ZipFile zip, String id) throws IOException {
        String[] book = {"xl/workbook.xml"};
        scan(zip, RELATIONS + ".rels", tag -> {
            if (attribute(tag, "Type").endsWith("/officeDocument")) {
                book[0] = attribute(tag, "Target").replaceFirst("^/", "");
            }
        });
        String folder = book[0].substring(0, book[0].lastIndexOf('/') + 1);
        scan(zip, book[0], tag -> asksToCalculate |= isSet(tag, "fullCalcOnLoad") || isSet(tag, "forceFullCalc"));
        scan(zip, folder + RELATIONS + book[0].substring(folder.length()) + ".rels", tag -> {
            if (attribute(tag, "Id").equals(id)) {
                String target = attribute(tag, "Target");
                part = target.startsWith("/") ? target.substring(1) : folder + target;
            }
        });
        scan(zip, part, this::read);
    }

    static boolean isStrict(ZipFile zip) throws IOException {
        List<String> types = new ArrayList<>();
        scan(zip, RELATIONS + ".rels", tag -> types.add(attribute(tag, "Type")));
        return types.stream().anyMatch(type -> type.contains("purl.oclc.org"));
    }

    boolean hasTextResult(CellAddress cell) {
        return textResults.getOrDefault(cell.getColumn(), IntSet.of()).contains(cell.getRow());
    }

    private void read(XMLStreamReader tag) {
        if (tag.getLocalName().equals("col") && isSet(tag, "hidden")) {
            hiddenColumns.set(
                    Integer.parseInt(attribute(tag, "min")) - 1,
                    Math.min(COLUMNS, Integer.parseInt(attribute(tag, "max"))));
        } else if (tag.getLocalName().equals("c")) {
            hasIsoDates |= attribute(tag, "t").equals("d");
            boolean isText =
                    attribute(tag, "t").equals("str") && !attribute(tag, "r").isEmpty();
            textCell = isText ? new CellAddress(attribute(tag, "r")) : null;
        } else if (tag.getLocalName().equals("v") && textCell != null) {
            textResults
                    .computeIfAbsent(textCell.getColumn(), any -> new IntOpenHashSet())
                    .add(textCell.getRow());
        } else if (tag.getLocalName().equals("mergeCell")) {
            CellRangeAddress range = CellRangeAddress.valueOf(attribute(tag, "ref"));
            merges.add(new Merge(
                    range.getFirstRow() + 1, range.getFirstColumn(), range.getLastRow() + 1, range.getLastColumn()));
        }
    }

    /**
     * Gives every cell of a merged range the text that it shows. Nothing spreads sideways in a title or a header, where it
     * would make two columns of one name, nor into a row that has nothing else.
     *
     * @param rows without gaps, and all as wide
     */
    void spread(List<Table.Row> rows) {
        long first = rows.get(0).line();
        int[] filled = rows.stream().mapToInt(row -> (int) row.filled()).toArray();
        int header = IntStream.range(0, filled.length)
                .filter(i -> filled[i] > 1)
                .findFirst()
                .orElse(filled.length);
        int width = rows.get(0).cells().size();
        long left = (long) width * rows.size();
        for (Merge merge : merges) {
            int top = (int) (merge.top - first);
            for (int i = top;
                    top >= header && merge.left < width && i < rows.size() && i <= merge.bottom - first && left > 0;
                    i++) {
                int right = top == header || (filled[top] == 1 && merge.left == 0)
                        ? merge.left
                        : Math.min(merge.right, width - 1);
                // Ranges do not overlap in a sound workbook, so they have no more cells than the sheet.
                left -= right - merge.left + 1;
                if (filled[i] > 0) {
                    Collections.fill(
                            rows.get(i).cells().subList(merge.left, right + 1),
                            rows.get(top).cells().get(merge.left));
                }
            }
        }
    }

    private static void scan(ZipFile zip, String name, Consumer<XMLStreamReader> visitor) throws IOException {
        ZipArchiveEntry entry = Collections.list(zip.getEntries()).stream()
                .filter(any -> any.getName().replaceFirst("^/", "").equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IOException("it has no part " + name));
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream text = zip.getInputStream(entry)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(text); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT) {
                    visitor.accept(xml);
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String attribute(XMLStreamReader tag, String name) {
        return Objects.requireNonNullElse(tag.getAttributeValue(null, name), "");
    }

    private static boolean isSet(XMLStreamReader tag, String name) {
        return List.of("1", "true").contains(attribute(tag, name));
    }
}
