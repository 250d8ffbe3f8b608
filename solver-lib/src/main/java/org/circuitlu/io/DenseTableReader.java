package org.circuitlu.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A square matrix written out in full, one row on each line. */
final class DenseTableReader {
    private final Source source;
    private final Fields fields;

    DenseTableReader(Source source) {
        this.source = source;
        this.fields = source.fields;
    }

    /** Whether the table from the current line on is dense, although it is narrow enough to be a list of entries. */
    boolean isSmallSquare() throws IOException {
        int width = fields.count();
        long line = source.lines.number();
        List<double[]> table = new ArrayList<>(List.of(fields.allNumbers()));
        boolean literals = fields.hasComplexLiterals();
        int side = literals && fields.text(1).matches("[+-].*") ? width / 2 : width;
        boolean square = fields.peek(() -> {
            while (table.size() <= side && fields.next()) {
                if (fields.count() != width) {
                    return false;
                }
                table.add(fields.allNumbers());
            }
            return table.size() == side;
        });
        if (!square || width == 1 || (width == 3 && table.get(0)[2] == 2 && fitsUnderFirst(table))) {
            return false;
        }
        if (side < width || table.stream().anyMatch(r -> !Fields.isWhole(r[0]) || !Fields.isWhole(r[1]))) {
            return true;
        }
        // Whole numbers in no order are as likely a textbook's matrix, such as 2 1 1, 1 2 1, 1 1 2.
        boolean likeAList =
                rises(table, 0) || rises(table, 1) || !table.stream().allMatch(Fields::areWhole);
        if (likeAList && fillsEveryRowAndColumn(table)) {
            source.note("The " + width + " lines were read as entries; for a dense matrix, use a Matrix Market array.");
            return false;
        }
        throw MatrixFormatException.malformed(
                line,
                "These " + width + " lines of " + width + " numbers could be a dense matrix or a list of entries.",
                "For entries, " + TableReader.NAME_THE_COLUMNS + "; for a dense matrix, use a Matrix Market array.");
    }

    private static boolean rises(List<double[]> table, int field) {
        return IntStream.range(1, table.size()).allMatch(line -> table.get(line - 1)[field] <= table.get(line)[field]);
    }

    private static boolean fitsUnderFirst(List<double[]> table) {
        double[] size = table.get(0);
        return table.stream()
                .allMatch(r -> Fields.isWhole(r[0]) && Fields.isWhole(r[1]) && r[0] <= size[0] && r[1] <= size[1]);
    }

    private static boolean fillsEveryRowAndColumn(List<double[]> table) {
        Set<Double> rows = new HashSet<>();
        Set<Double> columns = new HashSet<>();
        for (double[] entry : table) {
            rows.add(entry[0]);
            columns.add(entry[1]);
        }
        double last = rows.contains(0.0) ? rows.size() - 1 : rows.size();
        return rows.equals(columns) && rows.stream().allMatch(row -> row <= last);
    }

    MatrixFile read(TableHeader header) throws IOException {
        long line = source.lines.number();
        Grid grid = new Grid(source);
        grid.requireRectangle();
        int n = grid.lineCount();
        int width = grid.isComplex() ? 2 : 1;
        int offset = header.isPresent() && grid.width() == width * n + 1 && grid.hasCounter() ? 1 : 0;
        if (grid.width() != width * n + offset) {
            throw MatrixFormatException.malformed(
                    line,
                    "The table has " + Source.count(n, "line", "lines") + " of " + grid.width()
                            + " numbers, so it is neither a list of entries nor a square matrix.",
                    "Keep only row, column and value, or name those columns in a first line.");
        }
        source.note("The table was read as a dense " + n + " x " + n + " matrix, one row on each line.");
        Entries entries = new Entries(source, width);
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                int field = offset + width * column;
                double imaginary = width == 2 ? grid.get(row, field + 1) : 0;
                entries.addDense(row + 1L, column + 1L, grid.get(row, field), imaginary, line);
            }
        }
        return source.result(entries.toMatrix(n, n, Symmetry.GENERAL), "Dense table");
    }
}
