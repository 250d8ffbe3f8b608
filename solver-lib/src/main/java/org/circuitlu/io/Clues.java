package org.circuitlu.io;

import static org.circuitlu.io.Weighing.CLEAR;
import static org.circuitlu.io.Weighing.LONG;
import static org.circuitlu.io.Weighing.RULED_OUT;
import static org.circuitlu.io.Weighing.SLIGHT;
import static org.circuitlu.io.Weighing.STRONG;

import java.util.List;
import java.util.stream.IntStream;
import org.circuitlu.io.IndexColumn.Kind;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.jspecify.annotations.Nullable;

/** What a table's first line and first column say about being a header and an index, whatever the layout. */
final class Clues {
    /** So many values in a column with no whole one among them show that it is not meant for whole numbers. */
    private static final int ENOUGH_FRACTIONS = LONG - 1;

    final Table table;
    final TableHeader header;
    private final @Nullable IndexColumn[] firstColumn = new IndexColumn[2];

    Clues(Table table, TableHeader header) {
        this.table = table;
        this.header = header;
    }

    /** Brings an index that the names point out into the first column. */
    static void putIndexFirst(Table table, TableHeader header) {
        dropSpareCounter(table, header);
        int column = header.indexColumn();
        if (column > 0
                && !header.namesRowAndColumn()
                && header.namesEach(table.width())
                && table.isAllNumbers()
                && new IndexColumn(table, 0, column).kind != Kind.NONE) {
            table.moveToFront(column);
            header.moveToFront(column);
        }
    }

    /** A data frame that has its index among its columns still counts its lines before that. */
    private static void dropSpareCounter(Table table, TableHeader header) {
        int from = table.firstWidth() == table.width() ? 0 : 1;
        int names = from == 0 ? header.size() : table.firstWidth();
        if (table.isRagged()
                || names < 2
                || names != table.width() - 1
                || header.saysEntries()
                || (from == 0 && !header.isIndented())) {
            return;
        }
        String name = from == 0 ? header.cells().get(0) : table.label(0, 0);
        IndexColumn second = new IndexColumn(table, from, 1);
        boolean spare = TableHeader.isIndexName(name) && (name.length() > 1 || second.numbersRows())
                ? second.kind != Kind.NONE
                : second.kind == Kind.NAMES && second.isMostlyText();
        if (spare && table.texts(from, 0) == 0 && new IndexColumn(table, from, 0).kind != Kind.NONE) {
            table.dropFirstColumn();
            header.dropCorner();
        }
    }

    /** The first column, in the lines that a form takes as values. */
    IndexColumn index(TableForm form) {
        IndexColumn known = firstColumn[form.from()];
        if (known == null) {
            known = new IndexColumn(table, form.from(), 0);
            firstColumn[form.from()] = known;
        }
        return known;
    }

    /** The names of the last so many columns, or none. */
    List<String> names(TableForm form, int count) {
        List<String> all = form.top() == Top.HEADER
                ? IntStream.range(0, table.firstWidth())
                        .mapToObj(column -> table.label(0, column))
                        .toList()
                : header.cells();
        boolean fits = all.size() >= Math.max(count, table.width() - 1) && all.size() <= table.width();
        return fits ? all.subList(all.size() - count, all.size()) : List.of();
    }

    /** Whether the table has lines of values in this form, all of one width. */
    boolean hasShapeFor(TableForm form) {
        return !table.isRagged()
                && table.lines() > form.from()
                && (form.top() != Top.DATA || table.firstWidth() == table.width());
    }

    /** Whether anyone would write a table in this form with this first line and first column. */
    boolean admits(TableForm form) {
        if (!hasShapeFor(form) || (form.top() == Top.HEADER && !mayBeHeader(form))) {
            return false;
        }
        if (!form.index()) {
            return !showsIndex(form);
        }
        IndexColumn index = index(form);
        return form.top() != Top.SIZED
                && switch (index.kind) {
                    case COUNTER, PERMUTATION, NUMBERS -> true;
                    case NAMES ->
                        index.isMostlyText() || index.isLongAndDistinct() || showsIndex(form) || header.namesIndex();
                    case NONE -> false;
                };
    }

    /** Whether the header leaves a column unnamed, or names the columns as the first one names the rows. */
    boolean showsIndex(TableForm form) {
        int width = table.width();
        boolean shortHeader = form.top() == Top.HEADER
                ? table.firstWidth() == width - 1
                : header.size() == width - 1 && header.hasEmptyCorner();
        if (shortHeader || table.hasFooter()) {
            return true;
        }
        if (width - 1 != table.lines() - form.from()) {
            return false;
        }
        // 0, 1, 2 over 1, 2 may be an accident; text never is.
        return index(form).kind != Kind.NONE
                && (form.top() != Top.HEADER || !counts())
                && IndexColumn.sameNames(index(form).labels(), names(form, width - 1));
    }

    /** Whether the names make an index likely.  */
    boolean suggestsIndex(TableForm form) {
        boolean oneShort =
                form.top() == Top.DATA && header.isLaidOut() && header.size() > 1 && header.size() == table.width() - 1;
        return index(form).kind != Kind.NONE
                && ((header.namesIndex()
                                && header.size() == table.width()
                                && (header.isLaidOut() || index(form).numbersRows() || index(form).kind == Kind.NAMES))
                        || (oneShort && index(form).numbersRows()));
    }

    /** The doubt that a form owes to what it makes of the first line. */
    int doubtOfTop(TableForm form) {
        if (form.top() == Top.DATA) {
            return counts() && firstLineStandsApart() ? RULED_OUT : 0;
        }
        // Data frames count their columns from 0; a row 1, 2, 3 is more often a textbook's.
        boolean likeARow = form.top() == Top.HEADER && table.firstWidth() == table.width() && table.real(0, 0) > 0;
        if (!likeARow || firstLineStandsApart() || (showsIndex(form) && table.width() >= LONG)) {
            return 0;
        }
        return counts() || table.width() >= LONG || !form.index() ? CLEAR : RULED_OUT;
    }

    /** The doubt that a form owes to taking the first column as an index, or as values. */
    int doubtOfIndex(TableForm form) {
        IndexColumn index = index(form);
        if (form.index()) {
            boolean shown = showsIndex(form) || suggestsIndex(form);
            boolean telling = index.kind == Kind.COUNTER || index.kind == Kind.NAMES || isWrittenAsIndex(0);
            if (shown || telling || (index.kind == Kind.PERMUTATION && table.lines() - form.from() >= LONG)) {
                return 0;
            }
            return index.kind == Kind.PERMUTATION || index.rises() ? SLIGHT : RULED_OUT;
        }
        if (suggestsIndex(form) || (index.numbersRows() && isWrittenAsIndex(0))) {
            return RULED_OUT;
        }
        if (!index.numbersRows() || table.lines() - form.from() < LONG) {
            return 0;
        }
        return index.kind == Kind.COUNTER && index.startsAtZero() ? RULED_OUT : STRONG;
    }

    /** Whether a column has digits alone, where the values to its right are written as real numbers. */
    boolean isWrittenAsIndex(int column) {
        return table.column(column).plain == table.lines() - 1
                && table.lines() > 1
                && IntStream.range(column + 1, table.width()).anyMatch(this::isWrittenAsReal);
    }

    /** Whether the names say where the imaginary parts are. */
    boolean namesParts(TableForm form) {
        int cells = table.width() - form.offset();
        int first = header.find(TableHeader.IMAGINARY) - (header.size() - cells);
        return header.count(TableHeader.IMAGINARY) * 2 == cells
                && first == (form.parts() == Parts.HALVES ? cells / 2 : 1);
    }

    /** Whether the first line is 0, 1, 2 or 1, 2, 3, and so on. */
    boolean counts() {
        double start = table.real(0, 0);
        return (start == 0 || start == 1)
                && IntStream.range(0, table.firstWidth())
                        .allMatch(column -> table.isWhole(0, column) && table.real(0, column) == start + column);
    }

    private boolean firstLineStandsApart() {
        return table.firstIsPlain()
                && (IntStream.range(0, table.width()).anyMatch(this::isWrittenAsReal)
                        || (table.isComplex() && table.column(table.width() - 1).plain == 0));
    }

    private boolean isWrittenAsReal(int column) {
        Table.Column cells = table.column(column);
        return cells.padded || (cells.plain == 0 && cells.texts == 0 && table.lines() > ENOUGH_FRACTIONS);
    }

    private boolean mayBeHeader(TableForm form) {
        int width = table.firstWidth();
        if (width == table.width() - 1) {
            // A first row that has lost a cell is as short, but no index stands under it.
            boolean indexed = index(form).kind == Kind.NAMES || (index(form).numbersRows() && width > LONG - 1);
            boolean text = Double.isNaN(table.real(0, 0)) || Double.isNaN(table.real(0, width - 1));
            return form.index()
                    && (counts()
                            || table.hasEmptyCorner()
                            || (text && width > 2)
                            || namesTheRows(form)
                            || (indexed && table.firstIsPlain()));
        }
        if (width != table.width() || header.namesEach(width)) {
            return false;
        }
        if (counts() || showsIndex(form)) {
            return true;
        }
        List<String> names = names(form, width);
        if (form.index() && Double.isNaN(table.real(0, 0))) {
            // The index has a name, and the columns are counted.
            return IntStream.range(1, width).allMatch(column -> table.real(0, column) == column - 1);
        }
        // Nodes may be named in, out, 1, 2. In a narrower table, that is likelier a mistyped entry.
        boolean rises = IntStream.range(1, width).allMatch(column -> table.real(0, column - 1) < table.real(0, column));
        return (width >= LONG || (rises && width > 1))
                && form.layout() == TableForm.Layout.DENSE
                && table.firstIsPlain()
                && IndexColumn.sameNames(names, names)
                && names.stream().noneMatch(name -> name.startsWith("-") || Numbers.isFailedValue(name));
    }

    private boolean namesTheRows(TableForm form) {
        return table.lines() - 1 == table.firstWidth()
                && IndexColumn.sameNames(index(form).labels(), names(form, table.firstWidth()));
    }
}
