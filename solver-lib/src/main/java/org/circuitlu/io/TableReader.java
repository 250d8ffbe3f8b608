package org.circuitlu.io;

import static org.circuitlu.io.Weighing.STRONG;

import java.io.IOException;
import java.util.List;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.circuitlu.io.Weighing.Standing;
import org.circuitlu.io.Weighing.Verdict;

/** A matrix as a table with no banner. Every form that fits the table is weighed against the others. */
final class TableReader {
    private static final List<TableForm> FORMS = TableForm.all(Layout.ENTRIES, Layout.DENSE, Layout.AUGMENTED);

    private final Source source;
    private final Clues clues;
    private final Table table;
    private final TableHeader header;
    private final Weighing<MatrixTable> weighing;
    private final MatrixForms forms;

    private TableReader(Source source, TableHeader header, Table table) {
        this.source = source;
        this.clues = new Clues(table, header);
        this.table = table;
        this.header = header;
        this.weighing = new Weighing<>(source);
        this.forms = new MatrixForms(source, clues);
    }

    static MatrixFile read(Source source) throws IOException {
        TableHeader header = new TableHeader(source, false);
        Table table = TableLines.read(source);
        Clues.putIndexFirst(table, header);
        StatedSize stated = header.statedSize();
        if (stated != null && !header.saysEntries()) {
            requireStatedShape(table, stated);
            return readArray(source, table);
        }
        if (table.width() == 1 && table.firstWidth() == 2 && table.isWhole(0, 0) && table.isWhole(0, 1)) {
            return readMarketArray(source, table);
        }
        return new TableReader(source, header, table).read();
    }

    static void requireStatedShape(Table table, StatedSize stated) throws MatrixFormatException {
        table.requireRectangle(0);
        if (table.lines() != stated.rows() || table.width() != stated.columns()) {
            throw MatrixFormatException.malformed(
                    table.lineOf(0),
                    "The array is said to be " + stated.rows() + " x " + stated.columns() + ", but has "
                            + Source.count(table.lines(), "line", "lines") + " of " + table.width() + ".",
                    "It may be cut short or abridged: save it again.");
        }
    }

    /** A table that is known to be one array of numbers. It may still hold entries or, unless it is square, [A b]. */
    static MatrixFile readArray(Source source, Table table) throws MatrixFormatException {
        TableReader reader = new TableReader(source, new TableHeader(), table);
        DenseTable asWritten = DenseTable.asWritten(source, table);
        if (asWritten.isSquare()) {
            reader.forms.weighAgainst(asWritten, reader.weighing);
        } else if (table.width() > 2 || table.lines() == 1) {
            reader.forms.weigh(
                    reader.weighing,
                    FORMS.stream()
                            .filter(form -> form.top() != Top.HEADER && !form.index())
                            .toList());
        }
        if (reader.weighing.isEmpty() && source.reading.isEmpty()) {
            return asWritten.build();
        }
        reader.weighing.add(asWritten, asWritten.reading(), STRONG, Standing.OPEN);
        return reader.build();
    }

    private MatrixFile read() throws MatrixFormatException {
        forms.weigh(weighing, FORMS);
        if (weighing.isEmpty() && source.reading.isEmpty()) {
            throw whyNothingFits();
        }
        return build();
    }

    private MatrixFile build() throws MatrixFormatException {
        Verdict<MatrixTable> verdict = source.reading.isEmpty() ? decide() : chosen();
        MatrixFile file = verdict.table().build();
        return new MatrixFile(
                file.matrix(),
                file.rightHandSides(),
                file.format(),
                file.notes(),
                file.rowLabels(),
                verdict.readings());
    }

    private Verdict<MatrixTable> chosen() throws MatrixFormatException {
        TableForm form = weighing.named(FORMS);
        try {
            MatrixTable view = form.layout() == Layout.ENTRIES
                    ? new EntryTable(source, clues, form, EntryTable.SQUARE)
                    : new DenseTable(source, clues, form);
            return weighing.chosen(view, view.reading());
        } catch (MatrixFormatException e) {
            throw weighing.misfit(e);
        }
    }

    private Verdict<MatrixTable> decide() throws MatrixFormatException {
        Verdict<MatrixTable> verdict = weighing.decide(table.lineOf(0));
        if (verdict.table() instanceof EntryTable list && forms.hasWrongSizeLine(list)) {
            throw MatrixFormatException.malformed(
                            table.lineOf(0),
                            "This looks like a size line that promises " + (long) table.real(0, 2)
                                    + " entries, but the file has " + (list.count() - 1) + ".",
                            "Correct the count; or, if the line is itself an entry, choose the reading \"entries\".")
                    .offering(verdict.readings());
        }
        return verdict;
    }

    /** Tries the form that the table is most like, for the sake of its refusal. */
    private MatrixFormatException whyNothingFits() throws MatrixFormatException {
        table.requireRectangle(1);
        if (table.width() == 1 && table.firstWidth() == 1) {
            table.requireNumbers();
            return new MatrixFormatException(
                    MatrixFormatException.Kind.UNSUPPORTED,
                    table.lineOf(0),
                    "The file is one column of numbers, which is a vector and not a matrix.",
                    "Give it as the right-hand side of a matrix.");
        }
        boolean sameWidth = table.firstWidth() == table.width();
        Top top = sameWidth
                ? Top.DATA
                : table.firstWidth() == table.width() - 1 && clues.counts() ? Top.HEADER : Top.SIZED;
        TableForm dense = TableForm.plain(Layout.DENSE, top == Top.SIZED ? Top.DATA : top, true);
        boolean index =
                clues.admits(dense) && (clues.showsIndex(dense) || clues.index(dense).kind == IndexColumn.Kind.NAMES);
        if (header.saysEntries() || (table.width() > 1 && table.width() <= MatrixForms.WIDEST_ENTRY && !index)) {
            boolean pairs =
                    table.width() == MatrixForms.WIDEST_ENTRY && !header.namesRowAndColumn() && !table.isComplex();
            TableForm list = TableForm.plain(Layout.ENTRIES, top, false).with(pairs ? Parts.COMPLEX : Parts.SINGLE);
            new EntryTable(source, clues, list, EntryTable.SQUARE).build();
        } else {
            new DenseTable(source, clues, TableForm.plain(Layout.DENSE, dense.top(), index));
        }
        return MatrixFormatException.malformed(
                table.lineOf(0),
                "The table has " + Source.count(table.lines(), "line", "lines") + " of " + table.width()
                        + " fields, so it is neither a list of entries nor a square matrix.",
                "Keep only row, column and value, or name those columns in a first line.");
    }

    /** A Matrix Market array that has lost its banner. */
    private static MatrixFile readMarketArray(Source source, Table table) throws MatrixFormatException {
        long rows = (long) table.real(0, 0);
        long columns = (long) table.real(0, 1);
        long line = table.lineOf(0);
        source.limits.check(rows, columns, 0, line);
        table.requireRectangle(1);
        table.requireNumbers();
        if (table.lines() - 1 != rows * columns) {
            throw MarketReader.wrongCount(line, rows * columns, table.lines() - 1L, "value", "values");
        }
        source.note("The file has no banner, so it was read as a Matrix Market array, general.");
        Entries entries = new Entries(source, table.isComplex() ? 2 : 1);
        for (int k = 0; k < table.lines() - 1; k++) {
            entries.addDense(k % rows + 1, k / rows + 1, table.real(k + 1, 0), table.imaginary(k + 1, 0), line);
        }
        return source.result(entries.toMatrix(rows, columns, Symmetry.GENERAL), "Matrix Market");
    }
}
