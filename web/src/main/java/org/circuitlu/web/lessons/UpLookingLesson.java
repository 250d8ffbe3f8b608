package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.Question;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** Lesson 1: the paper's Algorithm 1, read back from the factors. Each entry of L is one update. */
final class UpLookingLesson {
    private static final Listing CODE = new Listing("Up-looking LU (Algorithm 1)", """
            for each row i, top to bottom
              x = row i of A
              for each j < i where x has an entry
                x −= x(j) · row j of U
              if |x(i)| < ε · largest to its right
                exchange those two columns
              L(i, 1..i) = x(1..i)
              U(i, i..n) = x(i..n) / x(i)
            """);

    /** Each try at a question costs a factorization. */
    private static final int MOST_TRIES = 20;

    private final Storyboard board = new Storyboard();
    private final SmallFactors lu;
    private final RowSchedule schedule;

    UpLookingLesson(SmallMatrix matrix) {
        lu = SmallFactors.asTyped(matrix);
        schedule = RowSchedule.topDown(lu);
    }

    Recording record() {
        board.begin(lu.size);
        board.gridWithoutFill("A, turning into L and U", lu.cells());
        board.graph("Which row uses which", lu.egraph.levelOfRow(), List.of());
        board.lanes(schedule.lanes(schedule.time()), 0);
        board.listing(CODE);
        board.say(
                "We want A = L·U, with L on and below the diagonal and U above it; the diagonal of U is all 1 and is not"
                        + " shown. Only "
                        + lu.matrix.entries().size()
                        + " of the " + lu.size * lu.size + " positions of A hold an entry, and the work should"
                        + " touch no others unless it must.",
                1);
        for (int row = 0; row < lu.size; row++) {
            load(row);
            for (int source : lu.dependencies(row)) {
                update(row, source);
            }
            store(row);
        }
        board.sumUp("The factors hold " + lu.entries + " entries: "
                + lu.matrix.entries().size() + " of A and "
                + lu.fillCount() + " of fill. They took " + Phrases.count(lu.flops, "flop")
                + againstDense(lu)
                + " Each entry of L left of the diagonal was one look up, and is one arrow in the graph.");
        visitArrow();
        return board.ask(question(), lu);
    }

    private static String againstDense(SmallFactors sparse) {
        long dense =
                SmallFactors.analyzed(SmallMatrix.joining(sparse.size, (i, j) -> true), SmallFactors.AS_TYPED).flops;
        return sparse.flops < dense ? ", where a full matrix takes " + dense + "." : ", as many as a full matrix.";
    }

    private void visitArrow() {
        Examples.Example arrow = Examples.find("arrow");
        SmallFactors filled = SmallFactors.asTyped(arrow.matrix());
        board.visit(arrow.title(), "L and U of an arrow matrix", filled, RowSchedule.topDown(filled));
        board.say("Skipping zeros stops paying where fill takes their place. This arrow has only "
                + arrow.matrix().entries().size()
                + " entries, but all rows look up at its full first row. It gets " + Phrases.fill(filled.fillCount())
                + " and takes "
                + Phrases.count(filled.flops, "flop") + againstDense(filled) + " The next lesson mends that.");
    }

    private void load(int row) {
        board.set(RowState.ACTIVE, row);
        board.time(schedule.claim(row));
        int[] own = Arrays.stream(lu.dependencies(row))
                .filter(j -> !lu.isFill(row, j))
                .toArray();
        Arrays.stream(own).forEach(j -> board.mark(lu.cell(row, j)));
        if (own.length > 0) {
            board.say(
                    "Row " + (row + 1) + " is copied into the work row x. Left of the diagonal it has "
                            + Phrases.agree(own, "an entry", "entries") + ", so it looks up at " + Phrases.rows(own)
                            + ".",
                    2,
                    3);
        }
    }

    private void update(int row, int source) {
        int[] reached = IntStream.range(source + 1, lu.size)
                .filter(j -> lu.has(source, j))
                .toArray();
        int[] filled = Arrays.stream(reached)
                .filter(j -> lu.isFill(row, j) && lu.firstUpdate(row, j) == source)
                .toArray();
        board.mark(lu.cell(row, source));
        for (int j : reached) {
            board.add(lu.cell(row, j).showing(lu.workValue(row, j, source)));
            board.mark(lu.cell(source, j));
            board.mark(lu.cell(row, j));
        }
        board.add(new Edge(source, row, lu.isFill(row, source) ? Edge.Kind.FILL : Edge.Kind.PLAIN));
        board.set(RowState.SOURCE, source);
        int[] sources = lu.dependencies(row);
        long cost = schedule.finish(row) - schedule.claim(row);
        board.time(schedule.claim(row) + cost * (SmallFactors.indexOf(sources, source) + 1) / (sources.length + 1));
        String multiple = Phrases.number(lu.value(row, source));
        String text = "Row " + (row + 1) + " holds " + multiple + " in " + Phrases.columns(lu.columnOrder[source])
                + ", so it subtracts " + multiple + " times " + Phrases.rows(source) + " of U";
        if (reached.length == 0) {
            text += ", which is empty right of its diagonal. Nothing changes.";
        } else if (filled.length == 0) {
            text += ". That changes only entries that x already has, so there is no new fill.";
        } else {
            text += ". That reaches " + Phrases.columns(typed(filled)) + ", where x had nothing: this is fill."
                    + (filled[0] < row ? " Fill left of the diagonal means one more row to look up at." : "");
        }
        board.say(text, 4);
        board.set(RowState.DONE, source);
    }

    private void store(int row) {
        String text = lu.dependencies(row).length == 0
                ? "Row " + (row + 1) + " has nothing left of the diagonal, so it needs no other row. "
                : "Row " + (row + 1) + " has had all its updates. ";
        String pivot = Phrases.number(lu.value(row, row));
        board.time(schedule.finish(row));
        int replaced = board.pivot(row, lu.columnOrder[row]);
        if (replaced != lu.columnOrder[row]) {
            board.mark(lu.cell(row, row));
            board.mark(row, replaced);
            board.say(
                    text + "Its diagonal is missing or too small to divide by, so "
                            + Phrases.columns(replaced, lu.columnOrder[row])
                            + " are exchanged. The largest entry, " + pivot + ", becomes the pivot.",
                    5,
                    6);
            text = "Row " + (row + 1) + " can now be stored. ";
        }
        board.set(RowState.DONE, row);
        board.mark(lu.cell(row, row));
        board.say(
                text + "Its diagonal entry, " + pivot + ", is the pivot. L gets the row up to there"
                        + (lu.largestInUpper(row) == row ? "." : ", and U gets the rest, divided by the pivot."),
                7,
                8);
    }

    private int[] typed(int[] positions) {
        return Arrays.stream(positions).map(j -> lu.columnOrder[j]).toArray();
    }

    /** Looks for a new entry whose fill the student can work out from the rows of U on show. */
    private Question question() {
        int tries = 0;
        for (int row = lu.size - 1; row > 0; row--) {
            for (int j = 0; j < row && tries < MOST_TRIES; j++) {
                if (!lu.has(row, j)) {
                    tries++;
                    Optional<Question> question = askAboutNewEntry(row, lu.columnOrder[j]);
                    if (question.isPresent()) {
                        board.mark(row, lu.columnOrder[j]);
                        return question.get();
                    }
                }
            }
        }
        int[] readers = lu.rows().filter(row -> row > 0 && lu.has(row, 0)).toArray();
        return Question.pick(
                "Predict: which rows subtract a multiple of row 1 of U?",
                lu.size,
                readers,
                "A row does so if it has an entry of L in the first column. That holds for " + Phrases.rows(readers)
                        + ".");
    }

    private Optional<Question> askAboutNewEntry(int row, int column) {
        SmallMatrix changed = lu.matrix.with(row, column, -1);
        return SmallFactors.unlessSingular(changed)
                .filter(after -> Arrays.equals(after.columnOrder, lu.columnOrder))
                .map(after -> typed(lu.rows()
                        .filter(j -> after.has(row, j) && !lu.has(row, j) && after.isFill(row, j))
                        .toArray()))
                .filter(gained -> gained.length > 0)
                .map(gained -> Question.pick(
                                "Predict: suppose A gets a new entry at " + Phrases.position(row, column)
                                        + ". In which columns does row " + (row + 1) + " gain fill?",
                                lu.size,
                                gained,
                                "The solver finds new fill in " + Phrases.columns(gained)
                                        + ". The new entry brings in a row of U, and each fill left of the diagonal"
                                        + " brings in another.")
                        .shownBy(changed));
    }
}
