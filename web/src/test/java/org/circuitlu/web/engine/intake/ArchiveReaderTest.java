package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.MATRIX;
import static org.circuitlu.web.engine.intake.Samples.SIDE;
import static org.circuitlu.web.engine.intake.Samples.assertMatrix;
import static org.circuitlu.web.engine.intake.Samples.assertMatrixAndSide;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.compress;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.tar;
import static org.circuitlu.web.engine.intake.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;

class ArchiveReaderTest {
    private static final String OTHER = MATRIX.replace("4.0", "9.0");

    @Test
    void aSuiteSparseDownloadWorksAsItComes() throws IOException {
        Map<String, byte[]> members = members("amp/amp_b.mtx", SIDE, "amp/amp_A_2.mtx", OTHER, "amp/amp.mtx", MATRIX);
        members.putAll(members("amp/amp_x.mtx", SIDE.replace('7', '1'), "amp/amp_nodename.txt", "1 2\n3 4\n5 6"));
        byte[] download = compress("gz", tar(members));
        assertMatrixAndSide(download);
        assertEquals(
                List.of(
                        "The matrix is amp/amp.mtx in the archive.",
                        "The right-hand side is amp/amp_b.mtx.",
                        "Not used: amp/amp_A_2.mtx, amp/amp_x.mtx, amp/amp_nodename.txt."),
                Samples.read(download).notes());
        assertArrayEquals(new double[] {7, 8}, Samples.readSide(download));
    }

    @Test
    void aFolderThatSomeoneZipped() throws IOException {
        Map<String, byte[]> members = members("w/README", "1 1 5", "w/notes.txt", "Hello", "w/x.txt", "1\n2");
        members.putAll(members("w/G.dat", MATRIX, "w/rhs.txt", "7\n8", "__MACOSX/w/._G.dat", OTHER));
        assertMatrixAndSide(zip(members));
        assertMatrix(zip(members("b.mtx", MATRIX)));
        assertMatrix(zip(members("amp_b/amp_b_coord.mtx", OTHER, "amp_b/amp_b.mtx", MATRIX)));
        assertMatrix(zip(members("coords.mtx", SIDE, "system.mtx", MATRIX)));
        assertMatrixAndSide(zip(members("amp.mtx", MATRIX, "amp.rhs", "7\n8")));
    }

    @Test
    void theMatrixIsNeverPickedByChance() throws IOException {
        assertRefused(zip(members("a.mtx", MATRIX, "c.mtx", OTHER)), Kind.UNSUPPORTED, "a.mtx, c.mtx");
        assertRefused(zip(members("A.mtx", MATRIX, "B.mtx", OTHER)), Kind.UNSUPPORTED, "more than one");
        assertRefused(zip(members("a.txt", "Hello", "c.txt", "Bye")), Kind.UNRECOGNIZED, "no matrix");
        assertRefused(zip(members()), Kind.UNRECOGNIZED, "empty");
        assertRefused(zip(members("[Content_Types].xml", "<x/>")), Kind.UNSUPPORTED, "CSV");
    }

    @Test
    void aBadMemberIsNamedWithItsLine() throws IOException {
        String bad = MATRIX.replace("4.0", "four");
        assertRefused(zip(members("x.mtx", SIDE, "a.mtx", bad)), Kind.MALFORMED, "wrong.extension, a.mtx, line 3");
        assertRefused(zip(members("x.txt", SIDE, "a.txt", bad)), Kind.MALFORMED, "a.txt, line 3");
        assertRefused(zip(members("a.mtx", MATRIX, "a_b.mtx", "1\n2\n3")), Kind.MALFORMED, "a_b.mtx: The file holds 3");
    }
}
