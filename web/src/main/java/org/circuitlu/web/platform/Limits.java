package org.circuitlu.web.platform;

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
 * @param diskReserve free space below which nothing new is accepted
 */
@ConfigurationProperties(prefix = "circuitlu.limits", ignoreUnknownFields = false)
public record Limits(
        DataSize uploadSize,
        DataSize unpackedSize,
        int nesting,
        int rows,
        long entries,
        int threads,
        int queueLength,
        DataSize diskReserve) {

    public Limits {
        requirePositive("upload-size", uploadSize.toBytes());
        requirePositive("unpacked-size", unpackedSize.toBytes());
        requirePositive("nesting", nesting);
        requirePositive("rows", rows);
        requirePositive("entries", entries);
        requirePositive("threads", threads);
        requirePositive("queue-length", queueLength);
    }

    private static void requirePositive(String name, long value) {
        if (value < 1) {
            throw new IllegalArgumentException("circuitlu.limits." + name + " must be at least 1, not " + value);
        }
    }
}
