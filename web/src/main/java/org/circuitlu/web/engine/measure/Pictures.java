package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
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
        storeFactors(inspection, matrix.rows(), factorValues, folder, progress);

        folder.write(Indices.ROW_ORDER, rowOrder);
        folder.write(Indices.COLUMN_ORDER, inspection.columnOrder());
        folder.write(Indices.BLOCK_START, inspection.blockStart());
        folder.write(Indices.SEPARATORS, inspection.separators());
        folder.write(RunFolder.Values.SCALES, Vectors.real(inspection.rowScale(), inspection.columnScale()));
    }

    private static void storeFactors(
            Inspection inspection, int n, PatternValues kept, RunFolder folder, RunProgress progress)
            throws IOException {
        try (PatternWriter writer = PatternWriter.create(folder.pattern(Stage.FACTORS), n, n, kept)) {
            inspection.forEachFactorRow((row, count, columns, values, fill) -> {
                progress.advance((double) row / n);
                for (int k = 0; k < count; k++) {
                    writer.add(columns[k], fill[k], values[k], 0);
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
