package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.files.DurableFiles;

/** Arrays of numbers in a gzipped file: each is its length and then its elements, big-endian. */
final class NumberFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private NumberFile() {}

    static void writeInts(Path file, int[] values) throws IOException {
        writeGzipped(file, out -> put(out, values));
    }

    static int[] readInts(Path file) throws IOException {
        try (InputStream in = openGzipped(file)) {
            return ints(in);
        }
    }

    static void writeVectors(Path file, Vectors vectors) throws IOException {
        writeGzipped(file, out -> {
            put(out, new int[] {vectors.count(), vectors.isComplex() ? 1 : 0});
            for (int k = 0; k < vectors.count(); k++) {
                double[] values = vectors.get(k);
                ByteBuffer bytes = lengthFirst(values.length, Double.BYTES);
                bytes.asDoubleBuffer().put(values);
                out.write(bytes.array());
            }
        });
    }

    static Vectors readVectors(Path file) throws IOException {
        try (InputStream in = openGzipped(file)) {
            int[] header = ints(in);
            if (header.length != 2) {
                throw new IOException(file.getFileName() + " holds no vectors.");
            }
            List<double[]> vectors = new ArrayList<>();
            for (int k = 0; k < header[0]; k++) {
                ByteBuffer bytes = elements(in, Double.BYTES);
                double[] values = new double[bytes.remaining() / Double.BYTES];
                bytes.asDoubleBuffer().get(values);
                vectors.add(values);
            }
            double[][] all = vectors.toArray(double[][]::new);
            return header[1] == 1 ? Vectors.complex(all) : Vectors.real(all);
        }
    }

    static void writeGzipped(Path file, DurableFiles.Content content) throws IOException {
        DurableFiles.write(file, out -> {
            try (OutputStream zipped = new QuickGzip(out)) {
                content.writeTo(zipped);
            }
        });
    }

    static InputStream openGzipped(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return new GZIPInputStream(in, BUFFER_BYTES);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static void put(OutputStream out, int[] values) throws IOException {
        ByteBuffer bytes = lengthFirst(values.length, Integer.BYTES);
        bytes.asIntBuffer().put(values);
        out.write(bytes.array());
    }

    private static ByteBuffer lengthFirst(int length, int width) {
        return ByteBuffer.allocate(Integer.BYTES + Math.multiplyExact(length, width))
                .putInt(length);
    }

    private static int[] ints(InputStream in) throws IOException {
        ByteBuffer bytes = elements(in, Integer.BYTES);
        int[] values = new int[bytes.remaining() / Integer.BYTES];
        bytes.asIntBuffer().get(values);
        return values;
    }

    private static ByteBuffer elements(InputStream in, int width) throws IOException {
        return exactly(in, (long) exactly(in, Integer.BYTES).getInt() * width);
    }

    /** An imported file may claim any length, so memory is taken only as bytes arrive. */
    private static ByteBuffer exactly(InputStream in, long length) throws IOException {
        byte[] bytes = length < 0 || length > Integer.MAX_VALUE ? new byte[0] : in.readNBytes((int) length);
        if (bytes.length != length) {
            throw new IOException("A file of the run ends too early.");
        }
        return ByteBuffer.wrap(bytes);
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
