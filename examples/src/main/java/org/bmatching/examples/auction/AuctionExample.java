package org.bmatching.examples.auction;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.examples.Example;
import org.bmatching.io.Problem;
import org.bmatching.io.ProblemFiles;
import org.optaplanner.core.config.solver.SolverConfig;

/** Generates or reads an auction, and prints its winners. */
public final class AuctionExample implements Example<Auction> {
    private static final int BIDS_PER_BIDDER = 12;
    /** A bidder wants goods from a stretch of this many neighbouring ones. */
    private static final int REGION = 24;

    private static final int SHOWN = 10;

    @Override
    public SolverConfig config() {
        return SolverConfig.createFromXmlResource("org/bmatching/examples/auction.xml");
    }

    @Override
    public Auction generate(int edges, long seed) {
        Random random = new Random(seed);
        List<Good> goods = IntStream.range(0, REGION + edges / 3)
                .mapToObj(i -> new Good("lot " + (i + 1), 1 + random.nextInt(3)))
                .toList();
        List<Bid> bids = new ArrayList<>();
        while (bids.size() < edges) {
            Bidder bidder = new Bidder("bidder " + (bids.size() / BIDS_PER_BIDDER + 1), 600 + 100 * random.nextInt(20));
            int home = random.nextInt(goods.size() - REGION + 1);
            for (int i = 0; i < BIDS_PER_BIDDER; i++) {
                List<Good> bundle = random.ints(2 + random.nextInt(4), home, home + REGION)
                        .distinct()
                        .sorted()
                        .mapToObj(goods::get)
                        .toList();
                bids.add(new Bid(bids.size(), bidder, (long) bundle.size() * (40 + random.nextInt(80)), bundle));
            }
        }
        return new Auction(bids, 0);
    }

    @Override
    public Auction read(Path file) throws IOException {

        // Any problem that the library reads serves as an auction too: each edge is a bid without a spending limit.
        Problem problem = ProblemFiles.read(file);
        Hypergraph<?, ?> graph = problem.hypergraph();
        if (graph.hasDemands() || graph.hasMinimums() || graph.isMinimizing()) {
            throw new IOException(file + ": an auction has no demands, minimums or costs. Maybe use bmatching solve.");
        }
        List<Good> goods = IntStream.range(0, graph.vertexCount())
                .mapToObj(v -> new Good("good " + graph.vertexIds().get(v), graph.capacity(v)))
                .toList();
        List<Bid> bids = new ArrayList<>();
        for (int e = 0; e < graph.edgeCount(); e++) {
            int edge = e;
            List<Good> bundle = IntStream.range(0, graph.size(e))
                    .mapToObj(i -> goods.get(graph.pin(edge, i)))
                    .toList();
            bids.add(new Bid(e, new Bidder("bid " + graph.edgeIds().get(e), Long.MAX_VALUE), graph.weight(e), bundle));
        }
        return new Auction(bids, problem.decimals());
    }

    @Override
    public void print(Auction auction, PrintWriter out) {
        List<Bid> winners = auction.bids.stream()
                .filter(Bid::isWon)
                .sorted(Comparator.comparingLong(bid -> -bid.price))
                .toList();
        out.printf(
                "%d of %d bids win, for a revenue of %s. The largest:%n",
                winners.size(),
                auction.bids.size(),
                money(auction, winners.stream().mapToLong(bid -> bid.price).sum()));
        for (Bid bid : winners.subList(0, Math.min(SHOWN, winners.size()))) {
            out.printf(
                    "  %-12s pays %9s for %s%n",
                    bid.bidder.name(),
                    money(auction, bid.price),
                    bid.goods.stream().map(Good::name).collect(Collectors.joining(", ")));
        }
        out.println("Score: " + auction.score);
    }

    private static String money(Auction auction, long amount) {
        return BigDecimal.valueOf(amount, auction.decimals).stripTrailingZeros().toPlainString();
    }
}
