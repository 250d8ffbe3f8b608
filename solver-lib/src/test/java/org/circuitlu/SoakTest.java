package org.circuitlu;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/**
 * Random matrices, options and histories, until {@code -Dsoak=N} factorizations have had a pivot fail. Each solver
 * has a seed of its own, counted up from {@code -Dsoak.seed}, so that a failure can be run again alone.
 */
class SoakTest {
    private static final int STEPS_PER_SOLVER = 24;

    @Test
    void forcedFailuresGiveNoWrongAnswerAndNoHang() {
        int wanted = Integer.getInteger("soak", 1000);
        long seed = Long.getLong("soak.seed", 1);
        int failures = 0;
        for (; failures < wanted; seed++) {
            long own = seed;
            failures += assertTimeoutPreemptively(Duration.ofMinutes(5), () -> soak(own), "soak.seed=" + own);
        }
        System.out.println(failures + " factorizations re-pivoted; the next soak.seed is " + seed);
    }

    /** Plans are remade only where rows changed, which takes thousands of rows and many re-pivots in a row to show. */
    @Test
    void largeMatricesRepivotManyTimesInARow() {
        long first = Long.getLong("soak.seed", 1);
        for (long seed = first; seed < first + 2 + Integer.getInteger("soak", 0) / 2500; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            SparseMatrix a = seed % 2 == 0 ? TestMatrices.mesh(46, random) : TestMatrices.circuit(3000, random);
            LuOptions options = Settings.vary(LuOptions.fast(), random)
                    .withOrdering(Ordering.AMD)
                    .withExactThreads(1 + random.nextInt(3));
            assertTimeoutPreemptively(
                    Duration.ofMinutes(5),
                    () -> Exercise.run(a, options, random, exercise -> {
                        for (int step = 0; step < STEPS_PER_SOLVER; step++) {
                            exercise.factorNearBase();
                            exercise.failRandomRow();
                        }
                        exercise.reuse();
                    }),
                    "soak.seed=" + seed);
        }
    }

    private static int soak(long seed) {
        // Neighbouring seeds give like first numbers unless they are spread.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        SparseMatrix a = matrix(random);
        LuOptions mix = switch (random.nextInt(4)) {
            case 0 -> LuOptions.paper();
            case 1 -> LuOptions.fast();
            default -> Settings.mix(random.nextInt(Settings.MIXES));
        };
        List<LuOptions> orderings = Settings.orderings(Settings.vary(mix, random), a.rows(), random);
        LuOptions options = orderings
                .get(random.nextInt(orderings.size()))
                .withExactThreads(Settings.THREADS[random.nextInt(Settings.THREADS.length)]);
        try {
            return Exercise.run(a, options, random, exercise -> {
                for (int step = 0; step < STEPS_PER_SOLVER; step++) {
                    step(exercise, random);
                }
            });
        } catch (AssertionError failure) {
            throw new AssertionError("soak.seed=" + seed + ": " + failure.getMessage(), failure);
        }
    }

    private static void step(Exercise exercise, Random random) {
        switch (random.nextInt(8)) {
            case 0 -> exercise.pivotAfresh();
            case 1, 2 -> exercise.factorScrambled();
            default -> exercise.factorNearBase();
        }
        exercise.failRandomRow();
        if (random.nextInt(8) == 0) {
            exercise.reuse();
        }
    }

    private static SparseMatrix matrix(Random random) {
        SparseMatrix a = switch (random.nextInt(12)) {
            case 0 -> TestMatrices.mesh(8 + random.nextInt(7), random);
            case 1 -> TestMatrices.circuit(60 + random.nextInt(140), random);
            case 2, 3 -> TestMatrices.mesh(2 + random.nextInt(6), random);
            case 4, 5 ->
                TestMatrices.bordered(1 + random.nextInt(3), 1 + random.nextInt(10), 1 + random.nextInt(24), random);
            default -> TestMatrices.circuit(3 + random.nextInt(40), random);
        };
        a = random.nextInt(3) == 0 ? TestMatrices.shuffleRows(a, random) : a;
        return random.nextInt(4) == 0 ? TestMatrices.complex(a, random) : a;
    }
}
