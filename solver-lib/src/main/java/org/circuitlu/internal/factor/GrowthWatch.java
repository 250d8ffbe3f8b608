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

    /** The terms that add up in a row or column even where there is no fill. */
    private static final int TERMS_WITHOUT_FILL = 24;

    /** Terms that fill adds differ in sign, and so err far less than their sum. This many count as one. */
    private static final int FILL_PER_TERM = 8;

    /** Counting the fill reads all indices, and is worth it once this many factorizations have had one pattern. */
    private static final int CALLS_BEFORE_COUNTING = 16;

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

    private int mostFill;
    private long countedStructure;
    private int callsUncounted;

    /** Terms up to this size should pass, so a kernel need not look for a tighter bound. A guess from the last call. */
    double quietTerm;

    /** The largest term of the last elimination, in the stored units. */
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
        return (!anyOutgrown || outgrownRow(0) == f.n) && (termsAreSmall() || normGrowth() <= LIMIT);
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
        boolean counts =
                countedStructure == tally.structureChanges || hasPattern && ++callsUncounted > CALLS_BEFORE_COUNTING;
        quietTerm = matrix.largestEntry * allowance(counts && hasPattern ? mostFill() : f.n) / 2;
    }

    /** Takes each pivot, from the thread that computes its row. Returns whether it can be divided by. */
    boolean accepts(int row, double pivotSize) {
        if (isOutgrown(row, pivotSize)) {
            anyOutgrown = true;
        }
        return Arithmetic.isUsablePivot(pivotSize);
    }

    long memoryBytes() {
        return 4L * anchor.length + (norms == null ? 0 : 40L * f.n);
    }

    private boolean termsAreSmall() {
        double growth = termGrowth();
        return !matrix.isEquilibrated()
                && (growth <= allowance(f.n) || growth <= allowance(0) && growth <= allowance(mostFill()));
    }

    /** How far the largest term may be over the largest entry. */
    private static double allowance(int fill) {
        return LIMIT / (TERMS_WITHOUT_FILL + fill / FILL_PER_TERM);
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

    /** The most entries that fill has added to a row or a column. */
    private int mostFill() {
        if (countedStructure != tally.structureChanges) {
            countedStructure = tally.structureChanges;
            int[] indices = f.indices();
            int[] inColumn = new int[f.n];
            mostFill = 0;
            callsUncounted = 0;
            for (int row = 0; row < f.n; row++) {
                count(indices, f.entryStart[row], f.entryStart[row + 1] - f.entryStart[row], inColumn, -1);
                count(indices, f.lowerIndex(row), f.lowerCount(row), inColumn, 1);
                count(indices, f.upperIndex(row), f.upperCount(row), inColumn, 1);
                int inRow = f.lowerCount(row) + f.upperCount(row) - (f.entryStart[row + 1] - f.entryStart[row]);
                mostFill = Math.max(mostFill, inRow + 1);
            }
            for (int fill : inColumn) {
                mostFill = Math.max(mostFill, fill + 1);
            }
        }
        return mostFill;
    }

    private static void count(int[] indices, int start, int count, int[] inColumn, int step) {
        for (int p = start; p < start + count; p++) {
            inColumn[indices[p]] += step;
        }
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
