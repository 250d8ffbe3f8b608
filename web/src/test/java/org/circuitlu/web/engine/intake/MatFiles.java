package org.circuitlu.web.engine.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/** Writes MAT files byte by byte. */
record MatFiles(ByteOrder order) {
    static final MatFiles LITTLE = new MatFiles(ByteOrder.LITTLE_ENDIAN);
    private static final int FIELD_NAME = 8;

    byte[] file(byte[]... variables) {
        String version = order == ByteOrder.LITTLE_ENDIAN ? "\0\1IM" : "\1\0MI";
        return join(Samples.bytes("%-116s".formatted("MATLAB 5.0") + "\0".repeat(8) + version), join(variables));
    }

    /** The sample matrix. */
    byte[] sample(String name) {
        return sparse(name, 0, new int[] {0, 1, 1}, new int[] {0, 2, 3}, doubles(4, -1.5, 3));
    }

    /** A SuiteSparse problem: the sample matrix, a stored zero at (1, 2), and the sample right-hand side. */
    byte[] problem() {
        byte[] zeros = sparse("", 0, new int[] {0}, new int[] {0, 0, 1}, doubles(1));
        return struct("Problem", "A Zeros b x", sample(""), zeros, dense("", 2, 1, 7, 8), dense("", 2, 1, 1, 1));
    }

    byte[] sparse(String name, int flags, int[] rows, int[] columnStart, byte[]... values) {
        byte[] parts = join(integers(5, rows), integers(5, columnStart), join(values));
        return array(name, new int[] {5 | flags, rows.length}, new int[] {2, 2}, parts);
    }

    byte[] dense(String name, int rows, int columns, double... values) {
        return array(name, new int[] {6, 0}, new int[] {rows, columns}, doubles(values));
    }

    byte[] struct(String name, String fields, byte[]... values) {
        ByteArrayOutputStream names = new ByteArrayOutputStream();
        for (String field : fields.split(" ")) {
            names.writeBytes(Arrays.copyOf(field.getBytes(ISO_8859_1), FIELD_NAME));
        }
        byte[] parts = join(integers(5, FIELD_NAME), element(1, names.toByteArray()), join(values));
        return array(name, new int[] {2, 0}, new int[] {1, 1}, parts);
    }

    byte[] compressed(byte[] variable) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(variable);
        }
        return Arrays.copyOf(element(15, bytes.toByteArray()), 8 + bytes.size());
    }

    byte[] doubles(double... values) {
        ByteBuffer data = ByteBuffer.allocate(8 * values.length).order(order);
        data.asDoubleBuffer().put(values);
        return element(9, data.array());
    }

    byte[] element(int type, byte[] data) {
        return ByteBuffer.allocate(8 + (data.length + 7) / 8 * 8)
                .order(order)
                .putInt(type)
                .putInt(data.length)
                .put(data)
                .array();
    }

    private byte[] array(String name, int[] flags, int[] dimensions, byte[] parts) {
        return element(14, join(integers(6, flags), integers(5, dimensions), element(1, Samples.bytes(name)), parts));
    }

    private byte[] integers(int type, int... values) {
        ByteBuffer data = ByteBuffer.allocate(4 * values.length).order(order);
        data.asIntBuffer().put(values);
        return element(type, data.array());
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
