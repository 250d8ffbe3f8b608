package org.circuitlu.embedding;

import java.util.Arrays;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SparseMatrix;

/** A user's program that solves a ladder of resistors. It has no fill, so its memory goes into plans and vectors. */
public final class Ladder {
    private Ladder() {}

    /** Takes the number of nodes. */
    public static void main(String[] arguments) {
        int n = Integer.parseInt(arguments[0]);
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
        SparseMatrix.Builder builder = SparseMatrix.builder(n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 4);
            if (i > 0) {
                builder.add(i, i - 1, -1);
                builder.add(i - 1, i, -1);
            }
        }
        return builder.build();
    }
}
