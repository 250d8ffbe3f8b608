package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * A sequence of row operations of a triangular solve: the paper's solving kernel, {@code y[row] -= entries · y},
 * followed in L by the division by the row's pivot. Operations come in groups of one
 * shape, so that short rows need no inner loop: each length has its own, written out.
 */
final class SolveProgram {
    // A shape is twice a kind, plus 1 if it divides. The kinds up to SHORT are real rows of that many entries.
    static final int SHORT = 8;

    /** A row of any length, real or complex. */
    static final int ANY_LENGTH = SHORT + 1;

    /** This row of U and the three before it, all of one supernode. */
    static final int FOUR_ROWS = SHORT + 2;

    /** No arithmetic: reads a range of addresses in order, which fetches it far faster than scattered rows would. */
    static final int FETCH = SHORT + 3;

    /** Short rows of differing shapes, where they depend on each other too closely to form groups. */
    static final int MIXED = SHORT + 4;

    // In place of a row, a fetch names its array.
    static final int FETCH_VALUES = 0;
    static final int FETCH_INDICES = 1;

    private static final int DOUBLES_PER_LINE = 8;

    private final Factors factors;
    private final Arithmetic arithmetic;

    /** Pairs of a shape and the end of its operations. */
    private final int[] groups;

    private final int[] rows;
    private final int[] values;
    private final int[] pivots;

    /** A short operation's columns; for any other, the address of its indices and their number. */
    private final int[] operands;

    SolveProgram(Factors factors, int[] groups, int[] rows, int[] values, int[] pivots, int[] operands) {
        this.factors = factors;
        arithmetic = Arithmetic.of(factors);
        this.groups = groups;
        this.rows = rows;
        this.values = values;
        this.pivots = pivots;
        this.operands = operands;
    }

    /** For MIXED, none of its own: each operation has its shape and then that shape's operands. */
    static int operandsOf(int kind) {
        return kind <= SHORT ? kind : kind == MIXED ? 0 : 2;
    }

    boolean isEmpty() {
        return rows.length == 0;
    }

    /** Runs the operations on y, which has one spare scalar after the last row's. */
    void run(double[] y) {
        for (int g = 0, from = 0, at = 0; g < groups.length; g += 2) {
            int to = groups[g + 1];
            boolean divides = (groups[g] & 1) != 0;
            at = switch (groups[g] >> 1) {
                case 0 -> runEmpty(y, from, to, at);
                case 1 -> runOne(y, from, to, at, divides);
                case 2 -> runTwo(y, from, to, at, divides);
                case 3 -> runThree(y, from, to, at, divides);
                case 4 -> runFour(y, from, to, at, divides);
                case 5 -> runFive(y, from, to, at, divides);
                case 6 -> runSix(y, from, to, at, divides);
                case 7 -> runSeven(y, from, to, at, divides);
                case 8 -> runEight(y, from, to, at, divides);
                case ANY_LENGTH -> runAny(y, from, to, at, divides);
                case FOUR_ROWS -> runFourRows(y, from, to, at);
                case FETCH -> fetch(y, from, to, at);
                default -> runMixed(y, from, to, at);
            };
            from = to;
        }
    }

    long memoryBytes() {
        return 4L * (groups.length + 3L * rows.length + operands.length);
    }

    private double one(double[] v, int p, double[] y, int q) {
        return v[p] * y[operands[q]];
    }

    private double two(double[] v, int p, double[] y, int q) {
        return one(v, p, y, q) + one(v, p + 1, y, q + 1);
    }

    private double four(double[] v, int p, double[] y, int q) {
        return two(v, p, y, q) + two(v, p + 2, y, q + 2);
    }

    private int runEmpty(double[] y, int from, int to, int at) {
        double[] v = factors.values();
        for (int k = from; k < to; k++) {
            y[rows[k]] /= v[pivots[k]];
        }
        return at;
    }

    private int runOne(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 1) {
            int p = values[k];
            double rest = y[rows[k]] - one(v, p, y, q);
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + to - from;
    }

    private int runTwo(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 2) {
            int p = values[k];
            double rest = y[rows[k]] - two(v, p, y, q);
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 2 * (to - from);
    }

    private int runThree(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 3) {
            int p = values[k];
            double rest = y[rows[k]] - (two(v, p, y, q) + one(v, p + 2, y, q + 2));
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 3 * (to - from);
    }

    private int runFour(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 4) {
            int p = values[k];
            double rest = y[rows[k]] - four(v, p, y, q);
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 4 * (to - from);
    }

    private int runFive(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 5) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + one(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 5 * (to - from);
    }

    private int runSix(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 6) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + two(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 6 * (to - from);
    }

    private int runSeven(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 7) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + two(v, p + 4, y, q + 4) + one(v, p + 6, y, q + 6));
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 7 * (to - from);
    }

    private int runEight(double[] y, int from, int to, int at, boolean divides) {
        double[] v = factors.values();
        for (int k = from, q = at; k < to; k++, q += 8) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + four(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[pivots[k]] : rest;
        }
        return at + 8 * (to - from);
    }

    /** Rounds as the loops of one length do. Returns where its operands end. */
    private int runMixed(double[] y, int from, int to, int at) {
        double[] v = factors.values();
        int q = at;
        for (int k = from; k < to; k++) {
            int shape = operands[q++];
            int p = values[k];
            double sum = 0;
            if (shape >= 2 * 4) {
                sum = shape >= 2 * 8 ? four(v, p, y, q) + four(v, p + 4, y, q + 4) : four(v, p, y, q);
                p += shape >> 1 & ~3;
                q += shape >> 1 & ~3;
            }
            if ((shape & 2 * 2) != 0) {
                sum += two(v, p, y, q);
                p += 2;
                q += 2;
            }
            if ((shape & 2 * 1) != 0) {
                sum += one(v, p, y, q++);
            }
            double rest = y[rows[k]] - sum;
            y[rows[k]] = (shape & 1) != 0 ? rest / v[pivots[k]] : rest;
        }
        return q;
    }

    private int runAny(double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 2) {
            arithmetic.subtractDot(y, rows[k], operands[q], values[k], operands[q + 1]);
            if (divides) {
                arithmetic.divide(y, rows[k], pivots[k]);
            }
        }
        return at + 2 * (to - from);
    }

    /** The rows share their columns, so each index and each element of y is loaded once for all four. */
    private int runFourRows(double[] y, int from, int to, int at) {
        double[] v = factors.values();
        int[] columns = factors.indices();
        for (int op = from; op < to; op++) {
            int row = rows[op];
            int index = factors.upperIndex(row);
            int p0 = factors.upperValue(row);
            int p1 = factors.upperValue(row - 1) + 1;
            int p2 = factors.upperValue(row - 2) + 2;
            int p3 = factors.upperValue(row - 3) + 3;
            double s0 = y[row];
            double s1 = y[row - 1];
            double s2 = y[row - 2];
            double s3 = y[row - 3];
            // Backwards, like the rows themselves; and the elements of y that were solved last are needed last.
            for (int k = factors.upperCount(row) - 1; k >= 0; k--) {
                double known = y[columns[index + k]];
                s0 -= v[p0 + k] * known;
                s1 -= v[p1 + k] * known;
                s2 -= v[p2 + k] * known;
                s3 -= v[p3 + k] * known;
            }
            s1 -= v[p1 - 1] * s0;
            s2 = s2 - v[p2 - 1] * s0 - v[p2 - 2] * s1;
            y[row] = s0;
            y[row - 1] = s1;
            y[row - 2] = s2;
            y[row - 3] = s3 - v[p3 - 1] * s0 - v[p3 - 2] * s1 - v[p3 - 3] * s2;
        }
        return at + 2 * (to - from);
    }

    private int fetch(double[] y, int from, int to, int at) {
        double[] v = factors.values();
        int[] indices = factors.indices();
        long sum = 0;
        for (int k = from, q = at; k < to; k++, q += 2) {
            if (rows[k] == FETCH_VALUES) {
                for (int p = values[k], end = p + operands[q + 1]; p < end; p += DOUBLES_PER_LINE) {
                    sum += Double.doubleToRawLongBits(v[p]);
                }
            } else {
                for (int p = values[k], end = p + operands[q + 1]; p < end; p += 2 * DOUBLES_PER_LINE) {
                    sum += indices[p];
                }
            }
        }
        // Stored, or the compiler would drop the reads. Nothing reads it.
        y[factors.n] = sum;
        return at + 2 * (to - from);
    }
}
