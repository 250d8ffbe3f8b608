package org.circuitlu.io;

import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertReads;
import static org.circuitlu.io.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that says what it is: what Octave saves, and what PETSc, NumPy, SciPy and Julia print. */
class PrintoutsTest {
    private static final String A = "# name: A|# type: ";
    private static final String SPARSE = A + "sparse matrix|# nnz: 3|# rows: 2|# columns: 2|1 1 2|1 2 1|2 2 3|";

    @ParameterizedTest
    @ValueSource(
            strings = {
                SPARSE,
                A + "matrix|# rows: 2|# columns: 2| 2 1| 0 3",
                A + "global int32 matrix|# ndims: 2| 2 2| 2| 0| 1| 3",
                "# name: x|# type: matrix|# rows: 1|# columns: 2| NaN Inf|# name: s|# type: string|# elements: 1|# length: 5|1 2 3|"
                        + SPARSE,
                "# name: T|# type: matrix|# rows: 4|# columns: 3| 1 1 1| 1 1 1| 1 2 1| 2 2 3",
                "Mat Object: A 1 MPI process|  type: seqaij|row 0: (0, 2.)  (1, 1.) |row 1: (1, 3.) ",
                "Mat Object: 1 MPI processes|  type: seqdense|2.0e+00 1.0e+00 |0.0e+00 3.0e+00 ",
                "row 0: (0, 2.)  (1, 1.)|row 1: (1, 3.)",
                "[[2. 1.]| [0.|  3.]]",
                "array([[2., 1.],|       [0., 3.]], dtype=float32)",
                "Matrix A:|[[2, 1], [0, 3]]",
                "A = [2 1; 0 3];",
                "A = [|2, 1|0, 3|]",
                "2\u00d72 Matrix{Int64}:| 2  1| 0  3",
                "2\u00d72 SparseMatrixCSC{Float64, Int64} with 3 stored entries:| 2.0  1.0|  \u22c5   3.0",
                "2\u00d72 SparseMatrixCSC{Float64,Int64} with 3 stored entries:|  [1, 1]  =  2.0|  [1, 2]  =  1.0|  [2, 2]  =  3.0",
                "sparse([1, 1, 2], [1, 2, 2], [2.0, 1.0, 3.0], 2, 2)"
            })
    void real(String text) throws IOException {
        assertReads("2x2 1,1=2.0 1,2=1.0 2,2=3.0", text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                A + "sparse complex matrix|# nnz: 2|# rows: 2|# columns: 2|1 1 (1,2)|2 2 (0,-0.002)",
                A + "complex matrix|# rows: 2|# columns: 2| (1,2) (0,0)| (0,0) (0,-0.002)",
                A + "complex matrix|# rows: 2|# columns: 3| (1,0) (1,0) (1,2)| (2,0) (2,0) (0,-0.002)",
                A + "float complex matrix|# ndims: 2| 2 2| (1,2)| (0,0)| (0,0)| (0,-0.002)",
                A + "complex diagonal matrix|# rows: 2|# columns: 2|(1,2)|(0,-0.002)",
                "Mat Object: 1 MPI process|  type: seqaij|row 0: (0, 1. + 2. i)|row 1: (1, 0. - 0.002 i)",
                "[[1.+2.j    0.+0.j   ]| [0. +0.j    0. -0.002j]]",
                "[[(1+2j), 0j], [0j, -0.002j]]",
                "ComplexF64[1.0 + 2.0im 0.0 + 0.0im; 0.0 + 0.0im 0.0 - 0.002im]",
                "2\u00d72 SparseMatrixCSC{ComplexF64, Int64} with 2 stored entries:| 1.0 + 2.0im  \u22c5| \u22c5  0.0-0.002im",
                "Compressed Column Sparse (rows = 2, cols = 2, nnz = 2 [50%])|  (1, 1) ->  1 + 2i|  (2, 2) ->  0 - 0.002i",
                "1 1 (1,2)|2 2 (0,-0.002)",
                "1+2i,0|0,-2e-3i"
            })
    void complex(String text) throws IOException {
        assertReads("2x2 1,1=1.0+2.0i 2,2=0.0+-0.002i", text);
    }

    @Test
    void pairsInBracketsAreComplexValues() throws IOException {
        assertReads("2x2 1,1=1.5+2.0i 2,2=0.0+3.0i", "(1.5,2) (0,0)|(0,0) (0,3)");
    }

    @Test
    void aStatedSizeAndBaseHold() throws IOException {
        assertReads(
                "3x3 2,2=4.0",
                "<COOrdinate sparse matrix of dtype 'float64'|\twith 1 stored elements and shape (3, 3)>|  Coords\tValues|  (1, 1)\t4.0");
        assertReads("3x3 1,1=4.0", "Compressed Column Sparse (rows = 3, cols = 3, nnz = 1 [11%])|  (1, 1) -> 4");
        assertReads("3x3 1,1=4.0", "Mat Object: 1 MPI process|  type: seqaij|row 0: (0, 4.)|row 1:|row 2:");
    }

    @Test
    void compactKindsAreExpanded() throws IOException {
        assertReads("3x3 1,3=1.0 2,1=1.0 3,2=1.0", A + "permutation matrix|# size: 3|# orient: c|2|3|1");
        assertReads(
                "2x2 1,1=2.0 1,2=1.0 2,1=1.0",
                "Mat Object: 1 MPI process|  type: seqsbaij|row 0: (0, 2.) (1, 1.)|row 1:");
        assertReads("2x2 1,1=2.0 1,2=1.0 2,1=1.0", "2 2 2 1|1 1 2|1 2 1");
    }

    @Test
    void theRightHandSideBesideTheMatrixComesWithIt() throws IOException {
        String b = "# name: b|# type: matrix|# rows: 2|# columns: 1| 7| 8|";
        String struct = "# name: S|# type: scalar struct|# ndims: 2| 1 1|# length: 2|" + SPARSE + b;
        for (String text : new String[] {
            struct + b.replace('7', '9'),
            SPARSE + "# name: b|# type: double_range|# base, limit, increment|7 8 1",
            "A = [2 1; 0 3]|b = [7; 8]",
            "[[2 1 7]| [0 3 8]]"
        }) {
            assertArrayEquals(
                    new double[] {7, 8},
                    assertReads("2x2 1,1=2.0 1,2=1.0 2,2=3.0", text)
                            .rightHandSides()
                            .get(0));
        }
        assertNoted("variable S.A", Reading.read(struct).notes());
    }

    @Test
    void whatIsAbridgedOrCutShortIsRefused() {
        assertRefused("[[1. 0. ... 0.]| ...| [0. 0. ... 1.]]", 1, "abridged");
        assertRefused("40\u00d740 Matrix{Float64}:| 1.0  0.0  \u2026  0.0| \u22ee  \u22f1", 2, "abridged");
        assertRefused(
                "40\u00d740 SparseMatrixCSC{Float64, Int64} with 40 stored entries:|\u2811\u2884|\u2800\u2811",
                0,
                "abridged");
        assertRefused("  (0, 0)\t1.0|  :\t:|  (99, 99)\t1.0", 2, "abridged");
        assertRefused("     0    1   ...   99|0   1.0  0.0  ...  0.0", 1, "abridged");
        assertRefused("3\u00d73 Matrix{Int64}:| 1 0 0| 0 1 0", 2, "3 x 3", "2 lines");
        assertRefused("Compressed Column Sparse (rows = 3, cols = 3, nnz = 2 [22%])|  (1, 1) -> 4", 0, "promises 2");
        assertRefused("[[2. 1.]| [0. 3.]", 2, "closing bracket");
        assertRefused("[[2. 1.]| [0. nan]]", 2, "nan");
        assertRefused("[[2. 1.]| [0. 3.]] * 1000", 2, "follows");
        assertRefused(SPARSE.replace("2 2 3|", ""), 1, "3 values", "has 2");
        assertRefused("Mat Object: 1 MPI process|row 0: (0, 2.)  (1, 1", 2, "not an entry");
        assertRefused(
                "Mat Object: 1 MPI process|row 0: (0, 2.)|Mat Object: 1 MPI process|row 0: (0, 3.)", 0, "Mat1, Mat2");
    }

    @Test
    void aLoneComplexArrayMayHoldItsRightHandSide() throws IOException {
        MatrixFile file = assertReads(
                "2x2 1,1=1.0+2.0i 2,2=3.0+-1.0i",
                A + "complex matrix|# rows: 2|# columns: 3| (1,2) (0,0) (5,6)| (0,0) (3,-1) (7,0)");
        assertArrayEquals(new double[] {5, 6, 7, 0}, file.rightHandSides().get(0));
        assertRefused(A + "complex matrix|# rows: 2|# columns: 2| (1,2) (0,0)| (0,0) (3,NaN)", 6, "NaN");
        assertRefused(A + "complex matrix|# rows: 2|# columns: 2| (1,2) (0,0)| (0,0) (3,", 6, "(3,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                A + "matrix|# rows: 3|# columns: 3| 1 1 2| 1 2 1| 2 2 3",
                "[[1, 1, 2], [1, 2, 1], [2, 2, 3]]",
                "3\u00d73 Matrix{Int64}:| 1  1  2| 1  2  1| 2  2  3"
            })
    void aSquareArrayThatCouldBeEntriesSaysSo(String text) throws IOException {
        MatrixFile file = Reading.read(text);
        assertEquals(List.of("dense", "entries"), Reading.names(file.readings()));
        assertNoted(FileReading.WARNING, file.notes());
        assertEquals("2x2 1,1=2.0 1,2=1.0 2,2=3.0", Reading.describe(Reading.read(text, "entries")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[2 1 1; 1 2 1; 1 1 2]", "[4 1 0; 1 4 1; 0 1 4]", "[1 2 3; 4 5 6; 7 8 10]", "[1 1; 2 2]"})
    void aTextbooksSquareArrayBringsNoWarning(String text) throws IOException {
        assertEquals(List.of(), Reading.read(text).readings());
    }
}
