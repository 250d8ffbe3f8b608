package org.circuitlu.internal.factor;

import java.util.Locale;
import org.circuitlu.internal.kernel.Factors;
import org.circuitlu.matrix.MatrixTooLargeException;

/** Refuses an analysis or factors that cannot fit, before they are allocated. */
public final class MemoryBudget {
    /** The longest array that every JVM allows, less the kernels' slack. */
    private static final long MAX_DOUBLES = Integer.MAX_VALUE - 8 - 2 * Factors.SLACK;

    // Fitted to the least heap in which a matrix is ordered, factored and solved; docs/ordering.md has figures.
    // L's indices and spare room add to an entry's value. The matrix, its analysis and work vectors make up the rest.
    private static final int BYTES_PER_FACTOR_ENTRY = 5;
    private static final int BYTES_PER_MATRIX_ENTRY = 80;
    private static final int BYTES_PER_ROW = 160;

    /** Advice also leaves room for what a caller may go on to need: plans, threads, refinement and inspection. */
    private static final int ADVISED_BYTES_PER_ROW = 500;

    /** What the program around the solver is taken to hold; the workbench holds about this much. */
    private static final long PROGRAM_BYTES = 64L << 20;

    /** Before the ordering, advice assumes factors this many times the matrix, as those of a large mesh are. */
    private static final int ASSUMED_FILL = 12;

    private MemoryBudget() {}

    /** Throws if not even factors with no fill would fit. The ordering needs less than they do. */
    public static void requireForAnalysis(int n, int width, long matrixEntries) {
        if (bytes(n, width, matrixEntries, matrixEntries) > Runtime.getRuntime().maxMemory()) {
            throw noRoomToAnalyze(n, width, matrixEntries);
        }
    }

    /** The refusal of an analysis. It names a heap that should hold the factors too, so that one restart is enough. */
    public static MatrixTooLargeException noRoomToAnalyze(int n, int width, long matrixEntries) {
        long bytes = bytes(n, width, matrixEntries, matrixEntries);
        return new MatrixTooLargeException(
                String.format(
                        Locale.ROOT,
                        "Ordering and factoring %,d rows with %,d entries needs at least %,d MB of memory, which a heap"
                                + " of %,d MB has no room for. Start Java with -Xmx%dm or more, which holds factors"
                                + " with %d times as many entries.",
                        n,
                        matrixEntries,
                        bytes >> 20,
                        Runtime.getRuntime().maxMemory() >> 20,
                        advisedMegabytes(n, bytes(n, width, matrixEntries, ASSUMED_FILL * matrixEntries)),
                        ASSUMED_FILL),
                bytes);
    }

    /** Throws unless factors with this many entries fit both one array and the heap. */
    public static void require(int n, int width, long matrixEntries, long factorEntries) {
        if (factorEntries + matrixEntries > maxScalars(width)) {
            long bytes = bytes(n, width, matrixEntries, factorEntries);
            throw new MatrixTooLargeException(
                    String.format(
                            Locale.ROOT,
                            "The factors would have %,d entries and need about %,d MB of memory. The limit is %,d"
                                    + " entries, the length of one Java array, whatever -Xmx is. Another ordering may"
                                    + " give less fill.",
                            factorEntries,
                            bytes >> 20,
                            maxScalars(width) - matrixEntries),
                    bytes);
        }
        if (bytes(n, width, matrixEntries, factorEntries) > Runtime.getRuntime().maxMemory()) {
            throw heapTooSmall(n, width, matrixEntries, factorEntries);
        }
    }

    static long maxScalars(int width) {
        return MAX_DOUBLES / width;
    }

    static MatrixTooLargeException heapTooSmall(int n, int width, long matrixEntries, long factorEntries) {
        long bytes = bytes(n, width, matrixEntries, factorEntries);
        long heap = Runtime.getRuntime().maxMemory();
        return new MatrixTooLargeException(
                String.format(
                        Locale.ROOT,
                        "The factors would have %,d entries and need about %,d MB of memory, which a heap of %,d MB"
                                + " has no room for. Start Java with -Xmx%dm or more.",
                        factorEntries,
                        bytes >> 20,
                        heap >> 20,
                        advisedMegabytes(n, bytes)),
                bytes);
    }

    private static long advisedMegabytes(int n, long least) {
        long bytes = least + (long) (ADVISED_BYTES_PER_ROW - BYTES_PER_ROW) * n;
        long heap = Runtime.getRuntime().maxMemory();
        // The collector needs room of its own, since it never moves a large array. And if the estimate fits, other
        // objects have taken the heap.
        long advised = Math.max(bytes + bytes / 2 + PROGRAM_BYTES, least > heap ? 0 : heap + bytes) >> 20;
        return (advised / 64 + 1) * 64;
    }

    private static long bytes(int n, int width, long matrixEntries, long factorEntries) {
        return (8L * width + BYTES_PER_FACTOR_ENTRY) * factorEntries
                + BYTES_PER_MATRIX_ENTRY * matrixEntries
                + (long) BYTES_PER_ROW * n;
    }
}
