package org.circuitlu.app.bench;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** Measures one matrix after another. Calls run on one thread, but for those marked /N, where the solver chooses. */
final class Benchmark {
    private static final String PEER = "peer ";
    private static final int[] REPIVOT_PERCENTAGES = {3, 5, 10};

    // The first matrix has the compiler to wait for; later ones only what is new in them, and the choice of threads.
    private static final long FIRST_WARM_UP_NANOS = 3_000_000_000L;
    private static final long WARM_UP_NANOS = 600_000_000L;

    // The compiler is busy if it worked for this share of the last look. A call waits only so long for it.
    private static final double BUSY_SHARE = 0.1;
    private static final long LOOK_NANOS = 60_000_000L;
    private static final long COMPILER_NANOS = 3_000_000_000L;

    /** Calls share that time, but past this many, each brings its own. */
    private static final int MOST_SHARES = 7;

    /** The solver has made its plans after this many calls, and has settled on its threads after as many again. */
    private static final int SETTLING_CALLS = 12;

    /** A job of more flops than this is not warmed up; it would take too long, and gain too little. */
    private static final double LONG_JOB_FLOPS = 1e10;

    private final LuOptions options;
    private final List<Call> calls;
    private final int rounds;
    private final boolean repivots;
    private final boolean memory;
    private final @Nullable Peer peer;
    private long warmUpNanos = FIRST_WARM_UP_NANOS;

    Benchmark(LuOptions options, List<Call> calls, int rounds, boolean repivots, boolean memory, @Nullable Peer peer) {
        this.options = options;
        this.calls = calls;
        this.rounds = rounds;
        this.repivots = repivots;
        this.memory = memory;
        this.peer = peer;
    }

    Result measure(String name, SparseMatrix matrix) throws IOException {
        if (!matrix.hasValues() || matrix.rows() == 0) {
            throw new IllegalArgumentException("It has no values to factor.");
        }
        Workload work = new Workload(matrix);
        try (Solvers solvers = new Solvers(work, options);
                ColdStarts cold = new ColdStarts()) {
            SparseLu alone = solvers.of(Call.SOLVE);
            alone.solve(work.b, work.x);
            LuStatistics first = alone.statistics();
            Result.Factorization factors =
                    new Result.Factorization(first.factorEntries(), first.flops(), alone.backwardError(work.b, work.x));
            Peer rival = matrix.isComplex() ? null : peer;
            Result.Factorization peerFactors = rival == null ? null : rival.load(work);
            if (rival != null && calls.stream().anyMatch(Call::isComplex)) {
                rival.loadComplex(work.complex());
            }

            Rounds timer = new Rounds();
            for (Call call : calls) {
                if (warmUpNanos == FIRST_WARM_UP_NANOS && call.isFactor()) {
                    solvers.awaitKernel(call);
                }
                if (rival != null) {
                    timer.add(PEER + call.peerCall, count -> rival.time(call.peerCall, count));
                }
                timer.add(
                        call.label,
                        call == Call.COLD
                                ? cold.prepare(work, call.iterations())
                                : warmedUp(call, solvers.action(call), first.flops()));
            }
            warmUpNanos = WARM_UP_NANOS;
            Map<String, Result.Timing> ours = new LinkedHashMap<>();
            Map<String, Result.Timing> theirs = new LinkedHashMap<>();
            timer.run(rounds)
                    .forEach((call, time) -> (call.startsWith(PEER) ? theirs : ours).put(call.replace(PEER, ""), time));
            return new Result(
                    name,
                    matrix.rows(),
                    first.ordering(),
                    first.kernel().name().toLowerCase(Locale.ROOT),
                    factors,
                    ours,
                    peerFactors,
                    theirs,
                    repivots ? repivotSlowdown(alone, work, first.flops()) : Map.of(),
                    memory ? HeldMemory.of(work, options.withMaxThreads(1), rival == null ? 0 : rival.memory()) : null);
        }
    }

    /** Calls that analyze have the most code to compile, so each of them gets half the time instead of a share. */
    private Rounds.Batch warmedUp(Call call, Runnable action, long flops) {
        boolean analyzes = call == Call.ANALYZE || call.iterations() > 0;
        int fewest = analyzes || call == Call.PIVOTING ? 1 : SETTLING_CALLS * (call.isThreaded() ? 2 : 1);
        if ((double) flops * call.iterations() < LONG_JOB_FLOPS) {
            long end = System.nanoTime() + warmUpNanos / Math.min(calls.size(), analyzes ? 2 : MOST_SHARES);
            for (int made = 0; made < fewest || System.nanoTime() < end; made++) {
                action.run();
            }
            awaitCompiler(action);
        }
        return Rounds.of(action);
    }

    /** Goes on with a call for as long as the compiler is busy, within a limit. */
    private static void awaitCompiler(Runnable action) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long limit = System.nanoTime() + COMPILER_NANOS;
        boolean busy = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        while (busy && System.nanoTime() < limit) {
            long millis = compiler.getTotalCompilationTime();
            long start = System.nanoTime();
            do {
                action.run();
            } while (System.nanoTime() - start < LOOK_NANOS);
            busy = (compiler.getTotalCompilationTime() - millis) * 1e6 > BUSY_SHARE * (System.nanoTime() - start);
        }
    }

    private static Map<Integer, Double> repivotSlowdown(SparseLu lu, Workload work, long flops) {
        // The paper's 100 calls, and more where they are quick, since one re-pivot's cost depends much on its row.
        int count = flops > 10_000_000 ? 100 : 1000;
        RepivotTrial trial = new RepivotTrial(lu, work);
        trial.meanNanos(10, count / 2);
        double plain = trial.meanNanos(0, count);
        Map<Integer, Double> slowdown = new LinkedHashMap<>();
        for (int percent : REPIVOT_PERCENTAGES) {
            double mean = trial.meanNanos(percent, count);
            if (!Double.isNaN(mean)) {
                slowdown.put(percent, mean / plain);
            }
        }
        return slowdown;
    }
}
