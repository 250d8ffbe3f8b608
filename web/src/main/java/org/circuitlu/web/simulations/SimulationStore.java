package org.circuitlu.web.simulations;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Map;
import org.circuitlu.web.engine.report.ReportJson;
import org.circuitlu.web.engine.simulate.SimulationFolder;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.jobs.JobGround;
import org.circuitlu.web.ground.jobs.JobKind;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.JobStore;
import org.circuitlu.web.ground.tables.Columns;
import org.circuitlu.web.ground.tables.ListedTable;
import org.circuitlu.web.ground.tables.Names;
import org.circuitlu.web.ground.tables.Tags;
import org.circuitlu.web.simulations.Simulation.NetlistOrigin;
import org.springframework.stereotype.Component;

/** The stored simulations. A simulation's report is in its row, with copies of the figures that the list sorts by. */
@Component
public final class SimulationStore extends JobStore<Simulation> {
    private static final Map<String, String> SORT_COLUMNS = Map.of(
            "createdAt", "created_at",
            "name", "LOWER(name)",
            "status", "status",
            "rows", "row_count",
            "iterations", "iterations",
            "repivots", "repivots",
            "totalSeconds", "total_seconds");
    private static final ListedTable<Simulation> TABLE =
            new ListedTable<>("*", "simulation j", "id", SORT_COLUMNS, (row, number) -> read(row));

    SimulationStore(JobGround ground) throws IOException {
        super(new JobKind<>("simulation", Simulation.class, TABLE, "file_name", SimulationFolder.INPUT_FILE), ground);
    }

    /** With its progress. */
    @Override
    public Simulation get(long id) {
        Simulation simulation = super.get(id);
        return simulation.withProgress(progress(simulation));
    }

    SimulationFolder folder(long id) {
        return new SimulationFolder(path(id));
    }

    static Columns withInput(Columns row, NetlistOrigin netlist) {
        return row.set("file_name", Names.checked(netlist.fileName()))
                .set("main_file", netlist.main())
                .set("netlist_hash", netlist.sha256());
    }

    static Ending ending(SimulationReport report) {
        SimulationReport.SimulationFailure failure = report.failure();
        return new Ending(
                failure == null ? null : failure.message(),
                new Columns()
                        .set("report", ReportJson.write(report))
                        .set("row_count", report.matrix().rows())
                        .set("iterations", report.newton().iterations())
                        .set("repivots", report.newton().repivots())
                        .set("total_seconds", report.times().total()));
    }

    private static Simulation read(ResultSet row) throws SQLException {
        String report = row.getString("report");
        return new Simulation(
                row.getLong("id"),
                row.getString("name"),
                Tags.of(row),
                JobStatus.of(row.getString("status")),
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
