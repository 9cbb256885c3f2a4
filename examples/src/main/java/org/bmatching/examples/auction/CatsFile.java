package org.bmatching.examples.auction;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.examples.Tables;

/**
 * Reads the Combinatorial Auction Test Suite's format: lines of "id price goods... #". Dummy goods, which tie the bids
 * of one bidder together, are goods like any other. The counts of goods in headers are not to be trusted, and CATS has
 * neither bidders nor spending limits.
 */
final class CatsFile {
    private static final int DECIMALS = 6;
    private static final Pattern BID = Pattern.compile("(\\d{1,9})\\s+(\\d{1,9}(?:\\.\\d{0,6})?)\\s+([\\d\\s]*)#");
    private static final Pattern HEADER = Pattern.compile("(?:bids\\s+|\\d+\\s+)(\\d{1,9})\\s*#?");

    private CatsFile() {}

    static Auction read(Path file) throws IOException {
        List<Bid> bids = new ArrayList<>();
        Set<Integer> ids = new HashSet<>();
        int promised = -1;
        int number = 0;
        for (String text : Tables.text(file).lines().toList()) {
            String line = text.strip().toLowerCase(Locale.ROOT);
            number++;
            Matcher header = HEADER.matcher(line);
            Matcher bid = BID.matcher(line);
            if (bids.isEmpty() && header.matches()) {
                promised = Integer.parseInt(header.group(1));
            } else if (bid.matches() && ids.add(Integer.valueOf(bid.group(1)))) {
                bids.add(bid(bid));
            } else if (!line.isEmpty() && !line.matches("%.*|(goods|dummy)\\s+\\d+")) {
                throw new IOException(
                        file + ":" + number + ": expected a bid with a new id, such as \"7 463.32 71 72 #\".");
            }
        }
        if (promised != bids.size()) {
            throw new IOException(file + ": there are " + bids.size() + " bids, but the header "
                    + (promised < 0 ? "is missing." : "promises " + promised + ". Maybe the file is cut off."));
        }
        return new Auction(bids, DECIMALS);
    }

    private static Bid bid(Matcher line) {
        List<Good> goods = Pattern.compile("\\d+")
                .matcher(line.group(3))
                .results()
                .map(good -> new Good("good " + good.group(), 1))
                .toList();
        long price = new BigDecimal(line.group(2)).movePointRight(DECIMALS).longValueExact();
        return new Bid(
                Integer.parseInt(line.group(1)), new Bidder("bid " + line.group(1), Long.MAX_VALUE), price, goods);
    }
}
