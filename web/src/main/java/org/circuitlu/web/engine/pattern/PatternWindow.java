package org.circuitlu.web.engine.pattern;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The bins of a window that hold entries, row by row, as parallel arrays. */
@SuppressWarnings("ArrayRecordComponent") // Up to half a million numbers each, on their way to JSON.
public record PatternWindow(
        @Schema(description = "Rows of the whole matrix") int rows,
        @Schema(description = "Columns of the whole matrix") int columns,

        @Schema(description = "Entries of the whole matrix, fill included")
        long totalEntries,

        @Schema(description = "Fill of the whole matrix") long totalFill,

        @Schema(description = "Whether magnitudes and values are stored")
        boolean hasValues,

        @Schema(description = "log10 of the matrix's smallest absolute value that is not zero")
        double smallestMagnitude,

        @Schema(description = "log10 of the matrix's largest absolute value")
        double largestMagnitude,

        @Schema(description = "Rows and columns in a bin; 1 for single entries")
        int binSize,

        @Schema(description = "Each bin's first row, divided by binSize")
        int[] binRows,

        @Schema(description = "Each bin's first column, divided by binSize")
        int[] binColumns,

        @Schema(description = "Entries in each bin, fill included")
        long[] entries,

        @Schema(description = "Fill in each bin") long[] fill,

        @Schema(description = "log10 of each bin's largest absolute value, to 1/16; -400 for zero")
        double[] magnitudes,

        @Schema(description = "Values or real parts; empty unless bins are single entries")
        double[] values,

        @Schema(description = "Imaginary parts; empty unless values are given and complex")
        double[] imaginary) {

    /** Reads a window from a file that {@link PatternWriter} wrote. */
    public static PatternWindow read(Path file, PatternQuery query) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return new WindowReader(channel, query).read();
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException e) {
            // A file can come from another workbench's export, so its numbers may contradict one another.
            throw new IOException("The stored pattern is damaged.", e);
        }
    }
}
