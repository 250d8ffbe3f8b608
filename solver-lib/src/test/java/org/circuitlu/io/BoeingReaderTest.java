package org.circuitlu.io;

import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertReads;
import static org.circuitlu.io.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoeingReaderTest {
    private static final String MATRIX = "2x2 1,1=4.5 2,1=-0.25 2,2=300.0";
    private static final String HEAD = "Title|  3 1 1 1 0|RUA   2   2   3   0|";
    private static final String FORMATS = "(3I2) (3I2) (3E10.3) (2E10.3)|";
    private static final String DATA = " 1 3 4| 1 2 2| 4.500E+00-2.500E-01 3.000E+02|";

    @ParameterizedTest
    @ValueSource(
            strings = {
                FORMATS + DATA,
                "(3I1)(3I1)(1P,3D9.3)|134|122|4.500D+00-2.50D-013.000D+02",
                "(3i2) (3i2) (2e10.3)| 1 3 4| 1 2 2| 4.500E 00-2.500-001| 3.000E 02",
                "(3I2) (3I2) (3E25.16)| 1 3 4| 1 2 2|  4.5E+00-2.5E-01  3.0E+02",
                "(16I5) (16I5) (1P,3(1X,E9.3))|1|3|4|1 2 2|4.5|-.25|300.",
                "(3I2) (3I2) (2P3F8.1)| 1 3 4| 1 2 2|   450.0   -25.0 30000.0",
                "(*) (*) (*)|0 2 3|0 1 1|4.5 -0.25 300"
            })
    void fieldsThatTouchAndFieldsThatIgnoreTheirFormat(String body) throws IOException {
        assertEquals("Harwell-Boeing", assertReads(MATRIX, HEAD + body).format());
    }

    @Test
    void sequenceNumbersOfPunchedCardsAreNotData() throws IOException {
        String values = "%20s%20s%20s%20s".formatted("4.5", "-0.25", "300.0", "00000007");
        assertReads(MATRIX, HEAD + "(3I2) (3I2) (3E20.12)| 1 3 4| 1 2 2|" + values);
    }

    @Test
    void everyTypeOfMatrix() throws IOException {
        String sizes = " 2 2 1 0|(3I2) (3I2) (3E10.3)| 1 2 2| 2|";
        assertEquals(
                "Rutherford-Boeing",
                assertReads("2x2 1,2 2,1", "|3 1 1 0|psa" + sizes).format());
        assertReads("2x2 1,2=-3.0 2,1=3.0", "T|3 1 1 1|iza" + sizes + "3");
        assertReads("2x2 1,2=3.0+-4.0i 2,1=3.0+4.0i", "T|3 1 1 1|CHA" + sizes + "3.0 4.0");
        assertReads("3x1 3,1=2.0", "T|3 1 1 1|RRA 3 1 1|(3I2) (3I2) (3E10.3)|1 2|3|2.0");
        assertEquals(
                Kind.UNSUPPORTED,
                assertRefused("T|3 1 1 1|RSE" + sizes, 3, "elemental").kind());
    }

    @Test
    void fullAndSparseRightHandSides() throws IOException {
        MatrixFile full = assertReads(MATRIX, HEAD + FORMATS + "FNX 2 0|" + DATA + "1.0 2.0|3.0 4.0|9.0 9.0|9.0 9.0");
        assertEquals(2, full.rightHandSides().count());
        assertArrayEquals(new double[] {3, 4}, full.rightHandSides().get(1));
        assertNoted("solutions", full.notes());
        MatrixFile sparse = assertReads(MATRIX, HEAD + FORMATS + "M 2 2|" + DATA + " 1 2 3| 2 1|7.0 8.0");
        assertArrayEquals(new double[] {0, 7}, sparse.rightHandSides().get(0));
        assertArrayEquals(new double[] {8, 0}, sparse.rightHandSides().get(1));
    }

    @Test
    void damageIsRefusedWithItsLine() {
        assertRefused(HEAD + FORMATS + " 1 3 4| 1 2 2|4.5 1.0", 7, "3 values", "after 2");
        assertRefused(HEAD + FORMATS + " 1 3 4| 1 2 2|4.5 1.0 2.0 3.0", 7, "has more");
        assertRefused(HEAD + FORMATS + " 1 3 4| 1 2 2|4.5 NaN 2.0", 7, "NaN");
        assertRefused(HEAD + FORMATS + " 1 3 4| 1 3 2|", 6, "row index 3");
        assertRefused(HEAD + FORMATS + " 1 3 2|", 5, "pointer 3");
        assertRefused(HEAD + " 1 3 4|", 4, "formats");
        assertRefused("T|1 1 1 1|RUA 2 2 2000000000 0|" + FORMATS + DATA, 5, "2000000000", "cover 3");
        assertRefused("T|1 1 1 1|RSA 2 2 3 0|" + FORMATS + "1 3 4|1 2 1|1. 2. 2.", 6, "mirrors (2, 1) on line 6");
    }
}
