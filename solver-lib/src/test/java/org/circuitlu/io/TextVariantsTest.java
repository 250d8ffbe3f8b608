package org.circuitlu.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.circuitlu.io.Reading.REAL;
import static org.circuitlu.io.Reading.assertRefused;
import static org.circuitlu.io.Reading.describe;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One matrix in each format, saved again in every combination of style, line end and encoding. */
class TextVariantsTest {
    private static final String MATRIX = "3x3 1,1=4.5 1,3=-1250.75 2,2=0.002 3,1=-1.5E-12 3,3=7.0";
    private static final String ENTRIES = "1 1 4.5|3 1 -1.5e-12|2 2 0.002|1 3 -1250.75|3 3 7|";

    private static final List<UnaryOperator<String>> STYLES = List.of(
            text -> text,
            text -> text.toUpperCase(Locale.ROOT),
            text -> text.toLowerCase(Locale.ROOT),
            text -> "  " + text.replace("|", " |\t"),
            text -> text.replace(" ", "\t"),
            text -> "|% caf\u00e9|" + text.replace("|", "||# \u00b5 1 2 3|"),
            text -> text.substring(0, text.length() - 1),
            text -> text + "\032");

    @ParameterizedTest
    @ValueSource(
            strings = {
                REAL + "3 3 5|" + ENTRIES,
                "3 3 5|" + ENTRIES,
                ENTRIES,
                "row column value|" + ENTRIES,
                "A title|3 real|" + ENTRIES + "0 0 0|",
                "A title|4 1 1 2 0|RUA 3 3 5 0|(16I5) (16I5) (3E15.8)|1 3 4 6|1 3 2 1 3|4.5 -1.5e-12 2e-3|-1250.75 7.|"
            })
    void everyVariantReadsAsTheCleanFile(String clean) throws IOException {
        for (UnaryOperator<String> style : STYLES) {
            for (String lineEnd : List.of("\n", "\r\n", "\r", "\r\r\n")) {
                String text = style.apply(clean).replace("|", lineEnd);
                assertSame(text.getBytes(ISO_8859_1), text);
                for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                    assertSame(text.getBytes(Charset.forName(name)), name + text);
                    assertSame(("\uFEFF" + text).getBytes(Charset.forName(name)), name + " marked " + text);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ", ", ";", " ; ", "\t", "\u00a0", "\",\""})
    void everySeparator(String separator) throws IOException {
        for (String head : List.of("", "row column value|", "3 3 5|", REAL + "3 3 5|")) {
            String text = (head + ENTRIES).replace(" ", separator);
            text = separator.contains("\"") ? '"' + text.replace("|", "\"|\"") + '"' : text;
            Reading.assertReads(MATRIX, text);
            if (!separator.contains(",")) {
                Reading.assertReads(MATRIX, text.replace('.', ','));
            }
        }
    }

    @Test
    void linesAreCountedAlikeWhateverEndsThemAndHoweverTheyArrive() {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String text = REAL + "9 9 20001|" + "1 1 1|".repeat(20_000) + "|2 2 x";
            byte[] bytes = text.replace("|", lineEnd).getBytes(UTF_8);
            InputStream trickle = new ByteArrayInputStream(bytes) {
                @Override
                public synchronized int read(byte[] buffer, int offset, int length) {
                    return super.read(buffer, offset, Math.min(length, 3));
                }
            };
            assertRefused(() -> MatrixFiles.read(trickle), 20_004);
            assertRefused(() -> MatrixFiles.read(new ByteArrayInputStream(bytes)), 20_004);
        }
    }

    @Test
    void gzipIsUndoneThroughAllItsMembersAndChecked() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(gzip(REAL + "3 3 5|")), new ByteArrayInputStream(gzip(ENTRIES)));
        assertEquals(MATRIX, describe(MatrixFiles.read(members)));
        byte[] whole = gzip(ENTRIES);
        byte[] cut = Arrays.copyOf(whole, whole.length - 3);
        assertRefused(() -> MatrixFiles.read(new ByteArrayInputStream(cut)), 0, "gzip");
        whole[whole.length - 6] ^= 1;
        assertRefused(() -> MatrixFiles.read(new ByteArrayInputStream(whole)), 0, "gzip");
    }

    @Test
    void otherFilesAreNamedForWhatTheyAre() {
        assertEquals(Kind.UNRECOGNIZED, assertRefused("", 0, "empty").kind());
        assertRefused("<!DOCTYPE html>|<html>", 0, "web page");
        assertRefused("%PDF-1.7|", 0, "PDF");
        assertRefused("\0\0\0\1\2", 0, "binary");
        assertRefused("version https://git-lfs.github.com/spec/v1|size 12", 0, "LFS");
        assertRefused("Divider|V1 1 0 5|R1 1 2 100|R2 2 0 100|.op|.end", 0, "netlist");
        assertRefused(REAL + "1".repeat(17 << 20), 2, "longer than");
    }

    @Test
    void aFailingStreamIsNotBlamedOnTheFile() {
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("Input/output error");
            }
        };
        assertFalse(assertThrows(IOException.class, () -> MatrixFiles.read(failing)) instanceof MatrixFormatException);
    }

    private static void assertSame(byte[] bytes, String what) throws IOException {
        assertEquals(MATRIX, describe(MatrixFiles.read(new ByteArrayInputStream(bytes))), what);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            Reading.stream(text).transferTo(out);
        }
        return bytes.toByteArray();
    }
}
