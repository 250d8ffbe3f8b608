package org.circuitlu.web.lessons;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** The end of lesson 5: another pivot fails, and the student finds the restart rows in the ETree. */
final class RestartQuestion {
    private RestartQuestion() {}

    /** Sets the scene for a row whose failure restarts about half of the matrix, and asks about it. */
    static Question pose(Storyboard board, TwoIterations shown, List<Interruption> failures) {
        SmallFactors earlier = shown.earlier();
        board.setAll(RowState.DONE);
        board.order(earlier.rowOrder, earlier.columnOrder);
        board.grid("A and its fill, one iteration ago", earlier.pattern());
        board.graph("ETree", earlier.etree.levelOfRow(), earlier.etreeEdges());
        board.time(0);
        return failures.stream()
                .filter(stop -> !shown.fails(stop.first))
                // Best is one that restarts a finished row, since that takes the tree to see.
                .min(Comparator.comparing(
                                (Interruption stop) -> stop.restartRows().length == stop.unfinishedRows().length)
                        .thenComparingInt(stop -> Math.abs(2 * stop.restartRows().length - earlier.size)))
                .map(stop -> askForRestartRows(board, stop))
                .orElseGet(RestartQuestion::askAboutLastRow);
    }

    private static Question askForRestartRows(Storyboard board, Interruption stop) {
        int[] restart = stop.restartRows();
        board.instead(Map.of(RepivotLesson.WEAKEN.name(), String.valueOf(stop.first + 1)));
        board.lanes(stop.schedule.lanes(0, stop.schedule.time(), stop.spans(true)), stop.end());
        board.set(RowState.PENDING, stop.unfinishedRows());
        board.set(RowState.FAILED, stop.first);
        return Question.pick(
                        "Predict: suppose that the pivot of row " + (stop.first + 1) + " fails. The threads stop with "
                                + Phrases.rows(stop.unfinishedRows())
                                + " unfinished. Which rows are computed with pivoting?",
                        stop.run.earlier().size,
                        restart,
                        "The solver restarts " + Phrases.rows(restart)
                                + ": the unfinished rows, and all on their paths to the root of the ETree.")
                .shownBy(RepivotLesson.WEAKEN, stop.first + 1);
    }

    private static Question askAboutLastRow() {
        return Question.choose(
                "Predict: the pivot of the last row becomes tiny, though not zero. Does it fail its check?",
                List.of("Yes", "No"),
                1,
                "The check compares a pivot with the entries to its right, and the last row has none. There is no"
                        + " better pivot to take: such a matrix is nearly singular.");
    }
}
