package org.bmatching.internal.io.numbered;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.bmatching.io.Problem;

/**
 * The format of the Combinatorial Auction Test Suite: a line "id price goods... #" for each bid. Dummy goods, which tie the bids
 * of one bidder together, are goods like any other. The counts of goods in a header are often wrong, and are not used.
 */
public final class CatsReader {
    private static final Pattern COUNT =
            Pattern.compile("(?i)(goods|bids|dummy)\\s+(\\d{1,9})|\\d+\\s+(\\d{1,9})\\s*#?");
    private static final Pattern BID = Pattern.compile("(\\d{1,9})\\s+(\\S+)\\s+([\\d\\s]*)#");

    private CatsReader() {}

    public static boolean recognises(String head) {
        List<String> lines = head.lines()
                .map(CatsReader::statement)
                .filter(line -> !line.isEmpty())
                .limit(3)
                .toList();
        return lines.size() > 1
                && COUNT.matcher(lines.get(0)).matches()
                && (Character.isLetter(lines.get(0).charAt(0))
                        ? COUNT.matcher(lines.get(1)).matches()
                                || BID.matcher(lines.get(1)).matches()
                        : lines.stream()
                                .skip(1)
                                .allMatch(line -> BID.matcher(line).matches()));
    }

    private static String statement(String line) {
        return line.replaceFirst("%.*", "").replace('\u00a0', ' ').strip();
    }

    public static Problem read(Source source) throws IOException {
        NamedEdges edges = new NamedEdges(source);
        long promised = -1;
        long bids = 0;
        long number = 0;
        for (String text = source.text.readLine(); text != null; text = source.text.readLine()) {
            String line = statement(text);
            number++;
            Matcher count = COUNT.matcher(line);
            if (bids == 0 && count.matches() && (promised < 0 || count.group(3) == null)) {
                promised = count.group(3) != null
                        ? Long.parseLong(count.group(3))
                        : count.group(1).equalsIgnoreCase("bids") ? Long.parseLong(count.group(2)) : promised;
            } else if (!line.isEmpty()) {
                addBid(line, number, edges, source);
                bids++;
            }
        }
        if (promised != bids) {
            throw source.error(
                    number,
                    "there are " + bids + " bids, but the header "
                            + (promised < 0
                                    ? "does not say how many."
                                    : "promises " + promised + ". Maybe the file is cut off."));
        }
        return edges.build(true);
    }

    private static void addBid(String line, long number, NamedEdges edges, Source source) throws InputException {
        Matcher bid = BID.matcher(line);
        BigDecimal price = bid.matches() ? Decimals.parse(bid.group(2)) : null;
        if (price == null) {
            throw source.error(number, Source.quote(line) + " is not a bid such as \"7 463.32 71 72 #\".");
        }
        Integer id = Integer.valueOf(bid.group(1));
        edges.newEdge(id, number);
        edges.weight(id, price, number);
        for (String good : bid.group(3).strip().split("\\s+", -1)) {
            if (good.length() > 9) {
                throw source.error(number, "good " + Source.quote(good) + " has more than 9 digits.");
            } else if (!good.isEmpty()) {
                edges.pin(id, Integer.valueOf(good));
            }
        }
    }
}
