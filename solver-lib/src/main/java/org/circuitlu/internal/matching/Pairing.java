package org.circuitlu.internal.matching;

import java.util.Arrays;

/** A partial matching of rows with columns, readable from both sides. */
final class Pairing {
    static final int FREE = -1;

    final int[] columnOf;
    final int[] rowOf;

    Pairing(int rows, int cols) {
        columnOf = new int[rows];
        rowOf = new int[cols];
        Arrays.fill(columnOf, FREE);
        Arrays.fill(rowOf, FREE);
    }

    /** Overwrites both sides; whoever loses a partner must be paired again by the caller. */
    void pair(int row, int column) {
        columnOf[row] = column;
        rowOf[column] = row;
    }

    int size() {
        int size = 0;
        for (int column : columnOf) {
            if (column != FREE) {
                size++;
            }
        }
        return size;
    }

    /** Returns the first index of {@link #columnOf} or {@link #rowOf} with no partner, or {@link #FREE}. */
    static int firstFree(int[] side) {
        for (int i = 0; i < side.length; i++) {
            if (side[i] == FREE) {
                return i;
            }
        }
        return FREE;
    }
}
