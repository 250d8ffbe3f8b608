package org.circuitlu.io;

import java.util.Arrays;

/** A growing array in blocks, so that a large one is never copied. What has not been set is zero, and takes no room. */
final class DoubleBlocks {
    private static final int BLOCK_BITS = 15;
    private static final int BLOCK = 1 << BLOCK_BITS;
    private static final double[] UNSET = {};

    private double[][] blocks = {};

    boolean isEmpty() {
        return blocks.length == 0;
    }

    double get(long index) {
        int block = (int) (index >> BLOCK_BITS);
        int at = (int) index & (BLOCK - 1);
        return block < blocks.length && at < blocks[block].length ? blocks[block][at] : 0;
    }

    void set(long index, double value) {
        int block = (int) (index >> BLOCK_BITS);
        int at = (int) index & (BLOCK - 1);
        if (block >= blocks.length) {
            int known = blocks.length;
            blocks = Arrays.copyOf(blocks, 2 * block + 1);
            Arrays.fill(blocks, known, blocks.length, UNSET);
        }
        if (at >= blocks[block].length) {
            // The first block starts small, since a file of variables may hold many arrays.
            blocks[block] = Arrays.copyOf(blocks[block], block == 0 ? Math.min(BLOCK, 2 * at + 8) : BLOCK);
        }
        blocks[block][at] = value;
    }

    /** Moves one value to an earlier place, and those in between one place on. */
    void moveBack(long from, long to) {
        for (long at = from; at > to && !isEmpty(); at--) {
            double moved = get(at);
            set(at, get(at - 1));
            set(at - 1, moved);
        }
    }

    void clear() {
        blocks = new double[0][];
    }
}
