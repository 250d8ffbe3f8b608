package org.circuitlu.io;

import static org.circuitlu.io.Weighing.CLEAR;
import static org.circuitlu.io.Weighing.LONG;
import static org.circuitlu.io.Weighing.RULED_OUT;
import static org.circuitlu.io.Weighing.SLIGHT;
import static org.circuitlu.io.Weighing.STRONG;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.circuitlu.io.TableForm.Layout;
import org.circuitlu.io.TableForm.Parts;
import org.circuitlu.io.TableForm.Top;
import org.circuitlu.io.Weighing.Standing;

/** Which forms of a matrix fit a table, how doubtful each is, and which the documented rules stand for. */
final class MatrixForms {
    /** Row, column, real part and imaginary part. */
    static final int WIDEST_ENTRY = 4;

    static final TableForm DENSE = TableForm.plain(Layout.DENSE, Top.DATA, false);

    private final Source source;
    private final Clues clues;
    private final Table table;
    private final TableHeader header;
    private final List<EntryTable> lists = new ArrayList<>();
    private final List<DenseTable> squares = new ArrayList<>();

    MatrixForms(Source source, Clues clues) {
        this.source = source;
        this.clues = clues;
        this.table = clues.table;
        this.header = clues.header;
    }

    /** Adds those of the forms that fit. */
    void weigh(Weighing<MatrixTable> weighing, List<TableForm> forms) {
        for (TableForm form : forms) {
            try {
                if (form.layout() == Layout.ENTRIES) {
                    fitList(form);
                } else if (!header.saysEntries() && clues.admits(form)) {
                    DenseTable dense = new DenseTable(source, clues, form);
                    if (dense.isSquare() && (dense.rows() > 1 || form.parts() != Parts.HALVES)) {
                        squares.add(dense);
                    }
                }
            } catch (MatrixFormatException expected) {
                // The form does not fit.
            }
        }
        for (EntryTable list : lists) {
            weighing.add(list, list.reading(), doubt(list), standing(list));
        }
        boolean heavy =
                squares.size() > 1 && table.lines() >= LONG && squares.stream().anyMatch(DenseTable::hasHeavyDiagonal);
        for (DenseTable dense : squares) {
            int doubt = doubt(dense) + (heavy && !dense.hasHeavyDiagonal() ? CLEAR : 0);
            weighing.add(dense, dense.reading(), doubt, standing(dense));
        }
    }

    /** An array that is said to be square is taken so, but a flawless list of as many entries is named beside it. */
    void weighAgainst(DenseTable square, Weighing<MatrixTable> weighing) {
        squares.add(square);
        Parts parts = table.width() == WIDEST_ENTRY ? Parts.COMPLEX : Parts.SINGLE;
        try {
            fitList(TableForm.plain(Layout.ENTRIES, Top.DATA, false).with(parts));
        } catch (MatrixFormatException expected) {
            // It is no list.
        }
        for (EntryTable list : lists) {
            if (list.width() > 0 && doubtOfOddness(list) == 0) {
                weighing.add(list, list.reading(), STRONG + CLEAR, Standing.OPEN);
            }
        }
    }

    private void fitList(TableForm form) throws MatrixFormatException {
        boolean named = EntryColumns.isNamed(clues, form);
        boolean admitted = named
                ? clues.hasShapeFor(form)
                        && !form.index()
                        && form.top() != Top.HEADER
                        && (form.parts() == Parts.SINGLE || lists.isEmpty())
                : clues.admits(form) && !(form.index() && header.saysEntries());
        boolean sameWidth = table.firstWidth() == table.width();
        if (!admitted
                || (form.top() == Top.HEADER && sameWidth && table.real(0, 0) != 0)
                || (form.top() == Top.SIZED && (header.statedSize() != null || (sameWidth && !countsTheRest())))
                || (form.zeroBased() && form.top() != Top.SIZED)) {
            return;
        }
        EntryTable list = new EntryTable(source, clues, form, EntryTable.SQUARE);
        if (list.isWithinSize() && !(form.zeroBased() && list.hasZero())) {
            lists.add(list);
        }
    }

    private boolean countsTheRest() {
        return mayBeSizeLine() && table.real(0, 2) == table.lines() - 1;
    }

    /** A size line is written in one style throughout; "3 3 4.0" is an entry. */
    private boolean mayBeSizeLine() {
        return table.width() > 2 && (table.firstIsPlain() || table.column(0).plain == 0);
    }

    private int doubt(EntryTable list) {
        TableForm form = list.form();
        int doubt = clues.doubtOfTop(form) + doubtOfOddness(list);
        if (EntryColumns.isNamed(clues, form)) {
            doubt += !header.saysEntries() && table.width() > list.at().count() ? RULED_OUT : 0;
            // Under names, a first line is an entry unless it gives itself away.
            doubt += form.top() == Top.SIZED && table.firstWidth() == table.width() ? STRONG : 0;
        } else if (form.index()) {
            IndexColumn.Kind kind = clues.index(form).kind;
            boolean shown = clues.showsIndex(form) || clues.suggestsIndex(form);
            doubt += shown || kind == IndexColumn.Kind.COUNTER ? 0 : kind == IndexColumn.Kind.NAMES ? CLEAR : SLIGHT;
            doubt += list.width() == 0 && !shown ? STRONG : 0;
            // One line counts itself by chance.
            doubt += list.count() == 1 && !shown ? SLIGHT : 0;
        } else {
            doubt += clues.suggestsIndex(form) && !list.hasLabels() && table.width() > 3 ? RULED_OUT : 0;
            // Real parts that are written like indices, beside imaginary parts that are not, are a column index.
            doubt += form.parts() == Parts.COMPLEX && clues.isWrittenAsIndex(2) && fits(true, form.top()) ? STRONG : 0;
        }
        if (form.top() == Top.DATA && !form.index() && (fits(false, Top.SIZED) || fits(false, Top.HEADER))) {
            doubt += doubtOfFirstEntry(list);
        }
        return doubt;
    }

    /** For a first line that could also be a size line or a header. */
    private int doubtOfFirstEntry(EntryTable list) {
        if (list.isRepeated(0)) {
            return 2 * RULED_OUT;
        }
        if (list.firstBreaksTheOrder()) {
            return list.count() > LONG ? RULED_OUT : CLEAR;
        }
        // Of many entries in no order, hardly the one that reads 0, 1, 2 would come first.
        return clues.counts() && list.width() > 0 && list.rows() >= LONG && !list.isSorted(0) ? CLEAR : 0;
    }

    private boolean fits(boolean index, Top top) {
        return lists.stream()
                .anyMatch(list -> list.form().index() == index && list.form().top() == top);
    }

    /** Lists of entries fill every row and column, and short ones come in order and say nothing twice. */
    private int doubtOfOddness(EntryTable list) {
        boolean gap = (lists.size() > 1 || !squares.isEmpty()) && list.hasGap();
        if (list.count() >= LONG) {
            return !gap ? 0 : list.count() >= 2 * LONG ? RULED_OUT : STRONG;
        }
        int from = list.form().from();
        boolean repeats = IntStream.range(from, from + list.count()).anyMatch(list::isRepeated);
        return (gap ? SLIGHT : 0)
                + (gap && list.onDiagonal() == 0 ? SLIGHT : 0)
                + (list.count() > 2 && (isJumbled(list) || (gap && !list.isSorted(from))) ? SLIGHT : 0)
                + (gap && from == 0 && (clues.counts() || countsLinesFromZero(list)) ? SLIGHT : 0)
                + (repeats ? SLIGHT : 0);
    }

    private boolean countsLinesFromZero(EntryTable list) {
        IndexColumn index = clues.index(list.form());
        return !list.form().index()
                && fits(true, Top.DATA)
                && index.kind == IndexColumn.Kind.COUNTER
                && index.startsAtZero();
    }

    /** Whole numbers in no order are as likely a textbook's matrix, such as 2 1 1, 1 2 1, 1 1 2. */
    private boolean isJumbled(EntryTable list) {
        return !list.isSorted(list.form().from())
                && LongStream.range(0, table.size()).allMatch(at -> Fields.isWhole(table.real(at)));
    }

    private int doubt(DenseTable dense) {
        TableForm form = dense.form();
        int doubt = clues.doubtOfTop(form);
        boolean augmented = form.layout() == Layout.AUGMENTED;
        if (form.index() || augmented || form.parts() != Parts.SINGLE) {
            doubt += clues.doubtOfIndex(form);
        }
        if (form.parts() != Parts.SINGLE && !clues.namesParts(form)) {
            doubt += header.bracketsValues()
                    ? (form.parts() == Parts.HALVES ? RULED_OUT : 0)
                    : dense.rows() < LONG ? SLIGHT : CLEAR;
            doubt += header.count(TableHeader.IMAGINARY) > 0 ? RULED_OUT : 0;
        } else if (form.parts() == Parts.SINGLE && header.bracketsValues()) {
            doubt += RULED_OUT;
        }
        if (augmented && form.index() && !clues.showsIndex(form) && clues.index(form).kind != IndexColumn.Kind.NAMES) {
            doubt += CLEAR;
        }
        // A matrix whose first row counts from 0 is made by a formula, and then its first column is regular too.
        if (form.top() == Top.DATA && clues.counts() && table.real(0, 0) == 0) {
            boolean irregular =
                    dense.rows() > LONG && clues.index(form).kind == IndexColumn.Kind.NONE && !dense.hasHeavyDiagonal();
            doubt += irregular || (!form.equals(DENSE) && table.lines() > 1) ? CLEAR : 0;
        }
        // Two columns are written as indices, unlike the values, and as indices they name every row and column.
        doubt += lists.stream()
                        .anyMatch(list -> list.form().top() == form.top()
                                && clues.isWrittenAsIndex(list.at().row())
                                && clues.isWrittenAsIndex(list.at().column())
                                && !list.hasGap())
                ? RULED_OUT
                : 0;
        boolean sideIsNamed = header.namesRightHandSide()
                && squares.stream().anyMatch(other -> other.form().layout() == Layout.AUGMENTED);
        doubt += sideIsNamed && !augmented ? RULED_OUT : 0;
        // A size line whose count is right is a coincidence that no other layout explains.
        return doubt + (table.firstWidth() > 2 && fits(false, Top.SIZED) ? CLEAR : 0);
    }

    private Standing standing(EntryTable list) {
        TableForm form = list.form();
        if (EntryColumns.isNamed(clues, form)) {
            boolean likely =
                    header.saysEntries() || table.width() <= TableHeader.WIDEST_LIST || list.count() > table.width();
            return form.parts() == Parts.SINGLE && likely ? Standing.RULE : Standing.ON_REQUEST;
        }
        // Four names that do not end in an imaginary part may be a magnitude and a phase, or two matrices.
        if (form.parts() == Parts.COMPLEX
                && header.namesEach(table.width() - (clues.showsIndex(form) ? 1 : 0))
                && header.find(TableHeader.IMAGINARY) != header.size() - 1) {
            return Standing.ON_REQUEST;
        }
        // Named lines such as "R1,1,2,100" are likelier a circuit's elements than its matrix's entries.
        if (form.index() && clues.index(form).kind == IndexColumn.Kind.NAMES) {
            return Standing.ON_REQUEST;
        }
        if (form.index() || form.top() == Top.HEADER || form.zeroBased() || list.hasLabels()) {
            return Standing.OPEN;
        }
        if (form.top() == Top.SIZED) {
            return table.firstWidth() < WIDEST_ENTRY ? Standing.RULE : Standing.OPEN;
        }
        if (clues.counts() && lists.stream().anyMatch(other -> other.form().top() == Top.HEADER && !other.hasZero())) {
            return Standing.OPEN;
        }
        boolean square = table.lines() == table.width() && !table.isComplex();
        boolean likeAugmented =
                table.lines() == WIDEST_ENTRY - 1 && table.width() == WIDEST_ENTRY && list.onDiagonal() < list.count();
        return (square && list.hasGap()) || ((square || likeAugmented) && isJumbled(list))
                ? Standing.OPEN
                : Standing.RULE;
    }

    private Standing standing(DenseTable dense) {
        TableForm form = dense.form();
        if (form.layout() == Layout.AUGMENTED && header.misplacesRightHandSide()) {
            return Standing.ON_REQUEST;
        }
        if (form.top() == Top.HEADER && table.width() < LONG && clues.doubtOfTop(form) > 0 && !clues.counts()) {
            return Standing.ON_REQUEST;
        }
        boolean counted = (header.isPresent() || clues.showsIndex(form))
                && table.width() > WIDEST_ENTRY
                && clues.index(form).kind == IndexColumn.Kind.COUNTER;
        boolean rule = form.equals(DENSE)
                ? !fits(false, Top.DATA) || table.isComplex()
                : form.equals(TableForm.plain(Layout.DENSE, form.top(), true)) && counted;
        return rule ? Standing.RULE : Standing.OPEN;
    }

    /** As an entry, the line would come twice, break the order of the rest, or be the one whole number. */
    boolean hasWrongSizeLine(EntryTable list) {
        if (!list.form().equals(TableForm.plain(Layout.ENTRIES, Top.DATA, false))
                || header.namesRowAndColumn()
                || header.statedSize() != null
                || table.width() != 3
                || !mayBeSizeLine()
                || !list.firstBoundsTheRest()
                || fits(false, Top.SIZED)) {
            return false;
        }
        double claimed = table.real(0, 2);
        boolean plausible = claimed >= Math.max(table.real(0, 0), table.real(0, 1))
                && claimed <= table.real(0, 0) * table.real(0, 1);
        boolean outOfPlace = list.risesAfterFirst() || (table.firstIsPlain() && source.fields.numbers.sawPoint());
        return list.isRepeated(0) ? claimed > 0 : plausible && outOfPlace;
    }
}
