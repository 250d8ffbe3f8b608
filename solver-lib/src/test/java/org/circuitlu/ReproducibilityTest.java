package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Without a failed check, the factors and solutions are the same to the last bit on any number of threads. */
@NoHang
class ReproducibilityTest {
    @ParameterizedTest
    @MethodSource("org.circuitlu.ContractTest#mixes")
    void resultsDoNotDependOnTheThreads(int mix) {
        Random random = new Random(mix);
        SparseMatrix mesh = TestMatrices.mesh(22, random);
        // The contest of orderings must not depend on the threads either, but one mix is enough to show that.
        LuOptions options = Settings.mix(mix)
                .withDenseEntries(mix % 3 == 0 ? 300_000 : 0)
                .withKernel(Settings.KERNELS.get(mix >> 3))
                .withOrdering(mix == Settings.MIXES - 1 ? Ordering.AUTO : Ordering.AMD);
        for (SparseMatrix a : List.of(
                mesh, TestMatrices.circuit(500, random), TestMatrices.complex(TestMatrices.mesh(9, random), random))) {
            List<double[]> alone = history(a, options.withExactThreads(1));
            for (LuOptions shared : List.of(
                    options.withExactThreads(2),
                    options.withExactThreads(3),
                    options.withExactThreads(8),
                    options.withMaxThreads(4))) {
                List<double[]> other = history(a, shared);
                for (int k = 0; k < alone.size(); k++) {
                    assertArrayEquals(alone.get(k), other.get(k));
                }
            }
        }
    }

    /** The results after each kind of factorization, on diagonal pivots and then on pivots that pivoting moved. */
    private static List<double[]> history(SparseMatrix a, LuOptions options) {
        List<double[]> all = new ArrayList<>();
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            for (SparseMatrix values : List.of(a, TestMatrices.scramble(a, new Random(1)))) {
                lu.factorWithPivoting(values.values());
                all.add(results(lu, a));
                lu.factor(values.values());
                double[] checked = results(lu, a);
                all.add(checked);
                lu.refactor(values.values());
                assertArrayEquals(checked, results(lu, a));
            }
            assertEquals(0, lu.statistics().repivots());
        }
        return all;
    }

    /** The order of the columns, the values of L and of U, and a solution. */
    private static double[] results(SparseLu lu, SparseMatrix a) {
        double[] x = TestMatrices.vector(a, new Random(1));
        lu.solve(x, x);
        double[] order =
                Arrays.stream(lu.inspect().columnOrder()).asDoubleStream().toArray();
        return Stream.of(
                        order,
                        lu.inspect().lower().values(),
                        lu.inspect().upper().values(),
                        x)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
