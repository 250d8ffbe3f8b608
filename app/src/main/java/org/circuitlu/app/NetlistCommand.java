package org.circuitlu.app;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.circuitlu.web.engine.samples.SampleCircuit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Generates a sample circuit. */
@Command(name = "netlist", description = "Prints the netlist of a synthetic sample circuit, at any size.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NetlistCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "SAMPLE",
            description = "rc-ladder, rectifier, ring-oscillator, cmos-adder, sram-array or power-grid.")
    private String name;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SIZE",
            description = "Its sections, phases, stages, bits, rows or nodes a side. Default: a small one.")
    private @Nullable Integer size;

    @Option(names = "--op", description = "Asks for the operating point alone, with no transient.")
    private boolean operatingPointOnly;

    @Override
    public Integer call() {
        SampleCircuit sample = SampleCircuit.named(name);
        PrintWriter out = spec.commandLine().getOut();
        out.print(sample.netlist(size == null ? sample.defaultSize() : size, operatingPointOnly));
        out.flush();
        return CommandLine.ExitCode.OK;
    }
}
