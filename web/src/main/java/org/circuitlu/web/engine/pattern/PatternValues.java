package org.circuitlu.web.engine.pattern;

import org.circuitlu.matrix.SparseMatrix;

/** What a stored pattern keeps of each entry besides its position. */
public enum PatternValues {
    NONE(0),
    REAL(1),
    COMPLEX(2);

    /** Values hardly compress, and this many keep a pattern near 8 MB. */
    private static final long MOST_AFFORDABLE_VALUES = 1_000_000;

    private final int parts;

    PatternValues(int parts) {
        this.parts = parts;
    }

    /** All that the matrix has. */
    public static PatternValues of(SparseMatrix matrix) {
        if (!matrix.hasValues()) {
            return NONE;
        }
        return matrix.isComplex() ? COMPLEX : REAL;
    }

    /** Values for a pattern that stays small with them, and none for a larger one. */
    public static PatternValues affordable(long entries, boolean complex) {
        if (entries > MOST_AFFORDABLE_VALUES) {
            return NONE;
        }
        return complex ? COMPLEX : REAL;
    }

    /** Doubles stored for each entry. */
    public int parts() {
        return parts;
    }
}
