package org.circuitlu.internal.solve;

import org.circuitlu.internal.factor.PermutedMatrix;
import org.circuitlu.internal.factor.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Moves the caller's vectors into and out of a work vector: permuted, scaled, and perhaps conjugated. No other part of
 * a solve knows of orders or scales.
 */
final class RightHandSides {
    /** Rows of a block that are moved together, four lanes at a time; their part of y stays in the first-level cache. */
    private static final int TILE = 128;

    private final PermutedMatrix matrix;
    private final Tally tally;
    private final int n;
    private final int width;

    /** Made on first need. Callers that race make twins. */
    private volatile @Nullable Positions positions;

    /** The inverses of the orders, with which a block's many vectors are read and written in sequence. */
    private static final class Positions {
        final long structure;
        final int[] ofRow;
        final int[] ofColumn;

        Positions(long structure, PermutedMatrix matrix) {
            this.structure = structure;
            ofRow = new int[matrix.rowOrder.length];
            ofColumn = new int[ofRow.length];
            for (int k = 0; k < ofRow.length; k++) {
                ofRow[matrix.rowOrder[k]] = k;
                ofColumn[matrix.columnOrder[k]] = k;
            }
        }
    }

    RightHandSides(PermutedMatrix matrix, Tally tally) {
        this.matrix = matrix;
        this.tally = tally;
        n = matrix.factors.n;
        width = matrix.factors.width;
    }

    /** Fills y with the call's vectors from number {@code first} on. Threads may share the range {@code 0 .. n - 1}. */
    void load(SolveCall call, int first, SolveKernel kernel, WorkVector y, int from, int to) {
        move(call, true, first, kernel, y, from, to);
    }

    /** The reverse of {@link #load}. */
    void store(SolveCall call, int first, SolveKernel kernel, WorkVector y, int from, int to) {
        move(call, false, first, kernel, y, from, to);
    }

    long memoryBytes() {
        return positions == null ? 0 : 8L * n;
    }

    private void move(SolveCall call, boolean loads, int first, SolveKernel kernel, WorkVector y, int from, int to) {
        boolean byRows = loads == (call.direction == Direction.PLAIN);
        int[] order = byRows ? matrix.rowOrder : matrix.columnOrder;
        double[] scale = byRows ? matrix.rowScales() : matrix.columnScales();
        double sign = call.direction == Direction.CONJUGATE_TRANSPOSED ? -1 : 1;
        int offset = first * width * n;
        if (kernel.lanes > 1) {
            int[] position = byRows ? positions().ofRow : positions().ofColumn;
            int last = (call.count - 1) * width * n;
            for (int tile = from; tile < to; tile += TILE) {
                for (int lane = 0; lane < kernel.lanes; lane += 4) {
                    int at = (int) Math.min(last, offset + (long) lane * width * n);
                    int end = tile + Math.min(to - tile, TILE);
                    moveFour(call, loads, at, last, position, scale, 1, y.re, kernel, lane, tile, end);
                    if (width == 2) {
                        moveFour(call, loads, at + 1, last + 1, position, scale, sign, y.im, kernel, lane, tile, end);
                    }
                }
            }
        } else if (loads) {
            if (width == 2) {
                gather(call.b, offset, order, y.re, y.im, from, to);
            } else {
                gather(call.b, offset, order, y.re, from, to);
            }
            scale(y, scale, sign, from, to);
        } else {
            scale(y, scale, sign, from, to);
            if (width == 2) {
                scatter(call.x, offset, order, y.re, y.im, from, to);
            } else {
                scatter(call.x, offset, order, y.re, from, to);
            }
        }
    }

    private void scale(WorkVector y, double @Nullable [] scale, double sign, int from, int to) {
        for (int k = from; scale != null && k < to; k++) {
            y.re[k] *= scale[k];
        }
        for (int k = from; width == 2 && (scale != null || sign < 0) && k < to; k++) {
            y.im[k] *= scale == null ? sign : sign * scale[k];
        }
    }

    /** Lanes beyond the last vector repeat it, and so write the same result. Old contents could be subnormal, and slow. */
    private void moveFour(
            SolveCall call,
            boolean loads,
            int v0,
            int last,
            int[] position,
            double @Nullable [] scale,
            double sign,
            double[] y,
            SolveKernel kernel,
            int lane,
            int from,
            int to) {
        int v1 = v0 + Math.min(last - v0, width * n);
        int v2 = v1 + Math.min(last - v1, width * n);
        int v3 = v2 + Math.min(last - v2, width * n);
        int start = kernel.start + lane;
        int lanes = kernel.lanes;
        double[] vectors = loads ? call.b : call.x;
        for (int i = from; i < to; i++) {
            int e = width == 1 ? i : 2 * i;
            double factor = scale == null ? sign : sign * scale[position[i]];
            int at = start + lanes * position[i];
            if (loads) {
                y[at] = vectors[v0 + e] * factor;
                y[at + 1] = vectors[v1 + e] * factor;
                y[at + 2] = vectors[v2 + e] * factor;
                y[at + 3] = vectors[v3 + e] * factor;
            } else {
                vectors[v0 + e] = y[at] * factor;
                vectors[v1 + e] = y[at + 1] * factor;
                vectors[v2 + e] = y[at + 2] * factor;
                vectors[v3 + e] = y[at + 3] * factor;
            }
        }
    }

    private Positions positions() {
        Positions known = positions;
        if (known == null || known.structure != tally.structureChanges) {
            known = new Positions(tally.structureChanges, matrix);
            positions = known;
        }
        return known;
    }

    private static void gather(double[] b, int offset, int[] order, double[] y, int from, int to) {
        for (int k = from; k < to; k++) {
            y[k] = b[offset + order[k]];
        }
    }

    private static void scatter(double[] x, int offset, int[] order, double[] y, int from, int to) {
        for (int k = from; k < to; k++) {
            x[offset + order[k]] = y[k];
        }
    }

    private static void gather(double[] b, int offset, int[] order, double[] re, double[] im, int from, int to) {
        for (int k = from; k < to; k++) {
            re[k] = b[offset + 2 * order[k]];
            im[k] = b[offset + 2 * order[k] + 1];
        }
    }

    private static void scatter(double[] x, int offset, int[] order, double[] re, double[] im, int from, int to) {
        for (int k = from; k < to; k++) {
            x[offset + 2 * order[k]] = re[k];
            x[offset + 2 * order[k] + 1] = im[k];
        }
    }
}
