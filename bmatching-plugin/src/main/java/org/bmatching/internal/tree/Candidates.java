package org.bmatching.internal.tree;

import java.util.Arrays;

/**
 * The tiles that can go on from one part of a {@link Beam}, in the order of their shares. They stand in blocks of 64, and each bit has
 * one word for each block that says which of them take it. So a few words tell which tiles are left once one more is laid.
 */
final class Candidates {
    /** Some of a list of tiles, with one bit for each place in it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Subset(int[] tiles, long[] chosen) {}

    long work;

    private final Tiles tiles;
    private final int[] kept;
    private int count;
    private int[] copy = {};

    /** By block and bit. */
    private final long[][] holders;

    /** By block and place. A last entry of 0 stands for no tile. */
    private final long[][] shares;

    /** The bits that the part has not taken, and the least share of a tile at each. */
    private final int[] open;

    private int openCount;
    private final long[] least;
    private final long[] reached;
    private final int[] unreached;

    /** Starts with all tiles. */
    Candidates(Tiles tiles) {
        this.tiles = tiles;
        int size = tiles.edge.length;
        kept = new int[size];
        holders = new long[blocksOf(size)][tiles.bitCount];
        shares = new long[holders.length][Long.SIZE + 1];
        open = new int[tiles.bitCount];
        unreached = new int[open.length];
        least = new long[open.length];
        reached = new long[tiles.words];
        Arrays.setAll(open, bit -> bit);
        openCount = open.length;
        for (int tile = 0; tile < size; tile++) {
            keep(tile);
        }
    }

    int size() {
        return count;
    }

    /** Takes those of the tiles that lose no more than the spare beyond the least shares of their bits. */
    void narrow(Subset fitting, int openBits, long spare) {
        count = 0;
        openCount = 0;
        copy = new int[0];
        Arrays.fill(reached, 0);
        for (int block = 0; block < fitting.chosen.length; block++) {
            for (long rest = fitting.chosen[block]; rest != 0; rest &= rest - 1) {
                int tile = fitting.tiles[block * Long.SIZE + Long.numberOfTrailingZeros(rest)];
                if (openCount < openBits) {
                    reach(tile);
                }
                if (excess(tile) <= spare) {
                    keep(tile);
                }
            }
        }
    }

    /** The first tile at a bit has its least share. */
    private void reach(int tile) {
        for (int word = 0; word < reached.length; word++) {
            long fresh = tiles.masks[tile * reached.length + word] & ~reached[word];
            for (reached[word] |= fresh; fresh != 0; fresh &= fresh - 1) {
                int bit = word * Long.SIZE + Long.numberOfTrailingZeros(fresh);
                least[bit] = tiles.share[tile];
                open[openCount++] = bit;
            }
        }
    }

    private long excess(int tile) {
        long excess = tiles.loss[tile];
        for (int bit : tiles.bits[tile]) {
            excess -= least[bit];
        }
        work += 2 + tiles.bits[tile].length / 4;
        return excess;
    }

    private void keep(int tile) {
        long[] block = holders[count / Long.SIZE];
        if (count % Long.SIZE == 0) {
            Arrays.fill(block, 0);
        }
        for (int bit : tiles.bits[tile]) {
            block[bit] |= 1L << count;
        }
        shares[count / Long.SIZE][count % Long.SIZE] = tiles.share[tile];
        kept[count++] = tile;
    }

    /** The tiles of the open bit that has the fewest. */
    int[] ofRarestBit() {
        int blocks = blocksOf(count);
        int rarest = Integer.MAX_VALUE;
        int fewest = count;
        for (int i = 0; i < openCount; i++) {
            int held = 0;
            for (int block = 0; block < blocks; block++) {
                held += Long.bitCount(holders[block][open[i]]);
            }
            if (held < fewest || (held == fewest && open[i] < rarest)) {
                fewest = held;
                rarest = open[i];
            }
        }
        work += (long) openCount * (1 + blocks) / 4;
        int[] found = new int[fewest];
        for (int block = 0, n = 0; n < fewest; block++) {
            for (long rest = holders[block][rarest]; rest != 0; rest &= rest - 1) {
                found[n++] = kept[block * Long.SIZE + Long.numberOfTrailingZeros(rest)];
            }
        }
        return found;
    }

    /**
     * The sum of the least shares at the bits that are open in a state, which has the laid bits more than the part. It is the largest
     * long if one has no tile left, or as soon as the sum must be more than {@code most}.
     */
    long leastShares(long[] state, int[] laid, long most) {
        int left = 0;
        for (int i = 0; i < openCount; i++) {
            unreached[left] = open[i];
            left += (int) (~state[open[i] / Long.SIZE] >>> open[i] & 1);
        }
        long sum = 0;
        for (int block = 0; left > 0 && block < blocksOf(count) && sum + left * shares[block][0] <= most; block++) {
            long[] holding = holders[block];
            long[] share = shares[block];
            long fitting = fitting(block, laid);
            int before = left;
            left = 0;
            // Without branches, since none could be foreseen.
            for (int i = 0; i < before; i++) {
                int bit = unreached[i];
                int first = Long.numberOfTrailingZeros(holding[bit] & fitting);
                sum += share[first];
                unreached[left] = bit;
                left += first / Long.SIZE;
            }
            work += 2 + before / 3;
        }
        return left > 0 ? Long.MAX_VALUE : sum;
    }

    /** The tiles that have none of the laid bits. */
    Subset without(int[] laid) {
        copy = copy.length == count ? copy : Arrays.copyOf(kept, count);
        long[] chosen = new long[blocksOf(count)];
        Arrays.setAll(chosen, block -> fitting(block, laid));
        work += 2L * chosen.length;
        return new Subset(copy, chosen);
    }

    private long fitting(int block, int[] laid) {
        long clashing = count < (block + 1) * Long.SIZE ? -1L << count : 0;
        for (int bit : laid) {
            clashing |= holders[block][bit];
        }
        return ~clashing;
    }

    private static int blocksOf(int size) {
        return (size + Long.SIZE - 1) / Long.SIZE;
    }
}
