package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Without a failed check, the factors are the same to the last bit on any number of threads. */
@NoHang
class ReproducibilityTest {
    @ParameterizedTest
    @MethodSource("org.circuitlu.ContractTest#mixes")
    void factorsDoNotDependOnTheThreads(int mix) {
        Random random = new Random(mix);
        SparseMatrix mesh = TestMatrices.mesh(22, random);
        // The contest of orderings must not depend on the threads either, but one mix is enough to show that.
        LuOptions options = Settings.mix(mix)
                .withKernel(Settings.KERNELS.get(mix >> 3))
                .withOrdering(mix == Settings.MIXES - 1 ? Ordering.AUTO : Ordering.AMD);
        for (SparseMatrix a : List.of(mesh, TestMatrices.circuit(500, random), TestMatrices.complex(TestMatrices.mesh(9, random), random))) {
            List<ExtractedFactors> alone = history(a, options.withExactThreads(1));
            for (LuOptions shared : List.of(options.withExactThreads(2), options.withExactThreads(3), options.withExactThreads(8), options.withMaxThreads(4))) {
                List<ExtractedFactors> other = history(a, shared);
                for (int k = 0; k < alone.size(); k++) {
                    alone.get(k).assertIdentical(other.get(k));
                }
            }
        }
    }

    /** The factors after each kind of factorization, on diagonal pivots and then on pivots that pivoting moved. */
    private static List<ExtractedFactors> history(SparseMatrix a, LuOptions options) {
        List<ExtractedFactors> all = new ArrayList<>();
        try (SparseLu lu = SparseLu.analyze(a, options)) {
            for (SparseMatrix values : List.of(a, TestMatrices.scramble(a, new Random(1)))) {
                lu.factorWithPivoting(values.values());
                all.add(new ExtractedFactors(lu, values));
                lu.factor(values.values());
                ExtractedFactors checked = new ExtractedFactors(lu, values);
                all.add(checked);
                lu.refactor(values.values());
                checked.assertIdentical(new ExtractedFactors(lu, values));
            }
            assertEquals(0, lu.statistics().repivots());
        }
        return all;
    }
}
