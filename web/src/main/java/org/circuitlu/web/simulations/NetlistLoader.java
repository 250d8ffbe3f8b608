package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.settings.Limits;
import org.circuitlu.web.engine.simulate.NetlistSource;
import org.circuitlu.web.engine.simulate.NetlistUpload;
import org.circuitlu.web.engine.simulate.Recorder;
import org.circuitlu.web.engine.simulate.SimulationSettings;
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

    /** One line of a refusal; {@code inMainFile} says whether the line is in the text that an editor shows. */
    record Obstacle(String file, int line, boolean inMainFile, String message) {}

    NetlistSource open(Path file, NetlistOrigin origin) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return open(in, origin.fileName(), origin.main());
        }
    }

    NetlistSource open(InputStream in, String fileName, String main) throws IOException {
        try {
            return NetlistSource.upload(intake, in, fileName, main);
        } catch (IllegalArgumentException unclearArchive) {
            throw new BadRequestException(String.valueOf(unclearArchive.getMessage()));
        }
    }

    /** A stored netlist, to be simulated. */
    Netlist load(Path file, NetlistOrigin origin, SimulationSettings settings) throws IOException {
        Netlist netlist;
        try (NetlistSource source = open(file, origin)) {
            netlist = read(source, settings.allowsStandIns());
        }
        if (Recorder.pointsOf(netlist) > Recorder.MAX_POINTS) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "The analyses have %,d points of output, but the workbench keeps at most %,d. Give .tran a longer"
                            + " first value, or a sweep fewer points; or use the simulate command.",
                    Recorder.pointsOf(netlist),
                    Recorder.MAX_POINTS));
        }
        return netlist;
    }

    Netlist read(NetlistSource source, boolean withStandIns) throws IOException {
        Netlist netlist;
        try {
            netlist = NetlistUpload.read(source, withStandIns);
        } catch (NetlistException e) {
            String message = NetlistSource.explain(e);
            if (e.isTooLarge()) {
                throw new TooLargeException(message);
            }
            List<Obstacle> obstacles = e.obstacles().stream()
                    .map(one -> new Obstacle(
                            one.file(), one.line(), one.file().equals(source.main()), String.valueOf(one.getMessage())))
                    .toList();
            throw new BadRequestException(message).with("obstacles", obstacles).with("hasMatrix", e.hasMatrix());
        }
        int rows = netlist.unknowns().size();
        if (rows > limits.rows()) {
            throw new TooLargeException(String.format(
                    Locale.ROOT,
                    "The circuit has %,d unknowns, but circuitlu.limits.rows allows %,d.",
                    rows,
                    limits.rows()));
        }
        return netlist;
    }
}
