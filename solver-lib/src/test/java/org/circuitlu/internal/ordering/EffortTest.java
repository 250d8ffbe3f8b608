package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.TestPattern.NEVER_CANCELLED;
import static org.circuitlu.internal.ordering.TestPattern.ONE_THREAD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.Ordering;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

class EffortTest {
    private static final TestPattern MESH = TestPattern.mesh(100, 100);

    @Test
    void moreFactorizationsBuyMoreCandidatesAndNoMoreFlops() {
        LuStatistics one = analyze(MESH, hint(1));
        assertEquals(List.of("amf-mean"), names(one));
        LuStatistics before = one;
        for (int expected : new int[] {10, 100, 1000, Integer.MAX_VALUE}) {
            LuStatistics now = analyze(MESH, hint(expected));
            assertTrue(names(now).size() >= names(before).size(), expected + ": " + names(now));
            assertTrue(now.flops() <= before.flops(), expected + ": " + names(now));
            before = now;
        }
        assertTrue(before.flops() < one.flops());
        assertEquals(analyze(MESH, LuOptions.defaults()).flops(), before.flops());
    }

    @Test
    void theReasonNamesTheHintAtWhichTheSearchGoesOn() {
        String reason = analyze(MESH, hint(1)).orderingReason();
        Matcher breakEven = Pattern.compile("With 1 factorization expected, .* from about (\\d+)\\.")
                .matcher(reason);
        assertTrue(breakEven.matches(), reason);
        int needed = Integer.parseInt(breakEven.group(1));
        assertEquals(1, names(analyze(MESH, hint(needed - 1))).size());
        assertTrue(names(analyze(MESH, hint(needed))).size() > 1);
    }

    @Test
    void aMatrixWithNoFillGetsOneOrderForAHundredFactorizations() {
        assertEquals(List.of("amf-mean"), names(analyze(TestPattern.mesh(5000, 1), hint(100))));
    }

    @Test
    void thePaperPresetAndForcedOrderingsIgnoreTheHint() {
        LuOptions defaults = LuOptions.defaults();
        for (LuOptions options : List.of(
                LuOptions.paper(), defaults.withOrdering(Ordering.DISSECTION), defaults.withOrdering(Ordering.AMD))) {
            try (SparseLu plain = SparseLu.analyze(matrix(MESH), options);
                    SparseLu hinted = SparseLu.analyze(matrix(MESH), options.withExpectedFactorizations(1))) {
                assertEquals(names(plain.statistics()), names(hinted.statistics()));
                assertArrayEquals(
                        plain.inspect().columnOrder(), hinted.inspect().columnOrder());
                String reason = hinted.statistics().orderingReason();
                assertTrue(reason.contains(options.orderByFill() ? "paper" : "forced"), reason);
            }
        }
    }

    @Test
    void aLoneOrderKeepsItsCountsThroughThePostorder() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            TestPattern pattern = TestPattern.chainWithRails(random, 300 + random.nextInt(500), 30 + 40 * trial);
            for (int k = trial % 2 * 50; k > 0; k--) {
                pattern.rows.get(random.nextInt(pattern.n)).add(random.nextInt(pattern.n));
            }
            PreprocessorTest.assertConsistent(
                    pattern,
                    pattern.preprocess(new Preprocessor.Request(
                            Method.CONTEST, null, true, true, false, true, 1, ONE_THREAD, NEVER_CANCELLED)));
        }
    }

    private static LuOptions hint(int expected) {
        return LuOptions.defaults().withExpectedFactorizations(expected);
    }

    private static SparseMatrix matrix(TestPattern pattern) {
        return SparseMatrix.fromRows(pattern.n, pattern.rowStart(), pattern.columns(), null);
    }

    private static LuStatistics analyze(TestPattern pattern, LuOptions options) {
        try (SparseLu lu = SparseLu.analyze(matrix(pattern), options)) {
            return lu.statistics();
        }
    }

    private static List<String> names(LuStatistics statistics) {
        return statistics.orderingCandidates().stream()
                .map(OrderingCandidate::name)
                .toList();
    }
}
