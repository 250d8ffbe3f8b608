package org.circuitlu.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixMarketTest {
    private static final int SIZE = 3000;

    @Test
    void everyDoubleOfAMatrixReadsBackAsItself(@TempDir Path folder) throws IOException {
        int[] rows = IntStream.range(0, SIZE).toArray();
        int[] columns = new Random(1).ints(SIZE, 0, 7).toArray();
        SparseMatrix pattern = SparseMatrix.fromTriplets(SIZE, 7, rows, columns, null);
        Path file = folder.resolve("a.mtx");
        for (SparseMatrix matrix :
                List.of(pattern, pattern.withValues(doubles(SIZE)), pattern.withComplexValues(doubles(2 * SIZE)))) {
            MatrixMarket.write(matrix, file);
            MatrixFile written = new MatrixFile(matrix, Vectors.none(SIZE), "", List.of());
            assertEquals(Reading.describe(written), Reading.describe(MatrixFiles.read(file)));
        }
    }

    @Test
    void everyDoubleOfAVectorReadsBackAsItself() throws IOException {
        double[] second = doubles(SIZE);
        for (Vectors vectors :
                List.of(Vectors.real(new double[SIZE], second), Vectors.complex(new double[SIZE], second))) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            MatrixMarket.write(vectors, out);
            VectorFile read = MatrixFiles.readVectors(
                    new ByteArrayInputStream(out.toByteArray()), vectors.length(), ReadLimits.defaults());
            assertArrayEquals(second, read.vectors().get(1));
            assertEquals(List.of(), read.notes());
        }
    }

    @Test
    void aCommentCannotBreakOutOfItsLines() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixMarket.write(Vectors.real(new double[] {0.1, -2}), out, "name\r9 9");
        assertEquals(
                "%%MatrixMarket matrix array real general\n% name\n% 9 9\n2 1\n0.1\n-2.0\n",
                out.toString(StandardCharsets.UTF_8));
    }

    private static double[] doubles(int count) {
        return new Random(count)
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(count)
                .toArray();
    }
}
