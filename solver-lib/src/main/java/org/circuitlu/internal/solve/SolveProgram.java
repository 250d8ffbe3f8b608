package org.circuitlu.internal.solve;

/**
 * The form of a program: a window of the row operations that one thread does in a solve, as an array of integers.
 * Operations come in groups of one shape. A group starts with the complement of its shape plus {@link #SHAPES} times its
 * length. Each operation's operands follow, of which the first is never negative.
 *
 * <p>A shape is a kind and an ending. The kinds up to {@link #COLUMN} subtract 0, 1, 2, 3, 4 or 8 neighbouring entries
 * times y from an element of y; their operands are the row, the address of the values, and the columns.
 */
final class SolveProgram {
    /** The longest row with a loop of its own, and the unit in which longer ones are summed. */
    static final int SHORT = 8;

    /**
     * Added to one of those kinds but 0: entries of a column, for a transposed solve. The operands are the element
     * of y, a row and an address for each entry, and the address of a pivot.
     */
    static final int COLUMN = 5;

    /** A row of any length, as without flat lists. It has a pivot or a mark in place of a second row. */
    static final int ROW = 2 * COLUMN + 1;

    /** Whole units of a row, taken forward; the next kind takes them backward. */
    static final int UNITS = ROW + 1;

    /** Likewise for two rows of a supernode, which have the same columns. */
    static final int TWO_ROWS = UNITS + 2;

    /** Subtracts a multiple of a row from y. */
    static final int MULTIPLE = TWO_ROWS + 2;

    /** The same for two rows of a supernode. */
    static final int TWO_MULTIPLES = MULTIPLE + 1;

    /** No arithmetic: see {@link Prefetch}. */
    static final int FETCH = TWO_MULTIPLES + 1;

    static final int END = FETCH + 1;

    // The operands of the kinds from ROW to TWO_MULTIPLES, after the row: two addresses, the entries, and a second
    // row's.
    static final int INDEX = 1;
    static final int VALUE = 2;
    static final int COUNT = 3;
    static final int SECOND_ROW = 4;
    static final int SECOND_VALUE = 5;

    /** The ending of an operation that only subtracts. */
    static final int KEEP = 0;

    /** The ending that divides by a pivot. A row's is the value after its own, as in L. */
    static final int DIVIDE = 1;

    private static final int SHAPE_BITS = 6;
    /** A power of two above every shape. */
    static final int SHAPES = 1 << SHAPE_BITS;

    // The marks that stand in place of a pivot.
    static final int FORWARD = -1;
    static final int BACKWARD = -2;

    private SolveProgram() {}

    /** The kind of a short row of this length. */
    static int kindOfLength(int length) {
        return Math.min(length, COLUMN);
    }

    static int lengthOfKind(int kind) {
        return kind == COLUMN ? SHORT : kind;
    }

    /** The number of operands of a kind from {@link #ROW} to {@link #TWO_MULTIPLES}. */
    static int longOperands(int kind) {
        return kind == ROW ? 5 : kind < TWO_ROWS || kind == MULTIPLE ? 4 : 6;
    }

    static int shape(int kind, int ending) {
        return kind << 1 | ending;
    }

    static int kind(int shape) {
        return (shape & (SHAPES - 1)) >> 1;
    }

    /** Whether the group whose first operand is {@code code[at]} divides. */
    static boolean divides(int[] code, int at) {
        return (~code[at - 1] & DIVIDE) != 0;
    }

    /** Where that group ends, unless it is one of fetches. */
    static int end(int[] code, int at) {
        return at + (~code[at - 1] >> SHAPE_BITS);
    }
}
