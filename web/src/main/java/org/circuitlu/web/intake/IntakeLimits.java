package org.circuitlu.web.intake;

import org.circuitlu.io.ReadLimits;

/**
 * How much one file may unpack to.
 *
 * @param maxUnpackedBytes the most bytes that any one layer of compression or archiving may give
 * @param maxNesting the most layers; a .tar.gz has two
 * @param maxRows the most rows, and the most columns, of a matrix
 * @param maxEntries the most entries of a matrix
 */
public record IntakeLimits(long maxUnpackedBytes, int maxNesting, int maxRows, long maxEntries) {
    /** Checks that the limits are positive; the nesting may be 0. */
    public IntakeLimits {
        if (maxUnpackedBytes < 1 || maxNesting < 0 || maxRows < 1 || maxEntries < 1) {
            throw new IllegalArgumentException("The limits on unpacked size (" + maxUnpackedBytes + "), rows ("
                    + maxRows + ") and entries (" + maxEntries + ") must be positive, and that on nesting ("
                    + maxNesting + ") must not be negative.");
        }
    }

    /** 8 GiB, 4 layers, and the library's limits on rows and entries. */
    public static IntakeLimits defaults() {
        ReadLimits matrix = ReadLimits.defaults();
        return new IntakeLimits(8L << 30, 4, matrix.maxRows(), matrix.maxEntries());
    }

    ReadLimits matrix() {
        return new ReadLimits(maxRows, maxEntries);
    }
}
