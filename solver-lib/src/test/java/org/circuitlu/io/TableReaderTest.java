package org.circuitlu.io;

import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertReads;
import static org.circuitlu.io.Reading.assertRefused;
import static org.circuitlu.io.Reading.describe;
import static org.circuitlu.io.Reading.names;
import static org.circuitlu.io.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private static final String MATRIX = "2x2 1,1=1500.25 2,1=-0.5 2,2=3.0";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 1500.25|2 1 -.5|2 2 3",
                "2 2 3.0|2 1 -.5|1 1 1500.25",
                "0,0,1500.25|1,0,-.5|1,1,3",
                "Conductances of 2 nodes;;|;;|Zeile;Spalte;Wert|1;1;1500,25|2;1;-0,5|2;2;3|;;",
                "sep=;|1;1;1.500,25|2;1;-0,5|2;2;3,00E+00",
                "row;col;value|-;-;S|1;1;1 500,25|2;1;-0,5|2;2;3",
                "row,column,value|1,1,\"1,500.25\"|2,1,-0.5|2,2,3",
                ",,,|,row,column,value|,1,1,1500.25|,2,1,-0.5|,2,2,3",
                "value,col,row|1500.25,1,1|-0.5,1,2|3,2,2",
                "# col row value|1 1 1500.25|1 2 -0.5|2 2 3",
                "Column index\tRow index\tG (S)|1\t1\t1500.25|1\t2\t-0.5|2\t2\t3",
                ",row,col,data|0,0,0,1500.25|1,1,0,-0.5|2,1,1,3",
                "#,row,col,value|1,1,1,1500.25|2,2,1,-0.5|3,2,2,3",
                "i,j,value,device|1,1,1500.25,R1|2,1,-0.5,R2|2,2,3,R3",
                "   (1,1)   1500.25|   (2,1)   -0.5|   (2,2)   3",
                "Compressed Column Sparse (rows = 2, cols = 2, nnz = 3 [75%])|  (1, 1) -> 1500.25|  (2, 1) -> -0.5|  (2, 2) -> 3",
                "1 1 1500.25 % a remark|2 1 -0.5;|2 2 3|0 0 0",
                "2|1 1 1500.25|2 1 -0.5|2 2 3",
                "3|1 1 1500.25|2 1 -0.5|2 2 3",
                "2 3|1 1 1500.25|2 1 -0.5|2 2 3",
                "rows columns entries|2 2 3|1 1 1500.25|2 1 -0.5|2 2 3",
                "row,column,value|2,2,3|1,1,1500.25|2,1,-0.5|2,2,3",
                "2.0e+00 2.0e+00 3.0e+00|1.0e+00 1.0e+00 1500.25|2.0e+00 1.0e+00 -0.5|2.0e+00 2.0e+00 3.0e+00",
                "1500.25,0|-0.5,3"
            })
    void tablesAsPeopleAndProgramsWriteThem(String text) throws IOException {
        assertReads(MATRIX, text);
    }

    @Test
    void eachGuessIsNoted() throws IOException {
        MatrixFile file = assertReads("2x2 1,1=0.5 2,2=2.0", "My matrix|0;0;0,5|1;1;2");
        for (String words : new String[] {"My matrix", "zero-based", "decimal marks", "2 x 2"}) {
            assertNoted(words, file.notes());
        }
        assertNoted(
                "could also be a dense 3 x 3 matrix",
                assertReads("3x3 1,2=3.0 2,1=4.0 3,3=1.0", "1 2 3|2 1 4|3 3 1").notes());
        assertNoted("pattern", assertReads("3x3 1,1 2,3 3,2", "1,1|2,3|3,2").notes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 1 2|2 2 3 -4",
                "1,1,1+2i|2,2,3-4i",
                "(0, 0)\t(1+2j)|(1, 1)\t(3e+00-4e+00j)",
                "imag,real,row,col|2,1,1,1|-4,3,2,2",
                "2 2 2|1 1 1 2|2 2 3 -4",
                "1+2i 0+0i|0+0i 3-4i"
            })
    void complexTables(String text) throws IOException {
        assertReads("2x2 1,1=1.0+2.0i 2,2=3.0+-4.0i", text);
    }

    @Test
    void denseSquaresGoRowByRow() throws IOException {
        assertReads("3x3 1,1=4.0 1,2=-1.0 2,2=4.0 3,3=4.0", "4 -1 0|0 4 0|0 0 4");
        String five = "5x5 1,2=1.0 2,1=2.0 3,3=3.0 4,4=4.0 5,5=5.0";
        assertReads(five, "0,1,0,0,0|2,0,0,0,0|0,0,3,0,0|0,0,0,4,0|0,0,0,0,5");
        assertReads(five, ",0,1,2,3,4|0,0,1,0,0,0|1,2,0,0,0,0|2,0,0,3,0,0|3,0,0,0,4,0|4,0,0,0,0,5");
        assertRefused("1 2 3 4 5 6 7|1 2 3 4 5 6 7", 1, "neither");
    }

    @Test
    void whatCanBeReadInTwoWaysIsRefused() {
        assertRefused("2 1 1|1 2 1|1 1 2", 1, "dense 3 x 3 matrix", "list of 3 entries");
        assertRefused("1\t1\t1,250|2\t2\t3", 1, "1,250", "thousands");
        assertRefused("1;1;0,5|2;2;1.250", 1, "thousands");
        assertRefused("0,1,2|1,1,5|2,2,5|3,3,5", 1, "entries-header", "dense-header");
        assertRefused("p,q,size,phase|1,1,1.5,5|2,2,2,5|3,3,2,5|1,2,2,5|2,1,2,5", 2, "entries-complex", "does not say");
        assertRefused("row,col,size,phase|1,1,5,0", 2, "entries-complex");
    }

    @Test
    void aRuleThatMeetsAnAmbiguousTableHoldsWithAWarning() throws IOException {
        MatrixFile diagonal = assertReads("2x2 1,1=1.0+5.0i 2,2=2.0+6.0i", "1 1 1 5|2 2 2 6");
        assertNoted(FileReading.WARNING, diagonal.notes());
        assertEquals(
                List.of("entries-complex", "entries-index"),
                names(diagonal.readings()).subList(0, 2));
        assertEquals("2x2 1,1=5.0 2,2=6.0", describe(read("1 1 1 5|2 2 2 6", "Index, entries")));

        MatrixFile first = assertReads("2x2 1,2=2.0 2,1=3.0 2,2=4.0", "0,1,2|1,0,3|1,1,4");
        assertNoted("\"entries-header\"", first.notes());
        MatrixFile distances = read("0 1 2 3 4 5|1 0 1 2 3 4|2 1 0 1 2 3|3 2 1 0 1 2|4 3 2 1 0 1|5 4 3 2 1 0");
        assertEquals(6, distances.matrix().rows());
        assertNoted(FileReading.WARNING, distances.notes());
        assertReads("3x3 1,1=1.0 3,3=1.0", "1 1 1|3 3 1");
        assertReads("3x3 1,1=1.0 3,3=1.0", "3 3 1.0|1 1 1");
        assertReads("2x2 1,1=2.0+2.0i 2,2=4.0+-1.0i", "Test circuit 2|0 0 2 2|1 1 4 -1");
    }

    @Test
    void aChosenReadingIsTakenOrRefusedWithThoseThatFit() throws IOException {
        assertEquals("2x3 1,1=1.5 1,3=2.0 2,2=3.0", describe(read("1.5 0 2|0 3 0", "dense")));
        assertEquals("3x3 2,2=5.0 3,3=6.0", describe(read("1 1 5|2 2 6", "entries-zero")));
        assertEquals("1x1 1,1=1.0+2.0i", describe(read("1 2", "dense-complex")));
        assertEquals("1x2 1,1=1.0+3.0i 1,2=2.0+4.0i", describe(read("1 2 3 4", "dense-halves")));
        assertRefused(() -> read("4 -1|0 4", "entries"), 1, "\"entries\" does not fit", "negative", "\"dense\"");
        assertRefused(() -> read("4 -1|0 4", "sparse"), 0, "no reading \"sparse\"", "\"dense\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",in,out|in,4.0,-1.0|out,0.0,3.0",
                "node;out;in|in;-1;4|out;3;0",
                ",node,in,out|0,in,4,-1|1,out,0,3",
                "\"\",\"in\",\"out\"|\"in\",4,-1|\"out\",0,3",
                "      in  out|node|in   4.0 -1.0|out  0.0  3.0",
                "in\t4\t-1|out\t0\t3",
                "row,col,value|in,in,4|in,out,-1|out,out,3"
            })
    void labelsNameTheRowsAndOrderTheColumns(String text) throws IOException {
        assertEquals(
                List.of("in", "out"),
                assertReads("2x2 1,1=4.0 1,2=-1.0 2,2=3.0", text).rowLabels());
    }

    @Test
    void aListOfElementsIsNoLabelledMatrix() {
        assertRefused("V1 1 0 5|R1 1 2 100|R2 2 0 100", 0, "netlist");
        assertRefused("R1,1,2,100|R2,2,3,50|R3,3,1,20|R4,1,1,10|R5,2,2,10", 1, "does not say");
    }

    @Test
    void aCommonFactorIsNotSkippedAsATitle() {
        assertRefused("A =||   1.0e+03 *||   1.5002   0|  -0.0005   0.0030", 3, "common factor", "1.0e+03");
        assertRefused("   1.0e+03 *|   (1,1)   1.5002|   (2,2)   0.0030", 1, "common factor");
    }

    @Test
    void emptyCellsDoNotShiftALine() {
        assertRefused("4,1,|,5,2|3,1,|,6,2", 2, "empty");
    }

    @Test
    void aWrongSizeLineIsNotTakenForAnEntry() {
        assertRefused("3 3 5|1 1 1|2 2 2|3 3 3", 1, "promises 5", "has 3");
        assertRefused("4 4 9|1 1 1|2 1 2|2 2 2|3 2 1", 1, "promises 9", "has 4");
    }

    @Test
    void aLastEntryThatComesFirstIsNotTakenForASizeLine() throws IOException {
        assertReads("3x3 1,1=4.0 2,1=-1.0 2,2=4.0 3,3=4.0", "3 3 4|2 2 4|2 1 -1|1 1 4");
    }

    @Test
    void aBadEntryIsNeverSkippedAsATitleOrComment() {
        assertRefused("1 1 nan|2 2 1|3 3 1|4 4 1", 1, "nan");
        assertRefused("l 1 5|2 2 1|3 3 1|4 4 1", 1, "\"l\"");
        assertRefused("row,col,value|1,1,1|#REF!,2,1|3,3,1", 3, "#REF!");
        assertRefused("1,1,1|2,,1|3,3,1|4,4,1", 2, "empty");
        assertRefused("1;1;1|2;2;50 %|3;3;1|4;4;1", 2, "50 %");
        assertRefused("1\t1\t(5)|2\t2\t1", 1, "(5)");
        assertRefused("1,1,1|2,2,1|Total,,2|3,3,1", 3, "Total");
        assertRefused("1.5|2.5|3.5", 1, "vector");
        assertRefused(",a,b,c,d|a,x,1,2,3|b,0,4,0,0|c,0,0,4,0|d,0,0,0,4", 2, "\"x\"");
        assertRefused("b,x,y|7,4.5,-1|8,-1,3", 2, "could be");
    }

    /** From the third line on, lines of plain numbers are read by a loop of their own. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 2|1 2 1|  2\t2  -4.5e0 |3 3 7",
                "1,1,2|1,2,1|2, 2 ,-4.5|% remark||3,3,7,",
                "1;1;2|1;2;1|2; 2;-4,5|\"3\";3;7",
                "1 1 2|1 2 1|2 2 \u22124,5|3e0 3 7 # remark",
                "(1,1) 2|(1,2) 1|(2,2) -4.5|3,3 7"
            })
    void laterLinesAreReadAsTheFirstAre(String text) throws IOException {
        assertReads("3x3 1,1=2.0 1,2=1.0 2,2=-4.5 3,3=7.0", text);
    }
}
