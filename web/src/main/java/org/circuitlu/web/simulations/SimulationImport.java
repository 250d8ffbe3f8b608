package org.circuitlu.web.simulations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.ExportArchive;
import org.circuitlu.web.platform.Imported;
import org.circuitlu.web.platform.Limits;
import org.circuitlu.web.platform.Names;
import org.circuitlu.web.platform.Tags;
import org.circuitlu.web.runs.RunStatus;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.multipart.MultipartFile;

/** Adds the simulations of an export file that are not here yet. A faulty file adds nothing. */
@Component
final class SimulationImport {
    private final SimulationStore store;
    private final DataFolder data;
    private final Limits limits;
    private final TransactionTemplate transaction;

    SimulationImport(SimulationStore store, DataFolder data, Limits limits, TransactionTemplate transaction) {
        this.store = store;
        this.data = data;
        this.limits = limits;
        this.transaction = transaction;
    }

    /** One file at a time, so that a file that is sent twice at once still adds its simulations once. */
    synchronized Imported add(MultipartFile upload) throws IOException {
        try (ExportArchive archive = ExportArchive.unpack(upload, SimulationExport.FORMAT, data, limits)) {
            Set<Long> seen = new HashSet<>();
            List<Long> alreadyStored = new ArrayList<>();
            List<Simulation> missing = new ArrayList<>();
            for (Simulation one : archive.manifest(SimulationExport.class).simulations()) {
                if (!seen.add(one.id()) || !isWhole(one, folderIn(archive, one))) {
                    throw archive.damaged("simulation " + one.id() + " does not agree with the rest of it");
                }
                store.findSame(one).ifPresentOrElse(alreadyStored::add, () -> missing.add(one));
            }
            List<Long> ids = transaction.execute(status -> missing.stream()
                    .map(one -> add(one, folderIn(archive, one)))
                    .toList());
            return new Imported(ids, alreadyStored);
        }
    }

    private static SimulationFolder folderIn(ExportArchive archive, Simulation simulation) {
        return new SimulationFolder(archive.member(SimulationExport.prefix(simulation.id())));
    }

    private static boolean isWhole(Simulation simulation, SimulationFolder folder) {
        SimulationReport report = simulation.report();
        if (!simulation.status().ended()
                || simulation.options().factorization() == null
                || !Files.exists(folder.netlist())
                || !folder.netlistHash().equals(simulation.netlist().sha256())) {
            return false;
        }
        if (report == null) {
            return simulation.status() != RunStatus.DONE;
        }
        ExportArchive.checkVersion(
                "The report of simulation " + simulation.id(), report.formatVersion(), SimulationReport.FORMAT_VERSION);
        try {
            return !new SignalFile(folder.signals()).signals().isEmpty()
                    && IterationFile.read(folder.iterations()).size()
                            <= report.newton().iterations();
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
    }

    private long add(Simulation exported, SimulationFolder unpacked) {
        SimulationReport report = exported.report();
        NetlistOrigin netlist = exported.netlist();
        long id = store.table().nextId();
        store.insert(new Simulation(
                id,
                Names.checked(exported.name()),
                Tags.checked(exported.tags()),
                report == null ? exported.status() : RunStatus.RUNNING,
                exported.error(),
                exported.interrupted(),
                true,
                new NetlistOrigin(Names.checked(netlist.fileName()), netlist.main(), netlist.sha256()),
                exported.options(),
                exported.createdAt(),
                null,
                null));
        if (report != null) {
            store.finish(id, report);
        }
        try {
            // Still before the row is committed.
            Files.move(unpacked.path(), store.folder(id).path(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return id;
    }
}
