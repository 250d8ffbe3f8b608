package org.circuitlu.internal.factor;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether finished factors have grown too much. A solve's backward error is about a rounding times
 * ‖|L||U|‖ / ‖A‖. The kernels note the largest term of that product as they go, which nearly always shows it to be
 * small; only otherwise are the factors read.
 */
public final class GrowthWatch {
    /** Growth that leaves a backward error of about 1e-11, a tenth of what is promised. */
    public static final double LIMIT = 1e5;

    /**
     * How far a pivot may outgrow its own row. Rows that are small beside the rest of the matrix can lose all their
     * digits while the backward error, which is relative to the whole, shows nothing.
     */
    static final double ROW_LIMIT = 10 * LIMIT;

    public static final String DROWNED = "growth has drowned every possible pivot in rounding";

    /** A sum of many like terms errs by up to a tenth of a rounding for each, so growth times length has a limit too. */
    private static final double LIMIT_TIMES_LENGTH = 2e6;

    /** No factorization has much less growth than this, however long its rows. */
    private static final double LEAST_LIMIT = 10;

    /** The terms that add up even in a short row or column. */
    private static final int FEWEST_TERMS = 24;

    /** The terms of a long one are mostly far below the largest. This many count as one. */
    private static final int LENGTH_PER_TERM = 8;

    private final PermutedMatrix matrix;
    private final Factors f;
    private final Arithmetic arithmetic;
    private final Tally tally;

    /** For each row, the address of an entry that was large when last looked for. */
    private final int[] anchor;

    /** Whether a pivot has been out of bounds since {@link #begin}. Threads only ever set it. */
    private boolean anyOutgrown;

    private @Nullable NormGrowth norms;

    /** That of the present factors, or 0 until it is read. */
    private double normGrowth;

    private @Nullable LongLines lines;

    /** Terms up to this size should pass, so a kernel need not look for a tighter bound. A guess from the last call. */
    double quietTerm;

    /** The largest term of the last elimination, or sum of them in a row, in the stored units. */
    double largestTerm;

    /** The row that had grown most when {@link #growth()} last read the factors. */
    private int worstRow;

    GrowthWatch(PermutedMatrix matrix, Tally tally) {
        this.matrix = matrix;
        this.tally = tally;
        f = matrix.factors;
        arithmetic = matrix.arithmetic;
        anchor = new int[f.n];
        for (int row = 0; row < f.n; row++) {
            anchor[row] = f.entryValue[f.entryStart[row]];
        }
    }

    /** Whether the growth is within the limit. */
    public boolean isSafe() {
        return (!anyOutgrown || outgrownRow(0) == f.n) && (termsAreSmall() || normGrowth() <= limit());
    }

    private double limit() {
        return Math.max(LEAST_LIMIT, Math.min(LIMIT, LIMIT_TIMES_LENGTH / lines().longest));
    }

    /** The growth, read off the factors: in the norms, or in a single row where that is out of bounds and more. */
    public double growth() {
        double growth = normGrowth();
        worstRow = norms().worstRow;
        for (int row = outgrownRow(0); row < f.n; row = outgrownRow(row + 1)) {
            double inRow = arithmetic.size(f.values(), f.pivot(row)) / matrix.largestOfRow(row);
            worstRow = inRow > growth ? row : worstRow;
            growth = Math.max(growth, inRow);
        }
        return growth;
    }

    public int worstRow() {
        return worstRow;
    }

    /** The largest term over the largest entry; also after an elimination that ended early. */
    public double termGrowth() {
        // Underflow errs as much as rounding the least normal number does.
        return matrix.largestEntry == 0 ? 0 : Math.max(largestTerm, Double.MIN_NORMAL) / matrix.largestEntry;
    }

    /** The largest term or entry, in the stored units. */
    public double largestSize() {
        return Math.max(largestTerm, matrix.largestEntry);
    }

    /** Comes before each factorization. */
    void begin(boolean hasPattern) {
        anyOutgrown = false;
        normGrowth = 0;
        largestTerm = 0;
        quietTerm = matrix.largestEntry * allowance(hasPattern ? longest() : f.n) / 2;
    }

    /** Takes each pivot, from the thread that computes its row. Returns whether it can be divided by. */
    boolean accepts(int row, double pivotSize) {
        if (isOutgrown(row, pivotSize)) {
            anyOutgrown = true;
        }
        return Arithmetic.isUsablePivot(pivotSize);
    }

    long memoryBytes() {
        return 4L * anchor.length + (norms == null ? 0 : 40L * f.n) + (lines == null ? 0 : lines.memoryBytes());
    }

    private boolean termsAreSmall() {
        if (matrix.isEquilibrated()) {
            return false;
        }
        double most = allowance(longest());
        return f.n <= LongLines.LONG
                ? termGrowth() <= most
                : (termGrowth() <= most || largestTerm <= most * lines().longestRowOfMatrix())
                        && lines().largestFillColumn() <= most * matrix.largestEntry;
    }

    /** How far the largest term may be over the largest entry, given the longest row or column. */
    private static double allowance(int length) {
        return Math.max(LEAST_LIMIT / 2, LIMIT / (FEWEST_TERMS + length / LENGTH_PER_TERM));
    }

    /** A bound on the longest row or column; for a small matrix, counting would not be worth it. */
    private int longest() {
        return f.n <= LongLines.LONG ? f.n : lines().longest;
    }

    /** The first row from this one on whose pivot is out of bounds, or n. */
    private int outgrownRow(int from) {
        int row = from;
        while (row < f.n && !isOutgrown(row, arithmetic.size(f.values(), f.pivot(row)))) {
            row++;
        }
        return row;
    }

    private boolean isOutgrown(int row, double pivotSize) {
        if (pivotSize <= ROW_LIMIT * arithmetic.size(f.values(), anchor[row])) {
            return false;
        }
        anchor[row] = matrix.addressOfLargest(row);
        return pivotSize > ROW_LIMIT * arithmetic.size(f.values(), anchor[row]);
    }

    private LongLines lines() {
        if (lines == null || lines.structure != tally.structureChanges) {
            lines = new LongLines(matrix, tally.structureChanges);
        }
        return lines;
    }

    private double normGrowth() {
        normGrowth = normGrowth == 0 ? norms().measure() : normGrowth;
        return normGrowth;
    }

    private NormGrowth norms() {
        if (norms == null) {
            norms = new NormGrowth(matrix);
        }
        return norms;
    }
}
