package org.circuitlu.web.simulations;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.circuitlu.web.experiment.ReportJson;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.NotFoundException;
import org.circuitlu.web.runs.JobQueue;
import org.circuitlu.web.runs.RunStatus;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The table of simulations, and the folder that each has. Files are written before the row that promises them. */
@Component
final class SimulationStore {
    private static final String PENDING = "status IN ('queued', 'running')";

    private final JdbcClient jdbc;
    private final Path root;

    SimulationStore(JdbcClient jdbc, DataFolder data) throws IOException {
        this.jdbc = jdbc;
        root = data.folder("simulations");
        jdbc.sql("UPDATE simulation SET status = 'failed', error = ? WHERE " + PENDING)
                .param(JobQueue.INTERRUPTED)
                .update();
        removeOrphans();
    }

    long nextId() {
        return jdbc.sql("VALUES NEXT VALUE FOR simulation_id").query(Long.class).single();
    }

    void insert(long id, String name, NetlistOrigin netlist, SimulationSettings options) {
        jdbc.sql("INSERT INTO simulation (id, name, status, netlist, options) VALUES (?, ?, 'queued', ?, ?)")
                .params(id, name, ReportJson.write(netlist), ReportJson.write(options))
                .update();
    }

    Simulation get(long id) {
        return jdbc.sql("SELECT * FROM simulation WHERE id = ?")
                .param(id)
                .query((row, index) -> read(row))
                .optional()
                .orElseThrow(() -> new NotFoundException("There is no simulation " + id + "."));
    }

    /** The newest first. */
    Listing<Simulation> search(String text, Listing.Paging paging) {
        String where = " FROM simulation WHERE LOCATE(?, LOWER(name)) > 0";
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        List<Simulation> items = jdbc.sql("SELECT *" + where + " ORDER BY id DESC LIMIT ? OFFSET ?")
                .params(wanted, paging.limit(), paging.offset())
                .query((row, index) -> read(row))
                .list();
        return new Listing<>(
                items,
                jdbc.sql("SELECT COUNT(*)" + where)
                        .param(wanted)
                        .query(Long.class)
                        .single());
    }

    /** Moves a simulation on, unless it has ended already. */
    void advance(long id, RunStatus status, @Nullable String error, @Nullable SimulationReport report) {
        jdbc.sql("UPDATE simulation SET status = ?, error = ?, report = ? WHERE id = ? AND " + PENDING)
                .param(status.toString())
                .param(error)
                .param(report == null ? null : ReportJson.write(report))
                .param(id)
                .update();
    }

    void rename(long id, String name) {
        jdbc.sql("UPDATE simulation SET name = ? WHERE id = ?").params(name, id).update();
    }

    void delete(long id) throws IOException {
        jdbc.sql("DELETE FROM simulation WHERE id = ?").param(id).update();
        FileSystemUtils.deleteRecursively(root.resolve(Long.toString(id)));
    }

    Path netlistFile(long id) {
        return root.resolve(id + "/netlist");
    }

    Path signalFile(long id) {
        return root.resolve(id + "/signals.bin");
    }

    Path iterationFile(long id) {
        return root.resolve(id + "/iterations.bin");
    }

    /** A kill between a folder and its row leaves the folder behind. */
    private void removeOrphans() throws IOException {
        Set<String> ids = jdbc.sql("SELECT id FROM simulation")
                .query((row, index) -> row.getString(1))
                .set();
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(root)) {
            for (Path folder : folders) {
                String name = String.valueOf(folder.getFileName());
                if (name.matches("\\d+") && !ids.contains(name)) {
                    FileSystemUtils.deleteRecursively(folder);
                }
            }
        }
    }

    private static Simulation read(ResultSet row) throws SQLException {
        String report = row.getString("report");
        return new Simulation(
                row.getLong("id"),
                row.getString("name"),
                RunStatus.of(row.getString("status")),
                row.getString("error"),
                ReportJson.read(row.getString("netlist"), NetlistOrigin.class),
                ReportJson.read(row.getString("options"), SimulationSettings.class),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                report == null ? null : ReportJson.read(report, SimulationReport.class),
                null);
    }
}
