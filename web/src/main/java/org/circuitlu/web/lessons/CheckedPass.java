package org.circuitlu.web.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Edge;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.RowSchedule.Stretch;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** A scene of lesson 5: the checked factorization in the modes that lesson 4's rule gives, up to a failed pivot. */
final class CheckedPass {
    private static final Listing CLUSTER = new Listing("Checked cluster mode (Algorithm 3)", """
            for each level of the old EGraph
              for each row of my even share
                subtract the rows that it needs
                if |pivot| < ε · largest to its right
                  raise the flag
                else store it, and mark it as finished
              barrier
              if the flag is up, stop
            """);

    private static final Listing PIPELINE = new Listing("Checked pipeline (Algorithm 4)", """
            while rows are left, claim the next, i
              for each row j that i needs
                while j is unfinished
                  if the flag is up, stop
                subtract it from row i
              if |pivot| < ε · largest to its right
                raise the flag, and stop
              store row i, and mark it as finished
            """);

    private final Storyboard board;
    private final SmallFactors lu;
    private final RowSchedule schedule;
    private final int divide;

    CheckedPass(Storyboard board, SmallFactors earlier, RowSchedule schedule) {
        this.board = board;
        this.schedule = schedule;
        lu = earlier;
        divide = schedule.outcome().clusterLevels();
    }

    void begin(double alpha) {
        board.setAll(RowState.PENDING);
        board.listing(divide > 0 ? CLUSTER : PIPELINE);
        board.graph("EGraph", lu.egraph.levelOfRow(), divide, lu.egraphEdges(Edge.Kind.PLAIN));
        board.time(0);
        String modes = divide == 0
                ? "every level goes through the pipeline"
                : divide == lu.egraph.sizes().length
                        ? "every level runs in cluster mode"
                        : "the pipeline begins at level " + (divide + 1);
        board.say(
                "Now again, as fast factorization. It keeps the old pivots, but each must be at least ε = "
                        + Phrases.number(SmallFactors.AS_TYPED.pivotThreshold())
                        + " times the largest entry to its right. By the rule of lesson 4, with α = "
                        + Phrases.number(alpha) + " on " + Phrases.count(schedule.threads(), "thread") + " " + modes
                        + ".",
                divide > 0 ? 4 : 6);
    }

    void passAll() {
        IntStream.range(0, divide).forEach(this::passLevel);
        passInPipeline(row -> true, schedule.time());
    }

    void playUntil(Interruption stop) {
        int level = lu.level(stop.first);
        IntStream.range(0, Math.min(level, divide)).forEach(this::passLevel);
        if (stop.inPipeline) {
            failInPipeline(stop);
        } else {
            failLevel(stop, level);
        }
    }

    private void passLevel(int level) {
        int[] rows = lu.rowsInLevel(level);
        board.set(RowState.DONE, rows);
        board.time(Interruption.levelEnd(lu, schedule, level));
        board.say("Level " + (level + 1) + ": " + pass(rows) + " the check.", 4, 6);
    }

    private void passInPipeline(IntPredicate which, long until) {
        int[] rows =
                lu.rows().filter(row -> lu.level(row) >= divide).filter(which).toArray();
        board.listing(divide < lu.egraph.sizes().length ? PIPELINE : CLUSTER);
        board.time(until);
        if (rows.length > 0) {
            board.set(RowState.DONE, rows);
            board.say("In the pipeline each row is checked as it ends: " + pass(rows) + ".", 6, 8);
        }
    }

    private static String pass(int[] rows) {
        return Phrases.rows(rows) + Phrases.agree(rows, " passes", " pass");
    }

    private void failLevel(Interruption stop, int level) {
        int[] failed = stop.failedRows();
        int[] rows = lu.rowsInLevel(level);
        int[] passed = Arrays.stream(rows).filter(stop::finished).toArray();
        showLanes(
                stop,
                true,
                Arrays.stream(rows).mapToLong(schedule::finish).max().orElseThrow());
        board.set(RowState.DONE, passed);
        showFailed(failed);
        board.say(
                stop.run.explainFailure(stop.first) + " The level runs to its end: " + Phrases.rows(failed)
                        + Phrases.agree(failed, " raises", " raise") + " the flag"
                        + (passed.length == 0 ? "." : ", and " + pass(passed) + "."),
                4,
                5);
        board.time(stop.end());
        board.say("After the barrier every thread sees the flag, and stops. No later level is begun.", 7, 8);
    }

    private void failInPipeline(Interruption stop) {
        // The last moment before the failure at which any thread takes up something new.
        long before = schedule.stretches().stream()
                .mapToLong(Stretch::start)
                .filter(start -> start < stop.flag)
                .max()
                .orElseThrow();
        showLanes(stop, false, before);
        passInPipeline(row -> schedule.finish(row) <= before, before);
        int[] inHand = lu.rows()
                .filter(row -> schedule.claim(row) <= before && schedule.finish(row) > before)
                .toArray();
        Arrays.stream(inHand).forEach(row -> board.set(schedule.stateAt(row, before), row));
        List<Stretch> waits = schedule.stretches().stream()
                .filter(stretch -> stretch.isWait() && stretch.start() <= before && stretch.end() > before)
                .toList();
        waits.forEach(wait -> board.mark(lu.cell(wait.row(), wait.awaited())));
        board.say(
                "Now " + schedule.assignments(inHand, "has") + "."
                        + (waits.isEmpty() ? "" : " " + RowSchedule.explainWaits(waits)),
                waits.isEmpty() ? 1 : 3);

        showLanes(stop, true, stop.flag);
        showFailed(stop.first);
        board.say(
                stop.run.explainFailure(stop.first) + " Thread " + schedule.threadOf(stop.first)
                        + " raises a shared flag and stops, so this row is never marked as finished.",
                6,
                7);

        int[] givenUp = stop.givenUp();
        int[] ending = Arrays.stream(inHand).filter(stop::finished).toArray();
        int[] alsoFailed = Arrays.stream(stop.failedRows())
                .filter(row -> row != stop.first)
                .toArray();
        board.set(RowState.PENDING, givenUp);
        board.set(RowState.DONE, ending);
        board.set(RowState.FAILED, alsoFailed);
        board.time(stop.end());
        board.say(
                "A wait for " + Phrases.rows(stop.first)
                        + " would last for ever, so a thread that must wait watches the flag too"
                        + (givenUp.length == 0 ? "." : ": " + Phrases.rowsAre(givenUp) + " given up.")
                        + (ending.length == 0 ? "" : " Meanwhile " + pass(ending) + ".")
                        + (alsoFailed.length == 0
                                ? ""
                                : " " + Phrases.capital(Phrases.rows(alsoFailed))
                                        + Phrases.agree(alsoFailed, " fails", " fail") + " too.")
                        + " No more rows are claimed.",
                4);
    }

    private void showFailed(int... rows) {
        board.set(RowState.FAILED, rows);
        Arrays.stream(rows).forEach(row -> board.mark(lu.cell(row, row)));
    }

    private void showLanes(Interruption stop, boolean showFailures, long until) {
        board.lanes(schedule.lanes(0, schedule.time(), stop.spans(showFailures)), until);
    }
}
