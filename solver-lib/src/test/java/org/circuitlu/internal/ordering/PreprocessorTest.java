package org.circuitlu.internal.ordering;

import static org.circuitlu.internal.ordering.TestPattern.NEVER_CANCELLED;
import static org.circuitlu.internal.ordering.TestPattern.ONE_THREAD;
import static org.circuitlu.internal.ordering.TestPattern.assertPermutation;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.circuitlu.inspect.OrderingCandidate;
import org.circuitlu.internal.ordering.Preprocessor.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreprocessorTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void predictionEqualsEliminationOnAnyPattern(Method method) {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int n = trial < 20 ? trial / 2 : random.nextInt(trial % 10 == 0 ? 600 : 60);
            TestPattern pattern = TestPattern.random(random, n, random.nextInt(4 * n + 1), random.nextBoolean());
            if (trial % 3 == 0) {
                Collections.shuffle(pattern.rows, random);
            }
            List<Integer> given = Arrays.asList(IntStream.range(0, n).boxed().toArray(Integer[]::new));
            Collections.shuffle(given, random);
            int[] givenOrder = given.stream().mapToInt(k -> k).toArray();
            Preordering result = pattern.preprocess(new Request(
                    method,
                    givenOrder,
                    random.nextBoolean(),
                    random.nextBoolean(),
                    random.nextBoolean(),
                    trial % 4 != 0,
                    new int[] {0, 1, 60, 5000}[random.nextInt(4)],
                    ONE_THREAD,
                    NEVER_CANCELLED));

            assertConsistent(pattern, result);
            if (method == Method.GIVEN || method == Method.NATURAL) {
                assertArrayEquals(method == Method.GIVEN ? givenOrder : Permutations.identity(n), result.columnOrder());
                assertEquals(Math.min(n, 1) + 1, result.blockStart().length);
            }
        }
    }

    @Test
    void blocksAreTheClassesOfMutualReach() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            int n = 1 + random.nextInt(40);
            TestPattern pattern = TestPattern.random(random, n, random.nextInt(2 * n), false);
            Preordering result = pattern.preprocess(Method.AMD);
            BitSet[] reach = pattern.permuted(result.rowOrder(), result.columnOrder());
            for (int k = 0; k < n; k++) {
                for (BitSet row : reach) {
                    if (row.get(k)) {
                        row.or(reach[k]);
                    }
                }
            }
            int[] start = result.blockStart();
            for (int block = 0; block + 1 < start.length; block++) {
                for (int k = start[block]; k < start[block + 1]; k++) {
                    assertEquals(start[block + 1], reach[k].nextClearBit(start[block]));
                    assertEquals(start[block + 1], reach[k].length());
                }
            }
        }
    }

    @Test
    void theCheapestCandidateWinsByFlopsOrByFill() {
        Random random = new Random(3);
        for (int trial = 0; trial < 20; trial++) {
            TestPattern pattern = TestPattern.wiredMesh(random, 50);
            boolean byFill = trial % 2 == 0;
            Preordering result = pattern.preprocess(
                    new Request(Method.CONTEST, null, true, true, byFill, true, ONE_THREAD, NEVER_CANCELLED));
            assertConsistent(pattern, result);
            long least = result.candidates().stream()
                    .mapToLong(candidate -> byFill ? candidate.factorEntries() : candidate.flops())
                    .min()
                    .orElseThrow();
            assertEquals(least, byFill ? result.predictedEntries() : result.predictedFlops());
        }
    }

    @Test
    void aForcedMethodCostsWhatItsCandidateDid() {
        TestPattern mesh = TestPattern.mesh(70, 70);
        List<OrderingCandidate> candidates = mesh.preprocess(Method.CONTEST).candidates();
        for (Method method : List.of(Method.AMD, Method.AMF, Method.DISSECTION)) {
            Preordering forced = mesh.preprocess(method);
            assertEquals(
                    List.of(forced.predictedFlops()),
                    candidates.stream()
                            .filter(c -> c.name().equals(forced.chosen()))
                            .map(OrderingCandidate::flops)
                            .toList());
        }
    }

    @Test
    void theContestBeatsMinimumDegreeOnAMesh() {
        TestPattern mesh = TestPattern.mesh(120, 120);
        double share = (double) mesh.preprocess(Method.CONTEST).predictedFlops()
                / mesh.preprocess(Method.AMD).predictedFlops();
        assertTrue(share < 0.65, "share " + share);
    }

    @Test
    void eachBlockGetsItsOwnBestOrder() {
        Random random = new Random(4);
        TestPattern pattern = new TestPattern(3600 + 40 * 50);
        pattern.addMesh(0, 60, 60);
        for (int first = 3600; first < pattern.n; first += 50) {
            for (int k = 0; k < 120; k++) {
                pattern.connect(first + random.nextInt(50), first + random.nextInt(50));
            }
            pattern.rows.get(first).add(first - 1);
        }
        Preordering result = pattern.preprocess(Method.CONTEST);
        assertEquals("best per block", result.chosen());
        assertConsistent(pattern, result);
    }

    @Test
    void everySubtreeIsContiguous() {
        TestPattern pattern = TestPattern.wiredMesh(new Random(5), 60);
        Elimination tree = Elimination.of(
                pattern.graph(), pattern.preprocess(Method.CONTEST).columnOrder());
        int[] size = Elimination.subtreeSizes(tree.parent());
        for (int k = 0; k < pattern.n - 1; k++) {
            int parent = tree.parent()[k];
            assertTrue(k - size[k] >= parent - size[parent]);
            assertTrue(tree.counts()[k] <= tree.counts()[parent - 1], "the widest child is last");
        }
    }

    @Test
    void voltageSourcesBetweenNodesCostLittleMoreThanShortingThem() {
        int side = 30;
        int nodes = side * side;
        TestPattern layers = new TestPattern(3 * nodes);
        layers.addMesh(0, side, side);
        layers.addMesh(nodes, side, side);
        for (int k = 0; k < nodes; k++) {
            layers.rows.get(2 * nodes + k).clear();
            layers.connect(2 * nodes + k, k);
            layers.connect(2 * nodes + k, nodes + k);
        }
        long shorted = TestPattern.mesh(side, side).preprocess(Method.AMD).predictedFlops();
        Preordering result = layers.preprocess(Method.AMD);
        assertConsistent(layers, result);
        assertTrue(result.predictedFlops() < 1.3 * shorted, result.predictedFlops() + " against " + shorted);
    }

    @Test
    @Timeout(120)
    void anArrowIsCountedWithoutItsFillAndOrderedWithNone() {
        long n = 70_000;
        TestPattern arrow = new TestPattern((int) n);
        for (int k = 1; k < n; k++) {
            arrow.rows.get(k).add(0);
        }
        assertEquals(2 * n - 1, arrow.preprocess(Method.NATURAL).predictedEntries());
        for (int k = 1; k < n; k++) {
            arrow.rows.get(0).add(k);
        }
        assertEquals(n * n, arrow.preprocess(Method.NATURAL).predictedEntries());
        Preordering ordered = arrow.preprocess(Method.CONTEST);
        assertEquals(3 * n - 2, ordered.predictedEntries());
        assertEquals(1, ordered.denseRows());
        arrow.rows.get(5).add(6);
        assertEquals(n * n, arrow.preprocess(Method.NATURAL).predictedEntries());
    }

    @Test
    @Timeout(120)
    void threadsDoNotChangeTheResult() {
        TestPattern pattern = TestPattern.mesh(90, 90);
        pattern.rows.get(17).add(4000);
        Preordering alone = pattern.preprocess(Method.CONTEST);
        ExecutorService pool = Executors.newFixedThreadPool(8);
        AtomicInteger mostJobs = new AtomicInteger();
        Jobs threads = new Jobs() {
            @Override
            public int threads() {
                return 8;
            }

            @Override
            public void runAll(List<Runnable> jobs) {
                mostJobs.accumulateAndGet(jobs.size(), Math::max);
                jobs.stream()
                        .map(job -> CompletableFuture.runAsync(job, pool))
                        .toList()
                        .forEach(CompletableFuture::join);
            }
        };
        try {
            for (int repeat = 0; repeat < 5; repeat++) {
                Preordering together = pattern.preprocess(
                        new Request(Method.CONTEST, null, true, true, false, true, threads, NEVER_CANCELLED));
                assertArrayEquals(alone.columnOrder(), together.columnOrder());
                assertArrayEquals(alone.separators(), together.separators());
            }
        } finally {
            pool.shutdownNow();
        }
        assertTrue(mostJobs.get() > 2);
    }

    @Test
    void cancellationGetsOutOfEveryStage() {
        TestPattern mesh = TestPattern.mesh(40, 40);
        AtomicInteger calls = new AtomicInteger();
        mesh.preprocess(new Request(Method.CONTEST, null, true, true, false, true, ONE_THREAD, calls::incrementAndGet));
        for (int stop = 1; stop <= calls.get(); stop *= 2) {
            AtomicInteger left = new AtomicInteger(stop);
            Runnable checkpoint = () -> {
                if (left.decrementAndGet() == 0) {
                    throw new CancellationException();
                }
            };
            Request settings = new Request(Method.CONTEST, null, true, true, false, true, ONE_THREAD, checkpoint);
            assertThrows(CancellationException.class, () -> mesh.preprocess(settings));
        }
        assertTrue(calls.get() > 20);
    }

    static void assertConsistent(TestPattern pattern, Preordering result) {
        assertPermutation(pattern.n, result.rowOrder());
        assertPermutation(pattern.n, result.columnOrder());
        assertArrayEquals(Permutations.gather(result.matchedRow(), result.columnOrder()), result.rowOrder());
        BitSet[] rows = pattern.permuted(result.rowOrder(), result.columnOrder());
        int[] start = result.blockStart();
        for (int block = 0; block + 1 < start.length; block++) {
            for (int k = start[block]; k < start[block + 1]; k++) {
                assertTrue(rows[k].length() <= start[block + 1], "an entry above the blocks");
            }
        }
        assertEquals(
                pattern.eliminate(result.rowOrder(), result.columnOrder(), start),
                new TestPattern.Cost(result.predictedEntries(), result.predictedFlops()));
        assertTrue(result.candidates().stream()
                .anyMatch(c -> c.name().equals(result.chosen()) && c.flops() == result.predictedFlops()));
    }
}
