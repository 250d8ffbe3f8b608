package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Solution;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/**
 * Lesson 5: a reused pivot fails. The student's matrix is this Newton iteration's; the one before is the same with a
 * dominant diagonal.
 */
final class RepivotLesson {
    /** The fewest threads on which a row of the paper's example waits for the one that fails. */
    static final Control THREADS = Control.THREADS.startingAt(3);

    static final Control WEAKEN = new Control("weaken", "Weaken row", 0, SmallMatrix.MAX_SIZE, 1, 0);

    private static final Listing UNCHECKED = new Listing("Re-factorization, with no check", """
            for each row i, in EGraph order
              copy row i of A
              subtract the rows of U that it needs
              up to the pivot, store it in L
              divide the rest by the pivot, for U
            solve L·y = b, then U·x = y
            """);

    private static final long BARRIER_COST = (long) Control.BARRIER.initial();

    private final Storyboard board = new Storyboard();
    private final int weaken;
    private final SmallMatrix now;
    private final TwoIterations run;
    private final SmallFactors earlier;
    private final double alpha;
    private final RowSchedule schedule;

    RepivotLesson(SmallMatrix matrix, Map<String, Double> settings) {
        int threads = THREADS.readWhole(settings);
        weaken = WEAKEN.readWhole(settings);
        SmallMatrix dominant = matrix.withDominantDiagonal();
        SmallMatrix healthy = SmallFactors.unlessSingular(dominant).isPresent() ? dominant : matrix;
        now = weaken == 0 ? matrix : SmallFactors.weakened(healthy, weaken - 1).orElse(healthy);
        run = TwoIterations.run(healthy, now);
        earlier = run.earlier();
        alpha = Control.ALPHA.read(settings);
        schedule = RowSchedule.play(earlier.egraphTasks, earlier.rowOrder, threads, alpha, BARRIER_COST);
    }

    Recording record() {
        board.begin(now.size());
        board.order(earlier.rowOrder, earlier.columnOrder);
        board.listing(UNCHECKED);
        board.grid("A and its fill, one iteration ago", earlier.pattern());
        board.graph("EGraph", earlier.egraph.levelOfRow(), earlier.egraphEdges(Edge.Kind.PLAIN));
        board.lanes(schedule.lanes(schedule.time()), 0);
        board.say("A circuit simulator factors one pattern again and again, with new values in each iteration. Here is"
                + " the one before. Keeping its pivots saves the search for them, and lets the threads follow its"
                + " EGraph.");
        board.grid("This iteration, with the old pivots", cellsWithOldPivots());
        board.say(explainChange());
        withoutCheck();
        withCheck();
        List<Interruption> failures = earlier.rows()
                .mapToObj(row -> TwoIterations.failingOnlyIn(earlier.matrix, row))
                .flatMap(Optional::stream)
                .map(other -> new Interruption(other, schedule))
                .toList();
        showWorst(failures);
        return board.askHere(
                RestartQuestion.pose(board, run, failures), run.checked().factors());
    }

    /** Rows that pass their check hold the same numbers as they do with no check. */
    private List<Cell> cellsWithOldPivots() {
        Solution unchecked = run.unchecked();
        if (unchecked != null) {
            return unchecked.factors().cells();
        }
        return earlier.pattern().stream()
                .map(cell -> cell.fill() ? cell : cell.showing(now.at(cell.row(), cell.column())))
                .toList();
    }

    private String explainChange() {
        List<SmallMatrix.Entry> changed = new ArrayList<>(now.entries());
        changed.removeAll(earlier.matrix.entries());
        changed.forEach(entry -> board.mark(entry.row(), entry.column()));
        if (changed.isEmpty()) {
            return explainNoChange();
        }
        SmallMatrix.Entry first = changed.get(0);
        return "In this iteration A" + Phrases.position(first.row(), first.column()) + " has gone from "
                + Phrases.number(earlier.matrix.at(first.row(), first.column())) + " to "
                + Phrases.number(first.value())
                + (changed.size() == 1 ? "" : ", and " + Phrases.count(changed.size() - 1, "other value") + " changed")
                + ". The right-hand side is chosen so that the answer should be x = 0.1, 0.2 and so on.";
    }

    private String explainNoChange() {
        if (weaken == 0) {
            return "In this iteration the values are the same. To see a pivot fail, weaken a row above, or edit the"
                    + " matrix and make a diagonal entry tiny.";
        }
        return "Row " + weaken + " cannot be weakened: "
                + (weaken > now.size()
                        ? "the matrix has only " + now.size() + " rows."
                        : "its pivot must be an entry of A, with a nonzero entry to its right to take its place.")
                + " So the values stay as they are.";
    }

    private void withoutCheck() {
        Solution result = run.unchecked();
        if (result == null) {
            board.say(
                    "With no check, the solver runs into a pivot of zero, or one so small that the numbers overflow."
                            + " It can notice that much and give up, but it has no way to go on.",
                    5);
            return;
        }
        board.setAll(RowState.DONE);
        board.time(schedule.time());
        int[] failed = run.repivot().failedRows();
        if (run.failed()) {
            SmallFactors lu = result.factors();
            int largest = lu.largestInUpper(failed[0]);
            board.mark(lu.cell(failed[0], failed[0]));
            board.mark(lu.cell(failed[0], largest));
            board.say(
                    "With no check, row " + (failed[0] + 1) + " divides by its pivot, "
                            + Phrases.number(lu.value(failed[0], failed[0])) + ", and puts "
                            + Phrases.number(lu.value(failed[0], largest)) + " into U. Whatever is added to a number"
                            + " of that size loses its last digits, or all of them.",
                    5);
        }
        board.solution(result.unknowns());
        board.say(
                result.looksRight()
                        ? "With no check, the solver reports success, and x is " + result.digits() + "."
                        : "The solver reports success, but the answer is wrong: " + result.worstUnknown()
                                + ". Nothing gives a warning.",
                6);
    }

    private void withCheck() {
        CheckedPass pass = new CheckedPass(board, earlier, schedule);
        pass.begin(alpha);
        if (!run.failed()) {
            pass.passAll();
            board.solution(run.checked().unknowns());
            board.sumUp(
                    "Every pivot passed, so no column was exchanged and no row was computed again. This is the usual"
                            + " case. The answer is " + run.checked().digits() + ".");
            board.say("With no failure the check costs next to nothing: " + againstPivoting(schedule.time(), run));
            return;
        }
        Interruption stop = new Interruption(run, schedule);
        pass.playUntil(stop);
        new PivotingTail(board, stop).play();
        long time = showWhole(stop);
        int[] moved = Arrays.stream(run.repivot().movedColumns())
                .map(position -> earlier.columnOrder[position])
                .toArray();
        int[] restart = stop.restartRows();
        board.solution(run.checked().unknowns());
        board.sumUp(Phrases.capital(Phrases.columns(moved)) + Phrases.agree(moved, " was", " were") + " exchanged, and "
                + Phrases.rows(restart) + Phrases.agree(restart, " was", " were") + " computed again. The factors have "
                + run.checked().factors().entries + " entries, where they had " + earlier.entries + ", and x is "
                + run.checked().digits() + ".");
        board.say("With this failure, " + againstPivoting(time, run) + " An iteration with no failure takes "
                + schedule.time() + ".");
    }

    /** Shows the lanes from the start to the end of the tail, and returns that time. */
    private long showWhole(Interruption stop) {
        RowSchedule tail = stop.tail();
        List<Span> spans = new ArrayList<>(stop.spans(true));
        spans.addAll(tail.spansUntil(tail.time(), row -> Span.Kind.REPIVOT));
        board.lanes(schedule.lanes(0, tail.time(), spans), tail.time());
        return tail.time();
    }

    private String againstPivoting(long time, TwoIterations of) {
        SmallFactors after = of.checked().factors();
        long pivoting = RowSchedule.play(after.etreeTasks, after.rowOrder, schedule.threads(), alpha, BARRIER_COST)
                .time();
        return "the threads take " + time + " cycles, where choosing every pivot afresh on the ETree takes " + pivoting
                + ".";
    }

    /** Shows the failure that costs most. */
    private void showWorst(List<Interruption> failures) {
        failures.stream()
                .max(Comparator.comparingLong(stop -> stop.tail().time()))
                .ifPresent(stop -> {
                    SmallFactors after = stop.run.checked().factors();
                    board.instead(Map.of(WEAKEN.name(), String.valueOf(stop.first + 1)));
                    board.order(after.rowOrder, after.columnOrder);
                    board.grid("With the worst pivot to lose", after.cells());
                    board.graph("ETree", after.etree.levelOfRow(), after.etreeEdges());
                    board.setAll(RowState.DONE);
                    board.set(RowState.REDONE, stop.restartRows());
                    board.say("The bet pays least when a pivot fails far from the root. If that of row "
                            + (stop.first + 1) + " does, " + stop.restartRows().length + " of " + after.size
                            + " rows restart, and " + againstPivoting(showWhole(stop), stop.run));
                    board.instead(Map.of());
                });
    }
}
