package org.circuitlu.io;

import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertReads;
import static org.circuitlu.io.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseDumpReaderTest {
    private static final String MATRIX = "2x2 1,1=4.0 1,2=0.0 2,2=3.0";
    private static final String ENTRIES = "1\t1\t4|2\t2\t3|1\t2\t0|0\t0\t0.0|";

    @ParameterizedTest
    @ValueSource(
            strings = {"(null)|2\treal|", "|2 real|", "7|2 real|", "1 2 3|2 real|", "T|2|", "Starting new matrix.|T|2|"
            })
    void oldAndNewHeadsUnderAnyTitle(String head) throws IOException {
        MatrixFile file = assertReads(MATRIX, head + ENTRIES + "Beginning source vector.|1.5|-2");
        assertEquals("Sparse 1.x", file.format());
        assertArrayEquals(new double[] {1.5, -2}, file.rightHandSides().get(0));
    }

    @Test
    void complexAndPatternDumps() throws IOException {
        MatrixFile file = assertReads("1x1 1,1=4.0+5.0i", "T|1 complex|1 1 4 5|0 0 0 0|1 2");
        assertArrayEquals(new double[] {1, 2}, file.rightHandSides().get(0));
        assertReads("2x2 2,1", "T|2 real|2 1|0 0");
    }

    @Test
    void groundGapsAndFurtherMatricesAreNoted() throws IOException {
        assertNoted("ground", assertReads(MATRIX, "T|2 real|0 1 9|" + ENTRIES).notes());
        assertNoted(
                "renumbered",
                assertReads(MATRIX, "T|2 real|" + ENTRIES.replace('2', '7')).notes());
        assertNoted(
                "line 7",
                assertReads(MATRIX, "T|2 real|" + ENTRIES + "U|1 real|1 1 1|0 0 0")
                        .notes());
    }

    @Test
    void factorsAndIncompleteDumpsAreRefused() {
        assertRefused("Warning : The following matrix is factored in to LU form.|T|2 real|" + ENTRIES, 1, "factors");
        assertRefused("T|2 real|1 1 4|2 2 3", 4, "0 0 0");
        assertRefused("T|2 real|" + ENTRIES + "1.5", 7, "1 value", "2 rows");
        assertRefused("T|2 real|" + ENTRIES + "1.5|nan", 8, "nan");
    }
}
