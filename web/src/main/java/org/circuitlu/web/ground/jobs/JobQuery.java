package org.circuitlu.web.ground.jobs;

import io.swagger.v3.oas.annotations.Parameter;
import org.circuitlu.web.ground.tables.ListedTable;
import org.jspecify.annotations.Nullable;

/** Which stored jobs a request asks for, and in what order. */
public record JobQuery(
        @Parameter(description = "Text to find in the name, a tag, or the name of the matrix, file or student")
        @Nullable
        String q,

        @Parameter(description = "Only those with this tag") @Nullable
        String tag,

        @Parameter(description = "queued, running, done, failed or cancelled") @Nullable
        String status,

        @Parameter(description = "createdAt (the default), name, status, or a key that the route names") @Nullable
        String sort,

        @Parameter(description = ListedTable.DIRECTIONS) @Nullable
        String direction) {

    /** Those that are done, newest first. */
    public static final JobQuery DONE = new JobQuery(null, null, JobStatus.DONE.toString(), null, null);
}
