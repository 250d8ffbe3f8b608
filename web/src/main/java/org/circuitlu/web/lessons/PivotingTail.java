package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.RowSchedule.Stretch;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** A scene of lesson 5: the restart rows, and the paper's Algorithm 5 on them. */
final class PivotingTail {
    private static final Listing CODE = new Listing("Restart and tail (Algorithm 5)", """
            restart = the unfinished rows, and all
              that they lead to in the ETree
            while any are left, claim the next, i
              while a child of i is unfinished ▸ pre
                subtract any finished row
              complete the pattern of i ▸ post
              subtract the remaining rows
              choose the pivot, and store the row
            """);

    private final Storyboard board;
    private final TwoIterations run;
    private final int[] unfinished;
    private final SmallFactors after;
    private final int[] restart;
    private final long start;
    private final RowSchedule schedule;

    /** The fill that the new pivots bring, while it is not yet on show. */
    private final List<Cell> gained = new ArrayList<>();

    /** A row comes to its first wait, or to its end. */
    private record Event(long time, boolean ends, int row) {}

    PivotingTail(Storyboard board, Interruption stop) {
        this.board = board;
        run = stop.run;
        start = stop.end();
        unfinished = stop.unfinishedRows();
        after = run.checked().factors();
        restart = stop.restartRows();
        schedule = stop.tail();
    }

    void play() {
        board.listing(CODE);
        findRestartRows();
        SmallFactors earlier = run.earlier();
        after.cells().stream()
                .filter(cell -> !earlier.has(cell.row(), SmallFactors.indexOf(earlier.columnOrder, cell.column())))
                .forEach(gained::add);
        board.grid(
                "This iteration, with new pivots",
                after.cells().stream().filter(cell -> !gained.contains(cell)).toList());
        List<Span> spans = schedule.stretches().stream()
                .filter(stretch -> stretch.row() >= 0)
                .map(stretch -> stretch.span(kindOfWork(stretch)))
                .toList();
        board.lanes(schedule.lanes(start, schedule.time(), spans), start);
        for (Event event : events()) {
            board.time(event.time);
            showRowsInHand(event.time);
            if (event.ends) {
                postFactorize(event.row);
            } else {
                preFactorize(event.row, event.time);
            }
        }
    }

    private void findRestartRows() {
        int[] undone = except(restart, unfinished);
        board.graph("ETree", after.etree.levelOfRow(), after.etreeEdges());
        board.set(RowState.RESTART, unfinished);
        board.say(
                "With another pivot the EGraph may be wrong, so the ETree takes over: it holds for any pivots. "
                        + Phrases.capital(Phrases.rowsAre(unfinished)) + " unfinished.",
                1);
        board.set(RowState.RESTART, restart);
        board.say(
                (undone.length == 0
                                ? "No finished row lies on the way from there to the root. "
                                : "On the way from there to the root " + Phrases.agree(undone, "lies ", "lie ")
                                        + Phrases.rows(undone) + ", finished but no longer safe. ")
                        + "So the solver restarts " + Phrases.rows(restart) + ", the tail, and keeps "
                        + Phrases.count(after.size - restart.length, "row") + ".",
                1,
                2);
    }

    private Span.Kind kindOfWork(Stretch stretch) {
        return schedule.waits(stretch.row()).stream().anyMatch(wait -> wait.start() >= stretch.end())
                ? Span.Kind.PRE_FACTORIZATION
                : Span.Kind.POST_FACTORIZATION;
    }

    private List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (int row : restart) {
            schedule.waits(row).stream().limit(1).forEach(wait -> events.add(new Event(wait.start(), false, row)));
            events.add(new Event(schedule.finish(row), true, row));
        }
        events.sort(Comparator.comparingLong(Event::time).thenComparingInt(Event::row));
        return events;
    }

    private void showRowsInHand(long time) {
        for (int row : restart) {
            RowState state = schedule.stateAt(row, time);
            if (state == RowState.ACTIVE || state == RowState.WAITING) {
                board.set(state, row);
            }
        }
    }

    private boolean finishedBy(int row, long time) {
        return Arrays.binarySearch(restart, row) < 0 || schedule.finish(row) <= time;
    }

    /** Pre-factorization takes every row that is finished before its last wait ends. */
    private boolean takenEarly(int row, int source) {
        List<Stretch> waits = schedule.waits(row);
        return !waits.isEmpty()
                && finishedBy(source, waits.get(waits.size() - 1).end() - 1);
    }

    private int[] sources(int row, IntPredicate which) {
        return Arrays.stream(after.dependencies(row)).filter(which).toArray();
    }

    private void preFactorize(int row, long time) {
        int[] now = sources(row, j -> finishedBy(j, time));
        int[] meanwhile = sources(row, j -> !finishedBy(j, time) && takenEarly(row, j));
        int[] children = schedule.waits(row).stream().mapToInt(Stretch::awaited).toArray();
        markSources(row, now);
        board.say(
                "Thread " + schedule.threadOf(row) + " claims " + Phrases.rows(row) + " before its "
                        + Phrases.agree(children, "child, ", "children, ") + Phrases.rows(children)
                        + Phrases.agree(children, ", is", ", are")
                        + " finished. Pre-factorization may use any finished row: it "
                        + (now.length == 0 ? "needs none of them" : "subtracts " + Phrases.rows(now))
                        + (meanwhile.length == 0
                                ? ", and then waits."
                                : ", and takes " + Phrases.rows(meanwhile) + " while it waits."),
                4,
                5);
    }

    private void postFactorize(int row) {
        int[] remaining = sources(row, j -> !takenEarly(row, j));
        markSources(row, remaining);
        reveal(after.cells().stream().filter(cell -> cell.row() == row).toList());
        board.set(RowState.REDONE, row);
        board.mark(after.cell(row, row));
        int[] unforeseen = except(after.dependencies(row), run.earlier().dependencies(row));
        board.say(
                (schedule.waits(row).isEmpty()
                                ? "Row " + (row + 1) + " need not wait, so post-factorization "
                                : "Row " + (row + 1) + " has waited. Post-factorization ")
                        + (remaining.length == 0 ? "has no row to subtract" : "subtracts " + Phrases.rows(remaining))
                        + choosePivot(row)
                        + (unforeseen.length == 0
                                ? ""
                                : " The old EGraph did not know that it needs " + Phrases.rows(unforeseen) + "."),
                6,
                7,
                8);
    }

    private String choosePivot(int row) {
        int replaced = board.pivot(row, after.columnOrder[row]);
        String pivot = Phrases.number(after.value(row, row));
        if (replaced != after.columnOrder[row]) {
            return ", and takes the largest entry, " + pivot + ", as the pivot: "
                    + Phrases.columns(replaced, after.columnOrder[row]) + " are exchanged.";
        }
        return after.largestInUpper(row) == row
                ? ", and has only one pivot to take."
                : ", and finds its pivot, " + pivot + ", large enough.";
    }

    private void markSources(int row, int[] sources) {
        List<Cell> cells =
                Arrays.stream(sources).mapToObj(j -> after.cell(row, j)).toList();
        reveal(cells);
        cells.forEach(board::mark);
    }

    private void reveal(List<Cell> cells) {
        cells.stream().filter(gained::contains).forEach(board::add);
        gained.removeAll(cells);
    }

    private static int[] except(int[] rows, int[] sortedOthers) {
        return Arrays.stream(rows)
                .filter(row -> Arrays.binarySearch(sortedOthers, row) < 0)
                .toArray();
    }
}
