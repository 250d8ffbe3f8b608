package org.circuitlu.web.ground.jobs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.web.ground.exports.ExportArchive;
import org.circuitlu.web.ground.exports.ExportFormat;
import org.circuitlu.web.ground.tables.Columns;
import org.jspecify.annotations.Nullable;

/** What an export file holds for one kind of job, beyond each job's row and folder, and how that is checked. */
public interface JobCargo<J extends StoredJob> {
    /**
     * An exported job that has been found whole.
     *
     * @param stored its id here, if it is here already
     * @param ending null if it has no report
     */
    record Arrival(Optional<Long> stored, Columns row, JobStore.@Nullable Ending ending) {}

    ExportFormat format();

    /** Adds to the manifest what else these jobs need, and returns what writes that into the file. */
    default ExportFormat.Members pack(List<J> jobs, Map<String, Object> manifest) {
        return zip -> {};
    }

    /** Checks all the jobs against the archive, and only then stores what else they need. Keeps their order. */
    List<Arrival> unpack(List<J> jobs, ExportArchive archive) throws IOException;
}
