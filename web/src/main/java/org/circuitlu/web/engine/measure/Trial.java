package org.circuitlu.web.engine.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.circuitlu.LuOptions;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.report.Timing;
import org.jspecify.annotations.Nullable;

/** The steps of a run, on one solver. Each writes what it finds into the draft. */
final class Trial implements AutoCloseable {
    /** A slower analysis is not sampled: it is most of a run's time, and a simulator pays it once. */
    private static final double SAMPLED_ANALYSIS_SECONDS = 1;

    /** A first analysis shorter than this may be mostly the JVM's loading and compiling, so a second one decides. */
    private static final double COLD_ANALYSIS_SECONDS = 4;

    private static final long VECTOR_FLOPS = 100_000;

    private final SparseMatrix matrix;
    private final double[] values;
    private final LuOptions options;
    private final Draft draft;
    private final RunProgress progress;
    private final Stopwatch stopwatch;
    private final Map<String, SolverCall> timedCalls = new HashMap<>();
    private @Nullable HomeSolver solver;

    Trial(SparseMatrix matrix, LuOptions options, Draft draft, RunProgress progress) {
        this.matrix = matrix;
        this.options = options;
        this.draft = draft;
        this.progress = progress;
        values = matrix.hasValues() ? matrix.values() : new double[0];
        stopwatch = new Stopwatch(progress, draft.options.repeats());
    }

    SparseLu lu() {
        return home().lu();
    }

    void analyze() {
        draft.analysis = Timing.of(timeAnalyses(1), List.of(), options.threads());
    }

    /** The last analysis becomes the solver, so that the times of its contest are warm ones too. */
    void repeatAnalysis() {
        double first = Objects.requireNonNull(draft.analysis).first();
        draft.analysis = Timing.of(first, analysisSamples(first, stopwatch, this::timeAnalyses), options.threads());
    }

    static List<Double> analysisSamples(double first, Stopwatch stopwatch, Stopwatch.Call analysis) {
        if (first >= COLD_ANALYSIS_SECONDS) {
            return List.of();
        }
        double warm = first < SAMPLED_ANALYSIS_SECONDS ? first : analysis.time(1);
        return warm < SAMPLED_ANALYSIS_SECONDS
                ? stopwatch.sample(warm, List.of(analysis)).get(0)
                : List.of(warm);
    }

    /** Makes the first factorization; false for a pattern or a singular matrix. */
    boolean factor(BiConsumer<SparseLu, double[]> method) {
        if (!matrix.hasValues()) {
            return false;
        }
        try {
            double first = Stopwatch.once(() -> method.accept(lu(), values));
            draft.pivoting = Timing.of(first, List.of(), lu().statistics().threadsUsed());
            draft.recovery = lu().lastRecovery().map(RunReport.Recovered::of).orElse(null);
            return true;
        } catch (SingularMatrixException e) {
            draft.failure = Measurement.failureOf(e);
            return false;
        }
    }

    /** Solves, and judges the answer. Empty if it overflows. */
    Optional<Vectors> solve(Vectors rightHandSides) {
        Solutions solutions = new Solutions(lu());
        Vectors x = solutions.solve(matrix, rightHandSides, progress);
        draft.solve =
                Timing.of(solutions.firstSeconds(), List.of(), lu().statistics().solveThreadsUsed());
        Double solutionError = rightHandSides.count() == 0 ? Solutions.distanceFromOnes(x) : null;
        new Trust(lu(), solutions, draft).judge(rightHandSides.count(), solutionError);
        return draft.failure == null ? Optional.of(x) : Optional.empty();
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
        List<List<Double>> samples = stopwatch.sample(
                firstUnchecked, List.of(usesVectors() ? checked.untilVectorized() : checked, unchecked));
        draft.checked = checked.timing(firstChecked, samples.get(0));
        draft.callersProcessorShare = checked.processorShare(samples.get(0).size());
        draft.unchecked = unchecked.timing(firstUnchecked, samples.get(1));
    }

    void timeSolve() {
        SparseLu lu = lu();
        double[] b = Solutions.rowSums(matrix);
        double[] x = new double[b.length];
        draft.solve = sampleAlone(remember("solve", () -> lu.solve(b, x), LuStatistics::solveThreadsUsed), draft.solve);
        draft.sampledCold = stopwatch.sampledCold();
    }

    /** Times the checked factorization of a single entry, on as many threads as that of the matrix ran on. */
    void timeEmptyCall() {
        SparseMatrix one = SparseMatrix.fromRows(1, new int[] {0, 1}, new int[1], new double[] {1});
        double[] value = one.values();
        LuOptions same = LuOptions.paper()
                .withExactThreads(Objects.requireNonNull(draft.checked).threads());
        try (SparseLu empty = SparseLu.analyze(one, same.withSubtreeTasks(options.subtreeTasks()))) {
            empty.factor(value);
            draft.emptyCallSeconds = Stopwatch.briefly(() -> empty.factor(value));
        }
    }

    void describe() {
        SolverCall checked = timedCalls.get("checked");
        LuStatistics statistics = checked == null ? lu().statistics() : checked.usualStatistics();
        draft.structure = Draft.Structure.of(statistics, lu().inspect());
    }

    /** Pivoting is traced last, since the calls after it would have to build their plans again. */
    void traceCalls(RunFolder folder) {
        TypicalTrace tracer = tracer(folder);
        draft.timelines.add(trace(tracer, "checked", draft.checked));
        draft.timelines.add(trace(tracer, "unchecked", draft.unchecked));
        draft.timelines.add(trace(tracer, "solve", draft.solve));
        draft.timelines.add(0, trace(tracer, "pivoting", draft.pivoting));
        home().markHome();
    }

    void playSequence(List<SequenceMatrix> sequence, RunFolder folder) {
        SequencePlayer player = new SequencePlayer(home(), sequence, progress);
        draft.sequence = player.play();
        player.traceFirstRepivot(draft.sequence, tracer(folder)).ifPresent(draft.timelines::add);
        if (draft.sequence.stream().anyMatch(step -> step.checked().failure() != null)) {
            draft.warnings.add("Not every matrix of the sequence could be solved; its table says which.");
        }
        draft.sequence.stream()
                .filter(step -> step.checked().warning() != null)
                .findFirst()
                .ifPresent(step -> draft.warnings.add("In the sequence, first at " + step.name() + ": "
                        + step.checked().warning()));
    }

    /** Traces a provoked re-pivot, unless one has struck by itself. */
    void provokeRepivot(RunFolder folder) {
        if (draft.timelines.stream().allMatch(timeline -> timeline.repivot() == null)) {
            home().reset();
            new Repivots(home(), progress).traceOne(tracer(folder)).ifPresent(draft.timelines::add);
        }
    }

    void repivotAtRandom(int percent) {
        home().reset();
        draft.repivoting = new Repivots(home(), progress).experiment(percent);
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
            solver = null;
        }
    }

    /** Whether the vector kernel would make a difference: only dense panels of some size keep it busy. */
    private boolean usesVectors() {
        return lu().inspect().kernelShares().panelFlops() > VECTOR_FLOPS;
    }

    private TypicalTrace tracer(RunFolder folder) {
        return new TypicalTrace(home(), progress, folder, draft.options.repeats());
    }

    private HomeSolver home() {
        return Objects.requireNonNull(solver);
    }

    private double timeAnalyses(int calls) {
        double seconds = 0;
        for (int k = 0; k < calls; k++) {
            close();
            long start = System.nanoTime();
            SparseLu analyzed = SparseLu.analyze(matrix, options);
            seconds += Stopwatch.since(start);
            solver = new HomeSolver(analyzed, values);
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
        SolverCall call = Objects.requireNonNull(timedCalls.get(name));
        return tracer.trace(name, Objects.requireNonNull(timing), call, call::lastThreads);
    }
}
