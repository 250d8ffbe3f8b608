package org.circuitlu.internal.matching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    /** Marks a position of a dense test matrix that is not stored. */
    private static final double NO = -1;

    private static final Runnable NEVER_CANCELLED = () -> {};

    private record Rows(int n, int[] start, int[] columns, double[] magnitudes) {
        static Rows of(double[]... dense) {
            int[] start = new int[dense.length + 1];
            IntStream.Builder columns = IntStream.builder();
            for (int i = 0; i < dense.length; i++) {
                start[i + 1] = start[i];
                for (int j = 0; j < dense[i].length; j++) {
                    if (dense[i][j] != NO) {
                        columns.add(j);
                        start[i + 1]++;
                    }
                }
            }
            double[] stored = Arrays.stream(dense)
                    .flatMapToDouble(Arrays::stream)
                    .filter(v -> v != NO)
                    .toArray();
            return new Rows(dense.length, start, columns.build().toArray(), stored);
        }

        Matching match() {
            return Matching.ofValues(n, start, columns, magnitudes, NEVER_CANCELLED);
        }

        Matching matchBlockwise() {
            return BlockwiseMatching.of(n, start, columns, magnitudes, NEVER_CANCELLED);
        }
    }

    @Test
    void productIsTheLargestOfAllPermutations() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int n = 1 + random.nextInt(7);
            // Whole numbers tie often; the others span twenty decades.
            DoubleSupplier value =
                    trial % 2 == 0 ? () -> 1 + random.nextInt(4) : () -> Math.pow(10, random.nextDouble(-10, 10));
            double[][] a = withTransversal(random, n, random.nextDouble(), value);
            for (Matching matching :
                    new Matching[] {Rows.of(a).match(), Rows.of(a).matchBlockwise()}) {
                int[] matchedRow = matching.matchedRow();
                assertPerfect(a, matchedRow);
                assertNothingAboveOne(a, matching);
                double log = IntStream.range(0, n)
                        .mapToDouble(j -> Math.log(a[matchedRow[j]][j]))
                        .sum();
                assertEquals(bestLogProduct(a, 0, 0), log, 1e-9, "trial " + trial);
            }
        }
    }

    @Test
    void scalingGivesAUnitDiagonalAndNothingLarger() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            int n = 1 + random.nextInt(120);
            double[][] a = withTransversal(random, n, 3.0 / n, () -> Math.pow(10, random.nextDouble(-8, 8)));
            if (trial % 2 == 0) {
                Arrays.setAll(a[random.nextInt(n)], j -> 1e-3 + random.nextDouble());
            }
            assertUnitDiagonal(a, Rows.of(a).match());
        }
    }

    @Test
    void scalingSpansTheRangeOfDoubles() {
        double[][] a = {{1e-300, 1e-290, NO}, {1e300, 1e290, 1}, {NO, 1e300, 1e-200}};
        assertUnitDiagonal(a, Rows.of(a).match());
    }

    @Test
    void scalesStayFiniteWhereNoExactScalingFitsADouble() {
        Random random = new Random(3);
        for (int trial = 0; trial < 1000; trial++) {
            double[][] a = withTransversal(
                    random, 1 + random.nextInt(30), 0.1, () -> Math.pow(10, random.nextDouble(-323, 308)));
            assertUsable(Rows.of(a).match());
            assertUsable(Rows.of(a).matchBlockwise());
        }
    }

    @Test
    void columnScalesStrayNoFurtherThanTheMatchingDemands() {
        // A 1 kS conductance on a voltage source, beside a row that needs no scaling.
        double[][] a = {{1000, 1, NO}, {1, NO, NO}, {NO, NO, 5}};
        double[] scale = Rows.of(a).match().columnScale();
        assertArrayEquals(new double[] {1 / Math.sqrt(1000), Math.sqrt(1000), 1}, scale, 1e-9);
    }

    @Test
    void tiesGoToTheDiagonal() {
        // The first row's maximum is off the diagonal, so the search runs; every product of a block is equal.
        double[][] a = {{2, 6, NO, NO}, {1, 3, NO, NO}, {NO, NO, 1, 1}, {NO, NO, 1, 1}};
        assertArrayEquals(new int[] {0, 1, 2, 3}, Rows.of(a).match().matchedRow());
        Rows rows = Rows.of(a);
        assertArrayEquals(
                new int[] {0, 1, 2, 3},
                Matching.ofPattern(4, rows.start, rows.columns, NEVER_CANCELLED).matchedRow());
    }

    @Test
    void storedZerosAreALastResort() {
        Random random = new Random(4);
        for (int trial = 0; trial < 3000; trial++) {
            int n = 1 + random.nextInt(7);
            double[][] a = withTransversal(random, n, 0.4, () -> random.nextInt(3));
            Matching matching = Rows.of(a).match();
            assertPerfect(a, matching.matchedRow());
            assertUsable(matching);
            assertPerfect(a, Rows.of(a).matchBlockwise().matchedRow());
            if (bestLogProduct(a, 0, 0) > Double.NEGATIVE_INFINITY) {
                assertUnitDiagonal(a, matching);
            }
        }
    }

    @Test
    void structuralSingularityNamesARowAndAColumn() {
        Rows a = Rows.of(new double[] {1, 2, NO}, new double[] {1, 2, NO}, new double[] {NO, NO, NO});
        String expected = SingularMatrixException.structural(2, 2).getMessage();
        assertEquals(
                expected, assertThrows(SingularMatrixException.class, a::match).getMessage());
        assertEquals(
                expected,
                assertThrows(
                                SingularMatrixException.class,
                                () -> Matching.identity(3, a.start, a.columns, NEVER_CANCELLED))
                        .getMessage());
    }

    @Test
    void structuralRankEqualsBruteForceOnRectangularPatterns() {
        Random random = new Random(5);
        for (int trial = 0; trial < 3000; trial++) {
            int cols = random.nextInt(8);
            double[][] a = new double[random.nextInt(8)][cols];
            double density = random.nextDouble(0.6);
            for (double[] row : a) {
                Arrays.setAll(row, j -> random.nextDouble() < density ? 1 : NO);
            }
            Rows rows = Rows.of(a);
            assertEquals(largestMatching(a, 0, 0), StructuralRank.of(a.length, cols, rows.start, rows.columns));
        }
    }

    @Test
    void aSupplyRailIsNotReadOnceForEveryRow() {
        // An arrow in which every row prefers the rail's column. Checkpoints come at a fixed number of entries read.
        int n = 50_000;
        int[] start = new int[n + 1];
        int[] columns = new int[3 * n - 2];
        double[] magnitudes = new double[columns.length];
        Arrays.fill(magnitudes, 1);
        for (int i = 0; i < n; i++) {
            columns[i] = i;
            start[i + 1] = n + 2 * i;
            if (i > 0) {
                magnitudes[start[i]] = 1 + 1e-3 * i;
                columns[start[i] + 1] = i;
            }
        }
        AtomicInteger checkpoints = new AtomicInteger();
        Matching matching = Matching.ofValues(n, start, columns, magnitudes, checkpoints::incrementAndGet);
        assertEquals(n - 1, matching.matchedRow()[0]);
        assertTrue(checkpoints.get() < 10, checkpoints + " checkpoints");
    }

    /**
     * A unit diagonal, stages that each amplify the one before and the one {@code far} before, and maybe weak feedback.
     * A checkpoint stands for 2^18 entries read; searching back along the chain for every row would take thousands.
     */
    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0, 0.001, 0", "0.01, 0, 0", "0.01, 0.001, 0", "0, 0, 5", "0.01, 0, 300"})
    void chainsOfGainStagesAreMatchedInNearLinearTime(double spread, double feedback, int far) {
        int n = 50_000;
        Random random = new Random(6);
        SparseMatrix.Builder builder = SparseMatrix.builder(n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 1);
            if (i > 0) {
                builder.add(i, i - 1, 1.0001 + spread * random.nextDouble(-0.9, 1));
                builder.add(i - 1, i, feedback);
            }
            if (far > 0 && i >= far) {
                builder.add(i, i - far, 1.0002);
            }
        }
        SparseMatrix chain = builder.build();
        for (SparseMatrix a :
                new SparseMatrix[] {chain.canonical(), chain.transposed().canonical()}) {
            int[] columns = IntStream.range(0, a.entries()).map(a::column).toArray();
            AtomicInteger checkpoints = new AtomicInteger();
            Matching matching = Matching.ofValues(n, a.rowStart(), columns, a.values(), checkpoints::incrementAndGet);
            assertArrayEquals(IntStream.range(0, n).toArray(), matching.matchedRow());
            assertTrue(checkpoints.get() < 25, checkpoints + " checkpoints");
        }
    }

    private static double[][] withTransversal(Random random, int n, double density, DoubleSupplier value) {
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.setAll(a[i], j -> random.nextDouble() < density ? value.getAsDouble() : NO);
            a[i][i] = value.getAsDouble();
            int other = random.nextInt(i + 1);
            double[] row = a[other];
            a[other] = a[i];
            a[i] = row;
        }
        return a;
    }

    private static double bestLogProduct(double[][] a, int row, int usedColumns) {
        if (row == a.length) {
            return 0;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < a.length; j++) {
            if (a[row][j] > 0 && (usedColumns >> j & 1) == 0) {
                best = Math.max(best, Math.log(a[row][j]) + bestLogProduct(a, row + 1, usedColumns | 1 << j));
            }
        }
        return best;
    }

    private static int largestMatching(double[][] a, int row, int usedColumns) {
        if (row == a.length) {
            return 0;
        }
        int best = largestMatching(a, row + 1, usedColumns);
        for (int j = 0; j < a[row].length; j++) {
            if (a[row][j] != NO && (usedColumns >> j & 1) == 0) {
                best = Math.max(best, 1 + largestMatching(a, row + 1, usedColumns | 1 << j));
            }
        }
        return best;
    }

    private static void assertPerfect(double[][] a, int[] matchedRow) {
        assertArrayEquals(
                IntStream.range(0, a.length).toArray(),
                Arrays.stream(matchedRow).sorted().toArray());
        for (int j = 0; j < a.length; j++) {
            assertFalse(a[matchedRow[j]][j] == NO, "column " + j + " is matched to no stored entry");
        }
    }

    private static void assertUnitDiagonal(double[][] a, Matching matching) {
        assertNothingAboveOne(a, matching);
        for (int j = 0; j < a.length; j++) {
            int i = matching.matchedRow()[j];
            assertEquals(1, matching.rowScale()[i] * a[i][j] * matching.columnScale()[j], 1e-14);
        }
    }

    private static void assertNothingAboveOne(double[][] a, Matching matching) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                double scaled = matching.rowScale()[i] * a[i][j] * matching.columnScale()[j];
                assertTrue(scaled <= 1 + 1e-9, "scaled entry " + scaled);
            }
        }
    }

    private static void assertUsable(Matching matching) {
        for (double[] scales : new double[][] {matching.rowScale(), matching.columnScale()}) {
            for (double scale : scales) {
                assertTrue(scale > 0 && Double.isFinite(scale) && Double.isFinite(1 / scale), "scale " + scale);
            }
        }
    }
}
