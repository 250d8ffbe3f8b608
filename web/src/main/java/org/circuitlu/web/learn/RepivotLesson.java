package org.circuitlu.web.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.learn.Recording.Cell;
import org.circuitlu.web.learn.Recording.Edge;
import org.circuitlu.web.learn.Recording.Lanes;
import org.circuitlu.web.learn.Recording.Listing;
import org.circuitlu.web.learn.Recording.Question;
import org.circuitlu.web.learn.Recording.RowState;
import org.circuitlu.web.learn.Recording.Span;
import org.circuitlu.web.learn.Recording.Unknown;
import org.circuitlu.web.learn.TwoIterations.Result;

/**
 * Lesson 5: a reused pivot fails. The student's matrix is this Newton iteration's; the one before is the same with a
 * dominant diagonal.
 */
final class RepivotLesson {
    private static final Listing UNCHECKED = new Listing("Re-factorization, with no check", """
            for each row i, in EGraph order
              copy row i of A
              subtract the rows of U that it needs
              up to the pivot, store it in L
              divide the rest by the pivot, for U
            solve L·y = b, then U·x = y
            """);

    private static final Listing CHECKED = new Listing("Fast factorization (Algorithms 3, 5)", """
            for each row i, in EGraph order
              update it with the old pivots
              if |pivot| < ε · largest to its right
                interrupt all threads
            restart = the unfinished rows, and all
              that they lead to in the ETree
            for each restart row, in a pipeline
              apply the finished rows      ▸ pre
              wait for the others          ▸ post
              apply them, pivot and store
            """);

    /** An error that shows in three significant digits. */
    private static final double VISIBLE_ERROR = 0.005;

    private final Storyboard board = new Storyboard();
    private final int threads;
    private final int weaken;
    private final SmallMatrix now;
    private final TwoIterations run;
    private final Factors earlier;
    private final Factors after;
    private final RowSchedule attempt;
    private final RowSchedule tail;

    /** The last level of the EGraph that the threads start on. */
    private final int lastLevel;

    private final long interruption;

    RepivotLesson(SmallMatrix matrix, Map<String, Double> settings) {
        threads = Control.THREADS.readWhole(settings);
        weaken = Control.WEAKEN.readWhole(settings);
        SmallMatrix healthy = matrix.withDominantDiagonal();
        now = weaken == 0
                ? matrix
                : weaken > matrix.size()
                        ? healthy
                        : Factors.weakened(healthy, weaken - 1).orElse(healthy);
        run = TwoIterations.run(healthy, now);
        earlier = run.earlier();
        after = run.checked().factors();
        long barrierCost = (long) Control.BARRIER.initial();
        attempt =
                RowSchedule.play(earlier.egraphTasks, earlier.rowOrder, threads, RowSchedule.CLUSTER_ONLY, barrierCost);
        tail = RowSchedule.playOnly(
                after.etreeTasks, run.repivot().recomputedRows(), threads, RowSchedule.PIPELINE_ONLY, 0);
        lastLevel = Arrays.stream(run.repivot().failedRows())
                .map(row -> earlier.egraph.levelOfRow()[row])
                .max()
                .orElse(earlier.egraph.sizes().length - 1);
        interruption = levelEnd(lastLevel);
    }

    private long levelEnd(int level) {
        return Arrays.stream(earlier.rowsInLevel(level + 1))
                .mapToLong(attempt::start)
                .min()
                .orElse(attempt.time());
    }

    Recording record() {
        long axisEnd = Math.max(attempt.time(), interruption + tail.time());
        board.begin(now.size());
        board.order(earlier.rowOrder, earlier.columnOrder);
        board.listing(UNCHECKED);
        board.grid("A and its fill, one iteration ago", earlier.cells());
        board.graph("EGraph", earlier.egraph.levelOfRow(), earlier.egraphEdges(Edge.Kind.PLAIN));
        board.lanes(attempt.lanes(axisEnd), 0);
        board.say("A simulator factors one pattern again and again. Suppose that the last iteration had this strong"
                + " diagonal. Keeping its pivots saves the search for them, and lets the threads follow its EGraph.");
        board.grid("This iteration, with the old pivots", cellsWithOldPivots());
        board.say(explainChange());
        withoutCheck();

        board.setAll(RowState.PENDING);
        board.listing(CHECKED);
        board.lanes(checkedLanes(axisEnd), 0);
        IntStream.rangeClosed(0, lastLevel).forEach(this::checkLevel);
        if (run.failed()) {
            findRestartRows();
            playTail();
        }
        board.solution(unknowns(run.checked()));
        board.sumUp(outcome());
        return board.ask(question(), after);
    }

    /** Rows that pass their check hold the same numbers as they do with no check. */
    private List<Cell> cellsWithOldPivots() {
        Result unchecked = run.unchecked();
        if (unchecked != null) {
            return unchecked.factors().cells();
        }
        return earlier.cells().stream()
                .map(cell -> new Cell(
                        cell.row(),
                        cell.column(),
                        cell.entry() == null ? null : Words.brief(now.at(cell.row(), cell.column())),
                        null))
                .toList();
    }

    private String explainChange() {
        List<SmallMatrix.Entry> changed = new ArrayList<>(now.entries());
        changed.removeAll(earlier.matrix.entries());
        changed.forEach(entry -> board.mark(entry.row(), entry.column()));
        if (changed.isEmpty()) {
            return weaken == 0
                    ? "In this iteration the values are the same. To see a pivot fail, weaken a row above, or edit the"
                            + " matrix and make a diagonal entry tiny."
                    : "Row " + weaken + " cannot be weakened: it must have a diagonal entry of A, and another entry"
                            + " to the right that could take its place. So the values stay as they are.";
        }
        SmallMatrix.Entry first = changed.get(0);
        return "In this iteration A" + Words.position(first.row(), first.column()) + " has gone from "
                + Words.number(earlier.matrix.at(first.row(), first.column())) + " to " + Words.number(first.value())
                + (changed.size() == 1 ? "" : ", and " + Words.count(changed.size() - 1, "other value") + " changed")
                + ". The right-hand side is chosen so that the answer should be x = 0.1, 0.2 and so on.";
    }

    private void withoutCheck() {
        Result result = run.unchecked();
        if (result == null) {
            board.say(
                    "With no check, the solver runs into a pivot of zero, or one so small that the numbers overflow."
                            + " It can notice that much and give up, but it has no way to go on.",
                    5);
            return;
        }
        board.setAll(RowState.DONE);
        board.time(attempt.time());
        int[] failed = run.repivot().failedRows();
        if (run.failed()) {
            Factors lu = result.factors();
            int largest = largestToTheRight(lu, failed[0]);
            board.mark(lu.cell(failed[0], failed[0]));
            board.mark(lu.cell(failed[0], largest));
            board.say(
                    "With no check, row " + (failed[0] + 1) + " divides by its pivot, "
                            + Words.number(lu.value(failed[0], failed[0])) + ", and puts "
                            + Words.number(lu.value(failed[0], largest)) + " into U. Whatever is added to a number"
                            + " of that size loses its last digits, or all of them.",
                    5);
        }
        board.solution(unknowns(result));
        int worst = result.worst();
        board.say(
                result.error(worst) <= VISIBLE_ERROR
                        ? "With no check, the solver reports success, and x is " + digits(result) + "."
                        : "The solver reports success, but the answer is wrong: x(" + (worst + 1) + ") is "
                                + Words.number(result.x()[worst]) + " where it should be "
                                + Words.number(TwoIterations.exact(worst))
                                + ". Nothing tells the simulator.",
                6);
    }

    private static int largestToTheRight(Factors lu, int row) {
        return IntStream.range(row + 1, lu.size)
                .filter(j -> lu.has(row, j))
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(lu.value(row, j))))
                .orElse(row);
    }

    private static String digits(Result result) {
        double error = Math.max(result.error(result.worst()), 1e-16);
        return "right to " + Words.count(error < 1 ? (long) -Math.log10(error) : 0, "digit") + " of about 16";
    }

    private static List<Unknown> unknowns(Result result) {
        return IntStream.range(0, result.x().length)
                .mapToObj(k -> new Unknown(Words.number(result.x()[k]), !(result.error(k) <= VISIBLE_ERROR)))
                .toList();
    }

    private Lanes checkedLanes(long axisEnd) {
        List<Span> spans = new ArrayList<>();
        attempt.stretches().stream()
                .filter(stretch -> stretch.end() <= interruption)
                .forEach(stretch -> spans.add(stretch.span(hasFailed(stretch.row()) ? "failed" : "work", 0)));
        tail.stretches().forEach(stretch -> spans.add(stretch.span("repivot", interruption)));
        return new Lanes(threads, axisEnd, RowSchedule.UNIT, spans);
    }

    private boolean hasFailed(int row) {
        return Arrays.binarySearch(run.repivot().failedRows(), row) >= 0;
    }

    private void checkLevel(int level) {
        int[] rows = earlier.rowsInLevel(level);
        int[] passed = Arrays.stream(rows).filter(row -> !hasFailed(row)).toArray();
        int[] failed = Arrays.stream(rows).filter(this::hasFailed).toArray();
        board.set(RowState.DONE, passed);
        board.set(RowState.FAILED, failed);
        board.time(Arrays.stream(rows).mapToLong(attempt::finish).max().orElseThrow());
        String opening = level == 0 ? "Now again, with each pivot checked against the rest of its row. " : "";
        if (failed.length == 0) {
            board.say(
                    opening + "Level " + (level + 1) + ": " + Words.rows(passed)
                            + Words.agree(passed, " passes", " pass") + " the check.",
                    2,
                    3);
            return;
        }
        Arrays.stream(failed).forEach(row -> board.mark(earlier.cell(row, row)));
        board.say(
                opening + "Level " + (level + 1) + ": " + Words.rows(failed) + Words.agree(failed, " fails", " fail")
                        + ". The pivot is below ε = " + Words.number(Factors.AS_TYPED.pivotThreshold())
                        + " times the largest entry to its right."
                        + (passed.length == 0
                                ? ""
                                : " " + Words.capital(Words.rows(passed)) + Words.agree(passed, " passes.", " pass.")),
                3);
        board.time(interruption);
        board.say(
                "A shared flag is raised, and the threads see it at the barrier and stop. (In the pipeline they look"
                        + " at it while they wait, or they could wait for " + Words.rows(failed[0]) + " for ever.)",
                4);
    }

    private boolean isUnfinished(int row) {
        return hasFailed(row) || earlier.egraph.levelOfRow()[row] > lastLevel;
    }

    private void findRestartRows() {
        int[] restart = run.repivot().recomputedRows();
        int[] unfinished = earlier.rows().filter(this::isUnfinished).toArray();
        int[] undone = Arrays.stream(restart).filter(row -> !isUnfinished(row)).toArray();
        board.graph("ETree", after.etree.levelOfRow(), after.etreeEdges());
        board.set(RowState.RESTART, unfinished);
        board.say(
                "With another pivot the EGraph may be wrong, so the ETree takes over: it holds for any pivots. "
                        + Words.capital(Words.rows(unfinished)) + Words.agree(unfinished, " is", " are")
                        + " unfinished.",
                5);
        board.set(RowState.RESTART, restart);
        board.say(
                (undone.length == 0
                                ? "No finished row lies on the way from there to the root. "
                                : "On the way from there to the root " + Words.agree(undone, "lies ", "lie ")
                                        + Words.rows(undone) + ", finished but no longer safe. ")
                        + "So the solver restarts " + Words.rows(restart) + ", and keeps the other "
                        + (now.size() - restart.length) + ".",
                5,
                6);
    }

    private void playTail() {
        List<Cell> gained = after.cells().stream()
                .filter(cell -> !earlier.has(cell.row(), Factors.indexOf(earlier.columnOrder, cell.column())))
                .toList();
        board.grid(
                "This iteration, with new pivots",
                after.cells().stream().filter(cell -> !gained.contains(cell)).toList());
        Arrays.stream(run.repivot().recomputedRows())
                .boxed()
                .sorted(Comparator.comparingLong(tail::finish))
                .forEach(row -> finishTailRow(row, gained));
        board.time(interruption + tail.time());
    }

    private void finishTailRow(int row, List<Cell> gained) {
        board.time(interruption + tail.finish(row));
        board.set(RowState.REDONE, row);
        List<Cell> fill = gained.stream().filter(cell -> cell.row() == row).toList();
        fill.forEach(board::add);
        fill.forEach(board::mark);
        int[] needed = after.dependencies(row);
        int[] late = Arrays.stream(needed)
                .filter(j -> tail.finish(j) > tail.start(row))
                .toArray();
        String text = "Row " + (row + 1) + " is computed with pivoting by thread " + tail.threadOf(row)
                + (late.length == 0
                        ? ". "
                        : ", which starts before " + Words.rows(late) + Words.agree(late, " is", " are")
                                + " finished. ");
        int replaced = board.pivot(row, after.columnOrder[row]);
        if (replaced != after.columnOrder[row]) {
            board.mark(after.cell(row, row));
            text += "It takes its largest entry, " + Words.number(after.value(row, row)) + ", as the pivot: "
                    + Words.columns(replaced, after.columnOrder[row]) + " are exchanged. ";
        }
        int[] known = earlier.dependencies(row);
        int[] unforeseen = Arrays.stream(needed)
                .filter(j -> Arrays.binarySearch(known, j) < 0)
                .toArray();
        if (unforeseen.length > 0) {
            text += "It now needs " + Words.rows(unforeseen) + ", which the old EGraph did not know.";
        }
        board.say(text.strip(), late.length == 0 ? new int[] {8, 10} : new int[] {8, 9, 10});
    }

    private String outcome() {
        String accuracy = " is " + digits(run.checked()) + ".";
        if (!run.failed()) {
            return "Every pivot passed, so no column was exchanged and no row was computed again. This is the usual"
                    + " case, and it costs little more than no check at all. The answer" + accuracy;
        }
        int[] moved = Arrays.stream(run.repivot().movedColumns())
                .map(position -> earlier.columnOrder[position])
                .toArray();
        int[] restart = run.repivot().recomputedRows();
        return Words.capital(Words.columns(moved)) + Words.agree(moved, " was", " were") + " exchanged, and "
                + Words.rows(restart) + Words.agree(restart, " was", " were") + " computed again. The factors have "
                + after.entries + " entries, where they had " + earlier.entries + ", and x" + accuracy;
    }

    /** Asks about another row, one whose failure restarts about half of the matrix. */
    private Question question() {
        return earlier.rows()
                .filter(row -> !hasFailed(row))
                .mapToObj(this::askAbout)
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(question -> Math.abs(2 * question.correct().length - now.size())))
                .orElseGet(this::askAboutLastRow);
    }

    private Optional<Question> askAbout(int row) {
        try {
            return Factors.weakened(earlier.matrix, row)
                    .map(weak -> TwoIterations.run(earlier.matrix, weak).repivot())
                    .filter(repivot -> Arrays.equals(repivot.failedRows(), new int[] {row}))
                    .map(repivot -> restartQuestion(row, repivot.recomputedRows()));
        } catch (SingularMatrixException singular) {
            return Optional.empty();
        }
    }

    private Question restartQuestion(int row, int[] restart) {
        int level = earlier.egraph.levelOfRow()[row];
        int[] unfinished = earlier.rows()
                .filter(i -> i == row || earlier.egraph.levelOfRow()[i] > level)
                .toArray();
        return Question.pick(
                        "Predict: suppose that only the pivot of row " + (row + 1) + " fails. The threads stop with "
                                + Words.rows(unfinished) + " unfinished. Which rows are computed with pivoting?",
                        now.size(),
                        restart,
                        "The solver restarts " + Words.rows(restart)
                                + ": the unfinished rows, and all on their paths to the root of the ETree.")
                .shownBy(Control.WEAKEN, row + 1);
    }

    private Question askAboutLastRow() {
        return Question.choose(
                "Predict: the pivot of the last row becomes tiny, though not zero. Does it fail its check?",
                List.of("Yes", "No"),
                1,
                "The check compares a pivot with the entries to its right, and the last row has none. There is no"
                        + " better pivot to take: such a matrix is nearly singular.");
    }
}
