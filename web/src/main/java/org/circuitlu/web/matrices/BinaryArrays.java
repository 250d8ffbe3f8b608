package org.circuitlu.web.matrices;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Big-endian arrays on a stream, each after its length. An array grows only as its bytes arrive, so a false length
 * allocates nothing.
 */
final class BinaryArrays {
    private static final int CHUNK = 1 << 13;

    private BinaryArrays() {}

    static void writeInts(OutputStream out, int length, IntUnaryOperator element) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Integer.BYTES).putInt(length);
        for (int k = 0; k < length; k++) {
            flushIfFull(out, chunk).putInt(element.applyAsInt(k));
        }
        out.write(chunk.array(), 0, chunk.position());
    }

    static void writeDoubles(OutputStream out, int length, IntToDoubleFunction element) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Double.BYTES).putInt(length);
        for (int k = 0; k < length; k++) {
            flushIfFull(out, chunk).putDouble(element.applyAsDouble(k));
        }
        out.write(chunk.array(), 0, chunk.position());
    }

    static int[] readInts(InputStream in) throws IOException {
        int length = readLength(in);
        int[] array = new int[Math.min(length, CHUNK)];
        int done = 0;
        while (done < length) {
            array = done < array.length ? array : Arrays.copyOf(array, grown(done, length));
            int count = Math.min(CHUNK, length - done);
            read(in, count * Integer.BYTES).asIntBuffer().get(array, done, count);
            done += count;
        }
        return array;
    }

    static double[] readDoubles(InputStream in) throws IOException {
        int length = readLength(in);
        double[] array = new double[Math.min(length, CHUNK)];
        int done = 0;
        while (done < length) {
            array = done < array.length ? array : Arrays.copyOf(array, grown(done, length));
            int count = Math.min(CHUNK, length - done);
            read(in, count * Double.BYTES).asDoubleBuffer().get(array, done, count);
            done += count;
        }
        return array;
    }

    static ByteBuffer read(InputStream in, int bytes) throws IOException {
        byte[] content = in.readNBytes(bytes);
        if (content.length < bytes) {
            throw new EOFException("The stored matrix is cut short.");
        }
        return ByteBuffer.wrap(content);
    }

    private static int readLength(InputStream in) throws IOException {
        int length = read(in, Integer.BYTES).getInt();
        if (length < 0) {
            throw new IOException("The stored matrix is damaged: an array has a negative length.");
        }
        return length;
    }

    private static int grown(int size, int most) {
        return (int) Math.min(most, 4L * size);
    }

    private static ByteBuffer flushIfFull(OutputStream out, ByteBuffer chunk) throws IOException {
        if (chunk.remaining() < Double.BYTES) {
            out.write(chunk.array(), 0, chunk.position());
            chunk.clear();
        }
        return chunk;
    }
}
