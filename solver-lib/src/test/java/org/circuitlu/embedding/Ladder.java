package org.circuitlu.embedding;

import java.util.Arrays;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SparseMatrix;

/** A user's program that solves a ladder of resistors. It has no fill, so its memory goes into plans and vectors. */
public final class Ladder {
    static byte[] ballast;

    private Ladder() {}

    /** Takes the number of nodes, and maybe the megabytes to hold beside the solver. */
    public static void main(String[] arguments) {
        int n = Integer.parseInt(arguments[0]);
        ballast = new byte[arguments.length > 1 ? Integer.parseInt(arguments[1]) << 20 : 0];
        SparseMatrix a = matrix(n);
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults().withMaxThreads(1))) {
            double[] x = new double[n];
            Arrays.fill(x, 1);
            lu.factor(a.values());
            lu.factor(a.values());
            System.out.println(lu.solveRefined(a.multiply(x), x) < 1e-14 ? "solved" : "wrong");
        } catch (MatrixTooLargeException refusal) {
            System.out.println("refused: " + refusal.getMessage());
        }
    }

    private static SparseMatrix matrix(int n) {
        int[] rowStart = new int[n + 1];
        int[] columns = new int[3 * n - 2];
        double[] values = new double[columns.length];
        for (int i = 0, e = 0; i < n; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                columns[e] = j;
                values[e++] = i == j ? 4 : -1;
            }
            rowStart[i + 1] = e;
        }
        return SparseMatrix.fromRows(n, rowStart, columns, values);
    }
}
