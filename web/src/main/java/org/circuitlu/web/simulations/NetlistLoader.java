package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.engine.simulate.Recorder;
import org.circuitlu.web.ground.http.BadRequestException;
import org.circuitlu.web.ground.http.TooLargeException;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Component;

/** Reads stored netlists, under the workbench's limits. */
@Component
final class NetlistLoader {
    private final Intake intake;
    private final Limits limits;

    NetlistLoader(Intake intake, Limits limits) {
        this.intake = intake;
        this.limits = limits;
    }

    /** One at a time: the reader's limits let each netlist take a good part of the heap. */
    synchronized Netlist load(Path file, NetlistOrigin origin) throws IOException {
        Netlist netlist;
        try (InputStream in = Files.newInputStream(file)) {
            netlist = NetlistSource.readUpload(intake, in, origin.fileName(), origin.main());
        } catch (NetlistException e) {
            String message = NetlistSource.explain(e);
            throw e.isTooLarge() ? new TooLargeException(message) : new BadRequestException(message);
        } catch (IllegalArgumentException unclearArchive) {
            throw new BadRequestException(String.valueOf(unclearArchive.getMessage()));
        }
        int rows = netlist.unknowns().size();
        if (rows > limits.rows()) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "The circuit has %,d unknowns, but circuitlu.limits.rows allows %,d.",
                    rows,
                    limits.rows()));
        }
        if (netlist.timePoints() > Recorder.MAX_TIME_POINTS) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "The transient has %,d points of output, but the workbench keeps at most %,d. Give .tran a longer"
                            + " first value, and the fine step as its fourth; or use the simulate command.",
                    netlist.timePoints(),
                    Recorder.MAX_TIME_POINTS));
        }
        return netlist;
    }
}
