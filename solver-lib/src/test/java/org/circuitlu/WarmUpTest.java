package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/** In a fresh JVM the scalar twin stands in for the vector kernel, and no bit shows when it stops. */
class WarmUpTest {
    private static final String NO_TWIN = "no twin stands in on this processor";

    @Test
    void theResultsAreTheSameBeforeAndAfterTheCompiler() throws Exception {
        String output = Jvm.run(Jvm.classPath(Jvm.home(Probe.class)), Jvm.VECTOR_MODULE, Probe.class.getName());
        assumeFalse(output.contains(NO_TWIN));
        assertEquals(2, output.lines().filter("the same"::equals).count(), output);
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            Random random = new Random(1);
            SparseMatrix mesh = TestMatrices.mesh(45, random);
            for (SparseMatrix a : List.of(mesh, TestMatrices.complex(mesh, random))) {
                try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withMaxThreads(1))) {
                    double[] values = a.values();
                    double[] before = results(lu, a);
                    if (!standsIn(lu)) {
                        System.out.println(NO_TWIN);
                        return;
                    }
                    while (standsIn(lu)) {
                        lu.factor(values);
                    }
                    System.out.println(Arrays.equals(before, results(lu, a)) ? "the same" : "changed");
                }
            }
        }

        private static boolean standsIn(SparseLu lu) {
            return lu.statistics().kernelReason().contains("stands in");
        }

        /** The factors with pivoting and with panels, and a block of solutions. */
        private static double[] results(SparseLu lu, SparseMatrix a) {
            lu.factorWithPivoting(a.values());
            double[] pivoted = lu.inspect().upper().values();
            lu.factor(a.values());
            double[] x = new Random(2)
                    .doubles(16L * TestMatrices.width(a) * a.rows())
                    .toArray();
            lu.solve(x, x, 16);
            return List.of(
                            pivoted,
                            lu.inspect().lower().values(),
                            lu.inspect().upper().values(),
                            x)
                    .stream()
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
