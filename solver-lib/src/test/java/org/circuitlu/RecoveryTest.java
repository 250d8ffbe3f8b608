package org.circuitlu;

import static org.circuitlu.GrowthMatrices.branchMesh;
import static org.circuitlu.GrowthMatrices.growthMatrix;
import static org.circuitlu.GrowthMatrices.pattern;
import static org.circuitlu.GrowthMatrices.periodic;
import static org.circuitlu.GrowthMatrices.ring;
import static org.circuitlu.GrowthMatrices.scale;
import static org.circuitlu.TestMatrices.full;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitlu.Recovery.Cause;
import org.circuitlu.Recovery.Remedy;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Phase;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices on which every pivot passes its check and the answer is still wrong, unless the solver recovers. */
@NoHang
class RecoveryTest {
    private static final SparseMatrix STALE_BEFORE = full(1, 1e-40, 1, 1e-30);
    private static final SparseMatrix STALE_AFTER = full(1, 1, 1, 1e-17);

    /** What the analysis sees, and what is factored then. */
    record Case(SparseMatrix analyzed, SparseMatrix factored, boolean factorsAnalyzed) {
        static Named<Case> of(String name, SparseMatrix analyzed, SparseMatrix factored, boolean factorsAnalyzed) {
            return Named.of(name, new Case(analyzed, factored, factorsAnalyzed));
        }

        static Named<Case> of(String name, SparseMatrix a) {
            return of(name, a, a, false);
        }

        Case map(UnaryOperator<SparseMatrix> change) {
            SparseMatrix after = change.apply(factored);
            return new Case(analyzed.hasValues() ? change.apply(analyzed) : pattern(after), after, factorsAnalyzed);
        }
    }

    static Stream<Named<Case>> cases() {
        List<Named<Case>> all = new ArrayList<>();
        all.add(Case.of("branch mesh 56", branchMesh(56, 0.01, 97)));
        all.add(Case.of("branch mesh 64", branchMesh(64, 0.003, 97)));
        for (int n : new int[] {9, 21, 161, 121}) {
            SparseMatrix on = ring(n, n == 121 ? 2 : 100);
            all.add(Case.of("ring of " + n + " switched on", ring(n, 0), on, true));
            all.add(Case.of("ring of " + n + " from its pattern", pattern(on), on, false));
        }
        all.add(Case.of("stale scales", STALE_BEFORE, STALE_AFTER, false));
        all.add(Case.of(
                "stale scales in a ring",
                ring(40, k -> 0, k -> k == 39 ? 0 : 30),
                ring(40, k -> -0.01, k -> 0.01),
                false));
        SparseMatrix oscillator = ring(1023, k -> 0.02, k -> 8);
        all.add(Case.of("shrunken", GrowthMatrices.shrink(oscillator, 0.3, 1e-9, new Random(1)), oscillator, false));
        SparseMatrix circuit = TestMatrices.circuit(60, new Random(1));
        all.add(Case.of("far scales", scale(circuit, e -> 1e200), scale(circuit, e -> 1e-200), true));
        all.add(Case.of("far scales, rising", scale(circuit, e -> 1e-200), scale(circuit, e -> 1e200), true));
        all.add(Case.of("near underflow", circuit, scale(circuit, e -> 1e-307), true));
        all.add(Case.of("growth matrix", growthMatrix(120, -1)));
        all.add(Case.of("periodic system", periodic(200, 0.3)));
        return all.stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void plainCallsReturnTheSolution(Case given) {
        for (Case real : List.of(given, given.map(SparseMatrix::transposed))) {
            for (Case twin : List.of(real, real.map(GrowthMatrices::complexTwin))) {
                for (int threads : new int[] {1, 2, 8}) {
                    try (SparseLu lu =
                            SparseLu.analyze(twin.analyzed, LuOptions.fast().withExactThreads(threads))) {
                        if (twin.factorsAnalyzed) {
                            lu.factor(twin.analyzed.values());
                        }
                        // The second call reuses the pivots, and so runs other kernels.
                        for (int call = 0; call < 2; call++) {
                            lu.factor(twin.factored.values());
                            assertSolves(lu, twin.factored);
                        }
                        lu.factorWithPivoting(twin.factored.values());
                        assertSolves(lu, twin.factored);
                    }
                }
            }
        }
    }

    @Test
    void theBranchMeshHasAtMostTwiceTheFillOfKlu() {
        SparseMatrix a = branchMesh(56, 0.01, 97);
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast())) {
            lu.factor(a.values());
            long entries = lu.statistics().factorEntries();
            assertTrue(entries <= 2 * 261_490, entries + " entries after " + lu.lastRecovery());
        }
    }

    /** The watch must see growth whichever kernel meets it, with pivots that were good before. */
    @ParameterizedTest
    @MethodSource("org.circuitlu.ContractTest#mixes")
    void everyKernelNotesItsGrowth(int mix) {
        for (SparseMatrix real : List.of(hiddenGrowth(3), hiddenGrowth(40))) {
            for (SparseMatrix a : List.of(real, GrowthMatrices.complexTwin(real))) {
                for (int threads : new int[] {1, 3}) {
                    SparseMatrix tame = scale(a, e -> a.row(e) == a.column(e) ? 1e3 : 1);
                    LuOptions options = Settings.mix(mix)
                            .withKernel(Settings.KERNELS.get(threads / 2))
                            .withOrdering(Ordering.NATURAL)
                            .withExactThreads(threads);
                    try (SparseLu lu = SparseLu.analyze(tame, options)) {
                        lu.factor(tame.values());
                        assertEquals(List.of(), lu.statistics().warnings());
                        lu.refactor(a.values());
                        Messages.assertMentions(lu.statistics().warnings().get(0), "growth");
                        lu.factor(a.values());
                        assertTrue(lu.lastRecovery().isPresent());
                    }
                }
            }
        }
    }

    @Test
    void aLongRecoveryGivesItsTimeInPlainDigits() {
        Recovery slow = new Recovery(Cause.GROWTH, 1e12, 1, List.of(Remedy.NEW_ANALYSIS), 1, 2_341_000_000L);
        Messages.assertMentions(slow.summary(), "2340 ms");
    }

    @Test
    void aRecoverySaysWhyAndWhatItCost() {
        // Eliminated along the ring, whichever way an ordering would go round it.
        LuOptions along =
                LuOptions.fast().withPermutation(IntStream.range(0, 21).toArray());
        try (SparseLu lu = SparseLu.analyze(ring(21, 0), along)) {
            lu.factor(ring(21, 0).values());
            assertTrue(lu.lastRecovery().isEmpty());
            long structure = lu.statistics().structureChanges();
            lu.factor(ring(21, 100).values());
            Recovery recovery = lu.lastRecovery().orElseThrow();
            assertEquals(Cause.GROWTH, recovery.cause());
            assertEquals(List.of(Remedy.NEW_ANALYSIS), recovery.remedies());
            assertEquals(1, recovery.factorizations());
            assertTrue(recovery.growth() > 1e30 && recovery.growthAfter() < 10 && recovery.nanos() > 0);
            Messages.assertMentions(recovery.summary(), "grew by", "a new analysis", "1 more factorization");
            assertTrue(lu.statistics().structureChanges() > structure);
            ExtractedFactors.assertRight(lu, ring(21, 100), new Random(1));

            lu.factor(ring(21, 90).values());
            assertTrue(lu.lastRecovery().isEmpty());
            assertEquals(1, lu.statistics().recoveries());
            assertEquals(3, lu.statistics().factorizations());
        }
        try (SparseLu lu = SparseLu.analyze(STALE_BEFORE, LuOptions.fast())) {
            lu.factor(STALE_AFTER.values());
            assertEquals(Cause.STALE_SCALES, lu.lastRecovery().orElseThrow().cause());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valuesThatSwingOrNeverSettlePayForFewAnalyses(boolean settle) {
        Random random = new Random(1);
        int analyses = 0;
        try (SparseLu lu = SparseLu.analyze(ring(41, k -> 0, k -> 0), LuOptions.fast())) {
            for (int call = 0; call < 300; call++) {
                int state = settle ? call % 3 : random.nextInt(3);
                double gain = settle ? 100 : 2 + 200 * random.nextDouble();
                SparseMatrix a = ring(41, k -> state == 1 ? gain : 0, k -> state == 2 ? gain : 0);
                lu.factor(a.values());
                assertSolves(lu, a);
                List<Remedy> remedies =
                        lu.lastRecovery().map(Recovery::remedies).orElse(List.of());
                analyses += remedies.contains(Remedy.NEW_ANALYSIS) || remedies.contains(Remedy.ROOK_PIVOTING) ? 1 : 0;
            }
        }
        assertTrue(analyses >= 1 && analyses <= 9, analyses + " analyses");
    }

    /** Like terms err alike, so a long row or column breaks the promise at a growth that a short one survives. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aLongRowOrColumnAllowsLessGrowth(int shape) {
        int n = 60_000;
        SparseMatrix.Builder arrow = SparseMatrix.builder(n);
        for (int k = 0; k < n - 1; k++) {
            arrow.add(k, k, 0.0013);
            arrow.add(k, n - 1, 1);
            arrow.add(n - 1, k, 1);
        }
        arrow.add(n - 1, n - 1, n / 100.0);
        SparseMatrix ring = ring(n, k -> k == 0 ? 0.7 : -1, null);
        SparseMatrix a = shape == 0 ? arrow.build() : shape == 1 ? ring : ring.transposed();
        SparseMatrix tame = scale(a, e -> a.row(e) == a.column(e) ? 1e4 : 1);
        try (SparseLu lu = SparseLu.analyze(tame, LuOptions.fast().withExpectedFactorizations(10))) {
            lu.factor(tame.values());
            lu.factor(a.values());
            double[] x = new double[n];
            for (SparseMatrix system : List.of(a, a.transposed())) {
                Arrays.fill(x, 1.1);
                for (double[] b : List.of(Residuals.product(system, x), x.clone())) {
                    if (system == a) {
                        lu.solve(b, x);
                    } else {
                        lu.solveTransposed(b, x);
                    }
                    Residuals.assertError(1e-10, system, b, x);
                }
            }
        }
    }

    @Test
    void aCancelledRecoveryLeavesTheAnalysisAsItWas() {
        AtomicInteger pivotings = new AtomicInteger();
        LuOptions options = LuOptions.fast()
                .withProgress((phase, done) -> pivotings.addAndGet(phase == Phase.PIVOTING && done == 0 ? 1 : 0))
                .withCancellation(() -> pivotings.get() == 2);
        try (SparseLu lu = SparseLu.analyze(growthMatrix(120, -1), options)) {
            Inspection view = lu.inspect();
            assertThrows(
                    CancellationException.class,
                    () -> lu.factor(growthMatrix(120, -1).values()));
            Messages.assertNoFactors(lu, 120);
            pivotings.incrementAndGet();
            // A pivot of this size passes the caller's threshold, and not the strict one of the recovery.
            SparseMatrix weak = scale(growthMatrix(120, -1e-3), e -> e == 0 ? 1e-5 : 1);
            lu.factor(weak.values());
            assertEquals(0, lu.statistics().offDiagonalPivots());
            view.forEachFactorRow((row, count, columns, values, fill) ->
                    assertEquals(view.etreeParents().length, view.rowOrder().length));
        }
    }

    @Test
    void rookPivotingKeepsAMeshSparse() {
        SparseMatrix a = branchMesh(30, 0.01, 97);
        try (SparseLu lu = SparseLu.analyze(a, LuOptions.fast().withRecovery(false))) {
            long entries =
                    lu.engine().byRookPivoting(a.values()).analysis.report.predictedEntries();
            assertTrue(entries < 4 * lu.statistics().factorEntries(), entries + " entries");
        }
    }

    /** The backward error is relative to the largest entry, and here would show nothing. */
    @Test
    void growthInRowsThatAreSmallBesideTheRestIsMendedToo() {
        SparseMatrix rings = ring(13, 100);
        SparseMatrix.Builder both = SparseMatrix.builder(14);
        for (int e = 0; e < rings.entries(); e++) {
            both.add(rings.row(e), rings.column(e), 1e-30 * rings.value(e));
        }
        both.add(13, 13, 1);
        SparseMatrix a = both.build();
        try (SparseLu lu = SparseLu.analyze(pattern(a), LuOptions.fast())) {
            lu.factor(a.values());
            assertSolves(lu, a);
        }
    }

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presets")
    void columnsWhoseRatioNoDoubleHoldsAreSolved(LuOptions preset) {
        SparseMatrix a = full(1e200, 1e-200, 1e200, 2e-200);
        try (SparseLu lu = SparseLu.analyze(a, preset)) {
            for (int call = 0; call < 2; call++) {
                lu.factor(a.values());
                double[] x = {2, 3};
                lu.solve(x, x);
                assertArrayEquals(new double[] {1, 1}, new double[] {x[0] * 1e200, x[1] * 1e-200}, 1e-14);
            }
        }
    }

    @Test
    void thePaperPresetWarnsOfGrowthAndNeverBlamesTheMatrix() {
        for (Case wrong : List.of(
                new Case(growthMatrix(120, 0), growthMatrix(120, -1), false),
                new Case(STALE_BEFORE, STALE_AFTER, false))) {
            try (SparseLu lu = SparseLu.analyze(wrong.analyzed, LuOptions.paper())) {
                lu.factor(wrong.factored.values());
                assertTrue(lu.lastRecovery().isEmpty());
                assertTrue(lu.pivotGrowth() > 1e15);
                assertBlamesGrowth(String.join(" ", lu.statistics().warnings()));
            }
        }
        for (LuOptions preset : List.of(LuOptions.paper(), LuOptions.fast())) {
            try (SparseLu lu = SparseLu.analyze(ring(161, 0), preset.withOrdering(Ordering.NATURAL))) {
                SingularMatrixException refusal = assertThrows(
                        SingularMatrixException.class,
                        () -> lu.refactor(ring(161, 100).values()));
                assertTrue(refusal.isUnstable());
                assertBlamesGrowth(refusal.getMessage());
            }
        }
    }

    @Test
    void aReusedPivotOfZeroIsNotBlamedOnTheMatrix() {
        try (SparseLu lu = SparseLu.analyze(full(2, 1, 1, 2), LuOptions.fast().withOrdering(Ordering.NATURAL))) {
            lu.factor(new double[] {2, 1, 1, 2});
            assertBlamesGrowth(assertThrows(SingularMatrixException.class, () -> lu.refactor(new double[] {0, 1, 1, 2}))
                    .getMessage());
        }
    }

    @Test
    void aSingularMatrixIsStillCalledSoAfterGrowth() {
        SparseMatrix on = ring(161, 100);
        SparseMatrix a = scale(on, e -> on.column(e) == 160 ? 0 : 1);
        try (SparseLu lu = SparseLu.analyze(ring(161, 0), LuOptions.fast())) {
            assertFalse(assertThrows(SingularMatrixException.class, () -> lu.factor(a.values()))
                    .isUnstable());
            Messages.assertNoFactors(lu, 161);
            lu.factor(on.values());
            assertSolves(lu, on);
        }
    }

    /** Growth of 1e8 in the last row's L, which cancels again before any pivot; every row is this wide. */
    private static SparseMatrix hiddenGrowth(int band) {
        int n = 64;
        double[][] lower = new double[n][n];
        double[][] upper = new double[n][n];
        for (int k = 0; k < n; k++) {
            lower[k][k] = 1;
            upper[k][k] = 1;
        }
        for (int k = 40; k < 49; k++) {
            upper[k][k + 1] = k < 44 ? -128 : k == 44 ? 0 : -1;
        }
        for (int k = 40; k <= 44; k++) {
            lower[n - 1][k] = Math.pow(128, k - 40);
        }
        SparseMatrix.Builder a = SparseMatrix.builder(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double value = 0;
                for (int k = 0; k < n; k++) {
                    value += lower[i][k] * upper[k][j];
                }
                if (value != 0 || Math.abs(i - j) <= band) {
                    a.add(i, j, value);
                }
            }
        }
        return a.build();
    }

    private static void assertBlamesGrowth(String message) {
        assertTrue(message.contains("growth") && !message.contains("singular"), message);
    }

    /** Every kind of solve returns x(k) = 1 + (k mod 7) / 10, within the promise, and nothing draws a warning. */
    static void assertSolves(SparseLu lu, SparseMatrix a) {
        double[] expected = new double[TestMatrices.width(a) * a.rows()];
        Arrays.setAll(expected, k -> 1 + k % 7 / 10.0);
        double[] x = new double[expected.length];
        double[] b = Residuals.product(a, expected);
        lu.solve(b, x);
        Residuals.assertError(1e-10, a, b, x);
        assertArrayEquals(expected, x, 1e-8);

        double[] twice = new double[2 * x.length];
        b = Residuals.product(a.transposed(), expected);
        System.arraycopy(b, 0, twice, x.length, x.length);
        lu.solveTransposed(twice, twice, 2);
        x = Arrays.copyOfRange(twice, x.length, twice.length);
        Residuals.assertError(1e-10, a.transposed(), b, x);
        assertArrayEquals(expected, x, 1e-8);

        lu.solveConjugateTransposed(Residuals.product(TestMatrices.adjoint(a), expected), x);
        assertArrayEquals(expected, x, 1e-8);
        assertEquals(List.of(), lu.statistics().warnings());
    }
}
