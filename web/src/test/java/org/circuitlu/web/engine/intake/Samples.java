package org.circuitlu.web.engine.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.circuitlu.io.MatrixMarket;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.function.Executable;

/** The matrix [4 0; -1.5 3] and the vector (7, 8), and the means to pack them. */
final class Samples {
    static final Intake INTAKE = new Intake(new IntakeLimits(8L << 30, 4, 20_000_000, 200_000_000));
    static final String MATRIX = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 4.0\n2 1 -1.5\n2 2 3.0\n";
    static final String SIDE = "%%MatrixMarket matrix array real general\n2 1\n7\n8\n";

    private Samples() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** Names alternating with their text or bytes. */
    static Map<String, byte[]> members(Object... pairs) {
        Map<String, byte[]> members = new LinkedHashMap<>();
        for (int k = 0; k < pairs.length; k += 2) {
            members.put((String) pairs[k], pairs[k + 1] instanceof String text ? bytes(text) : (byte[]) pairs[k + 1]);
        }
        return members;
    }

    /** With "gz", "bzip2" or "xz". */
    static byte[] compress(String method, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(method, bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] tar(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey(), true);
                entry.setSize(member.getValue().length);
                entry.setModTime(0);
                out.putArchiveEntry(entry);
                out.write(member.getValue());
                out.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** A NumPy array of type f8, c16, f4 or i4; a shape that ends in F is in Fortran order. */
    static byte[] npy(String type, String shape, double... numbers) {
        ByteBuffer data = ByteBuffer.allocate(numbers.length * (type.endsWith("4") ? 4 : 8))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            switch (type.substring(1)) {
                case "i4" -> data.putInt((int) number);
                case "f4" -> data.putFloat((float) number);
                default -> data.putDouble(number);
            }
        }
        return npy(type, shape, new String(data.array(), ISO_8859_1));
    }

    static byte[] npy(String type, String shape, String data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, shape.endsWith("F") ? "True" : "False", shape.replace("F", ""));
        return bytes("\223NUMPY\1\0" + (char) header.length() + "\0" + header + data);
    }

    /** The arrays of a 2 x 2 SciPy matrix, given those that are special to its layout. */
    static Map<String, byte[]> scipy(String layout, Object... arrays) {
        Map<String, byte[]> members = members(arrays);
        members.put("format.npy", npy("|S3", "", layout));
        members.put("shape.npy", npy("<i4", "2,", 2, 2));
        return members;
    }

    static Map<String, byte[]> csr() {
        return scipy(
                "csr",
                "indptr.npy",
                npy("<i4", "3,", 0, 1, 3),
                "indices.npy",
                npy("<i4", "3,", 0, 1, 0),
                "data.npy",
                npy("<f8", "3,", 4, 3, -1.5));
    }

    static MatrixFile read(byte[] file) throws IOException {
        return INTAKE.readMatrix(new ByteArrayInputStream(file), "wrong.extension");
    }

    static double[] readSide(byte[] file) throws IOException {
        return INTAKE.readRightHandSides(new ByteArrayInputStream(file), "b", 2, "")
                .vectors()
                .get(0);
    }

    static String text(SparseMatrix matrix) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixMarket.write(matrix, out);
        return out.toString(ISO_8859_1);
    }

    static MatrixFile assertMatrix(byte[] bytes) throws IOException {
        MatrixFile file = read(bytes);
        assertEquals(MATRIX, text(file.matrix()));
        return file;
    }

    static void assertMatrixAndSide(byte[] bytes) throws IOException {
        assertArrayEquals(
                new double[] {7, 8}, assertMatrix(bytes).rightHandSides().get(0));
    }

    static void assertRefused(byte[] file, Kind kind, String words) {
        assertRefused(() -> read(file), kind, words);
    }

    static void assertRefused(Executable reading, Kind kind, String words) {
        MatrixFormatException refusal = assertThrows(MatrixFormatException.class, reading);
        assertTrue(refusal.getMessage().contains(words), refusal::getMessage);
        assertEquals(kind, refusal.kind(), refusal::getMessage);
    }
}
