package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.LuStatistics;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timeline;

/** Provokes re-pivots, by changing one entry so that a pivot nearly cancels. */
final class Repivots {
    /** As in the paper. It also makes a percentage a count. */
    private static final int CALLS = 100;

    /** Fixed, so that runs that are compared strike the same rows. */
    private static final long SEED = 1;

    /** Many rows have no other pivot to take. After this many refusals the matrix is taken to have none. */
    private static final int MOST_DRAWS = 200;

    /** The experiment is repeated for this long, and the last time counts: the first ones compile the re-pivoting. */
    private static final double WARM_UP_SECONDS = 1;

    private final HomeSolver solver;
    private final double[] values;
    private final RunProgress progress;

    /** Only a row before the last of its diagonal block has columns to its right. */
    private final int[] candidates;

    Repivots(HomeSolver solver, RunProgress progress) {
        this.solver = solver;
        values = solver.values();
        this.progress = progress;
        int[] blockStart = solver.lu().inspect().blockStart();
        candidates = IntStream.range(1, blockStart.length)
                .flatMap(block -> IntStream.range(blockStart[block - 1], blockStart[block] - 1))
                .toArray();
    }

    /** Traces one re-pivot, halfway down if that row allows it. The solver must hold the factors of the values. */
    Optional<Timeline> traceOne(TypicalTrace tracer) {
        Optional<double[]> weakened = candidates.length == 0
                ? Optional.empty()
                : weaken(values, candidates[Math.min(candidates.length - 1, (candidates.length + 1) / 2)])
                        .or(() -> weakenAtRandom(values, new Random(SEED)));
        Runnable prepare = () -> {
            if (solver.lu().statistics().repivoted() || solver.strayed()) {
                solver.reset();
            }
        };
        try {
            return weakened.map(changed -> tracer.traceRepivot(prepare, changed, null))
                    .filter(timeline -> solver.lu().statistics().repivoted() && !solver.strayed());
        } catch (SingularMatrixException | MatrixTooLargeException changedTooMuch) {
            return Optional.empty();
        }
    }

    /** The paper's experiment: of 100 calls of {@code factor}, this many re-pivot at a random row. */
    RunReport.Repivoting experiment(int percent) {
        long start = System.nanoTime();
        RunReport.Repivoting result;
        do {
            result = playCalls(percent);
        } while (Stopwatch.since(start) < WARM_UP_SECONDS);
        return result;
    }

    private RunReport.Repivoting playCalls(int percent) {
        Random random = new Random(SEED);
        List<Boolean> strikes = new ArrayList<>(Collections.nCopies(CALLS, false));
        Collections.fill(strikes.subList(0, percent), true);
        Collections.shuffle(strikes, random);
        solver.reset();
        double[] last = values;
        double seconds = 0;
        int timed = 0;
        int repivots = 0;
        long rows = 0;
        for (int call = 0; call < CALLS; call++) {
            progress.advance((double) call / CALLS);
            double[] next = strikes.get(call) ? weakenAtRandom(last, random).orElse(values) : values;
            try {
                seconds += Stopwatch.once(() -> solver.lu().factor(next));
                timed++;
                LuStatistics statistics = solver.lu().statistics();
                repivots += statistics.repivoted() ? 1 : 0;
                rows += statistics.rowsRecomputed();
                last = next;
            } catch (SingularMatrixException changedTooMuch) {
                solver.reset();
                last = values;
            }
        }
        return new RunReport.Repivoting(
                percent, timed, repivots, seconds / Math.max(1, timed), (double) rows / Math.max(1, repivots));
    }

    private Optional<double[]> weakenAtRandom(double[] factored, Random random) {
        for (int draw = 0; draw < MOST_DRAWS && candidates.length > 0; draw++) {
            progress.advance(0);
            Optional<double[]> weakened = weaken(factored, candidates[random.nextInt(candidates.length)]);
            if (weakened.isPresent()) {
                return weakened;
            }
        }
        return Optional.empty();
    }

    private Optional<double[]> weaken(double[] factored, int row) {
        try {
            return Optional.of(solver.lu().inspect().weakenPivot(factored, row));
        } catch (IllegalArgumentException noOtherPivot) {
            return Optional.empty();
        }
    }
}
