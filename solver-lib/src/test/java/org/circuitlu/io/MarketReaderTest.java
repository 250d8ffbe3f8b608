package org.circuitlu.io;

import static org.circuitlu.io.Reading.REAL;
import static org.circuitlu.io.Reading.assertNoted;
import static org.circuitlu.io.Reading.assertReads;
import static org.circuitlu.io.Reading.assertRefused;
import static org.circuitlu.io.Reading.stream;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketReaderTest {
    private static final String BANNER = "%%MatrixMarket matrix ";

    @Test
    void aCleanFileKeepsItsZerosAndNeedsNoNotes() throws IOException {
        MatrixFile file = assertReads("2x3 1,1=0.0 1,3=-1.5 2,2=4.0", REAL + "2 3 3|2 2 4|1 3 -1.5|1 1 0|");
        assertEquals(List.of(), file.notes());
        assertEquals("Matrix Market", file.format());
        assertEquals(0, file.rightHandSides().count());
        assertReads("0x0", REAL + "0 0 0");
    }

    @Test
    void everyField() throws IOException {
        assertReads("2x2 2,1", BANNER + "coordinate pattern general|2 2 1|2 1");
        assertReads("2x2 2,1=-7.0", BANNER + "coordinate integer general|2 2 1|2 1 -7");
        assertReads("2x2 2,1=3.0+-4.0i", BANNER + "coordinate complex general|2 2 1|2 1 3 -4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%%MatrixMarket matrix coordinate|", "%%MatrixMarket matrix coordinate general|"})
    void aMissingBannerOrFieldIsRealGeneralAndSaidSo(String banner) throws IOException {
        MatrixFile file = assertReads("2x2 1,1=1.0 2,1=3.0 2,2=4.0", banner + "% note|2 2 3|1 1 1|2 1 3|2 2 4");
        assertNoted("real general", file.notes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%MatrixMarket matrix coordinate real symmetric",
                "%% Matrix Market matrix coordinate double symmetric",
                "% Matrix Market file, made by hand||%%MatrixMarket matrix coordinate real symmetric % lower",
                "%%MatrixMarket,matrix,coordinate,real,symmetric",
                "%%MatrixMarket matrix coordinate symmetric"
            })
    void looseBannersKeepTheirSymmetry(String banner) throws IOException {
        assertReads("2x2 1,2=3.0 2,1=3.0", banner + "|2 2 1|2 1 3");
    }

    @Test
    void anUnknownBannerWordIsRefused() {
        assertRefused(BANNER + "coordinate real symetric|1 1 1|1 1 1", 1, "symetric");
    }

    @Test
    void numbersInEverySpelling() throws IOException {
        assertReads(
                "3x3 1,1=0.45 1,2=12.0 1,3=3.0 2,1=1.0 3,1=9600.0 3,3=-0.0012",
                REAL + "3 3 6|1 1 .45|1 2 12.|1 +3 +3|2 1 1.0D+00|3.0 1 0.96+4|3.000000e+00 3 \u22121.2-3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2f", "0x1p3", "1e400", "nan", "-Inf", "1.#INF", "50%", "1k", "1/2", "#N/A", "(5)"})
    void whatIsNoFiniteDecimalIsRefusedWithItsLine(String value) {
        assertRefused(REAL + "% note|2 2 2|1 1 1||2 2 " + value, 6, value);
    }

    @Test
    void badIndicesAreRefusedWithTheirLine() {
        assertRefused(REAL + "2 2 2|1 1 1|1.5 2 1", 4, "1.5", "whole");
        assertRefused(REAL + "2 2 2|1 1 1|2 -2 1", 4, "negative");
        assertRefused(REAL + "2 2 3|1 1 1|% note||3 2 1|2 2 1", 6, "(3, 2)", "2 x 2");
        assertRefused(REAL + "2 2 1|4294967297 1 1", 3, "4,294,967,297");
    }

    @Test
    void repeatsAreSummedAndCounted() throws IOException {
        MatrixFile file = assertReads("2x2 1,1=7.0 2,2=0.0", REAL + "2 2 5|2 2 1|1 1 1|1 1 2|2 2 -1|1 1 4");
        assertNoted("3 repeated entries were summed", file.notes());
        file = assertReads("2x2 1,2=3.0 2,1=3.0", BANNER + "coordinate real symmetric|2 2 2|2 1 1|2 1 2");
        assertNoted("1 repeated entry was summed", file.notes());
        assertRefused(REAL + "1 1 2|1 1 1e308|1 1 1e308", 0, "(1, 1)");
    }

    @Test
    void eitherTriangleIsMirroredOnceAndTheDiagonalIsNotDoubled() throws IOException {
        String symmetric = BANNER + "coordinate real symmetric|2 2 2|1 1 5|";
        assertReads("2x2 1,1=5.0 1,2=3.0 2,1=3.0", symmetric + "2 1 3");
        assertReads("2x2 1,1=5.0 1,2=3.0 2,1=3.0", symmetric + "1 2 3");
        String skew = BANNER + "coordinate real skew-symmetric|2 2 1|";
        assertReads("2x2 1,2=-3.0 2,1=3.0", skew + "2 1 3");
        assertReads("2x2 1,2=-3.0 2,1=3.0", skew + "1 2 -3");
        String hermitian = BANNER + "coordinate complex hermitian|2 2 2|1 1 5 0|";
        assertReads("2x2 1,1=5.0+0.0i 1,2=3.0+-4.0i 2,1=3.0+4.0i", hermitian + "2 1 3 4");
        assertReads("2x2 1,1=5.0+0.0i 1,2=3.0+-4.0i 2,1=3.0+4.0i", hermitian + "1 2 3 -4");
        assertReads("3x3 1,2 1,3 2,1 3,1", BANNER + "coordinate pattern symmetric|3 3 2|2 1|1 3");
    }

    @Test
    void anImpossibleDiagonalIsKeptAndNoted() throws IOException {
        MatrixFile file = assertReads("1x1 1,1=5.0", BANNER + "coordinate real skew-symmetric|1 1 1|1 1 5");
        assertNoted("diagonal is not zero", file.notes());
    }

    @Test
    void bothTrianglesAreRefusedWithBothLines() {
        assertRefused(BANNER + "coordinate real symmetric|3 3 4|1 2 3|% note|3 1 1|3 3 1|2 1 3", 7, "line 3");
        assertRefused(BANNER + "coordinate real symmetric|2 3 1|1 1 1", 2, "square");
    }

    @Test
    void indexZeroMeansZeroBasedUnlessIndexNIsThereToo() throws IOException {
        assertNoted(
                "zero-based",
                assertReads("2x2 1,1=1.0 2,2=2.0", REAL + "2 2 2|0 0 1|1 1 2").notes());
        assertRefused(REAL + "2 2 3|1 1 1|1 0 1|2 2 2", 4, "index 0", "line 5");
    }

    @Test
    void aWrongCountIsRefusedWithBothCounts() {
        assertRefused(REAL + "3 3 3|1 1 1|2 2 2", 2, "promises 3", "has 2");
        assertRefused(REAL + "3 3 1|1 1 1|2 2 2|3 3 3", 2, "promises 1", "has 3");
        assertRefused(REAL + "3 3 7|1 1 1|2 2 2|3", 2, "promises 7", "has 2");
        assertRefused(BANNER + "array real general|2 2|1|2|3", 2, "promises 4", "has 3");
        assertRefused(REAL + "2 2 2|1 1|2 2 2", 3, "Expected 3 fields");
        assertRefused(REAL + "2 2 1|1 1 1 1", 3, "Expected 3 fields");
    }

    @Test
    void nothingIsAllocatedFromAClaimOfTwoBillionEntries() {
        assertRefused(REAL + "3 3 2000000000|1 1 1", 2, "promises 2000000000", "has 1");
        assertRefused(BANNER + "array real general|50000 50000|1", 2, "promises 2500000000", "has 1");
        MatrixFormatException early = assertRefused(REAL + "3 3 2000000000|" + "1 1 1|".repeat(100_000) + "x", 2);
        assertEquals(Kind.TOO_LARGE, early.kind());
        assertRefused(REAL + "2000000000 2000000000 1|1 1 1", 2, "2,000,000,000 rows", "20,000,000");
    }

    @Test
    void limitsCountMirroredEntriesAndAllowTheirOwnValue() throws IOException {
        String text = BANNER + "coordinate real symmetric|3 3 2|2 1 1|3 1 1";
        assertEquals(4, MatrixFiles.read(stream(text), limits(3, 4)).matrix().entries());
        assertRefused(() -> MatrixFiles.read(stream(text), limits(3, 3)), 0, "4 entries", "limit is 3");
        assertRefused(() -> MatrixFiles.read(stream(text), limits(3, 1)), 4, "limit is 1");
        assertRefused(() -> MatrixFiles.read(stream(text), limits(2, 4)), 2, "3 rows");
    }

    @Test
    void arraysGoColumnByColumnWithoutTheirZeros() throws IOException {
        assertReads("2x2 1,1=1.0 2,1=2.0 2,2=4.0", BANNER + "array real general|2 2|1|2|0|4");
        assertReads("2x2 1,1=1.0 1,2=2.0 2,1=2.0 2,2=3.0", BANNER + "array real symmetric|2 2|1 2 3");
        assertReads("3x3 1,2=-1.0 2,1=1.0 2,3=-3.0 3,2=3.0", BANNER + "array real skew-symmetric|3 3|1|0|3");
        assertReads("2x2 1,2=1.0+-2.0i 2,1=1.0+2.0i", BANNER + "array complex hermitian|2 2|0 0|1 2|0 0");
        assertReads("2x1 1,1=5.0 2,1=6.0", "2 1|5|6");
        assertRefused(BANNER + "array real general|2 2|1 2|3 4", 3, "column by column");
    }

    private static ReadLimits limits(int rows, long entries) {
        return ReadLimits.defaults().withMaxRows(rows).withMaxEntries(entries);
    }
}
