package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.assertMatrixAndSide;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.npy;
import static org.circuitlu.web.engine.intake.Samples.read;
import static org.circuitlu.web.engine.intake.Samples.resource;
import static org.circuitlu.web.engine.intake.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of several arrays, as NumPy and SciPy save them. */
class SavedVariablesTest {
    private static final byte[] SQUARE = npy("<f8", "2, 2", 4, 0, -1.5, 3);
    private static final byte[] SIDE = npy("<f8", "2,", 7, 8);
    private static final byte[] PICKLED = npy("|O", "", "");

    @ParameterizedTest
    @ValueSource(strings = {"savez-A-C.npz", "savez-scalar.npz"})
    void otherArraysMayStandBesideAAndB(String name) throws IOException {
        MatrixFile file = read(resource(name));
        assertArrayEquals(
                new double[] {4.0, -1.0, -1.0, 4.0, -1.0, -1.0, 4.0},
                file.matrix().values());
        assertArrayEquals(new double[] {1.0, 1.0, 1.0}, file.rightHandSides().get(0));
    }

    @Test
    void matFilesOfEveryNumberType() throws IOException {
        assertArrayEquals(
                new double[] {1.8446744073709552e+19, 1.0},
                read(resource("uint64.mat")).matrix().values());
        assertArrayEquals(
                new double[] {
                    4.5, -1.25, 0.25, -0.5, 4.0, -1.0, -0.75, 5.0, -1.5, -1.0, 4.25, -1.0, -0.5, 3.0, -1.0, -2.0, 6.0
                },
                read(resource("plain-v7.mat")).matrix().values());
    }

    @Test
    void arraysThatHoldNoNumbersArePassedOverUnlessTheyMayBeTheMatrix() throws IOException {
        assertMatrixAndSide(zip(
                members("notes.npy", PICKLED, "G.npy", SQUARE, "rhs.npy", SIDE, "title.npy", npy("|S2", "", "ab"))));
        assertMatrixAndSide(zip(members("G.npy", SQUARE, "G_b.npy", SIDE)));
        Map<String, byte[]> sparse = Samples.csr();
        sparse.putAll(members("b.npy", SIDE, "n.npy", npy("<i4", "", 2)));
        assertMatrixAndSide(zip(sparse));
        assertRefused(zip(members("G.npy", PICKLED, "b.npy", SIDE)), Kind.UNSUPPORTED, "pickled");
        assertRefused(zip(members("A.npy", PICKLED, "C.npy", SQUARE)), Kind.UNSUPPORTED, "pickled");
    }

    @Test
    void oneOfTwoMatricesCanBeChosen() throws IOException {
        byte[] file = zip(members("G.npy", SQUARE, "C.npy", npy("<f8", "2, 2", 1, 0, 0, 2)));
        assertRefused(file, Kind.UNSUPPORTED, "G, C");
        MatrixFile chosen = Samples.INTAKE.readMatrix(new ByteArrayInputStream(file), "a", "C");
        assertArrayEquals(new double[] {1, 2}, chosen.matrix().values());
        assertEquals("C", chosen.readings().get(0).name());
    }
}
