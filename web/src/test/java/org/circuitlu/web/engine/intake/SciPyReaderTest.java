package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.assertMatrix;
import static org.circuitlu.web.engine.intake.Samples.assertMatrixAndSide;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.csr;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.npy;
import static org.circuitlu.web.engine.intake.Samples.read;
import static org.circuitlu.web.engine.intake.Samples.scipy;
import static org.circuitlu.web.engine.intake.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;

class SciPyReaderTest {
    private static final String DATA = "data.npy";

    @Test
    void compressedRowsAndColumns() throws IOException {
        assertEquals("SciPy sparse (csr)", assertMatrix(zip(csr())).format());
        byte[] starts = npy(">i4", "3,", 0, 2, 3);
        byte[] rows = npy("<i4", "3,", 0, 1, 1);
        assertMatrix(zip(scipy("csc", "indptr.npy", starts, "indices.npy", rows, DATA, npy("<f4", "3,", 4, -1.5, 3))));
        byte[] complex = with(DATA, npy("<c16", "3,", 4, 1, 0, 0, 5, 2));
        assertArrayEquals(
                new double[] {4, 1, 5, 2, 0, 0}, read(complex).matrix().values());
    }

    @Test
    void coordinatesWithRepeats() throws IOException {
        byte[] values = npy("<f8", "4,", 3, 1, -1.5, 3);
        byte[] rows = npy("<i4", "4,", 1, 0, 1, 0);
        byte[] file = zip(scipy("coo", "row.npy", rows, "col.npy", npy("<i4", "4,", 1, 0, 0, 0), DATA, values));
        assertEquals(List.of("1 repeated entry was summed."), assertMatrix(file).notes());
        assertMatrix(zip(scipy("coo", "coords.npy", npy("<i4", "2, 4", 1, 0, 1, 0, 1, 0, 0, 0), DATA, values)));
    }

    @Test
    void blocksAndDiagonals() throws IOException {
        byte[] starts = npy("<i4", "3,", 0, 1, 2);
        byte[] blocks = npy("<f8", "2, 1, 2", 4, 0, -1.5, 3);
        byte[] file = zip(scipy("bsr", "indptr.npy", starts, "indices.npy", npy("<i4", "2,", 0, 0), DATA, blocks));
        assertArrayEquals(new double[] {4, 0, -1.5, 3}, read(file).matrix().values());
        byte[] diagonals = npy("<f8", "2, 2", 4, 3, -1.5, 99);
        assertMatrix(zip(scipy("dia", "offsets.npy", npy("<i4", "2,", 0, -1), DATA, diagonals)));
    }

    @Test
    void denseArraysInEitherOrderAndRightHandSides() throws IOException {
        byte[] side = npy("<f8", "2,", 7, 8);
        assertMatrix(npy(">f8", "2, 2F", 4, -1.5, 0, 3));
        assertMatrixAndSide(zip(members("A.npy", npy("<f8", "2, 2", 4, 0, -1.5, 3), "b.npy", side)));
        assertMatrixAndSide(zip(members("G.npz", zip(csr()), "rhs.npy", side)));
        assertMatrixAndSide(with("b.npy", side));
        assertArrayEquals(new double[] {7, 8}, Samples.readSide(side));
    }

    @Test
    void picklesAndPartsThatDoNotFitAreRefused() throws IOException {
        assertRefused(npy("|O", "", "pickle"), Kind.UNSUPPORTED, "save_npz");
        assertRefused(with("format.npy", npy("|S3", "", "lil")), Kind.UNSUPPORTED, "lil");
        assertRefused(with("indptr.npy", npy("<i4", "3,", 0, 1, 2e9)), Kind.MALFORMED, "indptr");
        assertRefused(with("indices.npy", npy("<i4", "3,", 0, 2, 0)), Kind.MALFORMED, "outside");
        assertRefused(with(DATA, npy("<f8", "2000000000,", 1)), Kind.MALFORMED, "promises 2000000000");
        assertRefused(with(DATA, npy("<f8", "3,", 1, Double.NaN, 1)), Kind.MALFORMED, "NaN");
        assertRefused(with("shape.npy", npy("<i4", "2,", 2e9, 2e9)), Kind.TOO_LARGE, "2,000,000,000 rows");
    }

    private static byte[] with(String part, byte[] array) throws IOException {
        Map<String, byte[]> parts = csr();
        parts.put(part, array);
        return zip(parts);
    }
}
