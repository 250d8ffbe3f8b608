package org.circuitlu.web.ground.jobs;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every kind of stored job has. Each component is a column of the kind's table. */
public interface StoredJob {
    long id();

    String name();

    List<String> tags();

    JobStatus status();

    /** Why it failed. */
    @Nullable
    String error();

    /** Whether it failed because the workbench stopped. */
    boolean interrupted();

    boolean imported();

    /** Stored as JSON. */
    Record options();

    Instant createdAt();
}
