package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.circuitlu.io.MatrixFormatException;

/** Counts what each layer of one file really unpacks to, whatever its headers claim, and stops at the limits. */
final class UnpackBudget {
    /** Matrices pack 3 to 50 times; deflate reaches 1,000 and bzip2 far more only on data that says nothing. */
    private static final int BOMB_RATIO = 200;

    /** Any ratio is harmless up to here. */
    private static final long BOMB_BYTES = 128L << 20;

    private static final int MAX_MEMBERS = 10_000;

    private final IntakeLimits limits;

    /** Bytes by layer; layer 0 is the file as given. */
    private final Map<Integer, Long> produced = new HashMap<>();

    private int members;

    UnpackBudget(IntakeLimits limits) {
        this.limits = limits;
    }

    /** The caller's stream, counted and left open. */
    InputStream given(InputStream in) {
        return new Metered(in, 0, "");
    }

    /** A decoder's output, counted, with its failures reported as damage. Closing it leaves the decoder open. */
    InputStream decoded(InputStream decoder, int layer, String format) {
        return new Metered(decoder, layer, format);
    }

    /** Compression inside a format. It is no layer of nesting, and all of it shares one count. */
    InputStream inflated(InputStream decoder, String format) {
        return new Metered(decoder, -1, format);
    }

    void enterLayer(int layer) throws MatrixFormatException {
        if (layer > limits.maxNesting()) {
            throw Faults.tooLarge(
                    "The file is packed in more than " + limits.maxNesting() + " layers, which is the limit.",
                    "Unpack it first, or raise the setting circuitlu.limits.nesting.");
        }
    }

    void countMember() throws MatrixFormatException {
        if (++members > MAX_MEMBERS) {
            throw Faults.tooLarge(
                    "The archive has more than " + MAX_MEMBERS + " members.", "Pack only the files that are needed.");
        }
    }

    /** Refuses at once a size that is only claimed so far. */
    void checkSize(long bytes) throws MatrixFormatException {
        if (bytes > limits.maxUnpackedBytes()) {
            throw Faults.tooLarge(
                    String.format(
                            Locale.ROOT,
                            "The file unpacks to more than the limit of %,d bytes.",
                            limits.maxUnpackedBytes()),
                    "If the file is right, raise the setting circuitlu.limits.unpacked-size.");
        }
    }

    private void spend(int layer, int bytes) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw Faults.ofMachine(new InterruptedIOException("Reading the file was interrupted."));
        }
        long total = produced.merge(layer, (long) bytes, Long::sum);
        if (layer == 0) {
            return;
        }
        checkSize(total);
        if (total > BOMB_BYTES && total / BOMB_RATIO > produced.getOrDefault(0, 0L)) {
            throw Faults.tooLarge(
                    "The file unpacks to more than " + BOMB_RATIO + " times its size, like a decompression bomb.",
                    "If it is a real one, give it uncompressed.");
        }
    }

    private final class Metered extends InputStream {
        private final InputStream in;
        private final int layer;
        private final String format;

        Metered(InputStream in, int layer, String format) {
            this.in = in;
            this.layer = layer;
            this.format = format;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count;
            try {
                count = in.read(buffer, offset, length);
            } catch (IOException e) {
                throw layer == 0 ? Faults.ofMachine(e) : Faults.ofDecoder(format, e);
            } catch (RuntimeException e) {
                if (layer == 0) {
                    throw e;
                }
                throw Faults.ofDecoder(format, e);
            }
            spend(layer, Math.max(count, 0));
            return count;
        }
    }
}
