package org.circuitlu.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Splits bytes into lines that end in LF, CRLF or CR, in place, and can look ahead and come back. */
final class Lines {
    /** Room for a vector of half a million values on one line. */
    private static final int MAX_LINE = 16 << 20;

    private static final int MAX_LOOK_AHEAD = 4 << 20;

    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private int filled;
    private boolean exhausted;

    /** The current line is buffer[start, end); the one after it begins at position. */
    private int start;

    private int end;
    private int position;
    private long number;

    /** Where a look-ahead began, or -1. The buffer keeps everything from there on. */
    private int mark = -1;

    private long markNumber;

    Lines(InputStream in) {
        this.in = in;
    }

    /** Moves to the next line. False at the end of the file, or of what a look-ahead may see. */
    boolean next() throws IOException {
        if (mark >= 0 && position - mark > MAX_LOOK_AHEAD) {
            return false;
        }
        int at = lineEnd(position);
        // Two bytes past a CR tell CR from CRLF and CRCRLF, which is CRLF converted once too often.
        while (at + 2 >= filled && !exhausted) {
            at = lineEnd(at - refill());
        }
        if (position == filled) {
            return false;
        }
        start = position;
        end = at;
        position = Math.min(at + 1, filled);
        if (position < filled && buffer[at] == '\r') {
            if (buffer[position] == '\n') {
                position++;
            } else if (position + 1 < filled && buffer[position] == '\r' && buffer[position + 1] == '\n') {
                position += 2;
            }
        }
        number++;
        return true;
    }

    /** Reads to the end, where a compressed stream checks its sum. */
    void skipRest() throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    /** Makes {@link #next} give the current line again. */
    void pushBack() {
        position = start;
        number--;
    }

    /** Runs a probe on the lines to come, then returns to this place. Look-aheads do not nest. */
    <T> T lookAhead(Probe<T> probe) throws IOException {
        mark = position;
        markNumber = number;
        try {
            return probe.run();
        } finally {
            position = mark;
            number = markNumber;
            mark = -1;
        }
    }

    byte[] buffer() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** The one-based number of the current line. */
    long number() {
        return number;
    }

    String text() {
        return decode(buffer, start, end);
    }

    /** UTF-8 where the bytes are that, and otherwise Latin-1. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    private int lineEnd(int from) {
        byte[] bytes = buffer;
        int limit = filled;
        for (int at = from; at < limit; at++) {
            byte b = bytes[at];
            if (b <= '\r' && (b == '\n' || b == '\r')) {
                return at;
            }
        }
        return limit;
    }

    /** Reads more, and returns how far the kept bytes moved towards the front. */
    private int refill() throws IOException {
        if (filled - position > MAX_LINE) {
            throw new MatrixFormatException(
                    MatrixFormatException.Kind.TOO_LARGE,
                    number + 1,
                    "The line is longer than " + (MAX_LINE >> 20) + " MB.",
                    "Write one entry on each line.");
        }
        int shift = mark >= 0 ? mark : position;
        if (shift > 0) {
            System.arraycopy(buffer, shift, buffer, 0, filled - shift);
            filled -= shift;
            position -= shift;
            mark = mark >= 0 ? 0 : -1;
        }
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        exhausted = count < 0;
        filled += Math.max(count, 0);
        return shift;
    }

    interface Probe<T> {
        T run() throws IOException;
    }
}
