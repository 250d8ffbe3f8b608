package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.assertMatrix;
import static org.circuitlu.web.engine.intake.Samples.assertMatrixAndSide;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;

class MatReaderTest {
    private static final MatFiles MAT = MatFiles.LITTLE;
    private static final List<MatFiles> BOTH_ORDERS = List.of(MAT, new MatFiles(ByteOrder.BIG_ENDIAN));
    private static final int[] ROWS = {0, 1};
    private static final int[] STARTS = {0, 1, 2};

    @Test
    void aSuiteSparseProblemBringsItsZerosAndRightHandSide() throws IOException {
        for (MatFiles mat : BOTH_ORDERS) {
            for (byte[] variable : List.of(mat.problem(), mat.compressed(mat.problem()))) {
                MatrixFile file = read(mat.file(variable));
                assertArrayEquals(new double[] {4, 0, -1.5, 3}, file.matrix().values());
                assertArrayEquals(new double[] {7, 8}, file.rightHandSides().get(0));
                assertArrayEquals(new double[] {7, 8}, Samples.readSide(mat.file(variable)));
            }
        }
    }

    @Test
    void theMatrixIsFoundAmongOtherVariables() throws IOException {
        byte[] other = MAT.dense("T", 2, 2, 1, 2, 3, 4);
        assertMatrixAndSide(MAT.file(MAT.dense("n", 1, 1, 2), other, MAT.sample("G"), MAT.dense("rhs", 1, 2, 7, 8)));
        assertMatrix(MAT.file(MAT.dense("Y", 2, 2, 4, -1.5, 0, 3)));
        MatrixFile misfit = assertMatrix(MAT.file(MAT.sample("A"), MAT.dense("b", 3, 1, 1, 2, 3)));
        assertEquals(0, misfit.rightHandSides().count());
        assertRefused(MAT.file(MAT.sample("G"), MAT.sample("C")), Kind.UNSUPPORTED, "G, C");
        assertRefused(MAT.file(), Kind.UNSUPPORTED, "no two-dimensional array");
    }

    @Test
    void complexLogicalAndZeroValues() throws IOException {
        byte[] complex = MAT.sparse("Y", 0x800, ROWS, STARTS, MAT.doubles(1, 0), MAT.doubles(2, 0));
        assertArrayEquals(
                new double[] {1, 2, 0, 0}, read(MAT.file(complex)).matrix().values());
        for (MatFiles mat : BOTH_ORDERS) {
            byte[] bytesTaggedAsDoubles = mat.element(9, new byte[] {1, 1});
            byte[] logical = mat.sparse("P", 0x200, ROWS, STARTS, bytesTaggedAsDoubles);
            assertArrayEquals(
                    new double[] {1, 1}, read(mat.file(logical)).matrix().values());
        }
    }

    @Test
    void otherVersionsAreRefusedByName() {
        byte[] hdf5 = MAT.file(new byte[400]);
        hdf5[125] = 2;
        assertRefused(hdf5, Kind.UNSUPPORTED, "7.3");
        assertRefused(Samples.bytes("\0\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\2\0\0\0A\0"), Kind.UNSUPPORTED, "version 4");
    }

    @Test
    void damageAndFalseClaimsAreRefused() throws IOException {
        byte[] whole = MAT.file(MAT.problem());
        assertRefused(Arrays.copyOf(whole, whole.length - 9), Kind.MALFORMED, "cut short");
        assertRefused(MAT.file(MAT.dense("A", 40_000, 50_000, 1)), Kind.MALFORMED, "damaged");
        byte[] claim = MAT.sparse("A", 0, ROWS, new int[] {0, 1, 2_000_000_000}, MAT.doubles(1, 2));
        assertRefused(MAT.file(claim), Kind.MALFORMED, "damaged");
        assertRefused(MAT.file(MAT.dense("A", 2, 2, 1, Double.NaN, 0, 1)), Kind.MALFORMED, "row 2 and column 1");
        byte[] large = MAT.file(MAT.compressed(MAT.dense("A", 100, 100, new double[10_000])));
        Intake strict = new Intake(new IntakeLimits(50_000, 0, 1000, 100_000));
        assertRefused(() -> strict.readMatrix(new ByteArrayInputStream(large), "a"), Kind.TOO_LARGE, "50,000 bytes");
    }
}
