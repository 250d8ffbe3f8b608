package org.circuitlu.io;

import java.util.Locale;

/** The largest matrix that a reader accepts. Immutable: each {@code with} method returns a changed copy. */
public final class ReadLimits {
    /** Complex values are interleaved in one Java array. */
    private static final int ARRAY_BOUND = (Integer.MAX_VALUE - 8) / 2;

    /** The peak while entries are copied and sorted: indices and complex values three times over. */
    private static final int PEAK_BYTES_PER_ENTRY = 72;

    /** The least that reading needs: indices and real values twice over. */
    private static final int LEAST_BYTES_PER_ENTRY = 32;

    private final int maxRows;
    private final long maxEntries;

    private ReadLimits(int maxRows, long maxEntries) {
        if (maxRows < 1 || maxEntries < 1) {
            throw new IllegalArgumentException(
                    "maxRows and maxEntries must be positive, but are " + maxRows + " and " + maxEntries + ".");
        }
        this.maxRows = Math.min(maxRows, ARRAY_BOUND);
        this.maxEntries = Math.min(maxEntries, ARRAY_BOUND);
    }

    /** 20 million rows and 200 million entries. */
    public static ReadLimits defaults() {
        return new ReadLimits(20_000_000, 200_000_000);
    }

    /** The most rows, and the most columns. A limit past what Java's arrays hold is lowered to that. */
    public ReadLimits withMaxRows(int maxRows) {
        return new ReadLimits(maxRows, maxEntries);
    }

    /** The most entries, counted after mirroring and before repeats are summed; lowered likewise. */
    public ReadLimits withMaxEntries(long maxEntries) {
        return new ReadLimits(maxRows, maxEntries);
    }

    /** See {@link #withMaxRows}. */
    public int maxRows() {
        return maxRows;
    }

    /** See {@link #withMaxEntries}. */
    public long maxEntries() {
        return maxEntries;
    }

    /** Refuses a matrix that is past a limit or cannot fit the heap, citing this line (0 for none). */
    void check(long rows, long columns, long entries, long line) throws MatrixFormatException {
        checkCount(rows, maxRows, "rows", line);
        checkCount(columns, maxRows, "columns", line);
        checkCount(entries, maxEntries, "entries", line);
        long heap = Runtime.getRuntime().maxMemory();
        if (entries * LEAST_BYTES_PER_ENTRY > heap) {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.TOO_LARGE,
                    line,
                    String.format(Locale.ROOT, "%,d entries do not fit the Java heap of %,d MB.", entries, heap >> 20),
                    "Start Java with -Xmx" + ((entries * PEAK_BYTES_PER_ENTRY >> 30) + 1) + "g or more.");
        }
    }

    private static void checkCount(long count, long limit, String what, long line) throws MatrixFormatException {
        if (count > limit) {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.TOO_LARGE,
                    line,
                    String.format(Locale.ROOT, "The file asks for %,d %s, and the limit is %,d.", count, what, limit),
                    "If the file is right, raise the setting circuitlu.limits."
                            + (what.equals("entries") ? what : "rows") + " (in code, ReadLimits).");
        }
    }
}
