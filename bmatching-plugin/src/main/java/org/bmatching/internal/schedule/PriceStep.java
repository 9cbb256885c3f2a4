package org.bmatching.internal.schedule;

import org.bmatching.internal.bound.PriceSolver;

/** Refines the prices until they are good enough to guide the walks, and rounds their fractional solution on the way. */
final class PriceStep implements Step {
    /** Walks need prices whose own error is a small part of the gap; this is the range of accuracy that they wait for. */
    private static final double ROUGH_ACCURACY = 3e-3;

    private static final double FINE_ACCURACY = 1e-4;
    private static final int MAX_ITERATIONS = 1200;

    private final Board board;
    private final PriceSolver prices;

    PriceStep(Board board) {
        this.board = board;
        prices = board.prices;
    }

    @Override
    public boolean isDue() {
        return prices.relativeGap() > Math.max(FINE_ACCURACY, Math.min(ROUGH_ACCURACY, board.gap() / 30))
                && prices.iterations() < MAX_ITERATIONS;
    }

    @Override
    public long advance(long work) {
        int epochs = prices.epochs();
        long done = prices.advance(work);
        board.priceWork += done;
        // Rounding costs a sort, so it follows the first epochs, every third, and the last.
        if (prices.epochs() > epochs && (prices.epochs() < 3 || prices.epochs() % 3 == 0 || !isDue())) {
            done += board.round(prices);
            // The host should hear of a better rounding at once: early on it is worth several percent.
            return board.changed ? Math.max(done, work) : done;
        }
        return done;
    }
}
