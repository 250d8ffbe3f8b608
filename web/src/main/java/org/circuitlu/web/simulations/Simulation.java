package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.circuitlu.web.engine.simulate.SimulationReport;
import org.circuitlu.web.engine.simulate.SimulationSettings;
import org.circuitlu.web.ground.http.ConflictException;
import org.circuitlu.web.ground.jobs.JobProgress;
import org.circuitlu.web.ground.jobs.JobStatus;
import org.circuitlu.web.ground.jobs.StoredJob;
import org.jspecify.annotations.Nullable;

/** A stored simulation. */
public record Simulation(
        long id,
        String name,
        List<String> tags,
        JobStatus status,
        @Schema(description = "Why it failed") @Nullable String error,

        @Schema(description = "Whether it failed because the workbench stopped")
        boolean interrupted,

        boolean imported,
        NetlistOrigin netlist,
        SimulationSettings options,
        Instant createdAt,

        @Schema(description = "Also for a circuit that could not be solved") @Nullable
        SimulationReport report,

        @Schema(description = "While it is queued or running") @Nullable
        JobProgress progress)
        implements StoredJob {

    /** The file as it was given; {@code main} is the archive's member that the user named, or empty. */
    record NetlistOrigin(String fileName, String main, String sha256) {}

    Simulation withProgress(@Nullable JobProgress now) {
        return new Simulation(
                id, name, tags, status, error, interrupted, imported, netlist, options, createdAt, report, now);
    }

    /** The report, which the stored results come with. Asking when there is none is a conflict. */
    SimulationReport results() {
        if (report == null) {
            throw new ConflictException("Simulation " + id + " has no results: its status is " + status + ".");
        }
        return report;
    }
}
