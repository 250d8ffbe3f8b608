package org.circuitlu.web.engine.pattern;

import java.nio.ByteBuffer;

/** The bytes of one band before deflation. Integers take seven bits a byte, the low bits first. */
final class BandBuffer {
    private static final int LONGEST_ITEM = 10;

    private ByteBuffer bytes;

    BandBuffer() {
        this(ByteBuffer.allocate(1 << 12));
    }

    BandBuffer(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    void putCount(long count) {
        makeRoom();
        long rest = count;
        while (rest >= 0x80) {
            bytes.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        bytes.put((byte) rest);
    }

    long getCount() {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            count |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }

    /** The sign goes in the lowest bit, so that small numbers of either sign are short. */
    void putSigned(long number) {
        putCount((number << 1) ^ (number >> 63));
    }

    int getSigned() {
        long folded = getCount();
        return (int) ((folded >>> 1) ^ -(folded & 1));
    }

    void putDouble(double value) {
        makeRoom();
        bytes.putDouble(value);
    }

    double getDouble() {
        return bytes.getDouble();
    }

    void skipDoubles(int count) {
        bytes.position(bytes.position() + count * Double.BYTES);
    }

    int size() {
        return bytes.position();
    }

    /** What has been written; it is valid until the next write, which starts the buffer afresh. */
    ByteBuffer take() {
        ByteBuffer written = bytes.duplicate().flip();
        bytes.clear();
        return written;
    }

    private void makeRoom() {
        if (bytes.remaining() < LONGEST_ITEM) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity()).put(bytes.flip());
        }
    }
}
