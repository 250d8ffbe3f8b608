package org.circuitlu.web.engine.pattern;

import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * The end of a pattern file: what it holds and where its bands are. After it come its own length, the format version
 * and a signature, so that a reader can start from the last bytes.
 *
 * @param smallest the least magnitude that is not zero, or {@link Magnitude#ZERO} when there is none
 */
record PatternIndex(
        int rows,
        int columns,
        PatternValues values,
        long entries,
        long fill,
        int smallest,
        int largest,
        List<Band> bands) {

    /** Each level's bins are this many times as wide as those of the level below. */
    static final int LEVEL_RATIO = 8;

    private static final int SIGNATURE = 0x434c5550; // "CLUP"
    private static final int VERSION = 1;
    private static final int TRAILER_BYTES = 3 * Integer.BYTES;

    /** The rows {@code firstRow .. firstRow + rowCount - 1} of the level with this bin size, counted in bins. */
    record Band(int binSize, int firstRow, int rowCount, long offset, int storedBytes, int inflatedBytes) {
        private static final long MOST_DEFLATION = 1032;

        boolean isPossible() {
            return binSize > 0 && firstRow >= 0 && inflatedBytes <= MOST_DEFLATION * storedBytes;
        }
    }

    void write(DataOutputStream file) throws IOException {
        DataOutputStream out = new DataOutputStream(file);
        out.writeInt(rows);
        out.writeInt(columns);
        out.writeInt(values.parts());
        out.writeLong(entries);
        out.writeLong(fill);
        out.writeInt(smallest);
        out.writeInt(largest);
        for (Band band : bands) {
            out.writeInt(band.binSize());
            out.writeInt(band.firstRow());
            out.writeInt(band.rowCount());
            out.writeLong(band.offset());
            out.writeInt(band.storedBytes());
            out.writeInt(band.inflatedBytes());
        }
        file.writeInt(out.size());
        file.writeInt(VERSION);
        file.writeInt(SIGNATURE);
    }

    static PatternIndex read(FileChannel file) throws IOException {
        long end = file.size() - TRAILER_BYTES;
        ByteBuffer trailer = bytesAt(file, end, TRAILER_BYTES);
        int length = trailer.getInt();
        int version = trailer.getInt();
        if (trailer.getInt() != SIGNATURE) {
            throw new IOException("The stored pattern is damaged.");
        }
        if (version != VERSION) {
            throw new IOException("The stored pattern has format " + version + ", which needs a newer CircuitLU.");
        }
        ByteBuffer in = bytesAt(file, end - length, length);
        List<Band> bands = new ArrayList<>();
        PatternIndex index = new PatternIndex(
                in.getInt(),
                in.getInt(),
                PatternValues.values()[in.getInt()],
                in.getLong(),
                in.getLong(),
                in.getInt(),
                in.getInt(),
                bands);
        while (in.hasRemaining()) {
            bands.add(new Band(in.getInt(), in.getInt(), in.getInt(), in.getLong(), in.getInt(), in.getInt()));
        }
        if (index.rows() < 0 || index.columns() < 0 || !bands.stream().allMatch(Band::isPossible)) {
            throw new IOException("The stored pattern is damaged.");
        }
        return index;
    }

    static ByteBuffer bytesAt(FileChannel file, long offset, int length) throws IOException {
        if (offset < 0 || length < 0 || offset + length > file.size()) {
            throw new EOFException("The stored pattern is cut short.");
        }
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, offset + bytes.position()) < 0) {
                throw new EOFException("The stored pattern is cut short.");
            }
        }
        return bytes.flip();
    }

    /** The widest stored bins that are no wider than the given ones. */
    int storedBinSize(int wanted) {
        return bands.stream()
                .mapToInt(Band::binSize)
                .filter(size -> size <= wanted)
                .max()
                .orElse(1);
    }

    static int ceilDiv(long amount, int divisor) {
        return (int) ((amount + divisor - 1) / divisor);
    }
}
