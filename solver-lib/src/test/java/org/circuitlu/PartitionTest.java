package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Partition;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that give P0..Pm, against counting entries, and the hybrid solve that runs on them. */
@NoHang
class PartitionTest {
    private final Random random = new Random(1);

    @Test
    void theRulesAgreeWithCounting() {
        for (int round = 0; round < 40; round++) {
            SparseMatrix a =
                    round % 2 == 0 ? TestMatrices.mesh(2 + round / 3, random) : TestMatrices.circuit(3 * round, random);
            try (SparseLu lu =
                    SparseLu.analyze(a, Settings.mix(round % Settings.MIXES).withOrdering(Ordering.AMD))) {
                lu.factor(TestMatrices.scramble(a, random).values());
                Inspection view = lu.inspect();
                for (double share : new double[] {0, 0.25, 0.7, 1}) {
                    int slices = 1 + random.nextInt(9);
                    int entries = 1 + random.nextInt(a.entries());
                    assertRules(view.lower(), view.lowerPartition(slices, share, entries), slices, share, entries);
                    assertRules(view.upper(), view.upperPartition(slices, share, entries), slices, share, entries);
                }
            }
        }
    }

    @Test
    void theDefaultRulesNeedThreeHundredThousandEntries() {
        for (int side : new int[] {10, 160}) {
            SparseMatrix a = TestMatrices.mesh(side, random);
            try (SparseLu lu = SparseLu.analyze(
                    a, LuOptions.paper().withOrdering(Ordering.AMD).withExactThreads(2))) {
                lu.factor(a.values());
                Inspection view = lu.inspect();
                assertEquals(side == 10 ? 0 : 9, view.lowerPartition().cuts().length);
                assertRules(view.lower(), view.lowerPartition(), 8, 0.7, 300_000);
                assertRules(view.upper(), view.upperPartition(), 8, 0.7, 300_000);
                Messages.assertMentions(view.upperPartition().reason(), "300,000");
                new ExtractedFactors(lu, a).assertSolves(random);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void theHybridSolveIsRightOnAnyPartition(int threads) {
        for (int round = 0; round < 24; round++) {
            SparseMatrix real = round % 2 == 0 ? TestMatrices.mesh(12, random) : TestMatrices.circuit(150, random);
            SparseMatrix a = round % 3 == 0 ? TestMatrices.complex(real, random) : real;
            LuOptions options = Settings.vary(LuOptions.paper(), random)
                    .withOrdering(Ordering.AMD)
                    .withBlocks(random.nextBoolean())
                    .withFlatLists(random.nextBoolean())
                    .withDenseEntries(random.nextInt(100))
                    .withExactThreads(threads);
            Exercise.run(a, options, random, exercise -> {
                assertTrue(exercise.lu.inspect().lowerPartition().cuts().length > 1);
                assertTrue(exercise.lu.inspect().upperPartition().cuts().length > 1);
                exercise.failRandomRow();
                exercise.assertRefines();
                assertEquals(threads, exercise.lu.statistics().solveThreadsUsed());
            });
        }
    }

    private static void assertRules(SparseMatrix factor, Partition partition, int slices, double share, long entries) {
        int n = factor.rows();
        int[] cuts = partition.cuts();
        assertEquals(factor.entries(), partition.entries());
        if (factor.entries() < entries) {
            assertEquals(0, cuts.length);
            assertEquals(factor.entries(), partition.sparseEntries());
            return;
        }
        double needed = Math.max(entries, share * factor.entries());
        assertTrue(trailing(factor, cuts[0]) >= needed, "The block breaks a rule");
        assertTrue(trailing(factor, cuts[0] + 1) < needed, "A smaller block would do");
        assertEquals(Math.min(slices, n - cuts[0]), cuts.length - 1);
        assertEquals(n, cuts[cuts.length - 1]);
        assertEquals(count(factor, e -> factor.row(e) < cuts[0]), partition.sparseEntries());

        int[] rowStart = factor.rowStart();
        int longestRow = IntStream.range(0, n)
                .map(i -> rowStart[i + 1] - rowStart[i])
                .max()
                .orElseThrow();
        double even = (factor.entries() - partition.sparseEntries()) / (cuts.length - 1.0);
        for (int k = 0; k + 1 < cuts.length; k++) {
            int from = cuts[k];
            int to = cuts[k + 1];
            long inSlice = rowStart[to] - rowStart[from];
            long inTriangle = count(
                    factor,
                    e -> Math.min(factor.row(e), factor.column(e)) >= from
                            && Math.max(factor.row(e), factor.column(e)) < to);
            assertTrue(from < to);
            assertEquals(inTriangle, partition.triangleEntries()[k]);
            assertEquals(inSlice - inTriangle, partition.rectangleEntries()[k]);
            assertEquals(even, inSlice, longestRow, "Slices differ by more than a row");
        }
    }

    private static long trailing(SparseMatrix factor, int first) {
        return count(factor, e -> factor.row(e) >= first && factor.column(e) >= first);
    }

    private static long count(SparseMatrix factor, IntPredicate entry) {
        return IntStream.range(0, factor.entries()).filter(entry).count();
    }
}
