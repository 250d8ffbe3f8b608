package org.circuitlu.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.measure.Measurement;
import org.circuitlu.web.engine.measure.Measurement.Outcome;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.report.RunOptions;
import org.circuitlu.web.engine.report.RunReport;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves one system, and prints the report that the workbench would show. */
@Command(name = "solve", description = "Solves Ax = b, real or complex, and reports what the solver did.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "MATRIX",
            description = "A matrix file in any known format, plain, compressed or in an archive.")
    private Path matrixPath;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "Right-hand sides. Default: those in MATRIX, or else A times a vector of ones.")
    private @Nullable Path rightHandSidePath;

    @Option(names = "--out", paramLabel = "X.mtx", description = "Writes the refined x as a Matrix Market array.")
    private @Nullable Path solutionPath;

    @Mixin
    private ReadingOptions readings;

    @Mixin
    private ThreadsOption threads;

    @Option(
            names = "--ordering",
            paramLabel = "NAME",
            description = "auto (default), amd, amf, dissection, or natural, which factors the matrix as typed.")
    private String ordering = "auto";

    @Option(
            names = "--preset",
            paramLabel = "fast|paper",
            description = "paper is the published method alone. Default: fast.")
    private String preset = "fast";

    @Option(names = "--json", description = "Prints the whole report as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Limits limits = Settings.limits();
        RunOptions options = options(limits);
        OutputFile.check(solutionPath, matrixPath, rightHandSidePath);

        Intake intake = new Intake(limits.intake());
        MatrixFile file = readings.matrix(intake, matrixPath);
        Vectors sides = readings.rightHandSides(intake, rightHandSidePath, file);
        List<String> cautions = Cautions.among(file.notes());
        Outcome outcome = Measurement.solveOnce(
                new Measurement.Input(file.matrix(), sides, List.of(), cautions), options, JobMonitor.NONE);

        RunReport report = outcome.report();
        Vectors solutions = outcome.solutions();
        if (solutionPath != null && solutions != null) {
            OutputFile.write(solutionPath, out -> MatrixMarket.write(solutions, out, cautions.toArray(String[]::new)));
        }
        CommandLine line = spec.commandLine();
        RunReport.Failure failure = report.failure();
        if (json || failure == null) {
            line.getOut().println(json ? ReportJson.pretty(report) : SolveSummary.of(file.format(), report));
            line.getOut().flush();
        }
        report.warnings().forEach(warning -> tell("warning", warning));
        if (failure != null) {
            int exitCode = switch (failure.kind()) {
                case SINGULAR, UNSTABLE -> Failures.SINGULAR;
                case TOO_LARGE, BAD_INPUT -> Failures.BAD_INPUT;
            };
            return Failures.fail(line, exitCode, failure.message());
        }
        if (solutions == null) {
            return Failures.fail(
                    line,
                    Failures.BAD_INPUT,
                    matrixPath + " is a pattern with no values, so it can be analyzed but not solved.");
        }
        return CommandLine.ExitCode.OK;
    }

    private RunOptions options(Limits limits) {
        return RunOptions.once(preset, ordering, threads.within(limits));
    }

    private void tell(String kind, String text) {
        spec.commandLine().getErr().println(kind + ": " + text);
    }
}
