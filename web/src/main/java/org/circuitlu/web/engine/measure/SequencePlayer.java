package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.report.RunReport.Recovered;
import org.circuitlu.web.engine.report.RunReport.Step;
import org.circuitlu.web.engine.report.RunReport.StepResult;
import org.circuitlu.web.engine.report.Timeline;

/** Plays a sequence of matrices through {@code factor} and through {@code refactor}, from the same first pivots. */
final class SequencePlayer {
    /** A re-pivot happens once, so a step is repeated by playing the whole sequence again. */
    private static final int MOST_PASSES = 9;

    private static final double BUDGET_SECONDS = 1;

    /** Loading between steps would empty the caches and let threads fall asleep, so a sequence this small is held. */
    private static final long HELD_VALUES = 4_000_000;

    private final HomeSolver solver;
    private final List<SequenceMatrix> sequence;
    private final RunProgress progress;

    SequencePlayer(HomeSolver solver, List<SequenceMatrix> sequence, RunProgress progress) {
        this.solver = solver;
        boolean small = (long) solver.values().length * sequence.size() <= HELD_VALUES;
        this.sequence = small ? sequence.stream().map(SequenceMatrix::held).toList() : sequence;
        this.progress = progress;
    }

    List<Step> play() {
        long start = System.nanoTime();
        List<List<StepResult>> checked = new ArrayList<>();
        List<List<StepResult>> unchecked = new ArrayList<>();
        do {
            checked.add(pass(SparseLu::factor, sequence.size(), 0));
            unchecked.add(pass(SparseLu::refactor, sequence.size(), 0.5));
        } while (checked.size() < MOST_PASSES && Stopwatch.since(start) < BUDGET_SECONDS);
        return IntStream.range(0, sequence.size())
                .mapToObj(k -> new Step(sequence.get(k).name(), ofMedianPass(checked, k), ofMedianPass(unchecked, k)))
                .toList();
    }

    /** Traces the first step that re-pivoted, unless a recovery has reordered the rows of the pictures by then. */
    Optional<Timeline> traceFirstRepivot(List<Step> steps, TypicalTrace tracer) {
        return IntStream.range(0, steps.size())
                .takeWhile(k -> steps.get(k).checked().recovery() == null)
                .filter(k -> steps.get(k).checked().repivoted())
                .boxed()
                .findFirst()
                .map(k -> tracer.traceRepivot(
                        () -> pass(SparseLu::factor, k, 0),
                        sequence.get(k).loader().get().values(),
                        k));
    }

    private List<StepResult> pass(BiConsumer<SparseLu, double[]> factorization, int steps, double progressBefore) {
        solver.reset();
        List<StepResult> results = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            progress.advance(progressBefore + 0.5 * k / sequence.size());
            results.add(step(factorization, sequence.get(k).loader().get()));
        }
        return results;
    }

    private StepResult step(BiConsumer<SparseLu, double[]> factorization, SparseMatrix matrix) {
        SparseLu lu = solver.lu();
        double[] values = matrix.values();
        try {
            double seconds = Stopwatch.once(() -> factorization.accept(lu, values));
            LuStatistics statistics = lu.statistics();
            double[] b = Solutions.rowSums(matrix);
            double[] x = new double[b.length];
            lu.solve(b, x);
            double error = lu.backwardError(b, x);
            boolean finite = Double.isFinite(error);
            return new StepResult(
                    seconds,
                    finite ? error : null,
                    statistics.repivoted(),
                    statistics.rowsRecomputed(),
                    lu.lastRecovery().map(Recovered::of).orElse(null),
                    statistics.warnings().isEmpty() ? null : String.join(" ", statistics.warnings()),
                    finite ? null : "The solution overflows.");
        } catch (SingularMatrixException | IllegalArgumentException e) {
            // Without pivots to reuse, the next step would choose its own and flatter the unchecked call.
            solver.reset();
            return new StepResult(null, null, false, 0, null, null, e.getMessage());
        }
    }

    private static StepResult ofMedianPass(List<List<StepResult>> passes, int step) {
        List<StepResult> results = passes.stream().map(pass -> pass.get(step)).toList();
        if (results.stream().anyMatch(result -> result.seconds() == null)) {
            return results.get(0);
        }
        return results.stream()
                .sorted(Comparator.comparingDouble(result -> Objects.requireNonNull(result.seconds())))
                .toList()
                .get((results.size() - 1) / 2);
    }
}
