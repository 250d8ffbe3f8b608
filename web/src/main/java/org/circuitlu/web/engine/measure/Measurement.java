package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.report.RunReport.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One run of the solver on one matrix. What is wrong with the matrix never throws: it is the report's failure, beside
 * all that was found before it. A cancelled run throws {@link java.util.concurrent.CancellationException}.
 */
public final class Measurement {
    /** The report, and the refined solutions if there are any. */
    public record Outcome(RunReport report, @Nullable Vectors solutions) {}

    /**
     * What to run.
     *
     * @param rightHandSides with none, b = A·1
     * @param cautions about where the values come from; the report's warnings start with them
     */
    public record Input(
            SparseMatrix matrix, Vectors rightHandSides, List<SequenceMatrix> sequence, List<String> cautions) {
        public Input(SparseMatrix matrix, Vectors rightHandSides, List<SequenceMatrix> sequence) {
            this(matrix, rightHandSides, sequence, List.of());
        }
    }

    /** Gets a look at the live solver, while it still holds the matrix's own pivots. */
    @FunctionalInterface
    public interface Observer {
        void observe(Inspection inspection, LuOptions options) throws IOException;
    }

    @FunctionalInterface
    private interface Steps {
        void take(Trial trial) throws IOException;
    }

    private final Input input;
    private final LuOptions options;
    private final Draft draft;
    private final RunProgress progress;
    private @Nullable Vectors solutions;

    private Measurement(Input input, RunOptions given, JobMonitor monitor) {
        this.input = input;
        draft = new Draft(input.matrix(), given);
        draft.warnings.addAll(input.cautions());
        progress = new RunProgress(monitor);
        options = given.toLuOptions().withProgress(progress).withCancellation(monitor::cancelled);
    }

    /** Analyzes, factors and solves, once each. Nothing is repeated, traced or stored, and a wrong x is a failure. */
    public static Outcome solveOnce(
            SparseMatrix matrix, Vectors rightHandSides, RunOptions options, JobMonitor monitor) {
        return solveOnce(new Input(matrix, rightHandSides, List.of()), options, monitor);
    }

    /** Likewise; the input's sequence is not played. */
    public static Outcome solveOnce(Input input, RunOptions options, JobMonitor monitor) {
        Measurement measurement = new Measurement(input, options, monitor);
        RunReport report = measurement.carryOut(measurement::solveOnce);
        return new Outcome(report, report.failure() == null ? measurement.solutions : null);
    }

    /** Also times every call, traces it, and stores all that a run's page shows in the folder, the report last. */
    public static RunReport measure(
            Input input, RunOptions options, JobMonitor monitor, RunFolder folder, Observer observer)
            throws IOException {
        Files.createDirectories(folder.path());
        Measurement measurement = new Measurement(input, options, monitor);
        RunReport report = measurement.carryOut(trial -> measurement.measure(trial, folder, observer));
        folder.write(measurement.draft.timelines);
        folder.write(report);
        return report;
    }

    static Failure failureOf(SingularMatrixException e) {
        Failure.Kind kind = e.isUnstable() ? Failure.Kind.UNSTABLE : Failure.Kind.SINGULAR;
        return new Failure(kind, String.valueOf(e.getMessage()), e.row(), e.column());
    }

    private RunReport carryOut(Steps steps) {
        try (Trial trial = new Trial(input.matrix(), options, draft, progress)) {
            steps.take(trial);
        } catch (SingularMatrixException e) {
            draft.failure = failureOf(e);
        } catch (MatrixTooLargeException e) {
            fail(Failure.Kind.TOO_LARGE, e.getMessage());
        } catch (IllegalArgumentException e) {
            fail(Failure.Kind.BAD_INPUT, e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return draft.toReport();
    }

    private void fail(Failure.Kind kind, @Nullable String message) {
        draft.failure = new Failure(kind, String.valueOf(message), null, null);
    }

    private void solveOnce(Trial trial) {
        progress.beginCall("Analyzing", 0.5);
        trial.analyze();
        progress.beginCall("Factoring", 0.9);
        if (trial.factor(SparseLu::factor)) {
            progress.begin("Solving", 1);
            solutions = trial.solve(input.rightHandSides()).orElse(null);
        }
        String objection = Trust.objection(draft);
        if (objection != null) {
            draft.warnings.remove(objection);
            fail(Failure.Kind.UNSTABLE, objection);
        }
        trial.describe();
    }

    private void measure(Trial trial, RunFolder folder, Observer observer) throws IOException {
        Integer repivotPercent = draft.options.repivotPercent();
        // The shares are about those of a large matrix. The extras take as long again.
        double share = repivotPercent == null && input.sequence().isEmpty() ? 1 : 0.5;
        progress.beginCall("Analyzing", 0.2 * share);
        trial.analyze();
        progress.begin("Timing the analysis", 0.22 * share);
        trial.repeatAnalysis();
        progress.beginCall("Factoring", 0.3 * share);
        boolean solved = trial.factor(SparseLu::factorWithPivoting) && solveAndTime(trial, folder, share);

        progress.begin("Drawing the patterns", 0.8 * share);
        trial.describe();
        Draft.Structure structure = Objects.requireNonNull(draft.structure);
        Pictures.store(input.matrix(), trial.lu(), draft.pivoting != null, folder, progress);
        folder.write(RunFolder.Indices.EGRAPH_LEVELS, structure.egraph().levelOfRow());
        folder.write(RunFolder.Indices.ETREE_LEVELS, structure.etree().levelOfRow());
        observer.observe(trial.lu().inspect(), options);
        if (!solved) {
            return;
        }

        progress.begin("Tracing the threads", 0.92 * share);
        trial.traceCalls(folder);
        trial.timeEmptyCall();
        if (!input.sequence().isEmpty()) {
            progress.begin("Running the sequence", repivotPercent == null ? 0.95 : 0.7);
            trial.playSequence(input.sequence(), folder);
        }
        progress.begin(
                "Tracing a re-pivot",
                repivotPercent == null ? 1 : input.sequence().isEmpty() ? 0.5 : 0.75);
        trial.provokeRepivot(folder);
        if (repivotPercent != null) {
            progress.begin("Re-pivoting at random rows", 1);
            trial.repivotAtRandom(repivotPercent);
        }
    }

    private boolean solveAndTime(Trial trial, RunFolder folder, double share) throws IOException {
        progress.begin("Solving", 0.33 * share);
        Optional<Vectors> x = trial.solve(input.rightHandSides());
        if (x.isEmpty()) {
            return false;
        }
        folder.write(RunFolder.Values.SOLUTIONS, x.get());
        progress.begin("Timing factorization with pivoting", 0.5 * share);
        trial.timePivoting();
        progress.begin("Timing checked and unchecked factorization", 0.66 * share);
        trial.timeReuse();
        progress.begin("Timing the solve", 0.7 * share);
        trial.timeSolve();
        return true;
    }
}
