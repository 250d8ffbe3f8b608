package org.circuitlu.app.bench;

import java.io.IOException;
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

    private final LuOptions options;
    private final List<Call> calls;
    private final int rounds;
    private final boolean repivots;
    private final @Nullable Peer peer;
    private long warmUpNanos = FIRST_WARM_UP_NANOS;

    Benchmark(LuOptions options, List<Call> calls, int rounds, boolean repivots, @Nullable Peer peer) {
        this.options = options;
        this.calls = calls;
        this.rounds = rounds;
        this.repivots = repivots;
        this.peer = peer;
    }

    Result measure(String name, SparseMatrix matrix) throws IOException {
        if (!matrix.hasValues() || matrix.rows() == 0) {
            throw new IllegalArgumentException("It has no values to factor.");
        }
        Workload work = new Workload(matrix);
        try (SparseLu alone = SparseLu.analyze(matrix, options.withMaxThreads(1));
                SparseLu team = calls.stream().anyMatch(Call::isThreaded) ? SparseLu.analyze(matrix, options) : alone) {
            team.factor(work.values);
            alone.factor(work.values);
            alone.factor(work.values);
            alone.solve(work.b, work.x);
            LuStatistics first = alone.statistics();
            Result.Factors factors =
                    new Result.Factors(first.factorEntries(), first.flops(), alone.backwardError(work.b, work.x));
            Peer rival = matrix.isComplex() ? null : peer;
            Result.Factors peerFactors = rival == null ? null : rival.load(work);

            Map<Call, Runnable> actions = new LinkedHashMap<>();
            calls.forEach(call -> actions.put(call, action(call, alone, team, work)));
            warmUp(actions);
            Rounds timer = new Rounds();
            actions.forEach((call, action) -> {
                if (rival != null) {
                    timer.add(PEER + call.peerCall, count -> rival.time(call.peerCall, count));
                }
                timer.add(call.label, Rounds.of(action));
            });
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
                    repivots ? repivotSlowdown(alone, work, first.flops()) : Map.of());
        }
    }

    private Runnable action(Call call, SparseLu alone, SparseLu team, Workload work) {
        return switch (call) {
            case ANALYZE ->
                () -> SparseLu.analyze(work.matrix, options.withMaxThreads(1)).close();
            case PIVOTING -> () -> alone.factorWithPivoting(work.next());
            case FACTOR -> () -> alone.factor(work.next());
            case REFACTOR -> () -> alone.refactor(work.next());
            case SOLVE -> () -> alone.solve(work.b, work.x);
            case FACTOR_AND_SOLVE ->
                () -> {
                    alone.factor(work.next());
                    alone.solve(work.b, work.x);
                };
            case THREADED_FACTOR -> () -> team.factor(work.next());
            case THREADED_SOLVE -> () -> team.solve(work.b, work.x);
        };
    }

    private void warmUp(Map<Call, Runnable> actions) {
        for (Map.Entry<Call, Runnable> entry : actions.entrySet()) {
            Runnable action = entry.getValue();
            long end = System.nanoTime() + warmUpNanos / actions.size();
            // The solver settles on its threads in its first dozen calls.
            for (int made = 0; made < (entry.getKey().isThreaded() ? 12 : 1) || System.nanoTime() < end; made++) {
                action.run();
            }
        }
        warmUpNanos = WARM_UP_NANOS;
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
