package org.circuitlu.web.simulations;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;
import org.circuitlu.web.experiment.ReportJson;
import org.circuitlu.web.platform.DataFolder;
import org.circuitlu.web.platform.ListedTable;
import org.circuitlu.web.platform.Listing;
import org.circuitlu.web.platform.NotFoundException;
import org.circuitlu.web.platform.Paging;
import org.circuitlu.web.platform.Tags;
import org.circuitlu.web.runs.JobQueue;
import org.circuitlu.web.runs.JobTable;
import org.circuitlu.web.runs.RunStatus;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** The stored simulations: a row and a folder each. Files are written before the row that promises them. */
@Component
public final class SimulationStore {
    private static final ListedTable<Simulation> LISTED =
            new ListedTable<>("*", "simulation", "id", SimulationQuery.SORT_COLUMNS, (row, number) -> read(row));

    private final JdbcClient jdbc;
    private final JobTable table;
    private final Path root;

    SimulationStore(JdbcClient jdbc, DataFolder data) throws IOException {
        this.jdbc = jdbc;
        table = new JobTable(jdbc, "simulation");
        root = data.folder("simulations");
        table.ids(JobTable.UNFINISHED).forEach(id -> table.abandon(id, RunStatus.FAILED, JobQueue.INTERRUPTED));
        data.removeOrphans("simulations", Set.copyOf(table.ids("TRUE")));
    }

    /** A missing simulation is a 404. */
    public void checkExists(long id) {
        get(id);
    }

    Simulation get(long id) {
        return jdbc.sql("SELECT * FROM simulation WHERE id = ?")
                .param(id)
                .query(LISTED.reader())
                .optional()
                .orElseThrow(() -> new NotFoundException("There is no simulation " + id + "."));
    }

    /** The id here of an exported simulation, known by what never changes: its microsecond, netlist and options. */
    Optional<Long> findSame(Simulation simulation) {
        return table
                .ids(
                        "created_at = ? AND netlist_hash = ? AND options = ?",
                        simulation.createdAt().atOffset(ZoneOffset.UTC),
                        simulation.netlist().sha256(),
                        ReportJson.write(simulation.options()))
                .stream()
                .findFirst();
    }

    Listing<Simulation> search(SimulationQuery query, Paging paging) {
        return LISTED.list(jdbc, query.conditions(), query.sort(), query.direction(), paging);
    }

    /** The name, tags and status of each simulation. */
    JobTable table() {
        return table;
    }

    SimulationFolder folder(long id) {
        return new SimulationFolder(root.resolve(Long.toString(id)));
    }

    /** Adds all of a simulation but its report. */
    void insert(Simulation simulation) {
        NetlistOrigin netlist = simulation.netlist();
        jdbc.sql("""
                        INSERT INTO simulation (id, name, tags, created_at, imported, status, error, interrupted,
                            file_name, main_file, netlist_hash, options)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(simulation.id(), simulation.name(), Tags.joined(simulation.tags()))
                .params(simulation.createdAt().atOffset(ZoneOffset.UTC), simulation.imported())
                .param(simulation.status().toString())
                .param(simulation.error())
                .params(simulation.interrupted(), netlist.fileName(), netlist.main(), netlist.sha256())
                .param(ReportJson.write(simulation.options()))
                .update();
    }

    /** Ends a running simulation whose folder holds its results. */
    void finish(long id, SimulationReport report) {
        SimulationReport.SimulationFailure failure = report.failure();
        jdbc.sql("""
                        UPDATE simulation SET status = ?, error = ?, report = ?,
                            row_count = ?, iterations = ?, repivots = ?, total_seconds = ?
                        WHERE id = ? AND status = 'running'""")
                .param((failure == null ? RunStatus.DONE : RunStatus.FAILED).toString())
                .param(failure == null ? null : failure.message())
                .params(ReportJson.write(report), report.matrix().rows())
                .params(report.newton().iterations(), report.newton().repivots())
                .params(report.times().total(), id)
                .update();
    }

    void delete(long id) throws IOException {
        jdbc.sql("DELETE FROM simulation WHERE id = ?").param(id).update();
        FileSystemUtils.deleteRecursively(folder(id).path());
    }

    private static Simulation read(ResultSet row) throws SQLException {
        String report = row.getString("report");
        return new Simulation(
                row.getLong("id"),
                row.getString("name"),
                Tags.of(row),
                RunStatus.of(row.getString("status")),
                row.getString("error"),
                row.getBoolean("interrupted"),
                row.getBoolean("imported"),
                new NetlistOrigin(
                        row.getString("file_name"), row.getString("main_file"), row.getString("netlist_hash")),
                ReportJson.read(row.getString("options"), SimulationSettings.class),
                row.getObject("created_at", OffsetDateTime.class).toInstant(),
                report == null ? null : ReportJson.read(report, SimulationReport.class),
                null);
    }
}
