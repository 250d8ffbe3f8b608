package org.circuitlu.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.function.Executable;

/** Reads files that are written in a test; a bar stands for a line end. */
final class Reading {
    static final String REAL = "%%MatrixMarket matrix coordinate real general|";

    private Reading() {}

    static ByteArrayInputStream stream(String text) {
        return new ByteArrayInputStream(text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    static MatrixFile read(String text) throws IOException {
        return MatrixFiles.read(stream(text));
    }

    static MatrixFile read(String text, String reading) throws IOException {
        return MatrixFiles.read(stream(text), ReadLimits.defaults(), reading);
    }

    /** Such as "2x2 1,1=4.0 2,1=1.0+2.0i", one-based and in stored order. */
    static String describe(MatrixFile file) {
        SparseMatrix matrix = file.matrix();
        StringJoiner text = new StringJoiner(" ").add(matrix.rows() + "x" + matrix.columns());
        for (int k = 0; k < matrix.entries(); k++) {
            String value = matrix.hasValues() ? "=" + matrix.value(k) : "";
            String imaginary = matrix.isComplex() ? "+" + matrix.imaginary(k) + "i" : "";
            text.add((matrix.row(k) + 1) + "," + (matrix.column(k) + 1) + value + imaginary);
        }
        return text.toString();
    }

    static MatrixFile assertReads(String expected, String text) throws IOException {
        MatrixFile file = read(text);
        assertEquals(expected, describe(file), text);
        return file;
    }

    static List<String> names(List<FileReading> readings) {
        return readings.stream().map(FileReading::name).toList();
    }

    static void assertNoted(String words, List<String> notes) {
        assertTrue(notes.stream().anyMatch(note -> note.contains(words)), notes::toString);
    }

    static MatrixFormatException assertRefused(String text, long line, String... words) {
        return assertRefused(() -> read(text), line, words);
    }

    static MatrixFormatException assertRefused(Executable reading, long line, String... words) {
        MatrixFormatException refusal = assertThrows(MatrixFormatException.class, reading);
        assertEquals(line, refusal.line(), refusal::getMessage);
        assertFalse(refusal.advice().isBlank());
        for (String word : words) {
            assertTrue(refusal.getMessage().contains(word), refusal::getMessage);
        }
        return refusal;
    }
}
