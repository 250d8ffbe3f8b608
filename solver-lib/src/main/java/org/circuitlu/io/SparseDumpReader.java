package org.circuitlu.io;

import java.io.IOException;
import java.util.Locale;
import org.circuitlu.matrix.SparseMatrix;

/**
 * What Sparse 1.x, the solver in SPICE 3 and ngspice, writes: a title, the size with "real" or "complex", the entries,
 * a line with row and column 0, and perhaps a right-hand side. Older files give the size alone.
 */
final class SparseDumpReader {
    private static final int HEAD_LINES = 6;

    private final Source source;
    private final Fields fields;

    SparseDumpReader(Source source) {
        this.source = source;
        this.fields = source.fields;
    }

    /** The number of the size line, or 0 if the lines to come are not a dump. */
    static long findSizeLine(Source source) throws IOException {
        Fields fields = source.fields;
        long bareSize = 0;
        boolean announced = false;
        for (int line = 0; line < HEAD_LINES && fields.next(); line++) {
            if (fields.count() == 2
                    && fields.plainInteger(0) >= 0
                    && fields.text(1).matches("(?i)real|complex")) {
                return source.lines.number();
            }
            if (bareSize > 0 && fields.count() >= 3 && fields.plainInteger(0) > 0) {
                return announced || reachesEndMark(fields) ? bareSize : 0;
            }
            announced |= fields.text(0).equalsIgnoreCase("starting");
            bareSize = fields.count() == 1 && fields.plainInteger(0) >= 0 ? source.lines.number() : 0;
        }
        return 0;
    }

    /** A bare size could as well head plain triplets, but those have no end mark. */
    private static boolean reachesEndMark(Fields fields) throws IOException {
        while (fields.next() && fields.count() >= 2) {
            if (fields.plainInteger(0) == 0 || fields.plainInteger(1) == 0) {
                return isEndMark(fields)
                        && (fields.count() == 2 || fields.text(2).matches("[0.,eE+-]+"));
            }
        }
        return false;
    }

    private static boolean isEndMark(Fields fields) {
        return fields.count() >= 2 && fields.plainInteger(0) == 0 && fields.plainInteger(1) == 0;
    }

    MatrixFile read() throws IOException {
        long sizeLine = source.lines.lookAhead(() -> findSizeLine(source));
        while (fields.next() && source.lines.number() < sizeLine) {
            if (source.lines.text().toLowerCase(Locale.ROOT).contains("matrix is factored")) {
                throw new MatrixFormatException(
                        MatrixFormatException.Kind.UNSUPPORTED,
                        source.lines.number(),
                        "The dump holds the LU factors of a matrix, not the matrix.",
                        "Dump it after it is loaded and before it is factored.");
            }
        }
        long size = fields.whole(0, "size");
        source.limits.check(size, size, 0, sizeLine);
        Entries entries = readEntries(fields.count() == 2 && fields.text(1).equalsIgnoreCase("complex"));
        if (Math.max(entries.maxRow(), entries.maxColumn()) > size && entries.renumber(size)) {
            source.note("The node numbers have gaps, so they were renumbered 1 to " + size + " in rising order.");
        }
        SparseMatrix matrix = entries.toMatrix(size, size, Symmetry.GENERAL);
        Vectors rightHandSides = readRightHandSide((int) size, entries.width == 2);
        return new MatrixFile(matrix, rightHandSides, "Sparse 1.x", source.finish());
    }

    private Entries readEntries(boolean complex) throws IOException {
        boolean more = fields.next();
        int width = more && fields.count() == 2 ? 0 : complex || (more && fields.count() == 4) ? 2 : 1;
        if (width == 2 && !complex) {
            source.note("The entries have two values each, so the matrix was read as complex.");
        }
        Entries entries = new Entries(source, width);
        for (; more && !isEndMark(fields); more = fields.next()) {
            if (fields.count() >= 2 && (fields.whole(0, "row") == 0 || fields.whole(1, "column") == 0)) {
                source.note("Entries in row or column 0, the ground node, were left out.");
            } else if (width == 2 && fields.count() == 3) {
                entries.add(fields.whole(0, "row"), fields.whole(1, "column"), fields.number(2), 0, line());
                source.note("A missing imaginary part was read as zero.");
            } else {
                entries.addLine();
            }
        }
        if (!more) {
            throw source.malformed(
                    "The dump ends without its closing line \"0 0 0\".",
                    "It may be cut short: write it again, or add that line if it is whole.");
        }
        return entries;
    }

    private Vectors readRightHandSide(int size, boolean complex) throws IOException {
        Entries values = new Entries(source, complex ? 2 : 1);
        boolean more = fields.next();
        if (more && fields.text(0).equalsIgnoreCase("beginning")) {
            more = fields.next();
        }
        for (; more && fields.count() <= 2 && fields.countNumbers() == fields.count(); more = fields.next()) {
            double imaginary = fields.count() == 2 ? fields.number(1) : 0;
            if (imaginary != 0 && !complex) {
                fields.require(1, "a value of a real right-hand side");
            }
            values.add(values.count() + 1L, 1, fields.number(0), imaginary, line());
        }
        if (more) {
            skipFurtherMatrices();
        }
        if (values.count() == 0) {
            return Vectors.none(size);
        }
        if (values.count() != size) {
            throw source.malformed(
                    "The right-hand side after the matrix has " + Source.count(values.count(), "value", "values")
                            + ", but the matrix has " + size + " rows.",
                    "Give one value for each row, or remove the right-hand side.");
        }
        return Vectors.columnsOf(values.toMatrix(size, 1, Symmetry.GENERAL));
    }

    private void skipFurtherMatrices() throws IOException {
        long first = line();
        String text = source.lines.text();
        source.lines.pushBack();
        if (source.lines.lookAhead(() -> findSizeLine(source)) == 0) {
            throw MatrixFormatException.malformed(
                    first,
                    Source.quote(text) + " follows the matrix, and is not a value of a right-hand side.",
                    "Correct or remove the line.");
        }
        source.note("Another matrix starts on line " + first + "; only the first was read.");
        source.lines.skipRest();
    }

    private long line() {
        return source.lines.number();
    }
}
