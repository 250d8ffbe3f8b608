package org.circuitlu.web.engine.intake;

import java.util.Locale;
import org.circuitlu.io.MatrixFormatException;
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
    /** Indices and real values, twice over while they are sorted. */
    private static final int LEAST_BYTES_PER_ENTRY = 32;

    /** Checks that the limits are positive; the nesting may be 0. */
    public IntakeLimits {
        if (maxUnpackedBytes < 1 || maxNesting < 0 || maxRows < 1 || maxEntries < 1) {
            throw new IllegalArgumentException("The limits on unpacked size (" + maxUnpackedBytes + "), rows ("
                    + maxRows + ") and entries (" + maxEntries + ") must be positive, and that on nesting ("
                    + maxNesting + ") must not be negative.");
        }
        // The library lowers them to what Java's arrays hold.
        ReadLimits held = ReadLimits.defaults().withMaxRows(maxRows).withMaxEntries(maxEntries);
        maxRows = held.maxRows();
        maxEntries = held.maxEntries();
    }

    ReadLimits forText() {
        return ReadLimits.defaults().withMaxRows(maxRows).withMaxEntries(maxEntries);
    }

    /** Refuses a binary array with too many rows or columns. */
    void checkSize(long rows, long columns) throws MatrixFormatException {
        check(Math.max(rows, columns), maxRows, rows >= columns ? "rows" : "columns", "rows");
    }

    /** Refuses, before room is made for them, more entries than the limit or the heap allows. */
    void checkEntries(long entries) throws MatrixFormatException {
        check(entries, maxEntries, "entries", "entries");
        if (entries * LEAST_BYTES_PER_ENTRY > Runtime.getRuntime().maxMemory()) {
            throw Faults.outOfHeap(entries * LEAST_BYTES_PER_ENTRY);
        }
    }

    private static void check(long count, long limit, String what, String setting) throws MatrixFormatException {
        if (count > limit) {
            throw Faults.tooLarge(
                    String.format(Locale.ROOT, "The array has %,d %s, and the limit is %,d.", count, what, limit),
                    "If the file is right, raise the setting circuitlu.limits." + setting + ".");
        }
    }
}
