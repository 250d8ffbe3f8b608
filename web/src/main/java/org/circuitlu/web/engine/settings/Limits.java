package org.circuitlu.web.engine.settings;

import java.time.Duration;
import org.circuitlu.web.engine.intake.IntakeLimits;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code circuitlu.limits}.
 *
 * @param uploadSize the largest request, as sent
 * @param unpackedSize the most that one file may unpack to
 * @param nesting archives and compression inside one another
 * @param rows rows or columns of a matrix
 * @param entries stored entries of a matrix
 * @param threads threads of one run
 * @param queueLength jobs that may wait
 * @param jobTime the longest that one run or simulation may take
 * @param diskReserve free space below which nothing new is accepted
 */
@ConfigurationProperties(prefix = Limits.PREFIX, ignoreUnknownFields = false)
public record Limits(
        DataSize uploadSize,
        DataSize unpackedSize,
        int nesting,
        int rows,
        long entries,
        int threads,
        int queueLength,
        Duration jobTime,
        DataSize diskReserve) {

    public static final String PREFIX = "circuitlu.limits";

    public Limits {
        requirePositive("upload-size", uploadSize.toBytes());
        requirePositive("unpacked-size", unpackedSize.toBytes());
        requirePositive("nesting", nesting);
        requirePositive("rows", rows);
        requirePositive("entries", entries);
        requirePositive("threads", threads);
        requirePositive("queue-length", queueLength);
        requirePositive("job-time", jobTime.toMillis());
    }

    /** The limits that bear on reading a file. */
    public IntakeLimits intake() {
        return new IntakeLimits(unpackedSize.toBytes(), nesting, rows, entries);
    }

    /** What the packaged application.yml says, for commands that should not spend time reading it. */
    public static Limits defaults() {
        return new Limits(
                DataSize.ofGigabytes(4),
                DataSize.ofGigabytes(8),
                4,
                20_000_000,
                200_000_000,
                64,
                500,
                Duration.ofHours(2),
                DataSize.ofMegabytes(64));
    }

    private static void requirePositive(String name, long value) {
        if (value < 1) {
            throw new IllegalArgumentException(PREFIX + "." + name + " must be at least 1, not " + value);
        }
    }
}
