package org.circuitlu.internal.matching;

import static org.circuitlu.internal.matching.Pairing.FREE;

import java.util.Arrays;

/**
 * The matching with the largest product of magnitudes (Olschowka and Neumaier; Duff and Koster): an assignment problem
 * with costs -log|a|, solved by shortest augmenting paths.
 *
 * <p>Throughout, {@code cost - rowPrice - columnPrice} is at least zero on every entry and zero on the matched ones.
 * Stored zeros cost infinity and are never matched.
 */
final class ProductMatching {
    /** Added to costs off the diagonal to settle ties: above the rounding of a logarithm, far below any real gap. */
    private static final double OFF_DIAGONAL_COST = 1e-12;

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** The distance of a settled column, which no path can improve. */
    private static final double SETTLED = Double.NEGATIVE_INFINITY;

    private static final int ENTRIES_PER_CHECKPOINT = 1 << 18;

    final Pairing pairing;
    final double[] cost;
    final double[] rowPrice;
    final double[] columnPrice;

    private final int n;
    private final int[] rowStart;
    private final int[] columns;
    private final Runnable checkpoint;
    private final DistanceHeap heap;
    private final double[] distance;
    private final double[] settledDistance;
    private final int[] reachedFrom;
    private final int[] touched;
    private int touchedCount;
    private int nearestFree;
    private double shortest;
    private long entriesRead;

    ProductMatching(int n, int[] rowStart, int[] columns, double[] magnitudes, Runnable checkpoint) {
        this.n = n;
        this.rowStart = rowStart;
        this.columns = columns;
        this.checkpoint = checkpoint;
        pairing = new Pairing(n, n);
        cost = new double[rowStart[n]];
        rowPrice = new double[n];
        columnPrice = new double[n];
        heap = new DistanceHeap(n);
        distance = new double[n];
        settledDistance = new double[n];
        reachedFrom = new int[n];
        touched = new int[n];
        Arrays.fill(distance, INFINITY);
        priceRows(magnitudes);
    }

    /** Matches as many rows as the nonzero values allow, and tells whether that is all of them. */
    boolean solve() {
        priceFreeColumns();
        boolean sparseRowsMatched = augmentRows(false);
        boolean denseRowsMatched = augmentRows(true);
        return sparseRowsMatched && denseRowsMatched;
    }

    private boolean augmentRows(boolean dense) {
        boolean all = true;
        for (int row = 0; row < n; row++) {
            if (pairing.columnOf[row] == FREE && isDense(row) == dense) {
                all &= rowPrice[row] < INFINITY && augmentFrom(row);
            }
        }
        return all;
    }

    /**
     * Searches pass through matched rows only. Dense rows are matched last, or a supply rail could be read once for
     * every other row. By this measure there are at most as many dense rows as each has entries.
     */
    private boolean isDense(int row) {
        long length = rowStart[row + 1] - rowStart[row];
        return length * length > rowStart[n];
    }

    /** Prices each row at its cheapest entry, and matches it at once if that is the diagonal. */
    private void priceRows(double[] magnitudes) {
        for (int row = 0; row < n; row++) {
            double cheapest = INFINITY;
            int cheapestColumn = FREE;
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                cost[p] = (columns[p] == row ? 0 : OFF_DIAGONAL_COST) - Math.log(magnitudes[p]);
                if (cost[p] < cheapest) {
                    cheapest = cost[p];
                    cheapestColumn = columns[p];
                }
            }
            rowPrice[row] = cheapest;
            if (cheapestColumn == row && !isDense(row)) {
                pairing.pair(row, row);
            }
            countWork(row);
        }
    }

    /** Gives each free column an entry of no reduced cost, which keeps the searches that end there short. */
    private void priceFreeColumns() {
        for (int row = 0; row < n; row++) {
            for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
                int column = columns[p];
                if (pairing.rowOf[column] == FREE && cost[p] - rowPrice[row] < distance[column]) {
                    distance[column] = cost[p] - rowPrice[row];
                    columnPrice[column] = distance[column];
                }
            }
        }
        Arrays.fill(distance, INFINITY);
    }

    /** Dijkstra's search over reduced costs, which stops once no open column is nearer than a free one. */
    private boolean augmentFrom(int root) {
        touchedCount = 0;
        nearestFree = FREE;
        shortest = INFINITY;
        relax(root, 0);
        while (heap.smallestKey() < shortest) {
            int column = heap.poll();
            settledDistance[column] = distance[column];
            distance[column] = SETTLED;
            relax(pairing.rowOf[column], settledDistance[column]);
        }
        heap.clear();
        if (nearestFree == FREE) {
            // These columns lead to no free one, now or later. Left settled, they are never searched again.
            return false;
        }
        reprice(root);
        for (int column = nearestFree; column != FREE; ) {
            int row = reachedFrom[column];
            int released = pairing.columnOf[row];
            pairing.pair(row, column);
            column = released;
        }
        return true;
    }

    private void relax(int row, double rowDistance) {
        double base = rowDistance - rowPrice[row];
        for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
            int column = columns[p];
            double through = Math.max(rowDistance, base + cost[p] - columnPrice[column]);
            if (through >= shortest || through >= distance[column]) {
                continue;
            }
            reachedFrom[column] = row;
            if (pairing.rowOf[column] == FREE) {
                nearestFree = column;
                shortest = through;
            } else {
                if (distance[column] == INFINITY) {
                    touched[touchedCount++] = column;
                }
                distance[column] = through;
                heap.offer(column, through);
            }
        }
        countWork(row);
    }

    private void reprice(int root) {
        rowPrice[root] += shortest;
        for (int k = 0; k < touchedCount; k++) {
            int column = touched[k];
            if (distance[column] == SETTLED) {
                double slack = shortest - settledDistance[column];
                columnPrice[column] -= slack;
                rowPrice[pairing.rowOf[column]] += slack;
            }
            distance[column] = INFINITY;
        }
    }

    private void countWork(int row) {
        entriesRead += rowStart[row + 1] - rowStart[row];
        if (entriesRead > ENTRIES_PER_CHECKPOINT) {
            entriesRead = 0;
            checkpoint.run();
        }
    }
}
