package org.circuitlu.web.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.experiment.RunReport.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One run of the solver on one matrix. What is wrong with the matrix never throws: it is the report's failure, beside
 * all that was found before it. A cancelled run throws {@link java.util.concurrent.CancellationException}.
 */
public final class Experiment {
    /** The report, and the refined solutions if there are any. */
    public record Outcome(RunReport report, @Nullable Vectors solutions) {}

    /**
     * What to run.
     *
     * @param rightHandSides with none, b = A·1
     */
    public record Input(SparseMatrix matrix, Vectors rightHandSides, List<SequenceMatrix> sequence) {}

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
    private final Stages stages;
    private @Nullable Vectors solutions;

    private Experiment(Input input, RunOptions given, RunMonitor monitor) {
        this.input = input;
        draft = new Draft(input.matrix(), given);
        stages = new Stages(monitor);
        options = given.toLuOptions().withProgress(stages).withCancellation(monitor::cancelled);
    }

    /** Analyzes, factors and solves, once each. Nothing is repeated, traced or stored. */
    public static Outcome solveOnce(
            SparseMatrix matrix, Vectors rightHandSides, RunOptions options, RunMonitor monitor) {
        Experiment experiment = new Experiment(new Input(matrix, rightHandSides, List.of()), options, monitor);
        RunReport report = experiment.carryOut(experiment::solveOnce);
        return new Outcome(report, report.failure() == null ? experiment.solutions : null);
    }

    /** Also times every call, traces it, and stores all that a run's page shows in the folder, the report last. */
    public static RunReport measure(
            Input input, RunOptions options, RunMonitor monitor, RunFolder folder, Observer observer)
            throws IOException {
        Files.createDirectories(folder.path());
        Experiment experiment = new Experiment(input, options, monitor);
        RunReport report = experiment.carryOut(trial -> experiment.measure(trial, folder, observer));
        folder.write(experiment.draft.timelines);
        folder.write(report);
        return report;
    }

    static Failure singular(SingularMatrixException e) {
        return new Failure(Failure.Kind.SINGULAR, String.valueOf(e.getMessage()), e.row(), e.column());
    }

    private RunReport carryOut(Steps steps) {
        try (Trial trial = new Trial(input.matrix(), options, draft, stages)) {
            steps.take(trial);
        } catch (SingularMatrixException e) {
            draft.failure = singular(e);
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
        stages.beginCall("Analyzing", 0.5);
        trial.analyze();
        stages.beginCall("Factoring", 0.9);
        if (trial.factor()) {
            stages.begin("Solving", 1);
            solutions = trial.solve(input.rightHandSides()).orElse(null);
        }
        trial.describe();
    }

    private void measure(Trial trial, RunFolder folder, Observer observer) throws IOException {
        Integer repivotPercent = draft.options.repivotPercent();
        // The shares are about those of a large matrix. The extras take as long again.
        double share = repivotPercent == null && input.sequence().isEmpty() ? 1 : 0.5;
        stages.beginCall("Analyzing", 0.2 * share);
        trial.analyze();
        stages.begin("Timing the analysis", 0.22 * share);
        trial.repeatAnalysis();
        stages.beginCall("Factoring", 0.3 * share);
        boolean solved = trial.factor() && solveAndTime(trial, folder, share);

        stages.begin("Drawing the patterns", 0.8 * share);
        trial.describe();
        Draft.Structure structure = Objects.requireNonNull(draft.structure);
        Pictures.store(input.matrix(), trial.lu(), draft.pivoting != null, folder, stages);
        folder.write(RunFolder.Indices.EGRAPH_LEVELS, structure.egraph().levelOfRow());
        folder.write(RunFolder.Indices.ETREE_LEVELS, structure.etree().levelOfRow());
        observer.observe(trial.lu().inspect(), options);
        if (!solved) {
            return;
        }

        stages.begin("Tracing the threads", 0.92 * share);
        trial.traceCalls();
        if (!input.sequence().isEmpty()) {
            stages.begin("Running the sequence", repivotPercent == null ? 0.95 : 0.7);
            trial.playSequence(input.sequence());
        }
        stages.begin(
                "Tracing a re-pivot",
                repivotPercent == null ? 1 : input.sequence().isEmpty() ? 0.5 : 0.75);
        trial.provokeRepivot();
        if (repivotPercent != null) {
            stages.begin("Re-pivoting at random rows", 1);
            trial.repivotAtRandom(repivotPercent);
        }
    }

    private boolean solveAndTime(Trial trial, RunFolder folder, double share) throws IOException {
        stages.begin("Solving", 0.33 * share);
        Optional<Vectors> x = trial.solve(input.rightHandSides());
        if (x.isEmpty()) {
            return false;
        }
        folder.write(RunFolder.Values.SOLUTIONS, x.get());
        stages.begin("Timing factorization with pivoting", 0.5 * share);
        trial.timePivoting();
        stages.begin("Timing checked and unchecked factorization", 0.66 * share);
        trial.timeReuse();
        stages.begin("Timing the solve", 0.7 * share);
        trial.timeSolve();
        return true;
    }
}
