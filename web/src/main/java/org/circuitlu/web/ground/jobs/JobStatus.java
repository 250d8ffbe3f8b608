package org.circuitlu.web.ground.jobs;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import org.circuitlu.web.engine.EnumNames;
import org.circuitlu.web.ground.http.BadRequestException;

/** Where a job stands. Written in lower case, in JSON and in the database. */
public enum JobStatus {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    /** The status of this name. */
    public static JobStatus of(String name) {
        return Arrays.stream(values())
                .filter(status -> status.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadRequestException(
                        "status is '" + name + "', but must be one of " + Arrays.toString(values()) + "."));
    }

    /** Whether nothing more will happen. */
    public boolean ended() {
        return this != QUEUED && this != RUNNING;
    }

    @JsonValue
    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
