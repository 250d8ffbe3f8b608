package org.circuitlu.io;

import static org.circuitlu.io.Reading.REAL;
import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    private static final String ARRAY = "%%MatrixMarket matrix array real general|";

    @ParameterizedTest
    @ValueSource(
            strings = {
                ARRAY + "3 1|1.5|0|-2",
                ARRAY + "1 3|1.5|0|-2",
                ARRAY + "3|1.5 0 -2",
                REAL + "3 1 2|3 1 -2|1 1 1.5",
                "%%MatrixMarket vector coordinate real general|3 2|1 1.5|3 -2",
                "1.5|0|-2",
                "1.5, 0, -2",
                "1,5|0|-2",
                "b|1,50|0,00|-2,00",
                "3|1.5|0|-2",
                "3 1|1.5|0|-2",
                ",b|0,1.5|1,0|2,-2",
                ",0|0,1.5|1,0|2,-2",
                "node,current|in,1.5|mid,0|out,-2",
                "T|3 real|1 1 1|0 0 0|1.5|0|-2"
            })
    void oneRealVector(String text) throws IOException {
        Vectors vectors = read(text).vectors();
        assertEquals(1, vectors.count());
        assertArrayEquals(new double[] {1.5, 0, -2}, vectors.get(0));
        assertArrayEquals(new double[] {1.5, 0, 0, 0, -2, 0}, vectors.getComplex(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%%MatrixMarket matrix array complex general|3 1|1 2|0 0|5 -6",
                "real,imaginary|1,2|0,0|5,-6",
                "im re|2 1|0 0|-6 5",
                "1+2i|0+0i|5-6i",
                " (1+2j) (0+0j) (5-6j)"
            })
    void oneComplexVector(String text) throws IOException {
        Vectors vectors = read(text).vectors();
        assertEquals(1, vectors.count());
        assertArrayEquals(new double[] {1, 2, 0, 0, 5, -6}, vectors.get(0));
    }

    @Test
    void severalVectors() throws IOException {
        assertArrayEquals(
                new double[] {4, 5, 6},
                read(ARRAY + "3 2|1|2|3|4|5|6").vectors().get(1));
        VectorFile plain = read("7 4|8 5|9 6");
        assertArrayEquals(new double[] {4, 5, 6}, plain.vectors().get(1));
        assertNoted("2 real vectors", plain.notes());
    }

    @Test
    void whatDoesNotFitOrIsAmbiguousIsRefused() {
        assertRefused(() -> read("1|2"), 0, "2 x 1", "3 rows");
        assertRefused(() -> read("1|2|3|4"), 0, "4 x 1", "3 rows");
        assertRefused(() -> read(ARRAY + "2 1|1|2"), 0, "2 x 1", "3 rows");
        assertRefused(() -> read("1,5|2,5|3,5"), 1, "decimal marks");
        assertRefused(() -> read("1|nan|3"), 2, "nan");
        assertRefused(() -> read("%%MatrixMarket matrix coordinate pattern general|3 1 1|1 1"), 0, "pattern");
    }

    @Test
    void vectorsShareNoArrayWithTheCaller() {
        double[] values = {1, 2};
        Vectors vectors = Vectors.real(values);
        values[0] = 9;
        vectors.get(0)[1] = 9;
        assertArrayEquals(new double[] {1, 2}, vectors.get(0));
        assertThrows(IllegalArgumentException.class, () -> Vectors.real(values, new double[3]));
        assertThrows(IndexOutOfBoundsException.class, () -> Vectors.none(2).get(0));
    }

    private static VectorFile read(String text) throws IOException {
        return MatrixFiles.readVectors(Reading.stream(text), 3, ReadLimits.defaults());
    }
}
