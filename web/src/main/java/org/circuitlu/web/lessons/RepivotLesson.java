package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.TwoIterations.Result;
import org.circuitlu.web.lessons.storyboard.Control;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording;
import org.circuitlu.web.lessons.storyboard.Recording.Cell;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.Recording.Unknown;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.SmallMatrix;
import org.circuitlu.web.lessons.storyboard.Storyboard;
import org.circuitlu.web.schedules.ScheduleQuery;

/**
 * Lesson 5: a reused pivot fails. The student's matrix is this Newton iteration's; the one before is the same with a
 * dominant diagonal.
 */
final class RepivotLesson {
    /** The fewest threads on which a row of the paper's example waits for the one that fails. */
    static final Control THREADS = Control.THREADS.startingAt(3);

    static final Control WEAKEN = new Control("weaken", "Weaken row (0: none)", 0, SmallMatrix.MAX_SIZE, 1, 0);

    private static final Listing UNCHECKED = new Listing("Re-factorization, with no check", """
            for each row i, in EGraph order
              copy row i of A
              subtract the rows of U that it needs
              up to the pivot, store it in L
              divide the rest by the pivot, for U
            solve L·y = b, then U·x = y
            """);

    private static final Listing CHECKED = new Listing("Checked cluster mode (Algorithm 3)", """
            for each level of the old EGraph
              for each row of my even share
                subtract the rows that it needs
                if |pivot| < ε · largest to its right
                  raise the flag
                else store it, and mark it as finished
              barrier
              if the flag is up, stop
            """);

    /** An error that shows in three significant digits. */
    private static final double VISIBLE_ERROR = 0.005;

    private final Storyboard board = new Storyboard();
    private final int weaken;
    private final SmallMatrix now;
    private final TwoIterations run;
    private final SmallFactors earlier;
    private final RowSchedule cluster;

    RepivotLesson(SmallMatrix matrix, Map<String, Double> settings) {
        int threads = THREADS.readWhole(settings);
        weaken = WEAKEN.readWhole(settings);
        SmallMatrix dominant = matrix.withDominantDiagonal();
        SmallMatrix healthy = SmallFactors.unlessSingular(dominant).isPresent() ? dominant : matrix;
        now = weaken == 0 ? matrix : SmallFactors.weakened(healthy, weaken - 1).orElse(healthy);
        run = TwoIterations.run(healthy, now);
        earlier = run.earlier();
        long barrierCost = (long) Control.BARRIER.initial();
        cluster = RowSchedule.play(
                earlier.egraphTasks, earlier.rowOrder, threads, ScheduleQuery.CLUSTER_ONLY, barrierCost);
    }

    Recording record() {
        board.begin(now.size());
        board.order(earlier.rowOrder, earlier.columnOrder);
        board.listing(UNCHECKED);
        board.grid("A and its fill, one iteration ago", earlier.pattern());
        board.graph("EGraph", earlier.egraph.levelOfRow(), earlier.egraphEdges(Edge.Kind.PLAIN));
        board.lanes(cluster.lanes(cluster.time()), 0);
        board.say("A circuit simulator factors one pattern again and again, with new values in each iteration. Here is"
                + " the one before. Keeping its pivots saves the search for them, and lets the threads follow its"
                + " EGraph.");
        board.grid("This iteration, with the old pivots", cellsWithOldPivots());
        board.say(explainChange());
        withoutCheck();
        withCheck();
        board.solution(unknowns(run.checked()));
        board.sumUp(outcome());
        return board.askHere(RestartQuestion.pose(board, run), run.checked().factors());
    }

    /** Rows that pass their check hold the same numbers as they do with no check. */
    private List<Cell> cellsWithOldPivots() {
        Result unchecked = run.unchecked();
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
        Result result = run.unchecked();
        if (result == null) {
            board.say(
                    "With no check, the solver runs into a pivot of zero, or one so small that the numbers overflow."
                            + " It can notice that much and give up, but it has no way to go on.",
                    5);
            return;
        }
        board.setAll(RowState.DONE);
        board.time(cluster.time());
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
        board.solution(unknowns(result));
        int worst = result.worst();
        board.say(
                result.error(worst) <= VISIBLE_ERROR
                        ? "With no check, the solver reports success, and x is " + digits(result) + "."
                        : "The solver reports success, but the answer is wrong: x(" + (worst + 1) + ") is "
                                + Phrases.number(result.x()[worst]) + " where it should be "
                                + Phrases.number(TwoIterations.exact(worst))
                                + ". Nothing gives a warning.",
                6);
    }

    private static String digits(Result result) {
        double error = Math.max(result.error(result.worst()), 1e-16);
        return "right to " + Phrases.count(error < 1 ? (long) -Math.log10(error) : 0, "digit") + " of about 16";
    }

    private static List<Unknown> unknowns(Result result) {
        return IntStream.range(0, result.x().length)
                .mapToObj(k -> new Unknown(Phrases.number(result.x()[k]), !(result.error(k) <= VISIBLE_ERROR)))
                .toList();
    }

    private void withCheck() {
        board.setAll(RowState.PENDING);
        board.listing(CHECKED);
        board.time(0);
        board.say(
                "Now again, as fast factorization. It keeps the old pivots too, but checks each: it must be at least"
                        + " ε = " + Phrases.number(SmallFactors.AS_TYPED.pivotThreshold())
                        + " times the largest entry to its right.",
                4);
        int last = run.lastLevel();
        IntStream.range(0, run.failed() ? last : last + 1).forEach(this::passLevel);
        if (!run.failed()) {
            return;
        }
        long interruption = levelEnd(last);
        List<Span> spans = new ArrayList<>(
                cluster.spansUntil(interruption, row -> run.hasFailed(row) ? Span.Kind.FAILED : Span.Kind.WORK));
        failLevel(last, List.copyOf(spans));
        PivotingTail tail = new PivotingTail(board, run, cluster.threads(), interruption);
        tail.play();
        long end = tail.schedule().time();
        spans.addAll(tail.schedule().spansUntil(end, row -> Span.Kind.REPIVOT));
        board.lanes(cluster.lanes(0, end, spans), end);
    }

    /** When the barrier after a level opens; 0 for the level before the first. */
    private long levelEnd(int level) {
        return Arrays.stream(earlier.rowsInLevel(level + 1))
                .mapToLong(cluster::claim)
                .min()
                .orElse(cluster.time());
    }

    private void passLevel(int level) {
        int[] rows = earlier.rowsInLevel(level);
        board.set(RowState.DONE, rows);
        board.time(levelEnd(level));
        board.say(
                "Level " + (level + 1) + ": " + Phrases.rows(rows) + Phrases.agree(rows, " passes", " pass")
                        + " the check.",
                4,
                6);
    }

    private void failLevel(int level, List<Span> spans) {
        int[] failed = run.repivot().failedRows();
        int[] rows = earlier.rowsInLevel(level);
        int[] passed = Arrays.stream(rows).filter(row -> !run.hasFailed(row)).toArray();
        PipelineInterruption pipeline = new PipelineInterruption(board, run, cluster, levelEnd(level - 1));
        String opening = run.explainFailure(failed[0]) + " The level runs to its end: ";
        if (pipeline.canBeShown()) {
            pipeline.play();
            board.listing(CHECKED);
            opening = "Which rows get finished in the pipeline is a race. So we go on from the same level in cluster"
                    + " mode, where it always runs to its end: ";
        }
        board.lanes(
                cluster.lanes(0, cluster.time(), spans),
                Arrays.stream(rows).mapToLong(cluster::finish).max().orElseThrow());
        board.set(RowState.DONE, passed);
        board.set(RowState.FAILED, failed);
        Arrays.stream(failed).forEach(row -> board.mark(earlier.cell(row, row)));
        board.say(
                opening + Phrases.rows(failed) + Phrases.agree(failed, " raises", " raise") + " the flag"
                        + (passed.length == 0
                                ? "."
                                : ", and " + Phrases.rows(passed) + Phrases.agree(passed, " passes.", " pass.")),
                4,
                5);
        board.time(levelEnd(level));
        board.say("After the barrier every thread sees the flag, and stops. No later level is begun.", 7, 8);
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
        return Phrases.capital(Phrases.columns(moved)) + Phrases.agree(moved, " was", " were") + " exchanged, and "
                + Phrases.rows(restart) + Phrases.agree(restart, " was", " were") + " computed again. The factors have "
                + run.checked().factors().entries + " entries, where they had " + earlier.entries + ", and x"
                + accuracy;
    }
}
