package org.circuitlu.web.engine.pattern;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.circuitlu.web.engine.files.DurableFiles;
import org.circuitlu.web.engine.pattern.PatternIndex.Band;

/** Deflates bands into a file, which gets its name only once it is complete and on the disk. */
final class BandOutput implements Closeable {
    private final Path target;
    private final Path partial;
    private final DataOutputStream out;
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final byte[] chunk = new byte[1 << 16];
    private final List<Band> bands = new ArrayList<>();
    private long offset;

    BandOutput(Path target) throws IOException {
        this.target = target;
        partial = target.resolveSibling(target.getFileName() + ".partial");
        out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(partial.toFile()), chunk.length));
    }

    /** Writes the buffer's rows and empties it. */
    void write(int binSize, int firstRow, int rowCount, BandBuffer buffer) throws IOException {
        int inflatedBytes = buffer.size();
        deflater.reset();
        deflater.setInput(buffer.take());
        deflater.finish();
        while (!deflater.finished()) {
            out.write(chunk, 0, deflater.deflate(chunk));
        }
        int storedBytes = (int) deflater.getBytesWritten();
        bands.add(new Band(binSize, firstRow, rowCount, offset, storedBytes, inflatedBytes));
        offset += storedBytes;
    }

    List<Band> bands() {
        return bands;
    }

    void finish(PatternIndex index) throws IOException {
        index.write(out);
        out.close();
        DurableFiles.publish(partial, target);
    }

    @Override
    public void close() throws IOException {
        deflater.end();
        try {
            out.close();
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
