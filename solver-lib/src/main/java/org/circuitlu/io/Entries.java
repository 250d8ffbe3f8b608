package org.circuitlu.io;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.circuitlu.matrix.SparseMatrix;

/**
 * Entries with the indices that the file gave them, and the steps from there to a canonical matrix. Room grows with
 * what has been read, never with what a header claims.
 */
final class Entries {
    static final String DENSE_ZEROS_NOTE = "The file lists every position of the matrix; its zeros were left out.";

    /** A claim is held against the limits once this many entries show that the file is not simply short. */
    private static final int CREDIBLE = 1 << 16;

    /** Numbers in a value: 0 for a pattern, 1 for real, 2 for complex. */
    final int width;

    private final Source source;
    private final LineIndex lineIndex = new LineIndex();
    private int[] rows = new int[0];
    private int[] columns = new int[0];
    private double[] values = new double[0];
    private int count;
    private int maxRow;
    private int maxColumn;
    private boolean zeroIndexed;
    private long claimed;
    private long claimLine;

    Entries(Source source, int width) {
        this.source = source;
        this.width = width;
    }

    /** What the fields of an entry's line are, for messages. */
    static String meaning(int width) {
        return "row, column" + (width == 0 ? "" : width == 1 ? ", value" : ", real part, imaginary part");
    }

    void expect(long entries, long line) {
        claimed = entries;
        claimLine = line;
    }

    /** Adds the entry that fills the current line. */
    void addLine() throws MatrixFormatException {
        Fields fields = source.fields;
        if (fields.count() != 2 + width) {
            fields.require(2 + width, meaning(width));
        }
        add(
                fields.whole(0, "row"),
                fields.whole(1, "column"),
                width > 0 ? fields.number(2) : 0,
                width > 1 ? fields.number(3) : 0,
                source.lines.number());
    }

    void add(long row, long column, double real, double imaginary, long line) throws MatrixFormatException {
        if (row > maxRow || column > maxColumn) {
            if (Math.max(row, column) > source.limits.maxRows()) {
                source.limits.check(row, column, 0, line);
            }
            maxRow = Math.max(maxRow, (int) row);
            maxColumn = Math.max(maxColumn, (int) column);
        }
        if (count == rows.length) {
            grow(line);
        }
        zeroIndexed |= row == 0 || column == 0;
        lineIndex.record(count, line);
        rows[count] = (int) row;
        columns[count] = (int) column;
        setValue(count++, real, imaginary);
    }

    /** Adds a position of a dense array, unless it is zero. */
    void addDense(long row, long column, double real, double imaginary, long line) throws MatrixFormatException {
        if (real != 0 || imaginary != 0) {
            add(row, column, real, imaginary, line);
        } else {
            source.note(DENSE_ZEROS_NOTE);
        }
    }

    void setValue(int entry, double real, double imaginary) {
        if (width == 1) {
            values[entry] = real;
        } else if (width == 2) {
            values[2 * entry] = real;
            values[2 * entry + 1] = imaginary;
        }
    }

    /** Makes room for exactly the entries that are known to come. */
    void reserve(int entries) throws MatrixFormatException {
        source.limits.check(0, 0, entries, 0);
        resize(entries);
    }

    int count() {
        return count;
    }

    int maxRow() {
        return maxRow;
    }

    int maxColumn() {
        return maxColumn;
    }

    /** The same entries, without their imaginary parts. */
    Entries realParts() throws MatrixFormatException {
        Entries real = new Entries(source, 1);
        for (int k = 0; k < count; k++) {
            real.add(rows[k], columns[k], part(k, 0), 0, lineIndex.lineOf(k));
        }
        return real;
    }

    /** Closes the gaps in the numbering if exactly {@code size} numbers are in use, and says whether it did. */
    boolean renumber(long size) {
        int[] renumbered = new int[Math.max(maxRow, maxColumn) + 1];
        for (int k = 0; k < count; k++) {
            renumbered[rows[k]] = 1;
            renumbered[columns[k]] = 1;
        }
        for (int index = 1; index < renumbered.length; index++) {
            renumbered[index] += renumbered[index - 1];
        }
        if (renumbered[renumbered.length - 1] != size) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            rows[k] = renumbered[rows[k]];
            columns[k] = renumbered[columns[k]];
        }
        maxRow = renumbered[maxRow];
        maxColumn = renumbered[maxColumn];
        return true;
    }

    /** Settles the index base, mirrors, sorts and sums. The entries cannot be used afterwards. */
    SparseMatrix toMatrix(long rowCount, long columnCount, Symmetry symmetry) throws MatrixFormatException {
        source.limits.check(rowCount, columnCount, count, 0);
        int base = indexBase(rowCount, columnCount);
        int listed = count;
        if (symmetry != Symmetry.GENERAL) {
            checkDiagonal(symmetry);
            refuseBothTriangles(symmetry);
            mirror(symmetry);
        }
        for (int k = 0; k < count; k++) {
            rows[k] -= base;
            columns[k] -= base;
        }
        SparseMatrix matrix = handOver((int) rowCount, (int) columnCount).canonical();
        if (matrix.entries() < count) {
            noteRepeats(matrix, listed, symmetry, base);
        }
        return matrix;
    }

    private SparseMatrix handOver(int rowCount, int columnCount) {
        resize(count);
        SparseMatrix matrix = SparseMatrix.fromTriplets(rowCount, columnCount, rows, columns, null);
        if (width > 0) {
            matrix = width == 1 ? matrix.withValues(values) : matrix.withComplexValues(values);
        }
        // The matrix has its own copies, and sorting needs the room.
        resize(0);
        return matrix;
    }

    private int indexBase(long rowCount, long columnCount) throws MatrixFormatException {
        String size = rowCount + " x " + columnCount;
        if (maxRow > rowCount || maxColumn > columnCount) {
            int outside = first(k -> rows[k] > rowCount || columns[k] > columnCount);
            throw refusal(outside, "is outside the " + size + " matrix.", "Correct the index or the stated size.");
        }
        if (!zeroIndexed) {
            return 1;
        }
        if (maxRow == rowCount || maxColumn == columnCount) {
            int top = first(k -> rows[k] == rowCount || columns[k] == columnCount);
            throw refusal(
                    first(k -> rows[k] == 0 || columns[k] == 0),
                    "has an index 0, but " + position(top) + " on line " + lineIndex.lineOf(top) + " fits the " + size
                            + " matrix only if indices start at 1.",
                    "Number all rows and columns from 1.");
        }
        source.note("An index 0 appears, so the indices were read as zero-based.");
        return 0;
    }

    private void checkDiagonal(Symmetry symmetry) {
        if (symmetry == Symmetry.SKEW && first(k -> rows[k] == columns[k] && !isZero(k)) >= 0) {
            source.note("The matrix is declared skew-symmetric, but its diagonal is not zero; it was kept as written.");
        }
        if (symmetry == Symmetry.HERMITIAN
                && width == 2
                && first(k -> rows[k] == columns[k] && values[2 * k + 1] != 0) >= 0) {
            source.note("The matrix is declared Hermitian, but its diagonal is not real; it was kept as written.");
        }
    }

    private void refuseBothTriangles(Symmetry symmetry) throws MatrixFormatException {
        if (first(k -> rows[k] > columns[k]) < 0 || first(k -> rows[k] < columns[k]) < 0) {
            return;
        }
        long[] upper = new long[count];
        for (int k = 0; k < count; k++) {
            upper[k] = rows[k] < columns[k] ? (long) rows[k] << 32 | columns[k] : -1;
        }
        Arrays.sort(upper);
        int lower = first(k -> Arrays.binarySearch(upper, (long) columns[k] << 32 | rows[k]) >= 0);
        if (lower >= 0) {
            int twin = first(k -> rows[k] == columns[lower] && columns[k] == rows[lower]);
            int earlier = Math.min(lower, twin);
            throw refusal(
                    Math.max(lower, twin),
                    "mirrors " + position(earlier) + " on line " + lineIndex.lineOf(earlier) + ", but a "
                            + symmetry.label + " file gives only one of the two.",
                    "If the file lists both triangles, declare the matrix general.");
        }
    }

    private void mirror(Symmetry symmetry) throws MatrixFormatException {
        int listed = count;
        long total = listed;
        for (int k = 0; k < listed; k++) {
            total += rows[k] == columns[k] ? 0 : 1;
        }
        source.limits.check(0, 0, total, 0);
        resize((int) total);
        for (int k = 0; k < listed; k++) {
            if (rows[k] != columns[k]) {
                rows[count] = columns[k];
                columns[count] = rows[k];
                // Adding zero turns the -0.0 of a mirrored zero into 0.0.
                setValue(count++, symmetry.realSign * part(k, 0) + 0.0, symmetry.imaginarySign * part(k, 1) + 0.0);
            }
        }
        if (total > listed) {
            source.note("The matrix is " + symmetry.label + ": " + Source.count(total - listed, "entry", "entries")
                    + " off the diagonal " + (total - listed == 1 ? "was" : "were") + " mirrored.");
        }
    }

    private void noteRepeats(SparseMatrix matrix, int listed, Symmetry symmetry, int base)
            throws MatrixFormatException {
        int distinct = 0;
        for (int k = 0; k < matrix.entries(); k++) {
            distinct += symmetry == Symmetry.GENERAL || matrix.row(k) >= matrix.column(k) ? 1 : 0;
            if (width > 0 && !(Double.isFinite(matrix.value(k)) && Double.isFinite(matrix.imaginary(k)))) {
                throw MatrixFormatException.malformed(
                        0,
                        "The repeats of entry (" + (matrix.row(k) + base) + ", " + (matrix.column(k) + base)
                                + ") add up to more than a double holds.",
                        "Keep every value below 1.8e308.");
            }
        }
        source.note(Source.count(listed - distinct, "repeated entry was", "repeated entries were")
                + (width == 0 ? " merged." : " summed."));
    }

    private void grow(long line) throws MatrixFormatException {
        source.limits.check(0, 0, count + 1L, line);
        if (count >= CREDIBLE) {
            source.limits.check(0, 0, claimed, claimLine);
        }
        // Where a claim caps the room, large steps waste none and copy less.
        long room = claimed > count ? Math.min(claimed, 4L * count + 64) : count + count / 2L + 64;
        resize((int) Math.min(room, source.limits.maxEntries()));
    }

    private void resize(int room) {
        if (room != rows.length) {
            rows = Arrays.copyOf(rows, room);
            columns = Arrays.copyOf(columns, room);
            values = Arrays.copyOf(values, width * room);
        }
    }

    private double part(int entry, int part) {
        return part < width ? values[width * entry + part] : 0;
    }

    private boolean isZero(int entry) {
        return part(entry, 0) == 0 && part(entry, 1) == 0;
    }

    private int first(IntPredicate test) {
        for (int k = 0; k < count; k++) {
            if (test.test(k)) {
                return k;
            }
        }
        return -1;
    }

    private String position(int entry) {
        return "(" + rows[entry] + ", " + columns[entry] + ")";
    }

    private MatrixFormatException refusal(int entry, String predicate, String advice) {
        return MatrixFormatException.malformed(
                lineIndex.lineOf(entry), "The entry " + position(entry) + " " + predicate, advice);
    }
}
