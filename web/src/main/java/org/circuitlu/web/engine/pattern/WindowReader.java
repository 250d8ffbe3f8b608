package org.circuitlu.web.engine.pattern;

import static org.circuitlu.web.engine.pattern.PatternIndex.ceilDiv;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.circuitlu.web.engine.pattern.PatternIndex.Band;

/** Sums one stored level into the bins of one window. {@link LevelWriter} describes the bytes. */
final class WindowReader {
    private final FileChannel file;
    private final PatternIndex index;
    private final int parts;
    private final int storedBinSize;

    /** Stored bins along one side of a bin of the window. */
    private final int merged;

    // The window, in stored bins. It is widened to whole bins, which lie on a grid that panning does not move.
    private final int top;
    private final int bottom;
    private final int left;
    private final int right;

    private final BinRow binRow;
    private final IntStream.Builder binRows = IntStream.builder();
    private final IntStream.Builder binColumns = IntStream.builder();
    private final LongStream.Builder entries = LongStream.builder();
    private final LongStream.Builder fill = LongStream.builder();
    private final DoubleStream.Builder magnitudes = DoubleStream.builder();
    private final DoubleStream.Builder realParts = DoubleStream.builder();
    private final DoubleStream.Builder imaginaryParts = DoubleStream.builder();

    WindowReader(FileChannel file, PatternQuery query) throws IOException {
        this.file = file;
        index = PatternIndex.read(file);
        parts = index.values().parts();
        int side = query.side(Math.max(index.rows(), index.columns()));
        int wanted = ceilDiv(side, query.binsAcross());
        storedBinSize = index.storedBinSize(wanted);
        merged = ceilDiv(wanted, storedBinSize);
        int firstRow = query.firstRow(index.rows());
        int firstColumn = query.firstColumn(index.columns());
        top = firstRow / binSize() * merged;
        left = firstColumn / binSize() * merged;
        bottom = end(firstRow, side, index.rows());
        right = end(firstColumn, side, index.columns());
        binRow = new BinRow(ceilDiv(right - left, merged));
    }

    PatternWindow read() throws IOException {
        for (Band band : index.bands()) {
            if (band.binSize() == storedBinSize
                    && band.firstRow() < bottom
                    && band.firstRow() + band.rowCount() > top) {
                readBand(band);
            }
        }
        return new PatternWindow(
                index.rows(),
                index.columns(),
                index.entries(),
                index.fill(),
                parts > 0,
                Magnitude.log10(index.smallest()),
                Magnitude.log10(index.largest()),
                binSize(),
                binRows.build().toArray(),
                binColumns.build().toArray(),
                entries.build().toArray(),
                fill.build().toArray(),
                magnitudes.build().toArray(),
                realParts.build().toArray(),
                imaginaryParts.build().toArray());
    }

    private int binSize() {
        return merged * storedBinSize;
    }

    private int end(int first, int side, int length) {
        int wholeBins = ceilDiv(Math.min((long) first + side, length), binSize());
        return (int) Math.min((long) wholeBins * merged, ceilDiv(length, storedBinSize));
    }

    private void readBand(Band band) throws IOException {
        BandBuffer in = inflate(band);
        int end = Math.min(bottom, band.firstRow() + band.rowCount());
        for (int row = band.firstRow(); row < end; row++) {
            // Rows above the window are decoded only to get past them.
            int columnEnd = row < top ? left : right;
            if (storedBinSize == 1) {
                readRuns(in, row, columnEnd);
            } else {
                readBins(in, row, columnEnd);
            }
            if ((row + 1) % merged == 0 || row + 1 == bottom) {
                emit(row / merged);
            }
        }
    }

    private void readRuns(BandBuffer in, int row, int columnEnd) {
        int position = row;
        for (long runs = in.getCount(); runs > 0; runs--) {
            int start = position + in.getSigned();
            long lengthAndFill = in.getCount();
            boolean isFill = (lengthAndFill & 1) == 1;
            position = start + (int) (lengthAndFill >>> 1);
            int from = Math.max(start, left);
            int to = Math.min(position, columnEnd);
            if (from >= to) {
                in.skipDoubles(parts * (position - start));
            } else if (parts == 0) {
                binRow.addRun(from - left, to - left, merged, isFill);
            } else {
                in.skipDoubles(parts * (from - start));
                readValues(in, from, to, isFill);
                in.skipDoubles(parts * (position - to));
            }
        }
    }

    private void readValues(BandBuffer in, int from, int to, boolean isFill) {
        for (int column = from; column < to; column++) {
            double real = in.getDouble();
            double imaginary = parts == 2 ? in.getDouble() : 0;
            binRow.add((column - left) / merged, 1, isFill ? 1 : 0, Magnitude.of(real, imaginary));
            if (merged == 1) {
                realParts.add(real);
                if (parts == 2) {
                    imaginaryParts.add(imaginary);
                }
            }
        }
    }

    private void readBins(BandBuffer in, int row, int columnEnd) {
        int position = row;
        for (long bins = in.getCount(); bins > 0; bins--) {
            int column = position + in.getSigned();
            long binEntries = in.getCount();
            long binFill = in.getCount();
            int magnitude = parts > 0 ? in.getSigned() : Magnitude.ZERO;
            if (column >= left && column < columnEnd) {
                binRow.add((column - left) / merged, binEntries, binFill, magnitude);
            }
            position = column + 1;
        }
    }

    private void emit(int row) {
        binRow.drain((bin, binEntries, binFill, magnitude) -> {
            binRows.add(row);
            binColumns.add(left / merged + bin);
            entries.add(binEntries);
            fill.add(binFill);
            if (parts > 0) {
                magnitudes.add(Magnitude.log10(magnitude));
            }
        });
    }

    private BandBuffer inflate(Band band) throws IOException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(PatternIndex.bytesAt(file, band.offset(), band.storedBytes()));
            ByteBuffer bytes = ByteBuffer.allocate(band.inflatedBytes());
            if (inflater.inflate(bytes) != band.inflatedBytes()) {
                throw new IOException("The stored pattern is cut short.");
            }
            return new BandBuffer(bytes.flip());
        } catch (DataFormatException e) {
            throw new IOException("The stored pattern is damaged.", e);
        } finally {
            inflater.end();
        }
    }
}
