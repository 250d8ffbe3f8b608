package org.circuitlu.io;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;

/** Which columns of a list of entries hold what; -1 for one that it does not have. */
record EntryColumns(int row, int column, int real, int imaginary) {
    /** By their names if they have them, and otherwise in the usual order. */
    static EntryColumns of(Clues clues, TableForm form) throws MatrixFormatException {
        Table table = clues.table;
        if (isNamed(clues, form)) {
            return named(clues.header, table, form);
        }
        int indices = form.layout() == Layout.PAIRS ? 1 : 2;
        int first = form.offset() + indices;
        int cells = table.width() - first;
        boolean pattern = cells == 0 && indices == 2 && form.parts() == Parts.SINGLE;
        if (!pattern && (cells != form.cellsPerValue() || (cells == 2 && table.isComplex()))) {
            throw MatrixFormatException.malformed(
                    table.lineOf(table.lines() > 1 ? 1 : 0),
                    "The lines have " + Source.count(table.width(), "field", "fields") + ", not "
                            + (form.index() ? "an index, " : "") + Entries.meaning(form.cellsPerValue()) + ".",
                    "Keep only row, column and value, or name those columns in a first line.");
        }
        return new EntryColumns(
                form.offset(), indices == 2 ? first - 1 : -1, pattern ? -1 : first, cells == 2 ? first + 1 : -1);
    }

    static boolean isNamed(Clues clues, TableForm form) {
        return form.layout() == Layout.ENTRIES && clues.header.namesRowAndColumn();
    }

    /** How many columns are read. */
    int count() {
        return (int)
                IntStream.of(row, column, real, imaginary).filter(k -> k >= 0).count();
    }

    private static EntryColumns named(TableHeader header, Table table, TableForm form) throws MatrixFormatException {
        // Data frames write their row numbers in a first column with no name.
        int offset = table.width() - header.size();
        long line = table.lineOf(form.from());
        if (offset != 0 && offset != 1) {
            throw MatrixFormatException.malformed(
                    line,
                    "The line has " + Source.count(table.width(), "field", "fields") + ", but the heading has "
                            + header.size() + " names.",
                    "Give each column one name.");
        }
        int row = header.find(TableHeader.ROW);
        int column = header.find(TableHeader.COLUMN);
        int imaginary = header.find(TableHeader.IMAGINARY);
        int real = header.find(TableHeader.VALUE);
        if (real < 0) {
            List<Integer> taken = List.of(row, column, imaginary, header.namesIndex() ? 0 : -1);
            int[] left = IntStream.range(0, header.size())
                    .filter(k -> !taken.contains(k))
                    .toArray();
            if (left.length == 2 && imaginary < 0 && form.parts() == Parts.COMPLEX) {
                imaginary = left[1];
            } else if (left.length > 1) {
                throw MatrixFormatException.malformed(
                        line,
                        "Several columns could hold the values.",
                        "Name one \"value\", or two \"real\" and \"imaginary\".");
            }
            real = left.length > 0 ? left[0] : -1;
        }
        if (imaginary < 0 && form.parts() == Parts.COMPLEX) {
            throw DenseTable.unpaired();
        }
        return new EntryColumns(
                offset + row,
                offset + column,
                real < 0 ? -1 : offset + real,
                real < 0 || imaginary < 0 ? -1 : offset + imaginary);
    }
}
