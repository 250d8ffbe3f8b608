package org.circuitlu.web.engine.pattern;

import static org.circuitlu.web.engine.pattern.PatternIndex.LEVEL_RATIO;
import static org.circuitlu.web.engine.pattern.PatternIndex.ceilDiv;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes one level of the pyramid, and sums each of its rows into a row of the next.
 *
 * <p>A row starts with its number of items. An item starts with its distance from the end of the item before, or for
 * the first from the diagonal, so that rows of a banded matrix repeat byte for byte. At level 0 an item is a run:
 * twice its length, plus one if it is fill, then its values. Above, it is a bin: entries, fill, and the largest
 * magnitude if there are values.
 */
final class LevelWriter {
    /** A window inflates whole bands, so they are kept small beside the rows that it reads anyway. */
    private static final int BAND_ROWS = 1024;

    private static final int BAND_BYTES = 1 << 18;

    private final BandOutput output;
    private final int binSize;
    private final int rowCount;
    private final boolean hasValues;
    private final BandBuffer band = new BandBuffer();
    private final BinRow coarserRow;
    private final @Nullable LevelWriter coarser;
    private int bandStart;
    private int row;
    private int position;

    LevelWriter(BandOutput output, int rows, int columns, int binSize, boolean hasValues) {
        this.output = output;
        this.binSize = binSize;
        this.hasValues = hasValues;
        rowCount = ceilDiv(rows, binSize);
        coarserRow = new BinRow(ceilDiv(ceilDiv(columns, binSize), LEVEL_RATIO));
        boolean coarserIsUsed = Math.max(rows, columns) / binSize / LEVEL_RATIO >= PatternQuery.FEWEST_BINS / 2;
        coarser = coarserIsUsed ? new LevelWriter(output, rows, columns, binSize * LEVEL_RATIO, hasValues) : null;
    }

    int row() {
        return row;
    }

    void startRow(int items) {
        band.putCount(items);
        position = row;
    }

    /** Writes a run of level 0. If the pattern has values, {@link #putValue} follows for each column. */
    void putRun(int from, int length, boolean isFill) {
        band.putSigned((long) from - position);
        band.putCount(2L * length + (isFill ? 1 : 0));
        position = from + length;
        if (!hasValues) {
            coarserRow.addRun(from, position, LEVEL_RATIO, isFill);
        }
    }

    void putValue(int column, boolean isFill, int magnitude, double[] parts, int first, int count) {
        for (int k = first; k < first + count; k++) {
            band.putDouble(parts[k]);
        }
        coarserRow.add(column / LEVEL_RATIO, 1, isFill ? 1 : 0, magnitude);
    }

    void endRow() throws IOException {
        row++;
        boolean last = row == rowCount;
        if (last || row - bandStart == BAND_ROWS || band.size() >= BAND_BYTES) {
            output.write(binSize, bandStart, row - bandStart, band);
            bandStart = row;
        }
        if (coarser != null && (last || row % LEVEL_RATIO == 0)) {
            coarser.startRow(coarserRow.usedBins());
            coarserRow.drain(coarser::putBin);
            coarser.endRow();
        }
    }

    private void putBin(int bin, long entries, long fill, int magnitude) {
        band.putSigned((long) bin - position);
        band.putCount(entries);
        band.putCount(fill);
        if (hasValues) {
            band.putSigned(magnitude);
        }
        position = bin + 1;
        coarserRow.add(bin / LEVEL_RATIO, entries, fill, magnitude);
    }
}
