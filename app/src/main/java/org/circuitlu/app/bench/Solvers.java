package org.circuitlu.app.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.web.engine.measure.Jit;

/** The solvers of one matrix, each analyzed and factored on first need, and the calls that are made on them. */
final class Solvers implements AutoCloseable {
    private static final int BLOCK_VECTORS = 16;
    private static final long KERNEL_NANOS = 10_000_000_000L;

    private final Workload given;
    private final LuOptions options;
    private final Map<Use, SparseLu> made = new HashMap<>();

    private record Use(boolean complex, boolean threaded) {}

    Solvers(Workload given, LuOptions options) {
        this.given = given;
        this.options = options;
    }

    /** The analysis, and then a factorization and a solve in each iteration. The caller closes the solver. */
    static SparseLu job(Workload work, LuOptions options, int iterations) {
        SparseLu lu = SparseLu.analyze(work.matrix, options);
        for (int k = 0; k < iterations; k++) {
            lu.factor(work.next());
            lu.solve(work.b, work.x);
        }
        return lu;
    }

    SparseLu of(Call call) {
        return made.computeIfAbsent(new Use(call.isComplex(), call.isThreaded()), use -> {
            Workload work = workOf(call);
            SparseLu lu = SparseLu.analyze(work.matrix, use.threaded ? options : options.withMaxThreads(1));
            lu.factor(work.values);
            lu.factor(work.values);
            return lu;
        });
    }

    /** Factors until the vector kernel of the call's kind of number has taken over from its twin, within a limit. */
    void awaitKernel(Call call) {
        SparseLu lu = of(call);
        long limit = System.nanoTime() + KERNEL_NANOS;
        while (Jit.twinStandsIn(lu.statistics()) && System.nanoTime() < limit) {
            lu.factor(workOf(call).next());
        }
    }

    /** Any call but the cold start. */
    Runnable action(Call call) {
        Workload work = workOf(call);
        if (call == Call.ANALYZE || call.iterations() > 0) {
            LuOptions hinted = options.withMaxThreads(1).withExpectedFactorizations(call.iterations());
            return () -> job(work, hinted, call.iterations()).close();
        }
        SparseLu lu = of(call);
        return switch (call.alone()) {
            case PIVOTING -> () -> lu.factorWithPivoting(work.next());
            case FACTOR, COMPLEX_FACTOR -> () -> lu.factor(work.next());
            case REFACTOR -> () -> lu.refactor(work.next());
            case SOLVE, COMPLEX_SOLVE -> () -> lu.solve(work.b, work.x);
            case TRANSPOSED -> () -> lu.solveTransposed(work.b, work.x);
            case FACTOR_AND_SOLVE ->
                () -> {
                    lu.factor(work.next());
                    lu.solve(work.b, work.x);
                };
            case BLOCK -> {
                double[] b = new double[Math.multiplyExact(BLOCK_VECTORS, work.b.length)];
                double[] x = new double[b.length];
                Arrays.setAll(b, k -> work.b[k % work.b.length]);
                yield () -> lu.solve(b, x, BLOCK_VECTORS);
            }
            default -> throw new IllegalStateException(call.label + " is not made in this JVM.");
        };
    }

    @Override
    public void close() {
        made.values().forEach(SparseLu::close);
    }

    private Workload workOf(Call call) {
        return call.isComplex() ? given.complex() : given;
    }
}
