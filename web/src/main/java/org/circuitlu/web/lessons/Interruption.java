package org.circuitlu.web.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.circuitlu.web.lessons.storyboard.Recording.Span;
import org.circuitlu.web.lessons.storyboard.RowSchedule;
import org.circuitlu.web.lessons.storyboard.RowSchedule.Stretch;
import org.circuitlu.web.lessons.storyboard.SmallFactors;

/** Where the simulated threads are when a failed pivot stops them, in whichever mode its level runs. */
final class Interruption {
    final TwoIterations run;
    final RowSchedule schedule;

    /** The first row to fail its check, and when it does. */
    final int first;

    final long flag;
    final boolean inPipeline;

    private final SmallFactors lu;

    /** The rows that get as far as their check. */
    private final boolean[] checked;

    /** For a run in which some pivot fails, and a schedule of its earlier EGraph. */
    Interruption(TwoIterations run, RowSchedule schedule) {
        this.run = run;
        this.schedule = schedule;
        lu = run.earlier();
        // A row ends after those that it needs, so the first to fail has needed none that failed.
        first = lu.rows()
                .filter(run::fails)
                .reduce((a, b) -> schedule.finish(b) < schedule.finish(a) ? b : a)
                .orElseThrow();
        flag = schedule.finish(first);
        inPipeline = lu.level(first) >= schedule.outcome().clusterLevels();
        checked = new boolean[lu.size];
        for (int row = 0; row < lu.size; row++) {
            checked[row] = inPipeline
                    ? schedule.claim(row) < flag
                            && lastWait(row).isEmpty()
                            && Arrays.stream(lu.dependencies(row)).allMatch(this::finished)
                    : lu.level(row) <= lu.level(first);
        }
    }

    /** When the barrier after a cluster level opens. */
    static long levelEnd(SmallFactors lu, RowSchedule schedule, int level) {
        return Arrays.stream(lu.rowsInLevel(level + 1))
                .mapToLong(schedule::claim)
                .min()
                .orElse(schedule.time());
    }

    boolean finished(int row) {
        return checked[row] && !run.fails(row);
    }

    int[] failedRows() {
        return lu.rows().filter(row -> checked[row] && run.fails(row)).toArray();
    }

    /** The rows that were in hand, and never came to their check. */
    int[] givenUp() {
        return lu.rows()
                .filter(row -> inPipeline && !checked[row] && schedule.claim(row) < flag)
                .toArray();
    }

    int[] unfinishedRows() {
        return lu.rows().filter(row -> !finished(row)).toArray();
    }

    /** The unfinished rows, and all on their paths to the root of the ETree. */
    int[] restartRows() {
        int[] unfinished = unfinishedRows();
        return lu.rows()
                .filter(row -> Arrays.stream(unfinished).anyMatch(from -> lu.climbsTo(from, row)))
                .toArray();
    }

    /** When the last thread has stopped. */
    long end() {
        return spans(true).stream().mapToLong(Span::end).max().orElseThrow();
    }

    /** All that the threads do until they stop. */
    List<Span> spans(boolean showFailures) {
        List<Span> spans = new ArrayList<>();
        for (Stretch stretch : schedule.stretches()) {
            int row = stretch.row();
            long until = stopOf(row);
            if (stretch.start() < until) {
                boolean failing = showFailures && row >= 0 && checked[row] && run.fails(row);
                spans.add(stretch.endingBy(until).span(failing ? Span.Kind.FAILED : Span.Kind.WORK));
            }
        }
        return spans;
    }

    /** The restart rows, from the moment at which the threads have stopped. */
    RowSchedule tail() {
        return RowSchedule.pipeline(run.checked().factors().etreeTasks, restartRows(), schedule.threads(), end());
    }

    private long stopOf(int row) {
        if (!inPipeline) {
            return levelEnd(lu, schedule, lu.level(first));
        }
        if (row < 0 || schedule.claim(row) >= flag) {
            return flag;
        }
        return checked[row]
                ? schedule.finish(row)
                : Math.max(flag, lastWait(row).map(Stretch::start).orElse(flag));
    }

    /** The wait in which the row's thread sees the flag. */
    private Optional<Stretch> lastWait(int row) {
        return schedule.waits(row).stream()
                .filter(wait -> wait.end() > flag || !finished(wait.awaited()))
                .findFirst();
    }
}
