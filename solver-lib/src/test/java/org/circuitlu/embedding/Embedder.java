package org.circuitlu.embedding;

import java.util.Arrays;
import org.circuitlu.Kernel;
import org.circuitlu.LuOptions;
import org.circuitlu.Ordering;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SparseMatrix;

/** A user's program, in a package of its own so that it can run beside the module. It never closes its solver. */
public final class Embedder {
    private static SparseLu unclosed;

    private Embedder() {}

    /** Takes a kernel, a size and a bandwidth, and solves a band matrix that has a dense first row and column. */
    public static void main(String[] arguments) {
        int n = Integer.parseInt(arguments[1]);
        int band = Integer.parseInt(arguments[2]);
        SparseMatrix.Builder builder = SparseMatrix.builder(n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 4.0 * n);
            builder.add(0, i, 1);
            builder.add(i, 0, 1);
            for (int j = Math.max(0, i - band); j < i; j++) {
                builder.add(i, j, -1);
            }
        }
        SparseMatrix a = builder.build();
        LuOptions options = LuOptions.defaults()
                .withKernel(Kernel.valueOf(arguments[0]))
                .withOrdering(Ordering.NATURAL)
                .withExactThreads(3);
        System.out.println("module " + SparseLu.class.getModule().getName());
        try {
            unclosed = SparseLu.analyze(a, options);
        } catch (IllegalArgumentException | MatrixTooLargeException refusal) {
            System.out.println("refused: " + refusal.getMessage());
            return;
        }
        double[] x = new double[n];
        Arrays.fill(x, 1);
        unclosed.factor(a.values());
        unclosed.factor(a.values());
        unclosed.solve(a.multiply(x), x);
        System.out.println(
                unclosed.statistics().kernel() + ": " + unclosed.statistics().kernelReason());
        System.out.println(Arrays.stream(x).allMatch(v -> Math.abs(v - 1) < 1e-12) ? "solved" : "wrong");
    }
}
