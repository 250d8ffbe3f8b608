package org.circuitlu.app.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.circuitlu.Kernel;
import org.circuitlu.LuOptions;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.engine.Product;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times the solver's calls on the user's matrices, or on generated ones. */
@Command(
        name = "bench",
        description = "Times factorizations and solves, warmed up, on your matrices or on synthetic ones.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BenchCommand implements Callable<Integer> {
    private static final int FORMAT_VERSION = 1;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MATRIX|FOLDER", description = "Default: matrices of the synthetic sample circuits.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--max-threads", paramLabel = "N", description = "For the calls marked /N. Default: all cores.")
    private @Nullable Integer maxThreads;

    @Option(names = "--preset", paramLabel = "fast|paper", description = "Default: fast.")
    private Preset preset = Preset.FAST;

    @Option(names = "--kernel", paramLabel = "auto|vector|scalar|rows", description = "rows is the plain row loop.")
    private KernelName kernel = KernelName.AUTO;

    @Option(names = "--rounds", paramLabel = "N", description = "How often each call is timed. Default: 7.")
    private int rounds = 7;

    @Option(
            names = "--calls",
            paramLabel = "NAME",
            split = ",",
            description = {
                "Any of analyze, pivoting, factor, refactor, solve, factor+solve, transposed, solve16, complex-factor and"
                        + " complex-solve; factor/N, solve/N and the last four with /N; job1, job10, job100 and cold."
                        + " steady stands for all that follow an analysis, and jobs for the three jobs.",
                "Default: pivoting, factor, refactor, solve, factor+solve, factor/N and solve/N."
            })
    private List<String> callNames = new ArrayList<>();

    @Option(names = "--repivots", description = "Also times factor with 3, 5 and 10 %% of the calls re-pivoting.")
    private boolean repivots;

    @Option(names = "--memory", description = "Also measures the heap that a solver holds.")
    private boolean memory;

    @Option(names = "--peer", paramLabel = "PROGRAM", description = "Another solver to run in turn, such as klu-peer.")
    private @Nullable Path peerProgram;

    @Option(names = "--json", description = "Prints the results as JSON.")
    private boolean json;

    private enum Preset {
        FAST,
        PAPER
    }

    private enum KernelName {
        AUTO,
        VECTOR,
        SCALAR,
        ROWS
    }

    private record Report(int formatVersion, String version, String java, int cores, List<Result> results) {}

    @Override
    public Integer call() throws IOException {
        if (rounds < 1 || rounds > 10_000) {
            throw new IllegalArgumentException("--rounds is " + rounds + ", but must be from 1 to 10000.");
        }
        LuOptions options = options();
        List<Call> calls = calls(options);
        List<Subject> subjects = paths.isEmpty()
                ? Subject.generated()
                : Subject.read(paths, new Intake(Settings.limits().intake()));
        List<Result> results = new ArrayList<>();
        try (Peer peer = peerProgram == null ? null : new Peer(peerProgram)) {
            Benchmark benchmark = new Benchmark(options, calls, rounds, repivots, memory, peer);
            for (Subject subject : subjects) {
                measure(benchmark, subject, results);
            }
        }
        if (results.isEmpty()) {
            throw new IllegalArgumentException("There was no matrix that could be timed.");
        }
        Report report = new Report(
                FORMAT_VERSION,
                Product.version(),
                Runtime.version().toString(),
                Runtime.getRuntime().availableProcessors(),
                results);
        PrintWriter out = spec.commandLine().getOut();
        out.println(json ? ReportJson.pretty(report) : heading(report, options) + Tables.of(results, calls));
        out.flush();
        return CommandLine.ExitCode.OK;
    }

    /** A folder holds right-hand sides and notes too, so a file that is no solvable matrix is passed over. */
    private void measure(Benchmark benchmark, Subject subject, List<Result> results) throws IOException {
        PrintWriter log = spec.commandLine().getErr();
        log.println("Timing " + subject.name());
        log.flush();
        try {
            results.add(benchmark.measure(subject.name(), subject.source().load()));
        } catch (MatrixFormatException
                | SingularMatrixException
                | MatrixTooLargeException
                | IllegalArgumentException unfit) {
            log.println("Skipped " + subject.name() + ": " + unfit.getMessage());
        }
    }

    private List<Call> calls(LuOptions options) {
        boolean threaded = options.threads() > 1;
        return callNames.isEmpty()
                ? Call.defaults(threaded)
                : callNames.stream()
                        .flatMap(name -> Call.named(name, threaded).stream())
                        .distinct()
                        .toList();
    }

    private LuOptions options() {
        LuOptions options = preset == Preset.PAPER ? LuOptions.paper() : LuOptions.fast();
        if (maxThreads != null) {
            options = options.withMaxThreads(maxThreads);
        }
        return kernel == KernelName.ROWS
                ? options.withSupernodes(false).withFlatLists(false)
                : options.withKernel(Kernel.valueOf(kernel.name()));
    }

    private static String heading(Report report, LuOptions options) {
        return Product.NAME + " " + report.version() + " on Java " + report.java() + ", " + report.cores()
                + " cores, N at most " + options.threads() + "\n";
    }
}
