package org.circuitlu.web.ground.owners;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.unit.DataSize;

/**
 * What one student may take of the server.
 *
 * @param queueLength jobs that may wait
 * @param jobTime the longest that one job may take
 * @param storage all their files, those in the bin too
 * @param classSize how many students may join
 */
@ConfigurationProperties(prefix = StudentLimits.PREFIX, ignoreUnknownFields = false)
public record StudentLimits(int queueLength, Duration jobTime, DataSize storage, int classSize) {
    public static final String PREFIX = "circuitlu.student-limits";

    public StudentLimits {
        if (queueLength < 1 || jobTime.toMillis() < 1 || storage.toBytes() < 1 || classSize < 1) {
            throw new IllegalArgumentException("Each of " + PREFIX + " must be at least 1");
        }
    }

    public String storageExceeded() {
        String limit = storage.toMegabytes() > 0 ? storage.toMegabytes() + " MB" : storage.toBytes() + " bytes";
        return "A student may store " + limit + ", and there is no room for this. Delete something and empty the bin,"
                + " or ask the teacher to raise " + PREFIX + ".storage.";
    }
}
