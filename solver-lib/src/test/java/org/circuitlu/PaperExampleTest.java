package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.inspect.Repivot;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's 10 × 10 example. Rows and columns count from 1 here, as they do there. */
@NoHang
class PaperExampleTest {
    private final SparseMatrix a = TestMatrices.paperExample();

    @ParameterizedTest
    @MethodSource("org.circuitlu.Settings#presetsOnThreads")
    void hasThePapersFillAndGraphs(LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(a, options.withOrdering(Ordering.NATURAL))) {
            assertPapersFigure(lu);
            lu.factor(a.values());
            assertPapersFigure(lu);
            assertEquals(0, lu.statistics().offDiagonalPivots());
            ExtractedFactors.assertRight(lu, a, new Random(1));
        }
    }

    /** With more threads than two, the paper's pipeline may be stopped before the first two levels have finished. */
    @ParameterizedTest
    @CsvSource({"true, 1", "true, 2", "false, 1", "false, 2", "false, 3", "false, 8"})
    void aSmallPivotInRowSixRestartsFourRows(boolean paper, int threads) {
        LuOptions options = (paper ? LuOptions.paper() : LuOptions.fast()).withOrdering(Ordering.NATURAL);
        try (SparseLu lu = SparseLu.analyze(a, options.withExactThreads(threads))) {
            lu.factor(a.values());
            SparseMatrix changed = withSmallPivot();
            lu.factor(changed.values());

            Repivot repivot = lu.inspect().lastRepivot();
            assertArrayEquals(new int[] {6}, fromOne(repivot.failedRows()));
            assertArrayEquals(new int[] {6, 8, 9, 10}, fromOne(repivot.recomputedRows()));
            assertArrayEquals(new int[] {6, 10}, fromOne(repivot.movedColumns()));
            assertArrayEquals(
                    new int[] {1, 2, 3, 4, 5, 10, 7, 8, 9, 6},
                    fromOne(lu.inspect().columnOrder()));
            LuStatistics statistics = lu.statistics();
            assertEquals(32, statistics.factorEntries());
            assertEquals(1, statistics.repivots());
            assertEquals(6, statistics.rowsKept());
            assertEquals(2, statistics.offDiagonalPivots());
            ExtractedFactors.assertRight(lu, changed, new Random(1));
        }
    }

    @Test
    void thePresetsHaveThePapersConstants() {
        LuOptions paper = LuOptions.paper();
        assertEquals(List.of(2.0, 0.001, 0.7), List.of(paper.alpha(), paper.pivotThreshold(), paper.denseShare()));
        assertEquals(8, paper.solveSlices());
        assertEquals(300_000, paper.denseEntries());
        assertEquals(List.of(false, false, false, false), additions(paper));
        assertEquals(List.of(true, true, true, true), additions(LuOptions.defaults()));
    }

    @Test
    void thePaperPresetHasOneRowATask() {
        try (SparseLu lu =
                SparseLu.analyze(a, LuOptions.paper().withExactThreads(2).withOrdering(Ordering.NATURAL))) {
            int[] eachRow = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
            assertArrayEquals(eachRow, lu.inspect().egraphTasks(2).firstRow());
            assertArrayEquals(eachRow, lu.inspect().etreeTasks(2).firstRow());
            assertEquals(1, lu.inspect().egraph().firstPipelineLevel());
            assertEquals(0, lu.inspect().etree().firstPipelineLevel());
        }
    }

    private static void assertPapersFigure(SparseLu lu) {
        Inspection view = lu.inspect();
        List<String> fill = new ArrayList<>();
        view.forEachFactorRow((row, count, columns, values, isFill) -> {
            for (int k = 0; k < count; k++) {
                if (isFill[k]) {
                    fill.add("(" + (row + 1) + "," + (columns[k] + 1) + ")");
                }
            }
        });
        assertEquals("(4,3) (4,8) (5,8) (6,8) (7,9) (8,9) (9,8) (9,10)", String.join(" ", fill));
        assertEquals(30, lu.statistics().factorEntries());
        assertArrayEquals(new int[] {3, 7, 4, 5, 6, 8, 8, 9, 10, 0}, fromOne(view.etreeParents()));
        assertArrayEquals(new int[] {2, 2, 1, 1, 1, 1, 1, 1}, view.etree().sizes());
        assertArrayEquals(
                new int[] {1, 1, 1, 2, 2, 3, 2, 3, 4, 1}, fromOne(view.egraph().levelOfRow()));
    }

    private SparseMatrix withSmallPivot() {
        double[] values = a.values();
        Arrays.setAll(values, e -> a.row(e) == 5 && a.column(e) == 5 ? 1e-6 : values[e]);
        return a.withValues(values);
    }

    private static List<Boolean> additions(LuOptions options) {
        return List.of(options.blocks(), options.supernodes(), options.flatLists(), options.subtreeTasks());
    }

    private static int[] fromOne(int[] indices) {
        return Arrays.stream(indices).map(k -> k + 1).toArray();
    }
}
