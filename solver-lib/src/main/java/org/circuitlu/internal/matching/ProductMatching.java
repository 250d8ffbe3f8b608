package org.circuitlu.internal.matching;

import static org.circuitlu.internal.matching.Pairing.FREE;

import java.util.Arrays;

/**
 * The matching with the largest product of magnitudes (Olschowka and Neumaier; Duff and Koster): an assignment problem
 * in {@link Costs}, solved by shortest augmenting paths.
 *
 * <p>Throughout, {@code cost - rowPrice - columnPrice} is at least zero on every entry and zero on the matched ones.
 * Column prices start at zero and fall no further than they must, so they end as the greatest such prices that are not
 * above zero. Stored zeros are never matched.
 */
final class ProductMatching {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** The distance of a settled column, which no path can improve. */
    private static final double SETTLED = Double.NEGATIVE_INFINITY;

    private static final int ENTRIES_PER_CHECKPOINT = 1 << 18;

    /** A diagonal entry above this share of its row's largest may tie with it, which the search settles. */
    private static final double NEAR_TIE = 1 - 1e-9;

    /** The searches of most circuits end within this many reads an entry. */
    private static final long READS_IN_TURN = 2;

    final Pairing pairing;
    /** The matched entry of each row. */
    final int[] entryOf;

    final Costs costs;
    final double[] rowPrice;
    final double[] columnPrice;

    private final int n;
    private final int[] rowStart;
    private final int[] columns;
    private final double[] magnitudes;
    private final RowMaxima maxima;
    private final Runnable checkpoint;
    final DistanceHeap heap;
    private final double[] distance;
    private final double[] settledDistance;
    private final int[] reachedFrom;
    private final int[] reachedBy;
    private final int[] touched;
    private int touchedCount;
    private int nearestFree;
    private double shortest;
    private long entriesRead;
    private long nextCheckpoint = ENTRIES_PER_CHECKPOINT;

    ProductMatching(int n, int[] rowStart, int[] columns, double[] magnitudes, RowMaxima maxima, Runnable checkpoint) {
        this.n = n;
        this.rowStart = rowStart;
        this.columns = columns;
        this.magnitudes = magnitudes;
        this.maxima = maxima;
        this.checkpoint = checkpoint;
        pairing = new Pairing(n, n);
        entryOf = new int[n];
        costs = new Costs(rowStart, magnitudes, maxima);
        rowPrice = new double[n];
        columnPrice = new double[n];
        heap = new DistanceHeap(n);
        distance = new double[n];
        settledDistance = new double[n];
        reachedFrom = new int[n];
        reachedBy = new int[n];
        touched = new int[n];
        Arrays.fill(distance, INFINITY);
    }

    /** Matches as many rows as the nonzero values allow. Gives up, and returns false, after reading so many entries. */
    boolean solve(long mostReads) {
        int[] roots = new int[n];
        int count = 0;
        int firstDense = n;
        for (int row = 0; row < n; row++) {
            if (maxima.largest[row] == 0) {
                continue;
            } else if (isDense(row)) {
                roots[--firstDense] = row;
            } else if (maxima.diagonalLeads(row)) {
                pair(row, maxima.diagonal[row]);
            } else {
                roots[count++] = row;
            }
        }
        int left = 0;
        for (int k = 0; k < count; k++) {
            if (!takeLargest(roots[k])) {
                roots[left++] = roots[k];
            }
        }
        if (!augmentAll(roots, left, mostReads)) {
            return false;
        }
        for (int k = n - 1; k >= firstDense; k--) {
            augmentFrom(roots[k]);
        }
        return true;
    }

    boolean isPerfect() {
        return Pairing.firstFree(pairing.columnOf) == FREE;
    }

    /**
     * Searches pass through matched rows only. Dense rows are matched last, or a supply rail could be read once for
     * every other row. By this measure there are at most as many dense rows as each has entries.
     */
    private boolean isDense(int row) {
        long length = rowStart[row + 1] - rowStart[row];
        return length * length > rowStart[n];
    }

    /** Matches a row without a search, if the column of a largest entry is free. */
    private boolean takeLargest(int row) {
        double largest = maxima.largest[row];
        int diagonal = maxima.diagonal[row];
        if (diagonal != RowMaxima.NO_ENTRY && magnitudes[diagonal] > NEAR_TIE * largest) {
            return false;
        }
        for (int p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
            if (magnitudes[p] == largest && pairing.rowOf[columns[p]] == FREE) {
                pair(row, p);
                return true;
            }
        }
        return false;
    }

    /**
     * Takes the roots in turn, which suits the cache, and once the searches prove long, in bit-reversed order. Along a
     * chain of gain stages a search reads back as far as the rows are matched: in turn that is all of them each time,
     * whereas scattered roots join stretches of like length.
     */
    private boolean augmentAll(int[] roots, int count, long mostReads) {
        int first = 0;
        while (first < count && entriesRead <= READS_IN_TURN * rowStart[n]) {
            augmentFrom(roots[first++]);
        }
        int unusedBits = Integer.numberOfLeadingZeros((count - first) | 1);
        for (int k = 0, done = first; done < count; k++) {
            int next = first + (Integer.reverse(k) >>> unusedBits);
            if (next < count) {
                if (entriesRead > mostReads) {
                    return false;
                }
                augmentFrom(roots[next]);
                done++;
            }
        }
        return true;
    }

    /** Dijkstra's search over reduced costs, which stops once no open column is nearer than a free one. */
    private void augmentFrom(int root) {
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
            return;
        }
        reprice(root);
        for (int column = nearestFree; column != FREE; ) {
            int row = reachedFrom[column];
            int released = pairing.columnOf[row];
            pair(row, reachedBy[column]);
            column = released;
        }
    }

    private void pair(int row, int entry) {
        pairing.pair(row, columns[entry]);
        entryOf[row] = entry;
    }

    private void relax(int row, double rowDistance) {
        costs.require(row);
        double[] cost = costs.ofEntry;
        double base = rowDistance - rowPrice[row];
        for (int p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
            int column = columns[p];
            double through = base + cost[p] - columnPrice[column];
            if (through < shortest && through < distance[column]) {
                // Only prices too large to be exact can make it the smaller.
                reach(column, row, p, Math.max(rowDistance, through));
            }
        }
        entriesRead += rowStart[row + 1] - rowStart[row];
        if (entriesRead > nextCheckpoint) {
            nextCheckpoint += ENTRIES_PER_CHECKPOINT;
            checkpoint.run();
        }
    }

    private void reach(int column, int row, int entry, double through) {
        reachedFrom[column] = row;
        reachedBy[column] = entry;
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
}
