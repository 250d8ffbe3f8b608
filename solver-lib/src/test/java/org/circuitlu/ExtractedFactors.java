package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.matrix.SparseMatrix;

/**
 * A copy of a solver's factors, and the checks that they are right. Tolerances are the textbook bounds on rounding,
 * entry by entry in |L||U|, so they hold at any condition or growth and leave no room for a lost update.
 */
final class ExtractedFactors {
    /** Fill can decay into the subnormal range, where rounding is no longer relative. */
    private static final double UNDERFLOW = 1e-280;

    final SparseMatrix lower;
    final SparseMatrix upper;
    final int[] columnOrder;

    private final SparseLu lu;
    private final SparseMatrix a;
    private final SparseMatrix offDiagonal;
    private final SparseMatrix permuted;
    private final int[] rowOrder;
    private final double[] rowScale;
    private final double[] columnScale;
    private final int n;
    private final double tolerance;

    /** Copies the factors of a solver that has just factored {@code a}. */
    ExtractedFactors(SparseLu lu, SparseMatrix a) {
        this.lu = lu;
        this.a = a;
        Inspection view = lu.inspect();
        lower = view.lower().canonical();
        upper = view.upper().canonical();
        offDiagonal = view.offDiagonal().canonical();
        rowOrder = view.rowOrder();
        columnOrder = view.columnOrder();
        rowScale = view.rowScale();
        columnScale = view.columnScale();
        n = a.rows();
        tolerance = 4 * (n + 4) * Math.ulp(1.0);
        permuted = permute();
    }

    /** Asserts all that a checked factorization promises: PAQ = LU, the pivot rule, the counts, and both solves. */
    static ExtractedFactors assertRight(SparseLu lu, SparseMatrix a, Random random) {
        ExtractedFactors factors = new ExtractedFactors(lu, a);
        factors.assertProduct();
        factors.assertPivotRule(LuOptions.defaults().pivotThreshold());
        factors.assertSolves(random);
        return factors;
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        Arrays.fill(inverse, -1);
        for (int k = 0; k < permutation.length; k++) {
            assertEquals(-1, inverse[permutation[k]], "not a permutation");
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    /** The rows whose pivot is an entry of the matrix, and which have a sizeable other pivot to take. */
    int[] rowsThatCanFail() {
        BitSet stored = new BitSet();
        BitSet hasChoice = new BitSet();
        for (int e = 0; e < permuted.entries(); e++) {
            if (permuted.row(e) == permuted.column(e)) {
                stored.set(permuted.row(e));
            }
        }
        for (int e = 0; e < upper.entries(); e++) {
            if (upper.column(e) > upper.row(e) && upper.magnitude(e) > 1e-4) {
                hasChoice.set(upper.row(e));
            }
        }
        stored.and(hasChoice);
        return stored.stream().toArray();
    }

    /** B = L·U + F, with exactly the pattern that elimination gives, and the entries and flops that are reported. */
    void assertProduct() {
        int[] lowerStart = lower.rowStart();
        int[] upperStart = upper.rowStart();
        int[] offStart = offDiagonal.rowStart();
        int[] ownStart = permuted.rowStart();
        Row row = new Row();
        long flops = upper.entries() - n;
        for (int i = 0; i < n; i++) {
            assertEquals(i, lower.column(lowerStart[i + 1] - 1), "L must end in its pivot");
            assertEquals(i, upper.column(upperStart[i]), "U must start on the diagonal");
            assertEquals(1, upper.value(upperStart[i]));
            for (int e = ownStart[i]; e < ownStart[i + 1]; e++) {
                row.add(permuted, e, -1, 0);
                row.predicted.set(permuted.column(e));
            }
            for (int e = offStart[i]; e < offStart[i + 1]; e++) {
                row.add(offDiagonal, e, 1, 0);
                row.stored.set(offDiagonal.column(e));
            }
            for (int e = lowerStart[i]; e < lowerStart[i + 1]; e++) {
                int k = lower.column(e);
                row.stored.set(k);
                for (int u = upperStart[k]; u < upperStart[k + 1]; u++) {
                    row.add(upper, u, lower.value(e), lower.imaginary(e));
                    if (u > upperStart[k]) {
                        (k < i ? row.predicted : row.stored).set(upper.column(u));
                    }
                }
                flops += k < i ? 2L * (upperStart[k + 1] - upperStart[k] - 1) : 0;
            }
            row.assertZeroAndClear(i);
        }
        LuStatistics statistics = lu.statistics();
        assertEquals(lower.entries() + upper.entries() - n + offDiagonal.entries(), statistics.factorEntries());
        assertEquals(flops, statistics.flops());
    }

    /** No entry of U is above 1/ε. Complex pivots are compared by |re| + |im|, which can differ by √2. */
    void assertPivotRule(double threshold) {
        double limit = (a.isComplex() ? Math.sqrt(2) : 1) * (1 + 1e-12) / threshold;
        for (int e = 0; e < upper.entries(); e++) {
            if (!(upper.magnitude(e) <= limit)) {
                fail("Row " + upper.row(e) + " of U holds " + upper.magnitude(e) + ", which its pivot should forbid");
            }
        }
    }

    /** Unrefined solves, plain and transposed, leave no larger a residual than these factors allow. */
    void assertSolves(Random random) {
        double[] b = TestMatrices.vector(a, random);
        double[] x = new double[b.length];
        lu.solve(b, x);
        assertResidual(b, x, false);
        lu.solveTransposed(b, x);
        assertResidual(b, x, true);
    }

    private void assertResidual(double[] b, double[] x, boolean transposed) {
        double[] sizes = Residuals.magnitudes(a, x);
        double[] y = new double[n];
        Arrays.setAll(
                y,
                k -> transposed
                        ? sizes[rowOrder[k]] / rowScale[rowOrder[k]]
                        : sizes[columnOrder[k]] / columnScale[columnOrder[k]]);
        double[] inside =
                transposed ? times(upper, times(lower, y, true), true) : times(lower, times(upper, y, false), false);
        double[] outside = times(offDiagonal, y, transposed);
        double[] residual =
                Residuals.magnitudes(a, Residuals.residual(transposed ? TestMatrices.transpose(a) : a, b, x));
        for (int k = 0; k < n; k++) {
            int i = transposed ? columnOrder[k] : rowOrder[k];
            double scaled = residual[i] * (transposed ? columnScale[i] : rowScale[i]);
            if (!(scaled <= 3 * tolerance * (inside[k] + outside[k]) + UNDERFLOW)) {
                fail((transposed ? "The transposed" : "The") + " solve leaves " + scaled + " at position " + k);
            }
        }
    }

    /** |M|·y, or |M|ᵀ·y. */
    private static double[] times(SparseMatrix m, double[] y, boolean transposed) {
        double[] result = new double[y.length];
        for (int e = 0; e < m.entries(); e++) {
            result[transposed ? m.column(e) : m.row(e)] += m.magnitude(e) * y[transposed ? m.row(e) : m.column(e)];
        }
        return result;
    }

    private SparseMatrix permute() {
        int[] rowPosition = inverse(rowOrder);
        int[] columnPosition = inverse(columnOrder);
        int width = TestMatrices.width(a);
        double[] values = a.values();
        for (int k = 0; k < values.length; k++) {
            values[k] *= rowScale[a.row(k / width)] * columnScale[a.column(k / width)];
        }
        int[] rows =
                IntStream.range(0, a.entries()).map(e -> rowPosition[a.row(e)]).toArray();
        int[] columns = IntStream.range(0, a.entries())
                .map(e -> columnPosition[a.column(e)])
                .toArray();
        SparseMatrix pattern = SparseMatrix.fromTriplets(n, n, rows, columns, null);
        return (a.isComplex() ? pattern.withComplexValues(values) : pattern.withValues(values)).canonical();
    }

    /** One row of L·U + F − B, with the size of the terms that went into each entry. */
    private final class Row {
        final BitSet predicted = new BitSet();
        final BitSet stored = new BitSet();
        private final double[] re = new double[n];
        private final double[] im = new double[n];
        private final double[] terms = new double[n];

        void add(SparseMatrix m, int entry, double timesRe, double timesIm) {
            int j = m.column(entry);
            double termRe = timesRe * m.value(entry) - timesIm * m.imaginary(entry);
            double termIm = timesRe * m.imaginary(entry) + timesIm * m.value(entry);
            re[j] += termRe;
            im[j] += termIm;
            terms[j] += Math.abs(termRe) + Math.abs(termIm);
        }

        void assertZeroAndClear(int i) {
            assertEquals(predicted, stored, () -> "The pattern of row " + i);
            for (int j = stored.nextSetBit(0); j >= 0; j = stored.nextSetBit(j + 1)) {
                double error = Math.abs(re[j]) + Math.abs(im[j]);
                assertTrue(Double.isFinite(terms[j]), "The factors must be finite");
                if (!(error <= tolerance * terms[j] + UNDERFLOW)) {
                    fail("LU differs from PAQ by " + error + " at (" + i + ", " + j + "), in terms of " + terms[j]);
                }
                re[j] = 0;
                im[j] = 0;
                terms[j] = 0;
            }
            predicted.clear();
            stored.clear();
        }
    }
}
