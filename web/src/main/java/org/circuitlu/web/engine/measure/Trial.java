package org.circuitlu.web.engine.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Failure;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** The steps of a run, on one solver. Each writes what it finds into the draft. */
final class Trial implements AutoCloseable {
    /** A slower analysis is made only once: it is most of a run's time, and a simulator also pays it once. */
    private static final double REPEATED_ANALYSIS_SECONDS = 1;

    /** From this condition number on, at most two digits of x are sure. */
    private static final double ILL_CONDITIONED = 1e14;

    /** Refinement reaches 1e-16 or so whenever the factors are any good. */
    private static final double POOR_BACKWARD_ERROR = 1e-10;

    private final SparseMatrix matrix;
    private final double[] values;
    private final LuOptions options;
    private final Draft draft;
    private final RunProgress progress;
    private final Stopwatch stopwatch;
    private final Map<String, SolverCall> timedCalls = new HashMap<>();
    private @Nullable SparseLu solver;

    Trial(SparseMatrix matrix, LuOptions options, Draft draft, RunProgress progress) {
        this.matrix = matrix;
        this.options = options;
        this.draft = draft;
        this.progress = progress;
        values = matrix.hasValues() ? matrix.values() : new double[0];
        stopwatch = new Stopwatch(progress, draft.options.repeats());
    }

    SparseLu lu() {
        return Objects.requireNonNull(solver);
    }

    void analyze() {
        draft.analysis = Timing.of(timeAnalyses(1), List.of(), options.threads());
    }

    /** The last analysis becomes the solver, so that the times of its contest are warm ones too. */
    void repeatAnalysis() {
        double first = Objects.requireNonNull(draft.analysis).first();
        if (first < REPEATED_ANALYSIS_SECONDS) {
            List<Double> samples =
                    stopwatch.sample(first, List.of(this::timeAnalyses)).get(0);
            draft.analysis = Timing.of(first, samples, options.threads());
        }
    }

    /** Makes the first factorization; false for a pattern or a singular matrix. */
    boolean factor() {
        if (!matrix.hasValues()) {
            return false;
        }
        try {
            double first = Stopwatch.once(() -> lu().factorWithPivoting(values));
            draft.pivoting = Timing.of(first, List.of(), lu().statistics().threadsUsed());
            return true;
        } catch (SingularMatrixException e) {
            draft.failure = Measurement.singular(e);
            return false;
        }
    }

    /** Solves, and judges the answer. Empty if it overflows. */
    Optional<Vectors> solve(Vectors rightHandSides) {
        Solutions solutions = new Solutions(lu());
        Vectors x = solutions.solve(matrix, rightHandSides, progress);
        LuStatistics statistics = lu().statistics();
        draft.solve = Timing.of(solutions.firstSeconds(), List.of(), statistics.solveThreadsUsed());
        draft.warnings.addAll(statistics.warnings());
        if (!Double.isFinite(solutions.refinedError() + solutions.unrefinedError())) {
            String message = "The solution overflows: the matrix is singular to working precision, or badly scaled.";
            draft.failure = new Failure(Failure.Kind.SINGULAR, message, null, null);
            return Optional.empty();
        }
        double condition = lu().conditionEstimate();
        draft.backwardError = solutions.refinedError();
        draft.accuracy = new RunReport.Accuracy(
                rightHandSides.count(),
                solutions.unrefinedError(),
                finite(condition),
                finite(lu().pivotGrowth()),
                lu().determinant(),
                statistics.offDiagonalPivots());
        warnOf(condition, solutions.refinedError());
        return Optional.of(x);
    }

    void timePivoting() {
        SolverCall call = remember("pivoting", () -> lu().factorWithPivoting(values), LuStatistics::threadsUsed);
        draft.pivoting = sampleAlone(call, draft.pivoting);
    }

    void timeReuse() {
        SparseLu lu = lu();
        SolverCall checked = remember("checked", () -> lu.factor(values), LuStatistics::threadsUsed);
        SolverCall unchecked = remember("unchecked", () -> lu.refactor(values), LuStatistics::threadsUsed);
        double firstChecked = checked.time(1);
        double firstUnchecked = unchecked.time(1);
        List<List<Double>> samples = stopwatch.sample(firstUnchecked, List.of(checked, unchecked));
        draft.checked = checked.timing(firstChecked, samples.get(0));
        draft.unchecked = unchecked.timing(firstUnchecked, samples.get(1));
    }

    void timeSolve() {
        SparseLu lu = lu();
        double[] b = Solutions.rowSums(matrix);
        double[] x = new double[b.length];
        draft.solve = sampleAlone(remember("solve", () -> lu.solve(b, x), LuStatistics::solveThreadsUsed), draft.solve);
        draft.sampledCold = stopwatch.sampledCold();
    }

    void describe() {
        SolverCall checked = timedCalls.get("checked");
        LuStatistics statistics = checked == null ? lu().statistics() : checked.usualStatistics();
        draft.structure = Draft.Structure.of(statistics, lu().inspect());
    }

    /** Pivoting is traced last, since the calls after it would have to build their plans again. */
    void traceCalls() {
        TypicalTrace tracer = new TypicalTrace(lu(), progress);
        draft.timelines.add(trace(tracer, "checked", draft.checked));
        draft.timelines.add(trace(tracer, "unchecked", draft.unchecked));
        draft.timelines.add(trace(tracer, "solve", draft.solve));
        draft.timelines.add(0, trace(tracer, "pivoting", draft.pivoting));
    }

    void playSequence(List<SequenceMatrix> sequence) {
        SequencePlayer player = new SequencePlayer(lu(), values, sequence, progress);
        draft.sequence = player.play();
        player.traceFirstRepivot(draft.sequence, new TypicalTrace(lu(), progress))
                .ifPresent(draft.timelines::add);
        if (draft.sequence.stream().anyMatch(step -> step.checked().failure() != null)) {
            draft.warnings.add("Not every matrix of the sequence could be solved; its table says which.");
        }
        lu().factorWithPivoting(values);
    }

    /** Traces a provoked re-pivot, unless one has struck by itself. */
    void provokeRepivot() {
        if (draft.timelines.stream().allMatch(timeline -> timeline.repivot() == null)) {
            lu().factor(values);
            new Repivots(lu(), values, progress)
                    .traceOne(new TypicalTrace(lu(), progress))
                    .ifPresent(draft.timelines::add);
        }
    }

    void repivotAtRandom(int percent) {
        draft.repivoting = new Repivots(lu(), values, progress).experiment(percent);
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
            solver = null;
        }
    }

    private double timeAnalyses(int calls) {
        double seconds = 0;
        for (int k = 0; k < calls; k++) {
            close();
            seconds += Stopwatch.once(() -> solver = SparseLu.analyze(matrix, options));
        }
        return seconds;
    }

    private SolverCall remember(String name, Runnable call, ToIntFunction<LuStatistics> threadsOf) {
        SolverCall timed = new SolverCall(lu(), call, threadsOf);
        timedCalls.put(name, timed);
        return timed;
    }

    private Timing sampleAlone(SolverCall call, @Nullable Timing firstCall) {
        double first = Objects.requireNonNull(firstCall).first();
        return call.timing(first, stopwatch.sample(first, List.of(call)).get(0));
    }

    private Timeline trace(TypicalTrace tracer, String name, @Nullable Timing timing) {
        return tracer.trace(
                name, Objects.requireNonNull(timing).median(), Objects.requireNonNull(timedCalls.get(name)));
    }

    private void warnOf(double condition, double backwardError) {
        if (!(condition < ILL_CONDITIONED)) {
            String reciprocal = Double.isFinite(condition) ? Quantities.scientific(1 / condition) : "0";
            draft.warnings.add(
                    "The matrix is nearly singular or badly scaled: its reciprocal condition (rcond) is about "
                            + reciprocal + ". Even with a small backward error, x may have no correct digit.");
        }
        if (backwardError > POOR_BACKWARD_ERROR) {
            draft.warnings.add("The backward error is still " + Quantities.scientific(backwardError)
                    + " after refinement, so x does not solve this system well. Try a larger pivotThreshold.");
        }
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
