package org.circuitlu;

import static org.circuitlu.GrowthMatrices.scale;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.circuitlu.Recovery.Remedy;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Seeded sequences of hostile values, each through one solver. After every factorization both solves keep the promise,
 * by a residual of the test's own, and only a matrix that dense elimination finds ill conditioned is refused.
 * {@code -Dsequences=100000} runs the whole campaign, and {@code -Dcorpus} adds public matrices to it.
 */
class RecoveryCampaignTest {
    private static final int SEQUENCES = Integer.getInteger("sequences", 1_000);
    private static final int FIRST_SEED = Integer.getInteger("first-sequence", 0);
    private static final double PROMISE = 1e-10;
    private static final double WELL_CONDITIONED = 1e10;
    private static final int LARGEST_PUBLIC_MATRIX = 500;

    private final List<SparseMatrix> publicMatrices = new ArrayList<>();
    private final Map<Remedy, Integer> cures = new EnumMap<>(Remedy.class);
    private int factorizations;
    private int refusals;
    private double worstError;

    @Test
    @Timeout(3600)
    void everySequenceKeepsThePromise() throws IOException {
        if (System.getProperty("corpus") != null) {
            publicMatrices.addAll(CorpusTest.realMatricesUpTo(LARGEST_PUBLIC_MATRIX));
        }
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEQUENCES; seed++) {
            try {
                play(new Random(seed * 0x9E3779B97F4A7C15L));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Sequence " + seed + ": " + failure, failure);
            }
        }
        System.out.printf(
                "%d sequences, %d factorizations, %d refused as ill conditioned, worst backward error %.1e, cures %s%n",
                SEQUENCES, factorizations, refusals, worstError, cures);
        assertTrue(cures.size() >= Remedy.values().length - 2, "The sequences are too tame: " + cures);
    }

    private void play(Random random) {
        Supplier<SparseMatrix> family = family(random);
        boolean transposed = random.nextBoolean();
        boolean complex = random.nextInt(4) == 0;
        double drift = random.nextInt(3) == 0 ? 30 * random.nextDouble() : 0;
        Supplier<SparseMatrix> next = () -> {
            SparseMatrix a = drift(family.get(), random.nextBoolean() ? drift : 0, random);
            a = transposed ? a.transposed() : a;
            return complex ? GrowthMatrices.complexTwin(a) : a;
        };
        SparseMatrix first = next.get();
        SparseMatrix analyzed = switch (random.nextInt(4)) {
            case 0 -> GrowthMatrices.pattern(first);
            case 1 -> GrowthMatrices.shrink(first, 0.3, Math.pow(10, -12 * random.nextDouble()), random);
            default -> first;
        };
        LuOptions options = LuOptions.fast()
                .withExactThreads(random.nextInt(50) == 0 ? 3 : 1)
                .withExpectedFactorizations(new int[] {0, 1, 10, 10}[random.nextInt(4)]);
        try (SparseLu lu = SparseLu.analyze(analyzed, options)) {
            for (int call = 0; call < 4; call++) {
                SparseMatrix a = call == 0 && random.nextBoolean() || call == 3 ? first : next.get();
                factorAndJudge(lu, a, random);
            }
        }
    }

    private void factorAndJudge(SparseLu lu, SparseMatrix a, Random random) {
        try {
            if (random.nextInt(5) == 0) {
                lu.factorWithPivoting(a.values());
            } else {
                lu.factor(a.values());
            }
        } catch (SingularMatrixException refusal) {
            double condition = new DenseInverse(a).condition();
            assertTrue(
                    !(condition < WELL_CONDITIONED), () -> "Refused at a condition of " + condition + ": " + refusal);
            refusals++;
            return;
        }
        factorizations++;
        lu.lastRecovery()
                .ifPresent(r -> cures.merge(r.remedies().get(r.remedies().size() - 1), 1, Integer::sum));
        for (SparseMatrix system : List.of(a, a.transposed())) {
            double[] vector = TestMatrices.vector(a, random);
            for (double[] b : List.of(vector, Residuals.product(system, vector))) {
                double[] x = new double[b.length];
                if (system == a) {
                    lu.solve(b, x);
                } else {
                    lu.solveTransposed(b, x);
                }
                double error = Residuals.backwardError(system, b, x);
                // The true solution of a long chain of gain can lie beyond the largest double.
                if (!(error <= PROMISE) && !(Double.isNaN(error) && !(new DenseInverse(a).condition() < 1e100))) {
                    throw new AssertionError("The backward error is " + error + " after " + lu.lastRecovery());
                }
                worstError = error > worstError ? error : worstError;
            }
        }
    }

    /** Draws a pattern, and returns a source of values for it. */
    private Supplier<SparseMatrix> family(Random random) {
        int n = 3 + random.nextInt(random.nextInt(8) == 0 ? 160 : 40);
        return switch (random.nextInt(publicMatrices.isEmpty() ? 7 : 8)) {
            case 0 -> () -> stages(n, true, false, random);
            case 1 -> () -> stages(n, true, true, random);
            case 2 -> () -> stages(n, false, true, random);
            case 3 -> {
                int side = 2 + random.nextInt(random.nextInt(20) == 0 ? 20 : 7);
                int spacing = 1 + random.nextInt(100);
                yield () -> GrowthMatrices.branchMesh(side, Math.pow(10, -4 * random.nextDouble()), spacing);
            }
            case 4 -> switches(n, random);
            case 5 -> () -> GrowthMatrices.periodic(2 * n, random.nextDouble());
            case 6 -> () -> GrowthMatrices.growthMatrix(Math.min(n, 70), -1.2 * random.nextDouble());
            default -> {
                SparseMatrix a = publicMatrices.get(random.nextInt(publicMatrices.size()));
                yield () -> random.nextBoolean() ? a : scale(a, e -> Math.exp(random.nextGaussian()));
            }
        };
    }

    /** A chain or a ring of amplifiers that are off, or on with like gains, perhaps with some feedback. */
    private static SparseMatrix stages(int n, boolean closed, boolean feedback, Random random) {
        double gain = random.nextInt(4) == 0 ? 0 : Math.pow(10, 3.5 * random.nextDouble() - 0.5);
        double back = Math.pow(10, -4 * random.nextDouble()) * (random.nextInt(3) - 1);
        double spread = random.nextInt(3);
        return GrowthMatrices.ring(
                n,
                k -> closed || k < n - 1 ? -gain * Math.exp(spread * random.nextGaussian()) : 0,
                feedback ? k -> closed || k < n - 1 ? back : 0 : null);
    }

    /** A network of resistors, switches that are on or off, controlled sources and voltage sources. */
    private static Supplier<SparseMatrix> switches(int nodes, Random random) {
        long wiring = random.nextLong();
        return () -> {
            Random wires = new Random(wiring);
            SparseMatrix.Builder a = SparseMatrix.builder(nodes + nodes / 6);
            for (int k = 0; k < 2 * nodes; k++) {
                int p = k % nodes;
                int q = wires.nextInt(nodes);
                int kind = wires.nextInt(4);
                double g = kind == 0 ? 1e-3 : random.nextBoolean() ? 1e3 * random.nextDouble() : 1e-9;
                a.add(p, p, kind == 1 ? 1e-6 : g + 1e-6);
                a.add(p, q, -g);
                if (kind != 1) {
                    a.add(q, q, g);
                    a.add(q, p, -g);
                }
            }
            for (int k = 0; k < nodes / 6; k++) {
                a.add(6 * k, nodes + k, 1);
                a.add(nodes + k, 6 * k, 1);
            }
            return a.build();
        };
    }

    /** Scales the rows, the columns or both by up to this many decades: at random, or steadily along the matrix. */
    private static SparseMatrix drift(SparseMatrix a, double decades, Random random) {
        double[][] scales = new double[2][a.rows()];
        for (double[] side : scales) {
            int kind = random.nextInt(3);
            for (int k = 0; k < side.length; k++) {
                double share = kind == 0 ? 0 : kind == 1 ? random.nextDouble() : (double) k / side.length;
                side[k] = Math.pow(10, decades * (share - 0.5));
            }
        }
        return scale(a, e -> scales[0][a.row(e)] * scales[1][a.column(e)]);
    }
}
