package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * A sequence of row operations of a triangular solve: the paper's solving kernel, {@code y[row] -= entries · y},
 * followed in L by the division by the pivot that is stored after those entries. Operations come in groups of one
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

    // In place of a row, a fetch names its array.
    static final int FETCH_VALUES = 0;
    static final int FETCH_INDICES = 1;

    private static final int DOUBLES_PER_LINE = 8;

    /** Pairs of a shape and the end of its operations. */
    private final int[] groups;

    private final int[] rows;
    private final int[] values;

    /** A short operation's columns; for any other, the address of its indices and their number. */
    private final int[] operands;

    SolveProgram(int[] groups, int[] rows, int[] values, int[] operands) {
        this.groups = groups;
        this.rows = rows;
        this.values = values;
        this.operands = operands;
    }

    static int operandsOf(int kind) {
        return kind > SHORT ? 2 : kind;
    }

    boolean isEmpty() {
        return rows.length == 0;
    }

    /** Runs the operations on y, which has one spare scalar after the last row's. */
    void run(Factors factors, Arithmetic arithmetic, double[] y) {
        double[] v = factors.values();
        for (int g = 0, from = 0, at = 0; g < groups.length; g += 2) {
            int kind = groups[g] >> 1;
            int to = groups[g + 1];
            boolean divides = (groups[g] & 1) != 0;
            switch (kind) {
                case 0 -> runEmpty(v, y, from, to);
                case 1 -> runOne(v, y, from, to, at, divides);
                case 2 -> runTwo(v, y, from, to, at, divides);
                case 3 -> runThree(v, y, from, to, at, divides);
                case 4 -> runFour(v, y, from, to, at, divides);
                case 5 -> runFive(v, y, from, to, at, divides);
                case 6 -> runSix(v, y, from, to, at, divides);
                case 7 -> runSeven(v, y, from, to, at, divides);
                case 8 -> runEight(v, y, from, to, at, divides);
                case ANY_LENGTH -> runAny(arithmetic, y, from, to, at, divides);
                case FOUR_ROWS -> runFourRows(factors, y, from, to);
                default -> fetch(factors, y, from, to, at);
            }
            at += (to - from) * operandsOf(kind);
            from = to;
        }
    }

    long memoryBytes() {
        return 4L * (groups.length + 2L * rows.length + operands.length);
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

    private void runEmpty(double[] v, double[] y, int from, int to) {
        for (int k = from; k < to; k++) {
            y[rows[k]] /= v[values[k]];
        }
    }

    private void runOne(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 1) {
            int p = values[k];
            double rest = y[rows[k]] - one(v, p, y, q);
            y[rows[k]] = divides ? rest / v[p + 1] : rest;
        }
    }

    private void runTwo(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 2) {
            int p = values[k];
            double rest = y[rows[k]] - two(v, p, y, q);
            y[rows[k]] = divides ? rest / v[p + 2] : rest;
        }
    }

    private void runThree(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 3) {
            int p = values[k];
            double rest = y[rows[k]] - (two(v, p, y, q) + one(v, p + 2, y, q + 2));
            y[rows[k]] = divides ? rest / v[p + 3] : rest;
        }
    }

    private void runFour(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 4) {
            int p = values[k];
            double rest = y[rows[k]] - four(v, p, y, q);
            y[rows[k]] = divides ? rest / v[p + 4] : rest;
        }
    }

    private void runFive(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 5) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + one(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[p + 5] : rest;
        }
    }

    private void runSix(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 6) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + two(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[p + 6] : rest;
        }
    }

    private void runSeven(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 7) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + (two(v, p + 4, y, q + 4) + one(v, p + 6, y, q + 6)));
            y[rows[k]] = divides ? rest / v[p + 7] : rest;
        }
    }

    private void runEight(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 8) {
            int p = values[k];
            double rest = y[rows[k]] - (four(v, p, y, q) + four(v, p + 4, y, q + 4));
            y[rows[k]] = divides ? rest / v[p + 8] : rest;
        }
    }

    private void runAny(Arithmetic arithmetic, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 2) {
            arithmetic.subtractDot(y, rows[k], operands[q], values[k], operands[q + 1]);
            if (divides) {
                arithmetic.divide(y, rows[k], values[k] + operands[q + 1]);
            }
        }
    }

    /** The rows share their columns, so each index and each element of y is loaded once for all four. */
    private void runFourRows(Factors f, double[] y, int from, int to) {
        double[] v = f.values();
        int[] columns = f.indices();
        for (int op = from; op < to; op++) {
            int row = rows[op];
            int index = f.upperIndex(row);
            int p0 = f.upperValue(row);
            int p1 = f.upperValue(row - 1) + 1;
            int p2 = f.upperValue(row - 2) + 2;
            int p3 = f.upperValue(row - 3) + 3;
            double s0 = y[row];
            double s1 = y[row - 1];
            double s2 = y[row - 2];
            double s3 = y[row - 3];
            // Backwards, like the rows themselves; and the elements of y that were solved last are needed last.
            for (int k = f.upperCount(row) - 1; k >= 0; k--) {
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
    }

    private void fetch(Factors f, double[] y, int from, int to, int at) {
        double[] v = f.values();
        int[] indices = f.indices();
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
        y[f.n] = sum;
    }
}
