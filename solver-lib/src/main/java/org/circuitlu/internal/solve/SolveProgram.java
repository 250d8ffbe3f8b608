package org.circuitlu.internal.solve;

import org.circuitlu.internal.kernel.Arithmetic;
import org.circuitlu.internal.kernel.Factors;

/**
 * A sequence of row operations of a triangular solve: the paper's solving kernel, {@code y[row] -= entries · y},
 * followed in L by the division by the pivot that is stored after those entries. Operations come in groups of one
 * shape, so that the shortest rows need no inner loop.
 */
final class SolveProgram {
    /** Real rows of up to this many entries have loops of their own. */
    static final int SHORT = 4;

    /** A shape is twice the number of entries, or twice this for any number, plus 1 if it divides. */
    static final int ANY_LENGTH = SHORT + 1;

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

    static int operandsOf(int shape) {
        return shape >> 1 == ANY_LENGTH ? 2 : shape >> 1;
    }

    void run(Factors factors, Arithmetic arithmetic, double[] y) {
        double[] v = factors.values();
        for (int g = 0, from = 0, at = 0; g < groups.length; g += 2) {
            int shape = groups[g];
            int to = groups[g + 1];
            boolean divides = (shape & 1) != 0;
            switch (shape >> 1) {
                case 0 -> runEmpty(v, y, from, to);
                case 1 -> runOne(v, y, from, to, at, divides);
                case 2 -> runTwo(v, y, from, to, at, divides);
                case 3 -> runThree(v, y, from, to, at, divides);
                case 4 -> runFour(v, y, from, to, at, divides);
                default -> runAny(arithmetic, y, from, to, at, divides);
            }
            at += (to - from) * operandsOf(shape);
            from = to;
        }
    }

    long memoryBytes() {
        return 4L * (groups.length + 2L * rows.length + operands.length);
    }

    private void runEmpty(double[] v, double[] y, int from, int to) {
        for (int k = from; k < to; k++) {
            y[rows[k]] /= v[values[k]];
        }
    }

    private void runOne(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q++) {
            int p = values[k];
            double rest = y[rows[k]] - v[p] * y[operands[q]];
            y[rows[k]] = divides ? rest / v[p + 1] : rest;
        }
    }

    private void runTwo(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 2) {
            int p = values[k];
            double rest = y[rows[k]] - (v[p] * y[operands[q]] + v[p + 1] * y[operands[q + 1]]);
            y[rows[k]] = divides ? rest / v[p + 2] : rest;
        }
    }

    private void runThree(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 3) {
            int p = values[k];
            double firstTwo = v[p] * y[operands[q]] + v[p + 1] * y[operands[q + 1]];
            double rest = y[rows[k]] - (firstTwo + v[p + 2] * y[operands[q + 2]]);
            y[rows[k]] = divides ? rest / v[p + 3] : rest;
        }
    }

    private void runFour(double[] v, double[] y, int from, int to, int at, boolean divides) {
        for (int k = from, q = at; k < to; k++, q += 4) {
            int p = values[k];
            double firstTwo = v[p] * y[operands[q]] + v[p + 1] * y[operands[q + 1]];
            double lastTwo = v[p + 2] * y[operands[q + 2]] + v[p + 3] * y[operands[q + 3]];
            double rest = y[rows[k]] - (firstTwo + lastTwo);
            y[rows[k]] = divides ? rest / v[p + 4] : rest;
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
}
