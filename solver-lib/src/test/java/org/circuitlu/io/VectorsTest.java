package org.circuitlu.io;

import static org.circuitlu.io.Reading.REAL;
import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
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
                "0|1.5|0.0|-2.0",
                "0,1,2|1.5,0.0,-2.0",
                "in,1.5|mid,0|out,-2",
                "node,0|in,1.5|2,0|out,-2",
                ",node,value|0,3,-2|1,1,1.5|2,2,0",
                "node,value|3,-2|1,1.5",
                "value,node|-2,3|1.5,1|0,2",
                "node,value|-,A|3,-2|1,1.5|2,0",
                "0    1.5|1    0.0|2   -2.0|Name: b, dtype: float64",
                "1 1 1.5|3 1 -2",
                "  (0, 0)\t1.5|  (2, 0)\t-2.0",
                "[ 1.5  0.|  -2. ]",
                "array([[ 1.5],|       [ 0. ],|       [-2. ]])",
                "3-element Vector{Float64}:|  1.5|  0.0| -2.0",
                "3-element SparseVector{Float64, Int64} with 2 stored entries:|  [1]  =  1.5|  [3]  =  -2.0",
                "Vec Object: 1 MPI process|  type: seq|1.5|0.|-2.",
                "# name: x|# type: matrix|# rows: 1|# columns: 3| 1.5 0 -2",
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
                ",0|0,(1+2j)|1,0j|2,(5-6j)",
                "1.0 + 2.0im|0.0 + 0.0im|5.0 - 6.0im",
                "[1.+2.j 0.+0.j 5. -6.j]",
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
        assertEquals(2, read("I,V|7,4|8,5|9,6").vectors().count());
    }

    @Test
    void aReadingCanBeChosen() throws IOException {
        assertArrayEquals(
                new double[] {7.5, -8.25, 9.5},
                read("7,5|-8,25|9,5", "decimals").vectors().get(0));
        assertArrayEquals(
                new double[] {7, 4, 8, 5, 9, 6},
                read("7 4|8 5|9 6", "columns-complex").vectors().get(0));
        assertArrayEquals(
                new double[] {0, 0, 5}, read("2 5", "pairs-zero").vectors().get(0));
    }

    @Test
    void whatDoesNotFitOrIsAmbiguousIsRefused() {
        assertRefused(() -> read("1|2"), 0, "2 x 1", "3 rows");
        assertRefused(() -> read("1|2|3|4"), 0, "4 x 1", "3 rows");
        assertRefused(() -> read(ARRAY + "2 1|1|2"), 0, "2 x 1", "3 rows");
        assertRefused(() -> read("1,5|2,5|3,5"), 1, "decimal marks");
        assertRefused(() -> read("0 1.5|1 2.5"), 0, "2 x 2", "3 rows");
        assertRefused(() -> read("node,value|a,5V|b,2V|c,1V"), 0, "no known format");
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
        return read(text, "");
    }

    private static VectorFile read(String text, String reading) throws IOException {
        return MatrixFiles.readVectors(Reading.stream(text), 3, ReadLimits.defaults(), reading);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0,3", "0,0,-2|1,0,2", "1;1;-2|2;1;-3|3;1;-2", "0 0 1|1 0 2|2 0 3|3 0 5|4 0 8|5 0 13"})
    void entriesThatCouldBeAComplexVectorSaySo(String text) throws IOException {
        int length = text.split("\\|").length;
        List<FileReading> offered;
        try {
            VectorFile file = MatrixFiles.readVectors(Reading.stream(text), length, ReadLimits.defaults());
            assertNoted(FileReading.WARNING, file.notes());
            offered = file.readings();
        } catch (MatrixFormatException refusal) {
            offered = refusal.readings();
        }
        assertTrue(Reading.names(offered).containsAll(List.of("entries", "columns-index-complex")), offered::toString);
    }

    @Test
    void aTabEndsANameOnTheOnlyLineToo() throws IOException {
        Reading.assertReads("1x1 1,1=4.0", "bus 1\t4");
    }

    @Test
    void aCommaThatCouldEndANameBringsAWarning() throws IOException {
        VectorFile file = MatrixFiles.readVectors(Reading.stream("bus 1,5|line 2,25"), 2, ReadLimits.defaults());
        assertArrayEquals(new double[] {1.5, 2.25}, file.vectors().get(0));
        assertNoted("could also end a name", file.notes());
        file = MatrixFiles.readVectors(Reading.stream("\"bus 1\",5|\"line 2\",25"), 2, ReadLimits.defaults());
        assertArrayEquals(new double[] {5, 25}, file.vectors().get(0));
    }
}
