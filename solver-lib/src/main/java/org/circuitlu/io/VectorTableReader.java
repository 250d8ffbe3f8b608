package org.circuitlu.io;

import static org.circuitlu.io.Weighing.CLEAR;
import static org.circuitlu.io.Weighing.LONG;
import static org.circuitlu.io.Weighing.RULED_OUT;
import static org.circuitlu.io.Weighing.SLIGHT;
import static org.circuitlu.io.Weighing.STRONG;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.circuitlu.io.IndexColumn.Kind;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.circuitlu.io.Weighing.Standing;
import org.circuitlu.io.Weighing.Verdict;

/** Right-hand sides as a table with no banner. Every form that fits the table and the length is weighed. */
final class VectorTableReader {
    static final String FORMAT = "Plain numbers";

    private static final List<TableForm> FORMS =
            TableForm.all(Layout.ENTRIES, Layout.PAIRS, Layout.COLUMNS, Layout.ROW, Layout.DECIMALS);
    private static final Pattern ONE_DECIMAL = Pattern.compile("[+-]?\\d+(,\\d+)?([eE][+-]?\\d+)?");

    /** What two whole numbers would not look like: no comma, a minus zero, a leading zero, or an exponent. */
    private static final Pattern SURELY_DECIMAL = Pattern.compile("[^,]*|-0,.*|.*,0\\d.*|.*[eE].*");

    private interface Builder {
        VectorFile build(List<FileReading> readings) throws MatrixFormatException;
    }

    private enum Commas {
        SEPARATORS,
        EITHER,
        DECIMAL_MARKS
    }

    private final Source source;
    private final Clues clues;
    private final Table table;
    private final TableHeader header;
    private final int length;
    private final Commas commas;
    private final Weighing<Builder> weighing;

    /** Whether the table fits as the entries of one vector, which is too much of a pattern to be an accident. */
    private boolean listsOneVector;

    private VectorTableReader(Source source, int length, Commas commas) throws IOException {
        this.source = source;
        this.length = length;
        this.commas = commas;
        this.header = new TableHeader(source, true);
        this.table = TableLines.read(source);
        Clues.putIndexFirst(table, header);
        this.clues = new Clues(table, header);
        this.weighing = new Weighing<>(source);
    }

    static VectorFile read(Source source, int length) throws IOException {
        Commas commas = source.fields.separator() == Separator.COMMA
                ? source.lines.lookAhead(() -> commas(source))
                : Commas.SEPARATORS;
        if (commas == Commas.DECIMAL_MARKS) {
            source.fields.use(Separator.SPACE);
        }
        return new VectorTableReader(source, length, commas).read();
    }

    static MatrixFormatException wrongLength(long rows, long columns, int length) {
        return MatrixFormatException.malformed(
                0,
                "The file holds " + rows + " x " + columns + " values, but the matrix has " + length + " rows.",
                "Give one value for each row of the matrix.");
    }

    /** "1,5" on every line is one column or two, unless a header has two cells. */
    private static Commas commas(Source source) throws IOException {
        Commas found = Commas.EITHER;
        while (source.fields.next()) {
            String text = source.lines.text().strip();
            if (ONE_DECIMAL.matcher(text).matches()) {
                found = SURELY_DECIMAL.matcher(text).matches() ? Commas.DECIMAL_MARKS : found;
            } else if (source.fields.count() + source.fields.indent() > 1) {
                return Commas.SEPARATORS;
            }
        }
        return found;
    }

    private VectorFile read() throws MatrixFormatException {
        StatedSize stated = header.statedSize();
        if (stated != null && !header.saysEntries()) {
            TableReader.requireStatedShape(table, stated);
            return Variables.vectorsOf(DenseTable.asWritten(source, table).build(), length);
        }
        for (TableForm form : FORMS) {
            try {
                if (isList(form)) {
                    weighList(form);
                } else if (!header.saysEntries()) {
                    weighFull(form);
                }
            } catch (MatrixFormatException expected) {
                // The form does not fit.
            }
        }
        if (weighing.isEmpty() && source.reading.isEmpty()) {
            throw whyNothingFits();
        }
        Verdict<Builder> verdict = source.reading.isEmpty() ? weighing.decide(table.lineOf(0)) : chosen();
        return verdict.table().build(verdict.readings());
    }

    private Verdict<Builder> chosen() throws MatrixFormatException {
        TableForm form = weighing.named(FORMS);
        try {
            if (isList(form)) {
                EntryTable list = new EntryTable(source, clues, form, length);
                return weighing.chosen(readings -> build(list, readings), list.reading());
            }
            VectorTable full = new VectorTable(source, clues, form, length);
            return weighing.chosen(full::build, full.reading());
        } catch (MatrixFormatException e) {
            throw weighing.misfit(e);
        }
    }

    private static boolean isList(TableForm form) {
        return form.layout() == Layout.ENTRIES || form.layout() == Layout.PAIRS;
    }

    private VectorFile build(EntryTable list, List<FileReading> readings) throws MatrixFormatException {
        VectorFile file = Variables.vectorsOf(list.build(), length);
        return new VectorFile(file.vectors(), file.format(), file.notes(), List.of(), readings);
    }

    private void weighList(TableForm form) throws MatrixFormatException {
        boolean named = EntryColumns.isNamed(clues, form);
        boolean pairs = form.layout() == Layout.PAIRS;
        boolean admitted = named
                ? clues.hasShapeFor(form) && !form.index() && form.top() != Top.HEADER && form.parts() == Parts.SINGLE
                : clues.admits(form) && !(pairs && (form.index() || header.namesRowAndColumn()));
        boolean namesParts = !named && !pairs && header.find(TableHeader.IMAGINARY) >= 0;
        if (!admitted
                || namesParts
                || (form.zeroBased() && !pairs)
                || (header.statedSize() != null && (form.top() != Top.DATA || form.zeroBased()))) {
            return;
        }
        EntryTable list = new EntryTable(source, clues, form, length);
        boolean says = header.saysEntries() || (form.top() == Top.SIZED && table.firstWidth() > 2);
        boolean sideways = header.saysEntries() && list.columns() == length && list.rows() != length;
        if (list.width() == 0
                || !list.isWithinSize()
                || (list.rows() != length && !sideways)
                || (form.zeroBased() && list.hasZero())) {
            return;
        }
        int from = form.from();
        boolean repeats = list.count() < LONG
                && IntStream.range(from, from + list.count()).anyMatch(list::isRepeated);
        int doubt = clues.doubtOfTop(form) + (repeats ? CLEAR : 0);
        if (!named) {
            doubt += form.index() && !clues.showsIndex(form) && clues.index(form).kind != Kind.COUNTER ? CLEAR : 0;
            // Rows and columns are written alike: in "3, 0.0, 1.5" the second is a value.
            doubt += !pairs
                            && table.column(list.at().column()).padded
                            && !table.column(list.at().row()).padded
                    ? CLEAR
                    : 0;
        }
        if (pairs && header.statedSize() == null) {
            Kind kind = clues.index(form).kind;
            // A counter that stops short is a vector of the wrong length, and a full one is an index column.
            if (kind == Kind.NUMBERS
                    && list.count() < length
                    && (form.parts() == Parts.SINGLE || header.find(TableHeader.IMAGINARY) >= 0)) {
                Standing standing = header.namesIndex() ? Standing.OPEN : Standing.ON_REQUEST;
                weighing.add(
                        readings -> build(list, readings),
                        list.reading(),
                        doubt + (listsOneVector ? RULED_OUT : header.namesIndex() ? 0 : STRONG),
                        standing);
            }
            return;
        }
        if (!says && (form.top() == Top.SIZED || form.index() && !clues.showsIndex(form))) {
            doubt += SLIGHT;
        }
        boolean one = list.columns() == 1;
        if (one || says) {
            listsOneVector |= doubt <= SLIGHT;
            int first = form.top() == Top.DATA && list.isRepeated(0) ? RULED_OUT : 0;
            weighing.add(
                    readings -> build(list, readings),
                    list.reading(),
                    doubt + first,
                    form.top() == Top.SIZED && !named ? Standing.RULE : Standing.OPEN);
        } else if (list.fillsColumns() && list.columns() < length) {
            weighing.add(readings -> build(list, readings), list.reading(), doubt + STRONG, Standing.ON_REQUEST);
        }
    }

    private void weighFull(TableForm form) throws MatrixFormatException {
        if (form.top() == Top.HEADER && !isHeader(form)) {
            return;
        }
        boolean namesParts = header.find(TableHeader.IMAGINARY) >= 0 && !table.isComplex();
        boolean paired = form.parts() == Parts.COMPLEX;
        if ((form.layout() == Layout.DECIMALS && (commas != Commas.EITHER || form.top() != Top.DATA))
                || (namesParts && !paired)) {
            return;
        }
        VectorTable full = new VectorTable(source, clues, form, length);
        int doubt = clues.doubtOfTop(form) + (listsOneVector ? (length < LONG ? STRONG : RULED_OUT) : 0);
        if (form.layout() == Layout.ROW) {
            weighRow(full, doubt);
            return;
        }
        IndexColumn index = full.index();
        if (index == null
                ? form.index() || (clues.showsIndex(form) && table.texts(form.from(), 0) == 0)
                : index.kind == Kind.NONE) {
            return;
        }
        if (paired && !namesParts) {
            // Only two columns with no names of their own can pass for one complex vector.
            if (full.count() > 1 || header.namesEach(2) || header.namesEach(3)) {
                return;
            }
            // Entries of one vector look the same as a complex one whose real parts are all 0, or all 1.
            doubt = listsOneVector && form.index()
                    ? clues.doubtOfTop(form) + STRONG
                    : doubt + (header.bracketsValues() ? 0 : CLEAR);
        } else if (!paired && header.bracketsValues()) {
            doubt += RULED_OUT;
        }
        boolean counted = index != null && index.kind == Kind.COUNTER;
        boolean first = table.texts(form.from(), 0) == 0;
        if (first && table.width() > 1) {
            doubt += clues.doubtOfIndex(form);
        } else if (index != null && !counted) {
            doubt += RULED_OUT;
        }
        // One or two lines count up too easily by chance.
        boolean rule = form.top() == Top.DATA
                && commas != Commas.EITHER
                && (!paired || namesParts)
                && (index == null || (counted && (length > 2 || header.isPresent() || paired || table.isComplex())));
        Standing standing = form.layout() == Layout.DECIMALS ? Standing.ON_REQUEST : Standing.OPEN;
        weighing.add(full::build, full.reading(), doubt, rule ? Standing.RULE : standing);
    }

    private void weighRow(VectorTable full, int doubt) {
        TableForm form = full.form();
        boolean oneLine = table.lines() == form.from() + 1 && length > 1;
        boolean wraps = form.top() == Top.DATA && table.firstWidth() > 2 && table.lines() > 1;
        boolean indexed = oneLine && (clues.showsIndex(form) || Double.isNaN(table.real(form.from(), 0)));
        boolean columnsAreNamed = !oneLine && table.width() > 1 && header.namesEach(table.width());
        if (form.parts() == Parts.SINGLE
                && !columnsAreNamed
                && form.index() == indexed
                && (oneLine || wraps || form.top() == Top.SIZED)) {
            weighing.add(full::build, full.reading(), doubt, form.top() == Top.HEADER ? Standing.OPEN : Standing.RULE);
        }
    }

    /** Data frames count their columns from 0, perhaps after the name of their index. */
    private boolean isHeader(TableForm form) {
        int first = TableHeader.isIndexName(table.label(0, 0)) ? 1 : 0;
        return clues.hasShapeFor(form)
                && table.firstIsPlain()
                && (table.firstWidth() == table.width() || table.firstWidth() == table.width() - 1)
                && IntStream.range(first, table.firstWidth()).allMatch(k -> table.real(0, k) == k - first);
    }

    /** Tries the form that the table is most like, for the sake of its refusal. */
    private MatrixFormatException whyNothingFits() throws MatrixFormatException {
        if (header.saysEntries()) {
            TableForm form = TableForm.plain(Layout.ENTRIES, Top.DATA, false);
            build(new EntryTable(source, clues, form, length), List.of());
        } else {
            TableForm headed = TableForm.plain(Layout.COLUMNS, Top.HEADER, false);
            boolean hasHeader = isHeader(headed) && (table.lines() == length + 1 || table.firstWidth() < table.width());
            TableForm form = hasHeader ? headed : TableForm.plain(Layout.COLUMNS, Top.DATA, false);
            new VectorTable(source, clues, form, length);
            if (header.find(TableHeader.IMAGINARY) >= 0) {
                return DenseTable.unpaired();
            }
            if (table.width() > 1) {
                table.requireNumbers(form.from(), 0);
            }
        }
        return MatrixFormatException.malformed(
                table.lineOf(0),
                "The first column neither numbers nor names the rows.",
                "Keep only the values, one on each line.");
    }
}
