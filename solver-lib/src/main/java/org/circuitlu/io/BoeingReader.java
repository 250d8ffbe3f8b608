package org.circuitlu.io;

import java.io.IOException;
import java.util.Arrays;
import org.circuitlu.matrix.SparseMatrix;

/** Assembled Harwell-Boeing and Rutherford-Boeing matrices: compressed columns, then any right-hand sides. */
final class BoeingReader {

    private final Source source;
    private final BoeingHeader header;

    BoeingReader(Source source) throws IOException {
        this.source = source;
        this.header = new BoeingHeader(source);
    }

    MatrixFile read() throws IOException {
        Entries entries = readPattern(header.columns, header.entries, header.width);
        if (header.width > 0) {
            readValues(entries, header.valueFormat(), "values");
        }
        SparseMatrix matrix = entries.toMatrix(header.rows, header.columns, header.symmetry);
        Vectors sides = header.sides == 0 ? Vectors.none(matrix.rows()) : readRightHandSides();
        if (header.hasGuessOrSolution) {
            source.note("The starting guesses or solutions in the file were not read.");
        } else if (source.fields.next()) {
            source.note("The text from line " + source.lines.number() + " on follows the matrix and was not read.");
        }
        source.lines.skipRest();
        return new MatrixFile(matrix, sides, header.formatName, source.finish());
    }

    private Entries readPattern(long columns, long count, int width) throws IOException {
        long[] pointers = readPointers(columns, count);
        long base = pointers[0];
        if (base == 0) {
            source.note("The first column pointer is 0, so pointers and indices were read as zero-based.");
        }
        Entries entries = new Entries(source, width);
        entries.expect(count, header.typeLine);
        FortranNumbers indices = new FortranNumbers(source, header.indexFormat(), count, "row indices");
        for (int column = 0; column < columns; column++) {
            for (long k = pointers[column]; k < pointers[column + 1]; k++) {
                long row = indices.nextWhole();
                if (row < base || row - base >= header.rows) {
                    throw source.malformed(
                            "The row index " + row + " is outside the " + header.rows + " rows of the matrix.",
                            FortranNumbers.CHECK_COUNTS);
                }
                entries.add(row - base + 1, column + 1L, 0, 0, source.lines.number());
            }
        }
        indices.finish();
        return entries;
    }

    private long[] readPointers(long columns, long count) throws IOException {
        FortranNumbers numbers = new FortranNumbers(source, header.pointerFormat(), columns + 1, "column pointers");
        long[] pointers = new long[64];
        for (int k = 0; k <= columns; k++) {
            if (k == pointers.length) {
                pointers = Arrays.copyOf(pointers, (int) Math.min(4L * k, columns + 1));
            }
            pointers[k] = numbers.nextWhole();
            if (k == 0 ? pointers[0] > 1 : pointers[k] < pointers[k - 1]) {
                throw source.malformed(
                        "Column pointer " + (k + 1) + " is " + pointers[k] + ", but pointers start at 1 and rise.",
                        FortranNumbers.CHECK_COUNTS);
            }
        }
        numbers.finish();
        long found = pointers[(int) columns] - pointers[0];
        if (found != count) {
            throw source.malformed(
                    "The header promises " + count + " entries, but the column pointers cover " + found + ".",
                    FortranNumbers.CHECK_COUNTS);
        }
        return pointers;
    }

    private void readValues(Entries entries, FortranFormat format, String what) throws IOException {
        FortranNumbers values = new FortranNumbers(source, format, (long) entries.width * entries.count(), what);
        for (int k = 0; k < entries.count(); k++) {
            entries.setValue(k, values.next(), entries.width == 2 ? values.next() : 0);
        }
        values.finish();
    }

    private Vectors readRightHandSides() throws IOException {
        int width = Math.max(header.width, 1);
        String what = "right-hand side values";
        Entries entries;
        if (header.sidesAreSparse) {
            entries = readPattern(header.sides, header.sideEntries, width);
            readValues(entries, header.sideFormat(), what);
        } else {
            entries = new Entries(source, width);
            long total = header.rows * header.sides;
            FortranNumbers values = new FortranNumbers(source, header.sideFormat(), width * total, what);
            for (long k = 0; k < total; k++) {
                double real = values.next();
                double imaginary = width == 2 ? values.next() : 0;
                entries.add(k % header.rows + 1, k / header.rows + 1, real, imaginary, source.lines.number());
            }
            if (!header.hasGuessOrSolution) {
                values.finish();
            }
        }
        return Vectors.columnsOf(entries.toMatrix(header.rows, header.sides, Symmetry.GENERAL));
    }
}
