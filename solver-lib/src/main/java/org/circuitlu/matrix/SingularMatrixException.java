package org.circuitlu.matrix;

/**
 * The matrix has no LU factorization, or {@linkplain #isUnstable() none that is accurate} was found. Indices are in the
 * caller's numbering, before any permutation.
 */
public final class SingularMatrixException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean structural;
    private final boolean unstable;
    private final int row;
    private final int column;

    private SingularMatrixException(String message, boolean structural, boolean unstable, int row, int column) {
        super(message);
        this.structural = structural;
        this.unstable = unstable;
        this.row = row;
        this.column = column;
    }

    /** No values could make this pattern nonsingular: a largest matching leaves this row and column over. */
    public static SingularMatrixException structural(int row, int column) {
        return new SingularMatrixException(
                "The matrix is structurally singular: no entry is left to give row " + (row + 1) + " or column "
                        + (column + 1) + " a pivot (counting from 1).",
                true,
                false,
                row,
                column);
    }

    /** These values leave the row without a usable pivot; {@code cause} says what was found in its place. */
    public static SingularMatrixException numerical(int row, int column, String cause) {
        return new SingularMatrixException(
                "The matrix is numerically singular at row " + (row + 1) + ", column " + (column + 1)
                        + " (counting from 1): " + cause + ".",
                false,
                false,
                row,
                column);
    }

    /** The elimination is to blame, and not the matrix; {@code cause} says what went wrong. */
    public static SingularMatrixException unstable(int row, int column, String cause) {
        return new SingularMatrixException(
                "The factorization broke down at row " + (row + 1) + ", column " + (column + 1) + " (counting from 1): "
                        + cause + ".",
                false,
                true,
                row,
                column);
    }

    /** Whether growth or a reused pivot is to blame, so that the matrix itself may be well conditioned. */
    public boolean isUnstable() {
        return unstable;
    }

    /** Whether the pattern alone is to blame, so that other values cannot help. */
    public boolean isStructural() {
        return structural;
    }

    /** The zero-based row that has no pivot. */
    public int row() {
        return row;
    }

    /** The zero-based column that has no pivot. */
    public int column() {
        return column;
    }
}
