package org.circuitlu.web.engine.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Failure;
import org.circuitlu.web.engine.report.Timeline;
import org.circuitlu.web.engine.samples.SampleMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class MeasurementTest {
    private static final Map<String, Object> AS_TYPED = Map.of("ordering", "natural", "preset", "paper", "threads", 1);

    @TempDir
    Path directory;

    private static SparseMatrix sample(String name) throws IOException {
        try (InputStream in = MeasurementTest.class.getResourceAsStream("/samples/matrices/" + name + ".mtx")) {
            return MatrixFiles.read(in).matrix();
        }
    }

    private static SparseMatrix twoByTwo(double... values) {
        return SparseMatrix.fromRows(2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, values);
    }

    private static Measurement.Outcome solve(SparseMatrix a, Vectors b, Map<String, ?> options) {
        return Measurement.solveOnce(a, b, RunOptions.parse(options), JobMonitor.NONE);
    }

    private RunFolder folder() {
        return new RunFolder(directory);
    }

    private RunReport measure(SparseMatrix a, Map<String, ?> options, SparseMatrix... sequence) throws IOException {
        return measure(a, options, JobMonitor.NONE, sequence);
    }

    private RunReport measure(SparseMatrix a, Map<String, ?> options, JobMonitor monitor, SparseMatrix... sequence)
            throws IOException {
        Map<String, Object> quick = new HashMap<>(options);
        quick.putIfAbsent("repeats", 2);
        List<SequenceMatrix> steps = new ArrayList<>();
        for (SparseMatrix step : sequence) {
            steps.add(new SequenceMatrix("step", () -> step));
        }
        Measurement.Input input = new Measurement.Input(a, Vectors.none(a.rows()), steps);
        return Measurement.measure(input, RunOptions.parse(quick), monitor, folder(), (inspection, lu) -> {});
    }

    private Timeline lastTimeline() throws IOException {
        List<Timeline> timelines = folder().timelines();
        return timelines.get(timelines.size() - 1);
    }

    @Test
    void thePapersExampleIsReportedTimedAndTraced() throws IOException {
        RunReport report = measure(sample("paper-example"), AS_TYPED);

        assertEquals(30, report.factorEntries());
        assertEquals(List.of(4, 3, 2, 1), report.egraph().levelSizes());
        assertEquals(List.of(2, 2, 1, 1, 1, 1, 1, 1), report.etree().levelSizes());
        assertEquals(List.of(), report.partition().lower());
        assertEquals(2, report.times().checked().samples());
        assertEquals(List.of(), report.warnings());
        assertEquals(report, folder().report().orElseThrow());
        assertEquals(
                List.of("pivoting", "checked", "unchecked", "solve", "repivot"),
                folder().timelines().stream().map(Timeline::call).toList());

        Timeline repivot = lastTimeline();
        assertEquals(
                new Timeline.Strike(true, null, List.of(5), List.of(5, 7, 8, 9), List.of(5, 9)), repivot.repivot());
        assertTrue(repivot.spans().stream().anyMatch(span -> span.phase().equals("tail")));
    }

    @Test
    void aSequenceShowsWhatTheCheckPrevents() throws IOException {
        SparseMatrix weak = twoByTwo(1e-17, 1, 1, 2);
        RunReport report = measure(twoByTwo(1, 1, 1, 2), AS_TYPED, twoByTwo(2, 1, 1, 2), weak, twoByTwo(0, 1, 1, 2));

        assertEquals(
                List.of(false, true, false),
                report.sequence().stream()
                        .map(step -> step.checked().repivoted())
                        .toList());
        RunReport.Step struck = report.sequence().get(1);
        assertTrue(struck.checked().backwardError() < 1e-15);
        assertTrue(struck.unchecked().backwardError() > 1e-3);
        assertNotNull(report.sequence().get(2).unchecked().failure());
        assertFalse(lastTimeline().repivot().provoked());
        assertEquals(1, lastTimeline().repivot().step());
    }

    @Test
    void aSingularStepIsAWarningAndTheSequenceGoesOn() throws IOException {
        RunReport report = measure(twoByTwo(1, 1, 1, 2), AS_TYPED, twoByTwo(1, 1, 1, 1), twoByTwo(3, 1, 1, 2));

        assertTrue(report.sequence().get(0).checked().failure().contains("singular"));
        assertTrue(report.sequence().get(1).checked().backwardError() < 1e-15);
        assertEquals(1, report.warnings().size());
    }

    @Test
    void theAskedShareOfCallsRepivots() throws IOException {
        RunReport.Repivoting result = measure(
                        sample("paper-example"), Map.of("ordering", "natural", "repivotPercent", 5))
                .repivoting();

        assertEquals(100, result.calls());
        assertEquals(5, result.repivots());
        assertTrue(result.meanRowsRecomputed() >= 1);
    }

    @Test
    void aComplexMatrixGoesThroughAWholeRun() throws IOException {
        RunReport report =
                measure(twoByTwo(0, 0, 0, 0).withComplexValues(new double[] {2, 1, 1, 0, 0, 1, 3, -1}), Map.of());

        assertTrue(report.matrix().complex());
        assertNotNull(lastTimeline().repivot());
        assertArrayEquals(
                new double[] {1, 0, 1, 0},
                folder().read(RunFolder.Values.SOLUTIONS).orElseThrow().get(0),
                1e-15);
    }

    @Test
    void everyRightHandSideIsSolvedEvenAComplexOneOfARealMatrix() {
        Vectors b = Vectors.complex(new double[] {3, 1, 5, 1}, new double[] {0, 2, 0, 3});
        Vectors x = solve(twoByTwo(1, 1, 1, 2), b, Map.of()).solutions();

        assertArrayEquals(new double[] {1, 1, 2, 0}, x.get(0), 1e-15);
        assertArrayEquals(new double[] {0, 1, 0, 1}, x.get(1), 1e-15);
    }

    @Test
    void aPatternGetsItsStructureAndNoSolution() throws IOException {
        RunReport report = measure(twoByTwo((double[]) null), Map.of("denseEntries", 0));

        assertNull(report.failure());
        assertNull(report.backwardError());
        assertEquals(List.of(1, 1), report.egraph().levelSizes());
        assertEquals(
                2, report.partition().lower().get(report.partition().lower().size() - 1));
        assertTrue(Files.exists(folder().pattern(RunFolder.Stage.FACTORS)));
    }

    @Test
    void aSingularMatrixFailsWithAllThatIsKnown() throws IOException {
        RunReport report = measure(twoByTwo(1, 1, 1, 1), Map.of());

        assertEquals(Failure.Kind.SINGULAR, report.failure().kind());
        assertNotNull(report.failure().row());
        assertEquals(4, report.factorEntries());
        assertNull(report.accuracy());
        assertTrue(Files.exists(folder().pattern(RunFolder.Stage.ORDERED)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.6000000000000001, 0.600000000000001})
    void aNearlySingularMatrixIsNeverAQuietSuccess(double corner) {
        RunReport report = solve(twoByTwo(0.1, 0.2, 0.3, corner), Vectors.none(2), Map.of())
                .report();

        assertTrue(report.failure() != null || report.warnings().stream().anyMatch(text -> text.contains("rcond")));
    }

    @Test
    void aSolutionThatOverflowsIsAFailure() {
        Measurement.Outcome outcome = solve(twoByTwo(1e-200, 0, 0, 1), Vectors.real(new double[] {1e200, 1}), Map.of());

        assertEquals(Failure.Kind.SINGULAR, outcome.report().failure().kind());
        assertNull(outcome.solutions());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theSmallestMatricesRun(int n) throws IOException {
        int[] rowStart = n == 0 ? new int[] {0} : new int[] {0, 1};
        double[] values = n == 0 ? new double[0] : new double[] {2};
        RunReport report = measure(SparseMatrix.fromRows(n, rowStart, new int[n], values), Map.of("threads", 3));

        assertNull(report.failure());
        assertEquals(0, report.backwardError());
    }

    @Test
    void progressRisesUntilTheRunIsCancelled() throws IOException {
        List<Double> fractions = new ArrayList<>();
        JobMonitor impatient = new JobMonitor() {
            private volatile boolean cancelled;

            @Override
            public void progress(String stage, double fraction) {
                fractions.add(fraction);
                cancelled |= stage.startsWith("Drawing");
            }

            @Override
            public boolean cancelled() {
                return cancelled;
            }
        };

        assertThrows(CancellationException.class, () -> measure(twoByTwo(1, 1, 1, 2), Map.of(), impatient));

        assertEquals(fractions.stream().sorted().toList(), fractions);
        assertTrue(fractions.get(fractions.size() - 1) > 0.5);
        assertTrue(folder().report().isEmpty());
    }

    @Test
    void aRecoveryIsReportedAndThePicturesAreOfTheFactorsThatItKept() throws IOException {
        SparseMatrix a = SampleMatrices.growthMatrix().matrix();
        RunReport report = measure(a, Map.of());

        assertTrue(report.recovery().factorizations() > 0 && report.recovery().seconds() > 0);
        assertTrue(report.accuracy().solutionError() < 1e-12);
        assertEquals(List.of(), report.warnings());
        long entries = -a.rows();
        for (FactorPart part : FactorPart.values()) {
            entries += part.compute(a, report.options(), folder(), JobMonitor.NONE)
                    .orElseThrow()
                    .entries();
        }
        assertEquals(report.factorEntries(), entries);
        assertTrue(report.ordering().candidates().stream()
                .anyMatch(one -> one.name().equals(report.ordering().chosen())));
    }

    @Test
    void withoutRecoveryGrowthIsBlamedAndNotTheMatrix() throws IOException {
        RunReport report = measure(SampleMatrices.growthMatrix().matrix(), Map.of("preset", "paper"));

        assertNull(report.recovery());
        assertNull(report.accuracy().conditionEstimate());
        assertTrue(report.accuracy().solutionError() > 1e-3);
        String warnings = String.join(" ", report.warnings());
        assertTrue(
                warnings.contains("wrong") && warnings.contains("growth") && !warnings.contains("singular"), warnings);
    }

    @Test
    void everyPassOfASequenceStartsFromTheFirstAnalysis() throws IOException {
        SparseMatrix.Builder off = SparseMatrix.builder(21);
        SparseMatrix.Builder on = SparseMatrix.builder(21);
        for (int k = 0; k < 21; k++) {
            off.add(k, k, 1);
            off.add(k, (k + 1) % 21, 0.01);
            on.add(k, k, 1);
            on.add(k, (k + 1) % 21, 100 + Math.sin(k));
        }
        RunReport report = measure(off.build(), Map.of("ordering", "natural"), on.build(), on.build());

        RunReport.Step first = report.sequence().get(0);
        assertNotNull(first.checked().recovery());
        assertTrue(first.checked().backwardError() < 1e-10);
        assertTrue(first.unchecked().warning().contains("growth"));
        assertNull(report.sequence().get(1).checked().recovery());
    }

    @Test
    void aHugeRightHandSideDoesNotMakeAMatrixSingular() {
        Vectors b = Vectors.real(new double[] {1e300, 1});
        Failure failure =
                solve(twoByTwo(1e-20, 0, 0, 1e-20), b, Map.of()).report().failure();

        assertEquals(Failure.Kind.BAD_INPUT, failure.kind());
    }
}
