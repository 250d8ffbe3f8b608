package org.circuitlu.web.matrices;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.circuitlu.io.Vectors;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.junit.jupiter.api.Test;

class MatrixCodecTest {
    private static final SparseMatrix PATTERN =
            SparseMatrix.fromTriplets(2, 3, new int[] {0, 0, 1}, new int[] {0, 2, 1}, null);

    private static final MatrixContent RICH = new MatrixContent(
            PATTERN.withComplexValues(new double[] {1, -2, 0, 0, Double.MIN_VALUE, 1e308}),
            Vectors.complex(new double[] {0, 0, 0, 5}, new double[4]),
            List.of("v(µ)", ""));

    @Test
    void everythingComesBackAndNoMoreIsRead() throws IOException {
        byte[] bytes = bytesOf(RICH);
        InputStream in = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
        MatrixContent read = MatrixCodec.read(in);

        assertEquals(3, in.available());
        assertEquals("2 x 3 complex matrix with 3 entries", read.matrix().toString());
        assertEquals(2, read.matrix().column(1));
        assertArrayEquals(RICH.matrix().values(), read.matrix().values());
        assertArrayEquals(new double[] {0, 0, 0, 5}, read.rightHandSides().get(0));
        assertArrayEquals(new double[4], read.rightHandSides().get(1));
        assertEquals(RICH.rowLabels(), read.rowLabels());
        assertFalse(read(bytesOf(MatrixContent.of(PATTERN))).matrix().hasValues());
    }

    @Test
    void aMatrixOfManyChunksComesBack() throws IOException {
        Random random = new Random(3);
        int n = 100_003;
        SparseMatrix a = SparseMatrix.fromTriplets(
                        n,
                        n,
                        random.ints(n, 0, n).toArray(),
                        random.ints(n, 0, n).toArray(),
                        random.doubles(n).toArray())
                .canonical();
        double[] x = random.doubles(n).toArray();
        assertArrayEquals(
                a.multiply(x), read(bytesOf(MatrixContent.of(a))).matrix().multiply(x));
    }

    @Test
    void anyChangedOrMissingByteIsRefused() throws IOException {
        byte[] good = bytesOf(RICH);
        for (int at = 0; at < good.length; at++) {
            byte[] cut = Arrays.copyOf(good, at);
            assertThrows(IOException.class, () -> read(cut), "cut at " + at);
            for (int bits : new int[] {0x01, 0x7f, 0x80}) {
                byte[] changed = good.clone();
                changed[at] ^= (byte) bits;
                assertThrows(IOException.class, () -> read(changed), "changed at " + at);
            }
        }
    }

    @Test
    void aLaterFormatIsNamed() throws IOException {
        byte[] bytes = bytesOf(RICH);
        bytes[7] = 2;
        assertTrue(
                assertThrows(IOException.class, () -> read(bytes)).getMessage().contains("format 2"));
    }

    private static byte[] bytesOf(MatrixContent content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixCodec.write(content, out);
        return out.toByteArray();
    }

    private static MatrixContent read(byte[] bytes) throws IOException {
        return MatrixCodec.read(new ByteArrayInputStream(bytes));
    }
}
