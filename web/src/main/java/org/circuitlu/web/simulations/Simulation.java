package org.circuitlu.web.simulations;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.circuitlu.web.runs.JobProgress;
import org.circuitlu.web.runs.RunStatus;
import org.jspecify.annotations.Nullable;

/** A stored simulation. */
record Simulation(
        long id,
        String name,
        RunStatus status,
        @Nullable String error,
        NetlistOrigin netlist,
        SimulationSettings options,
        Instant createdAt,

        @Schema(description = "Also for a circuit that could not be solved") @Nullable
        SimulationReport report,

        @Schema(description = "While it is queued or running") @Nullable
        JobProgress progress) {

    /** The file as it was given; {@code main} is the archive's member that the user named, or empty. */
    record NetlistOrigin(String fileName, String main, String sha256) {}

    Simulation withProgress(@Nullable JobProgress now) {
        return new Simulation(id, name, status, error, netlist, options, createdAt, report, now);
    }
}
