package org.circuitlu.circuit.parse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns a file's bytes into text, by its byte-order mark or else by what the bytes allow. */
final class TextDecoder {
    private TextDecoder() {}

    static String decode(byte[] bytes, String file, Findings findings) {
        String text = decodeWide(bytes);
        if (text.isEmpty()) {
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException notUtf8) {
                findings.note(file + " is not UTF-8, and was read as Latin-1.");
                text = new String(bytes, StandardCharsets.ISO_8859_1);
            }
        }
        if (text.indexOf('\0') >= 0) {
            throw new Refusal(file, 0, "This is not a text file, so it cannot be a SPICE netlist.", false);
        }
        return text;
    }

    /** Empty unless the bytes are UTF-16 or UTF-32. Without a mark, the zero bytes of ASCII letters tell. */
    private static String decodeWide(byte[] bytes) {
        if (bytes.length < 4) {
            return "";
        }
        int head = ByteBuffer.wrap(bytes).getInt();
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        return "";
    }
}
