package org.circuitlu.internal.matching;

import static org.circuitlu.internal.matching.Pairing.FREE;

import java.util.Arrays;

/**
 * Maximum matching of a pattern, in phases of disjoint augmenting paths through breadth-first layers (Hopcroft and
 * Karp). It starts from the diagonal, and short paths disturb little of it.
 */
final class Transversal {
    private static final int UNREACHED = -1;

    private final int[] rowStart;
    private final int[] columns;
    private final Pairing pairing;
    private final int[] layer;
    private final int[] cursor;
    /** The queue of the layering, then the stack of the search. */
    private final int[] rows;

    private Transversal(int[] rowStart, int[] columns, Pairing pairing) {
        this.rowStart = rowStart;
        this.columns = columns;
        this.pairing = pairing;
        int count = pairing.columnOf.length;
        layer = new int[count];
        cursor = new int[count];
        rows = new int[count];
    }

    /** Grows {@code pairing} until it is a maximum matching. */
    static void complete(int[] rowStart, int[] columns, Pairing pairing, Runnable checkpoint) {
        pairDiagonal(rowStart, columns, pairing);
        if (Pairing.firstFree(pairing.columnOf) == FREE) {
            return;
        }
        Transversal search = new Transversal(rowStart, columns, pairing);
        while (search.buildLayers()) {
            checkpoint.run();
            for (int row = 0; row < pairing.columnOf.length; row++) {
                if (pairing.columnOf[row] == FREE) {
                    search.augmentFrom(row);
                }
            }
        }
    }

    private static void pairDiagonal(int[] rowStart, int[] columns, Pairing pairing) {
        for (int i = 0; i < Math.min(pairing.columnOf.length, pairing.rowOf.length); i++) {
            if (pairing.columnOf[i] == FREE && pairing.rowOf[i] == FREE) {
                for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
                    if (columns[p] == i) {
                        pairing.pair(i, i);
                        break;
                    }
                }
            }
        }
    }

    /** Numbers the rows by their distance from a free row, and tells whether a free column is in reach. */
    private boolean buildLayers() {
        Arrays.fill(layer, UNREACHED);
        int end = 0;
        for (int row = 0; row < layer.length; row++) {
            cursor[row] = rowStart[row];
            if (pairing.columnOf[row] == FREE) {
                layer[row] = 0;
                rows[end++] = row;
            }
        }
        boolean found = false;
        for (int next = 0; next < end; next++) {
            int row = rows[next];
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                int owner = pairing.rowOf[columns[p]];
                if (owner == FREE) {
                    found = true;
                } else if (layer[owner] == UNREACHED) {
                    layer[owner] = layer[row] + 1;
                    rows[end++] = owner;
                }
            }
        }
        return found;
    }

    /** Searches down the layers. A row leaves them when it is entered, so a phase reads each entry twice at most. */
    private void augmentFrom(int root) {
        int depth = 0;
        rows[0] = root;
        int free = freeColumnOf(root);
        while (free == FREE && depth >= 0) {
            int row = rows[depth];
            if (cursor[row] == rowStart[row + 1]) {
                depth--;
                continue;
            }
            int owner = pairing.rowOf[columns[cursor[row]++]];
            if (layer[owner] == depth + 1) {
                layer[owner] = UNREACHED;
                rows[++depth] = owner;
                free = freeColumnOf(owner);
            }
        }
        for (; depth >= 0; depth--) {
            int released = pairing.columnOf[rows[depth]];
            pairing.pair(rows[depth], free);
            free = released;
        }
    }

    private int freeColumnOf(int row) {
        for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
            if (pairing.rowOf[columns[p]] == FREE) {
                return columns[p];
            }
        }
        return FREE;
    }
}
