package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.measure.RunFolder.Indices;
import org.circuitlu.web.engine.measure.RunFolder.Stage;
import org.circuitlu.web.engine.pattern.PatternValues;
import org.circuitlu.web.engine.pattern.PatternWriter;

/** Stores what a run's page draws: the pattern at each stage, and the indices that are laid over it. */
final class Pictures {
    private interface Entries {
        boolean include(int row, int column);
    }

    private Pictures() {}

    static void store(SparseMatrix matrix, SparseLu lu, boolean factored, RunFolder folder, RunProgress progress)
            throws IOException {
        Inspection inspection = lu.inspect();
        PatternValues values = PatternValues.affordable(matrix.entries(), matrix.isComplex());
        int[] rowOrder = inspection.rowOrder();
        PatternWriter.write(folder.pattern(Stage.MATCHED), matrix, inspection.matchedRows(), null, values);
        PatternWriter.write(folder.pattern(Stage.ORDERED), matrix, rowOrder, inspection.analysisColumnOrder(), values);

        // The inspection gives only absolute values of complex factors, which must not pass for the values.
        PatternValues factorValues = factored && !matrix.isComplex()
                ? PatternValues.affordable(lu.statistics().factorEntries(), false)
                : PatternValues.NONE;
        int[] blockStart = inspection.blockStart();
        storeFactors(
                inspection,
                matrix.rows(),
                factorValues,
                folder.pattern(Stage.FACTORS),
                (row, column) -> true,
                progress);
        if (blockStart.length > 2) {
            int[] first = new int[matrix.rows()];
            for (int block = 1; block < blockStart.length; block++) {
                Arrays.fill(first, blockStart[block - 1], blockStart[block], blockStart[block - 1]);
            }
            Entries lower = (row, column) -> column >= first[row] && column <= row;
            storeFactors(inspection, matrix.rows(), PatternValues.NONE, folder.pattern(Stage.LOWER), lower, progress);
        }

        folder.write(Indices.ROW_ORDER, rowOrder);
        folder.write(Indices.COLUMN_ORDER, inspection.columnOrder());
        folder.write(Indices.BLOCK_START, blockStart);
        folder.write(Indices.SEPARATORS, inspection.separators());
        folder.write(RunFolder.Values.SCALES, Vectors.real(inspection.rowScale(), inspection.columnScale()));
    }

    private static void storeFactors(
            Inspection inspection, int n, PatternValues kept, Path file, Entries drawn, RunProgress progress)
            throws IOException {
        try (PatternWriter writer = PatternWriter.create(file, n, n, kept)) {
            inspection.forEachFactorRow((row, count, columns, values, fill) -> {
                progress.advance((double) row / n);
                for (int k = 0; k < count; k++) {
                    if (drawn.include(row, columns[k])) {
                        writer.add(columns[k], fill[k], values[k], 0);
                    }
                }
                try {
                    writer.endRow();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            writer.finish();
        }
    }
}
