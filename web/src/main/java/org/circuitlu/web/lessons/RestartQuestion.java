package org.circuitlu.web.lessons;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** The end of lesson 5: another pivot fails, and the student finds the restart rows in the ETree. */
final class RestartQuestion {
    private RestartQuestion() {}

    /** Sets the scene for a row whose failure restarts about half of the matrix, and asks about it. */
    static Question pose(Storyboard board, TwoIterations shown) {
        SmallFactors earlier = shown.earlier();
        board.setAll(RowState.DONE);
        board.order(earlier.rowOrder, earlier.columnOrder);
        board.grid("A and its fill, one iteration ago", earlier.pattern());
        board.graph("ETree", earlier.etree.levelOfRow(), earlier.etreeEdges());
        board.time(0);
        return earlier.rows()
                .filter(row -> !shown.hasFailed(row))
                .mapToObj(row -> failingOnlyIn(earlier.matrix, row))
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(run -> Math.abs(2 * run.repivot().recomputedRows().length - earlier.size)))
                .map(run -> askForRestartRows(board, run))
                .orElseGet(RestartQuestion::askAboutLastRow);
    }

    private static Optional<TwoIterations> failingOnlyIn(SmallMatrix earlier, int row) {
        try {
            return SmallFactors.weakened(earlier, row)
                    .map(weak -> TwoIterations.run(earlier, weak))
                    .filter(run -> run.hasFailed(row) && run.repivot().failedRows().length == 1);
        } catch (SingularMatrixException singular) {
            return Optional.empty();
        }
    }

    private static Question askForRestartRows(Storyboard board, TwoIterations run) {
        int row = run.repivot().failedRows()[0];
        int[] restart = run.repivot().recomputedRows();
        board.set(RowState.PENDING, run.unfinishedRows());
        board.set(RowState.FAILED, row);
        return Question.pick(
                        "Predict: suppose that only the pivot of row " + (row + 1) + " fails. The threads stop with "
                                + Phrases.rows(run.unfinishedRows())
                                + " unfinished. Which rows are computed with pivoting?",
                        run.earlier().size,
                        restart,
                        "The solver restarts " + Phrases.rows(restart)
                                + ": the unfinished rows, and all on their paths to the root of the ETree.")
                .shownBy(RepivotLesson.WEAKEN, row + 1);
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
