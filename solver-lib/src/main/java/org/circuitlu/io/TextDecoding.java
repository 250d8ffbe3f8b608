package org.circuitlu.io;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.circuitlu.io.MatrixFormatException.Kind;

/** Turns a file's bytes into text in which ASCII is itself: undoes gzip and UTF-16 or -32, and drops the mark. */
final class TextDecoding {
    private static final int HEAD = 512;

    /** Binary files that people mistake for a matrix file, by their first bytes. */
    private static final Map<String, String> SIGNATURES = Map.of(
            "%PDF", "a PDF document",
            "\211PNG", "a PNG image",
            "\377\330\377", "a JPEG image",
            "\320\317\021\340", "an Excel or Word document",
            "PK\3\4", "a zip archive",
            "BZh", "compressed with bzip2",
            "\3757zXZ", "compressed with xz",
            "\211HDF", "an HDF5 file");

    private TextDecoding() {}

    /** Closing the result frees the decompressor, and leaves {@code in} open. */
    static InputStream open(InputStream in) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(new Borrowed(in), HEAD);
        String head = peek(bytes);
        if (head.startsWith("\037\213")) {
            bytes = new PushbackInputStream(Gunzip.open(bytes), HEAD);
            head = peek(bytes);
        }
        if (head.startsWith("\357\273\277")) {
            bytes.skipNBytes(3);
            return bytes;
        }
        for (String name : new String[] {"UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"}) {
            Charset charset = Charset.forName(name);
            if (isWide(head, charset)) {
                return new Narrowed(new InputStreamReader(bytes, charset));
            }
        }
        refuseBinary(head);
        return bytes;
    }

    private static String peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD);
        in.unread(head);
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** Whether the text has this encoding's byte-order mark, or is nearly all ASCII when read in it. */
    private static boolean isWide(String head, Charset charset) {
        String text = new String(head.getBytes(StandardCharsets.ISO_8859_1), charset);
        String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
        long ascii = text.chars().filter(c -> c >= '\t' && c <= '~').count();
        return head.startsWith(mark) || (ascii > 1 && ascii > 0.8 * text.length());
    }

    private static void refuseBinary(String head) throws MatrixFormatException {
        String what = head.indexOf(0) != head.lastIndexOf(0) ? "binary data" : "";
        for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
            if (head.startsWith(signature.getKey())) {
                what = signature.getValue();
            }
        }
        if (!what.isEmpty()) {
            throw new MatrixFormatException(
                    Kind.UNRECOGNIZED, 0, "The file is " + what + ", not a matrix in text.", TextFormat.ADVICE);
        }
    }

    /** The caller's stream, which is not ours to close. */
    private static final class Borrowed extends FilterInputStream {
        Borrowed(InputStream in) {
            super(in);
        }

        /** GZIPInputStream looks for a further member only while this is positive. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() {}
    }

    /** Reports damage as a fault of the file. */
    private static final class Gunzip extends GZIPInputStream {
        private Gunzip(InputStream in) throws IOException {
            super(in, 1 << 16);
        }

        static InputStream open(InputStream in) throws IOException {
            try {
                return new Gunzip(in);
            } catch (ZipException | EOFException e) {
                throw damaged();
            }
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return super.read(buffer, offset, length);
            } catch (ZipException | EOFException e) {
                throw damaged();
            }
        }

        private static MatrixFormatException damaged() {
            return MatrixFormatException.malformed(
                    0, "The gzip data is damaged or cut short.", "Download or compress the file again.");
        }
    }

    /** Characters as UTF-8. */
    private static final class Narrowed extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 13];
        private byte[] bytes = new byte[0];
        private int position;

        Narrowed(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return fill() ? bytes[position++] & 0xff : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, bytes.length - position);
            System.arraycopy(bytes, position, buffer, offset, count);
            position += count;
            return count;
        }

        private boolean fill() throws IOException {
            while (position == bytes.length) {
                int count = reader.read(chars);
                if (count < 0) {
                    return false;
                }
                bytes = new String(chars, 0, count).replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8);
                position = 0;
            }
            return true;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
