package org.circuitlu.web.engine.pattern;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** Writes a pattern file row by row, holding no more than a row and a band of each level in memory. */
public final class PatternWriter implements Closeable {
    private final int rows;
    private final int columns;
    private final PatternValues values;
    private final BandOutput output;
    private final LevelWriter level;

    /** The current row: column in the high half, then the order of arrival, then one bit for fill. */
    private long[] keys = new long[64];

    /** The current row's real and imaginary parts, in order of arrival. */
    private double[] parts = new double[2 * keys.length];

    private int count;
    private long entries;
    private long fill;
    private int smallest = Integer.MAX_VALUE;
    private int largest = Magnitude.ZERO;

    private PatternWriter(BandOutput output, int rows, int columns, PatternValues values) {
        this.output = output;
        this.rows = rows;
        this.columns = columns;
        this.values = values;
        level = new LevelWriter(output, rows, columns, 1, values != PatternValues.NONE);
    }

    /** Starts a file. It appears at {@link #finish()}; closing the writer before that leaves nothing behind. */
    public static PatternWriter create(Path file, int rows, int columns, PatternValues values) throws IOException {
        return new PatternWriter(new BandOutput(file), rows, columns, values);
    }

    /**
     * Writes a matrix with its rows and columns in the given orders, where {@code order[new] = old} and null leaves
     * them as they are.
     */
    public static void write(
            Path file,
            SparseMatrix matrix,
            int @Nullable [] rowOrder,
            int @Nullable [] columnOrder,
            PatternValues values)
            throws IOException {
        SparseMatrix a = matrix.canonical();
        PatternValues kept = a.hasValues() ? values : PatternValues.NONE;
        int[] rowStart = a.rowStart();
        int[] newColumn = new int[a.columns()];
        for (int column = 0; column < newColumn.length; column++) {
            newColumn[columnOrder == null ? column : columnOrder[column]] = column;
        }
        try (PatternWriter writer = create(file, a.rows(), a.columns(), kept)) {
            for (int row = 0; row < a.rows(); row++) {
                int oldRow = rowOrder == null ? row : rowOrder[row];
                for (int entry = rowStart[oldRow]; entry < rowStart[oldRow + 1]; entry++) {
                    double real = a.hasValues() ? a.value(entry) : 0;
                    writer.add(newColumn[a.column(entry)], false, real, a.imaginary(entry));
                }
                writer.endRow();
            }
            writer.finish();
        }
    }

    /** Adds an entry to the current row. Columns may come in any order, each once. */
    public void add(int column, boolean isFill, double real, double imaginary) {
        if (column < 0 || column >= columns) {
            throw new IllegalArgumentException("Column " + column + " is outside 0.." + (columns - 1) + ".");
        }
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            parts = Arrays.copyOf(parts, 4 * count);
        }
        parts[2 * count] = real;
        parts[2 * count + 1] = values == PatternValues.COMPLEX ? imaginary : 0;
        keys[count] = (long) column << 32 | (long) count << 1 | (isFill ? 1 : 0);
        count++;
    }

    /** Ends the current row, which may be empty. */
    public void endRow() throws IOException {
        if (level.row() == rows) {
            throw new IllegalStateException("The pattern has only " + rows + " rows.");
        }
        Arrays.sort(keys, 0, count);
        int runs = 0;
        for (int start = 0; start < count; start = runEnd(start)) {
            runs++;
        }
        level.startRow(runs);
        int start = 0;
        while (start < count) {
            int end = runEnd(start);
            putRun(start, end);
            start = end;
        }
        level.endRow();
        count = 0;
    }

    /** Completes the file, once every row has been ended. */
    public void finish() throws IOException {
        if (level.row() != rows) {
            throw new IllegalStateException("The pattern has " + rows + " rows, but " + level.row() + " were given.");
        }
        int least = Math.min(smallest, largest);
        output.finish(new PatternIndex(rows, columns, values, entries, fill, least, largest, output.bands()));
    }

    @Override
    public void close() throws IOException {
        output.close();
    }

    private int runEnd(int start) {
        int end = start + 1;
        while (end < count && column(end) == column(end - 1) + 1 && isFill(end) == isFill(start)) {
            end++;
        }
        if (end < count && column(end) == column(end - 1)) {
            throw new IllegalArgumentException("Row " + level.row() + " has column " + column(end) + " twice.");
        }
        return end;
    }

    private void putRun(int start, int end) {
        level.putRun(column(start), end - start, isFill(start));
        entries += end - start;
        fill += isFill(start) ? end - start : 0;
        if (values == PatternValues.NONE) {
            return;
        }
        for (int k = start; k < end; k++) {
            int first = (int) keys[k] & ~1;
            int magnitude = Magnitude.of(parts[first], parts[first + 1]);
            level.putValue(column(k), isFill(k), magnitude, parts, first, values.parts());
            largest = Math.max(largest, magnitude);
            if (magnitude != Magnitude.ZERO) {
                smallest = Math.min(smallest, magnitude);
            }
        }
    }

    private int column(int k) {
        return (int) (keys[k] >>> 32);
    }

    private boolean isFill(int k) {
        return (keys[k] & 1) == 1;
    }
}
