package org.circuitlu.app;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.Callable;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.settings.Settings;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationRunner;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Simulates one netlist, and prints the report that the workbench would show. */
@Command(name = "simulate", description = "Runs the .op, .tran, .dc and .ac analyses of a SPICE netlist.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    /** Leaves the writing of --out, so that a failed simulation does not replace the file with a part of a result. */
    private static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final String OFFER =
            "\nThe command 'matrix NETLIST --out A.mtx' still gives this circuit's matrix, with stand-ins.";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETLIST", description = "A SPICE netlist: plain, compressed or in an archive.")
    private Path netlistPath;

    @Option(
            names = "--out",
            paramLabel = "FILE.csv",
            description =
                    "Writes what .print asks for, or else every node's voltage. Further analyses go beside it, as in FILE.ac.csv.")
    private @Nullable Path csvPath;

    @Mixin
    private ThreadsOption threads;

    @Option(names = "--factorization", paramLabel = "NAME", description = "checked (default), pivoting or unchecked.")
    private @Nullable String factorization;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "trapezoidal or backward-euler. Default: what the netlist says, or else trapezoidal.")
    private @Nullable String method;

    @Option(
            names = "--fixed-step",
            description = "Takes one step for each point of the transient, with no error control.")
    private boolean fixedStep;

    @Option(
            names = "--stand-ins",
            description =
                    "Runs with simpler devices for those that are not supported, to study the solver. The results are not the circuit's.")
    private boolean standIns;

    @Option(names = "--main", paramLabel = "FILE", description = "In an archive, the file to start from.")
    private String main = "";

    @Option(names = "--json", description = "Prints the whole report as JSON, with the outputs' operating point.")
    private boolean json;

    private SimulationReport report;

    @Override
    public Integer call() throws IOException {
        CommandLine line = spec.commandLine();
        Limits limits = Settings.limits();
        SimulationSettings settings = new SimulationSettings(
                factorization, method, threads.within(limits), fixedStep, standIns ? true : null);
        OutputFile.check(csvPath, netlistPath);
        Netlist netlist;
        try (TerminalProgress progress = new TerminalProgress(line.getErr())) {
            progress.progress("Reading the netlist", 0);
            try (NetlistSource source = NetlistSource.local(new Intake(limits.intake()), netlistPath, main)) {
                netlist = source.read(standIns);
            }
        } catch (NetlistException e) {
            return Failures.fail(line, Failures.BAD_INPUT, NetlistSource.explain(e) + (e.hasMatrix() ? OFFER : ""));
        }
        netlist.notes().forEach(note -> line.getErr().println("note: " + note));

        SimulationOutputs outputs = new SimulationOutputs(netlist);
        try (TerminalProgress progress = new TerminalProgress(line.getErr())) {
            simulate(new SimulationRunner(netlist, settings, progress), outputs);
        }
        SimulationReport.SimulationFailure failure = report.failure();
        if (json) {
            line.getOut().println(ReportJson.pretty(outputs.withReport(report)));
        } else if (failure == null) {
            line.getOut().println(SimulateSummary.of(report, outputs));
        }
        line.getOut().flush();
        report.warnings().forEach(warning -> line.getErr().println("warning: " + warning));
        report.allStandIns().forEach(standIn -> line.getErr().println("warning: " + standIn));
        line.getErr().flush();
        if (failure != null) {
            return Failures.fail(line, failure.singular() ? Failures.SINGULAR : Failures.BAD_INPUT, failure.message());
        }
        return CommandLine.ExitCode.OK;
    }

    private void simulate(SimulationRunner runner, SimulationOutputs outputs) throws IOException {
        Map<Path, ResultTable> files = csvPath == null ? Map.of() : outputs.filesBeside(csvPath);
        for (Path file : files.keySet()) {
            OutputFile.check(file, netlistPath);
        }
        PrintWriter err = spec.commandLine().getErr();
        try {
            simulateInto(files.entrySet().iterator(), runner, outputs);
            files.forEach((file, table) -> {
                if (files.size() > 1) {
                    err.println("note: " + file + " holds " + table.title + ".");
                }
            });
        } catch (Unfinished e) {
            if (csvPath != null) {
                err.println("note: " + csvPath + " was not written.");
            }
        }
    }

    /** Opens each file within the writing of the last, and simulates once all are open. */
    private void simulateInto(
            Iterator<Map.Entry<Path, ResultTable>> files, SimulationRunner runner, SimulationOutputs outputs)
            throws IOException {
        if (!files.hasNext()) {
            report = runner.run(outputs);
            if (report.failure() != null) {
                throw new Unfinished();
            }
            return;
        }
        Map.Entry<Path, ResultTable> file = files.next();
        OutputFile.write(file.getKey(), stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            file.getValue().writeTo(out, outputs.standIns);
            simulateInto(files, runner, outputs);
            out.flush();
        });
    }
}
