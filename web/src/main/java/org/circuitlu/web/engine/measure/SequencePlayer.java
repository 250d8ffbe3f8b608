package org.circuitlu.web.engine.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.report.RunReport.Step;
import org.circuitlu.web.engine.report.RunReport.StepResult;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;

/** Plays a sequence of matrices through {@code factor} and through {@code refactor}, from the same first pivots. */
final class SequencePlayer {
    /** A re-pivot happens once, so a step is repeated by playing the whole sequence again. */
    private static final int MOST_PASSES = 9;

    private static final double BUDGET_SECONDS = 1;

    /** Loading between steps would empty the caches and let threads fall asleep, so a sequence this small is held. */
    private static final long HELD_VALUES = 4_000_000;

    private final SparseLu lu;
    private final double[] firstValues;
    private final List<SequenceMatrix> sequence;
    private final RunProgress progress;

    SequencePlayer(SparseLu lu, double[] firstValues, List<SequenceMatrix> sequence, RunProgress progress) {
        this.lu = lu;
        this.firstValues = firstValues;
        boolean small = (long) firstValues.length * sequence.size() <= HELD_VALUES;
        this.sequence = small ? sequence.stream().map(SequenceMatrix::held).toList() : sequence;
        this.progress = progress;
    }

    List<Step> play() {
        long start = System.nanoTime();
        List<List<StepResult>> checked = new ArrayList<>();
        List<List<StepResult>> unchecked = new ArrayList<>();
        do {
            checked.add(pass(lu::factor, sequence.size(), 0));
            unchecked.add(pass(lu::refactor, sequence.size(), 0.5));
        } while (checked.size() < MOST_PASSES && Stopwatch.since(start) < BUDGET_SECONDS);
        return IntStream.range(0, sequence.size())
                .mapToObj(k -> new Step(sequence.get(k).name(), withMedian(checked, k), withMedian(unchecked, k)))
                .toList();
    }

    /** Traces the first step that re-pivoted, if one did. */
    Optional<Timeline> traceFirstRepivot(List<Step> steps, TypicalTrace tracer) {
        return IntStream.range(0, steps.size())
                .filter(k -> steps.get(k).checked().repivoted())
                .boxed()
                .findFirst()
                .map(k -> tracer.traceRepivot(
                        () -> pass(lu::factor, k, 0),
                        sequence.get(k).loader().get().values(),
                        k));
    }

    private List<StepResult> pass(Consumer<double[]> factorization, int steps, double progressBefore) {
        Repivots.reset(lu, firstValues);
        List<StepResult> results = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            progress.advance(progressBefore + 0.5 * k / sequence.size());
            results.add(step(factorization, sequence.get(k).loader().get()));
        }
        return results;
    }

    private StepResult step(Consumer<double[]> factorization, SparseMatrix matrix) {
        double[] values = matrix.values();
        try {
            double seconds = Stopwatch.once(() -> factorization.accept(values));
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
                    finite ? null : "The solution overflows.");
        } catch (SingularMatrixException | IllegalArgumentException e) {
            // Without pivots to reuse, the next step would choose its own and flatter the unchecked call.
            Repivots.reset(lu, firstValues);
            return new StepResult(null, null, false, 0, e.getMessage());
        }
    }

    private static StepResult withMedian(List<List<StepResult>> passes, int step) {
        StepResult first = passes.get(0).get(step);
        List<Double> seconds = passes.stream()
                .map(pass -> pass.get(step).seconds())
                .filter(Objects::nonNull)
                .toList();
        return new StepResult(
                first.seconds() == null ? null : Timing.medianOf(seconds),
                first.backwardError(),
                first.repivoted(),
                first.rowsRecomputed(),
                first.failure());
    }
}
