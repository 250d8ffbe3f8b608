package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A run of binary numbers of one type, read once and in order. */
final class BinaryNumbers {
    /** A multiple of every number's size, so that none straddles two fills. */
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13).limit(0);

    private final InputStream data;
    private final char kind;
    private final int bytes;

    /** The kind is NumPy's letter: f for floating point, u for unsigned, and any other for signed. */
    BinaryNumbers(Scratch.Region data, char kind, int bytes, ByteOrder order) {
        this.data = data.open();
        this.kind = kind;
        this.bytes = bytes;
        buffer.order(order);
    }

    double next() throws IOException {
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(data.readNBytes(buffer.array(), 0, buffer.capacity()));
        }
        if (buffer.remaining() < bytes) {
            throw Faults.damaged("An array in the file is damaged or cut short.");
        }
        if (kind == 'f') {
            return bytes == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
        }
        long signed = switch (bytes) {
            case Byte.BYTES -> buffer.get();
            case Short.BYTES -> buffer.getShort();
            case Integer.BYTES -> buffer.getInt();
            default -> buffer.getLong();
        };
        if (kind != 'u' || signed >= 0) {
            return signed;
        }
        // Halving keeps the last bit, so that the one rounding is the right one.
        return bytes == Long.BYTES ? 2.0 * (signed >>> 1 | signed & 1) : signed + (1L << Byte.SIZE * bytes);
    }

    long nextInteger() throws IOException {
        double value = next();
        if (value != Math.rint(value)) {
            throw Faults.damaged("The file has " + value + " where an index belongs.");
        }
        return (long) value;
    }
}
