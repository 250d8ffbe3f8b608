package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.circuitlu.web.lessons.storyboard.Phrases;
import org.circuitlu.web.lessons.storyboard.Recording.Lanes;
import org.circuitlu.web.lessons.storyboard.Recording.Listing;
import org.circuitlu.web.lessons.storyboard.Recording.RowState;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.RowSchedule.Stretch;
import org.circuitlu.web.lessons.storyboard.SmallFactors;
import org.circuitlu.web.lessons.storyboard.Storyboard;

/** A scene of lesson 5: the level in which the solver found a failed pivot, played as the start of the pipeline. */
final class PipelineInterruption {
    private static final Listing CODE = new Listing("Checked pipeline (Algorithm 4)", """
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
    private final TwoIterations run;
    private final RowSchedule cluster;
    private final long start;
    private final int[] rows;
    private final RowSchedule pipeline;

    /** The first of the failed rows to come to its check, and when it does. */
    private final int failed;

    private final long flag;

    /** The levels before the failed one run as in {@code cluster}, and end at {@code start}. */
    PipelineInterruption(Storyboard board, TwoIterations run, RowSchedule cluster, long start) {
        this.board = board;
        this.run = run;
        this.cluster = cluster;
        this.start = start;
        SmallFactors earlier = run.earlier();
        rows = earlier.rows()
                .filter(row -> earlier.level(row) >= run.lastLevel())
                .toArray();
        pipeline = RowSchedule.pipeline(earlier.egraphTasks, rows, cluster.threads(), start);
        failed = Arrays.stream(run.repivot().failedRows())
                .reduce((a, b) -> pipeline.finish(b) < pipeline.finish(a) ? b : a)
                .orElseThrow();
        flag = pipeline.finish(failed);
    }

    /** One thread interrupts nobody. And the solver has not checked the later levels, so none may be shown to pass. */
    boolean canBeShown() {
        return cluster.threads() > 1
                && Arrays.stream(rowsThatAre(RowState.DONE))
                        .allMatch(row -> run.earlier().level(row) == run.lastLevel());
    }

    /** Leaves the rows of the pipeline as it found them, pending. */
    void play() {
        board.listing(CODE);
        showClaims();
        board.lanes(lanes(true), flag);
        board.set(RowState.FAILED, failed);
        board.mark(run.earlier().cell(failed, failed));
        board.say(
                run.explainFailure(failed) + " Thread " + pipeline.threadOf(failed)
                        + " raises a shared flag and stops, so this row is never marked as finished.",
                6,
                7);
        showStop();
        board.set(RowState.PENDING, rows);
    }

    private int[] rowsThatAre(RowState state) {
        return Arrays.stream(rows)
                .filter(row -> pipeline.stateAt(row, flag - 1) == state)
                .toArray();
    }

    /** The last moment before the failure at which any thread takes up something new. */
    private void showClaims() {
        List<Stretch> begun = pipeline.stretches().stream()
                .filter(stretch -> stretch.start() < flag)
                .toList();
        board.lanes(lanes(false), begun.stream().mapToLong(Stretch::start).max().orElseThrow());
        Arrays.stream(rows).forEach(row -> board.set(pipeline.stateAt(row, flag - 1), row));
        List<Stretch> waits = begun.stream()
                .filter(stretch -> stretch.isWait() && stretch.end() >= flag)
                .toList();
        waits.forEach(wait -> board.mark(run.earlier().cell(wait.row(), wait.awaited())));
        int[] inHand = Arrays.stream(rows)
                .filter(row -> pipeline.claim(row) < flag && pipeline.finish(row) >= flag)
                .toArray();
        board.say(
                "Level " + (run.lastLevel() + 1) + " may fall to either mode. First, the pipeline: "
                        + pipeline.assignments(inHand, "has") + "."
                        + (waits.isEmpty() ? "" : " " + RowSchedule.explainWaits(waits)),
                waits.isEmpty() ? 1 : 3);
    }

    private void showStop() {
        int[] waiting = rowsThatAre(RowState.WAITING);
        int[] working = Arrays.stream(rowsThatAre(RowState.ACTIVE))
                .filter(row -> row != failed)
                .toArray();
        board.set(RowState.PENDING, waiting);
        board.say(
                "A wait for " + Phrases.rows(failed) + " would last for ever, so a waiting thread watches the flag too"
                        + (waiting.length == 0
                                ? ". None is waiting just now."
                                : ": " + Phrases.rowsAre(waiting) + " given up.")
                        + (working.length == 0
                                ? ""
                                : " Work on " + Phrases.rows(working) + " goes on to the end, or to the next wait.")
                        + " No more rows are claimed.",
                4);
    }

    private Lanes lanes(boolean afterCheck) {
        List<Span> spans = new ArrayList<>(cluster.spansUntil(start, row -> Span.Kind.WORK));
        for (Stretch stretch : pipeline.stretches()) {
            if (stretch.start() < flag) {
                Span.Kind kind = afterCheck && stretch.row() == failed ? Span.Kind.FAILED : Span.Kind.WORK;
                spans.add((stretch.isWork() ? stretch : stretch.endingBy(flag)).span(kind));
            }
        }
        return cluster.lanes(0, cluster.time(), spans);
    }
}
