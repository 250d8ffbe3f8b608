package org.circuitlu.app.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;

/**
 * The program that {@link ColdStarts} runs in a fresh JVM: a first try at the library, with default options. It uses
 * nothing else, so that nothing else is loaded or compiled for it.
 */
public final class ColdJob {
    private ColdJob() {}

    /** Takes the file that {@link ColdStarts} wrote and the iterations, and prints the job's nanoseconds. */
    public static void main(String[] arguments) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0])));
        int n = file.getInt();
        int[] rows = ints(file);
        int[] columns = ints(file);
        double[][] values = {doubles(file), doubles(file)};
        double[] b = doubles(file);
        double[] x = new double[b.length];
        SparseMatrix pattern = SparseMatrix.fromTriplets(n, n, rows, columns, null);
        SparseMatrix a = b.length > n ? pattern.withComplexValues(values[0]) : pattern.withValues(values[0]);
        int iterations = Integer.parseInt(arguments[1]);

        long start = System.nanoTime();
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.defaults())) {
            for (int k = 0; k < iterations; k++) {
                lu.factor(values[k % 2]);
                lu.solve(b, x);
            }
        }
        System.out.println(System.nanoTime() - start);
    }

    private static int[] ints(ByteBuffer file) {
        int[] numbers = new int[file.getInt()];
        file.asIntBuffer().get(numbers);
        file.position(file.position() + Integer.BYTES * numbers.length);
        return numbers;
    }

    private static double[] doubles(ByteBuffer file) {
        double[] numbers = new double[file.getInt()];
        file.asDoubleBuffer().get(numbers);
        file.position(file.position() + Double.BYTES * numbers.length);
        return numbers;
    }
}
