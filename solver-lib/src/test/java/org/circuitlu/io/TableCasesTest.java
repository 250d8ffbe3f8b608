package org.circuitlu.io;

import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertRefused;
import static org.circuitlu.io.Reading.describe;
import static org.circuitlu.io.Reading.names;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as Octave, pandas, CHOLMOD and PETSc write them, each of which was once misread or refused. */
class TableCasesTest {
    private static final String THREE = "3x3 1,1=4.0 1,2=-1.0 2,1=-1.0 2,2=4.0 2,3=-1.0 3,2=-1.0 3,3=4.0";
    private static final String FIVE =
            "5x5 1,1=4.0 1,2=-1.0 2,2=4.0 2,3=-1.0 3,3=4.0 3,4=-1.0 4,4=4.0 4,5=-1.0 5,5=4.0";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "octave-empty-last-rows.txt | 4x4 1,1=2.0 1,2=-1.0 2,1=-1.0 2,2=3.0",
                "pandas-header-012.csv |" + THREE,
                "pandas-index-no-header.csv |" + THREE,
                "pandas-dense-3x3.csv |" + THREE,
                "pandas-dense-no-index.csv |" + FIVE,
                "dense-labelled.csv |" + FIVE,
                "dense-named-columns.csv | 5x5 1,1=2.0 1,2=-1.0 1,5=1.0 2,1=-1.0 2,2=2.0 2,4=-1.0 3,3=3.0 4,2=-1.0 4,4=2.0 5,1=1.0",
                "cholmod-real.tri | 3x3 1,1=4.0 2,2=5.0 3,3=6.0",
                "cholmod-stype.tri | 3x3 1,1=4.0+0.0i 1,2=1.0+-2.0i 2,1=1.0+2.0i 2,2=5.0+0.0i 3,3=6.0+0.0i",
                "pandas-pure-imaginary.csv | 2x2 1,1=4.0+1.0i 1,2=0.0+0.002i 2,2=3.0+0.0i",
                "banner-coord.mtx | 1x1 1,1=2.0",
                "petsc-view.txt | 6x6 1,1=4.538 1,2=-1.674 1,6=0.25 2,1=-1.35 2,2=4.343 2,3=-1.33 3,2=-0.509 3,3=4.369"
                        + " 3,4=-1.68 4,3=-1.479 4,4=4.374 4,5=-1.123 5,4=-1.327 5,5=4.987 5,6=-1.052 6,5=-1.285 6,6=4.633"
            })
    void matricesAreReadWithNoWarning(String name, String expected) throws IOException {
        MatrixFile file = read(name, "");
        assertEquals(expected, describe(file));
        assertEquals(
                List.of(),
                file.notes().stream()
                        .filter(note -> note.startsWith(FileReading.WARNING))
                        .toList());
    }

    @Test
    void labelsNameTheRows() throws IOException {
        assertEquals(
                List.of("a", "b", "c", "d", "e"), read("dense-labelled.csv", "").rowLabels());
        assertEquals(
                List.of("a", "b", "c", "d", "I(V1)"),
                read("dense-named-columns.csv", "").rowLabels());
        assertEquals(List.of(), read("pandas-dense-3x3.csv", "").rowLabels());
        assertEquals(
                List.of("in", "a", "b", "out"),
                side("rhs-pandas-labelled.csv", "eye4.mtx").rowLabels());
    }

    @Test
    void twoMatricesAreNotSummed() throws IOException {
        MatrixFormatException refusal = assertRefused(() -> read("octave-two-matrices.txt", ""), 0, "G, C");
        assertEquals(List.of("G", "C"), names(refusal.readings()));
        assertEquals("3x3 1,1=10.0 2,2=20.0 3,3=30.0", describe(read("octave-two-matrices.txt", "C")));
        assertRefused(() -> read("octave-two-matrices.txt", "L"), 0, "no variable \"L\"", "G, C");
    }

    @Test
    void octaveBringsItsRightHandSide() throws IOException {
        MatrixFile file = read("octave-A-b.mat", "");
        assertEquals(17, file.matrix().entries());
        assertEquals(-1.25, file.matrix().value(1));
        double[] b = {0.5, 0, -2.25, 0.001, 0, 7};
        assertArrayEquals(b, file.rightHandSides().get(0));
        assertArrayEquals(b, side("octave-A-b.mat", "eye6.mtx").vectors().get(0));
    }

    @Test
    void anAugmentedMatrixThatCouldBeEntriesIsAskedAbout() throws IOException {
        MatrixFormatException refusal = assertRefused(() -> read("augmented.txt", ""), 1, "[A b]", "complex entries");
        assertEquals(
                List.of("augmented", "entries-complex"),
                names(refusal.readings()).subList(0, 2));
        MatrixFile file = read("augmented.txt", "augmented");
        assertArrayEquals(
                new double[] {2, 1, 1, 1, 3, 2, 3, 2, 4}, file.matrix().values());
        assertArrayEquals(new double[] {5, 10, 1}, file.rightHandSides().get(0));
        assertNoted("as chosen", file.notes());
    }

    @ParameterizedTest
    @CsvSource({
        "rhs-spconvert.txt, eye6.mtx, 5 0 0 0 0 0",
        "rhs-triplets.csv, eye4.mtx, 0.5 0 2 7",
        "rhs-node-value.csv, eye4.mtx, 1.5 0.5 3.5 2.5",
        "rhs-pandas-int.csv, eye4.mtx, 1 0 0 0",
        "rhs-pandas-labelled.csv, eye4.mtx, 0.5 1 2 3",
        "rhs-pandas-no-index.csv, eye4.mtx, 0.5 1 2 3"
    })
    void rightHandSides(String name, String matrix, String values) throws IOException {
        Vectors vectors = side(name, matrix).vectors();
        assertEquals(1, vectors.count());
        assertArrayEquals(
                Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                vectors.get(0));
    }

    @Test
    void aFirstValueThatIsNaNIsNoHeading() {
        assertRefused(() -> side("rhs-first-value-nan.csv", "eye4.mtx"), 2, "NaN");
    }

    private static MatrixFile read(String name, String reading) throws IOException {
        try (InputStream in = TableCasesTest.class.getResourceAsStream("tables/" + name)) {
            return MatrixFiles.read(in, ReadLimits.defaults(), reading);
        }
    }

    private static VectorFile side(String name, String matrix) throws IOException {
        try (InputStream in = TableCasesTest.class.getResourceAsStream("tables/" + name)) {
            return MatrixFiles.readVectors(in, read(matrix, "").matrix().rows(), ReadLimits.defaults());
        }
    }
}
