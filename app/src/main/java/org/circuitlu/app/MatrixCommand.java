package org.circuitlu.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.MatrixComments;
import org.circuitlu.web.engine.settings.Settings;
import org.circuitlu.web.engine.simulate.NetlistMatrix;
import org.circuitlu.web.engine.simulate.NetlistSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a netlist's matrix. */
@Command(
        name = "matrix",
        description = "Writes the matrix of a SPICE netlist, with stand-ins for devices that are not supported.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MatrixCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETLIST", description = "A SPICE netlist: plain, compressed or in an archive.")
    private Path netlistPath;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "A.mtx",
            description = "Matrix Market, with the rows' names in its comments.")
    private Path out;

    @Option(names = "--main", paramLabel = "FILE", description = "In an archive, the file to start from.")
    private String main = "";

    @Override
    public Integer call() throws IOException {
        CommandLine line = spec.commandLine();
        OutputFile.check(out, netlistPath);
        Netlist netlist;
        try (NetlistSource source =
                NetlistSource.local(new Intake(Settings.limits().intake()), netlistPath, main)) {
            netlist = source.read(true);
        } catch (NetlistException e) {
            return Failures.fail(line, Failures.BAD_INPUT, NetlistSource.explain(e));
        }
        NetlistMatrix made = NetlistMatrix.of(netlist, () -> false);
        OutputFile.write(out, stream -> MatrixComments.write(made.content(), made.notes(), stream));
        made.notes()
                .forEach(note ->
                        line.getErr().println((note.startsWith(Cautions.STAND_INS) ? "warning: " : "note: ") + note));
        line.getErr().flush();
        SparseMatrix matrix = made.content().matrix();
        line.getOut()
                .println(SummaryLines.format(
                        "%s: %,d rows, %,d entries%s",
                        out,
                        matrix.rows(),
                        matrix.entries(),
                        Cautions.among(made.notes()).isEmpty() ? "" : ", with stand-in values"));
        line.getOut().flush();
        return CommandLine.ExitCode.OK;
    }
}
