package org.circuitlu.web.simulations;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.circuitlu.web.engine.simulate.IterationFile;
import org.circuitlu.web.engine.simulate.SignalFile;
import org.circuitlu.web.engine.simulate.SimulationFolder;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.ground.exports.ExportArchive;
import org.circuitlu.web.ground.exports.ExportFormat;
import org.circuitlu.web.ground.jobs.JobCargo;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.JobStore;
import org.springframework.stereotype.Component;

/** An export file of simulations holds nothing but their folders; the reports are in the manifest. */
@Component
final class SimulationCargo implements JobCargo<Simulation> {
    private static final ExportFormat FORMAT = new ExportFormat(
            "simulations",
            1,
            Pattern.compile("simulations/\\d{1,18}/(netlist|signals\\.bin|sweep-\\d{1,2}\\.bin|iterations\\.bin)"));

    private final SimulationStore store;

    SimulationCargo(SimulationStore store) {
        this.store = store;
    }

    @Override
    public ExportFormat format() {
        return FORMAT;
    }

    @Override
    public List<Arrival> unpack(List<Simulation> exported, ExportArchive archive) {
        return exported.stream().map(one -> arrival(one, archive)).toList();
    }

    private Arrival arrival(Simulation one, ExportArchive archive) {
        if (!isWhole(one, new SimulationFolder(archive.folderOf(one.id())))) {
            throw archive.disagrees("simulation", one.id());
        }
        SimulationReport report = one.report();
        return new Arrival(
                store.findSame(one, "netlist_hash = ?", one.netlist().sha256()),
                SimulationStore.withInput(JobStore.row(one.name(), one.tags(), one.options()), one.netlist()),
                report == null ? null : SimulationStore.ending(report));
    }

    private static boolean isWhole(Simulation simulation, SimulationFolder folder) {
        SimulationReport report = simulation.report();
        if (simulation.options().factorization() == null
                || !Files.exists(folder.netlist())
                || !folder.netlistHash().equals(simulation.netlist().sha256())) {
            return false;
        }
        if (report == null) {
            return simulation.status() != JobStatus.DONE;
        }
        ExportArchive.checkVersion(
                "The report of simulation " + simulation.id(), report.formatVersion(), SimulationReport.FORMAT_VERSION);
        try {
            for (int sweep = 0; sweep <= report.allSweeps().size(); sweep++) {
                if (new SignalFile(folder.signals(sweep)).signals().isEmpty()) {
                    return false;
                }
            }
            return report.allSweeps().stream()
                            .noneMatch(sweep -> sweep.variables().isEmpty())
                    && IterationFile.read(folder.iterations()).size()
                            <= report.newton().iterations();
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
    }
}
